package dev.trawl.cli.command;

import dev.trawl.cli.terminal.Terminal;
import dev.trawl.internal.spi.Names;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Notices the likely slips in a command's patterns, and says what to type instead. */
public final class Hints {
    private Hints() {}

    /** Prints at most one hint, after the results. */
    public static void give(Arguments arguments, List<String> patterns, boolean foundAny, Terminal terminal) {
        // With a base given and something found, a directory's name among the patterns was meant as a name.
        String hint = foundAny && arguments.has(WalkFlags.BASE) ? null : directoryForBase(patterns, foundAny);
        if (hint == null && !foundAny) {
            hint = whyNothing(arguments, patterns);
        }
        if (hint == null && looksExpanded(patterns)) {
            hint = "the shell may have expanded a glob; put it in quotes, as in '*" + suffix(patterns.getFirst()) + "'";
        }
        if (hint != null) {
            terminal.note("hint: " + hint);
        }
    }

    /** A glob that leaves the base is an error, and as a directory it has an obvious remedy. */
    static void refuseDirectoryAbove(List<String> patterns) {
        for (String pattern : patterns) {
            if (("/" + pattern + "/").contains("/../") && isDirectory(pattern)) {
                throw new IllegalArgumentException(useBase(pattern));
            }
        }
    }

    private static @Nullable String directoryForBase(List<String> patterns, boolean foundAny) {
        boolean anyGlob = false;
        for (String pattern : patterns) {
            anyGlob |= hasGlobCharacter(pattern);
        }
        for (String pattern : patterns) {
            // Alone, a name such as .git is more likely looked for than looked in.
            boolean place = anyGlob || (!foundAny && (isAbsolute(pattern) || !isDotName(pattern)));
            if (place && !hasGlobCharacter(pattern) && isDirectory(pattern)) {
                return useBase(pattern);
            }
        }
        return null;
    }

    private static String useBase(String directory) {
        return "'" + directory + "' is a directory, and operands are patterns; to search in it, write --base "
                + shellWord(directory);
    }

    private static String shellWord(String text) {
        if (text.startsWith("~/")) {
            return "~/" + shellWord(text.substring(2));
        }
        return text.matches("[\\p{L}\\p{N}_./+@-]*") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    private static boolean isAbsolute(String pattern) {
        return pattern.startsWith("/") || pattern.startsWith("~/");
    }

    private static @Nullable String whyNothing(Arguments arguments, List<String> patterns) {
        for (String pattern : patterns) {
            if (isAbsolute(pattern)) {
                return "a pattern is matched from the base; give the directory part of '" + pattern + "' as --base";
            } else if (isDotName(pattern) && !arguments.has(WalkFlags.HIDDEN)) {
                return "names that start with a dot are skipped; add --hidden to match '" + pattern + "'";
            }
        }
        return null;
    }

    private static boolean isDotName(String pattern) {
        for (String segment : pattern.split("/", -1)) {
            boolean dotFirst = segment.startsWith(".") || segment.startsWith("{.") || segment.startsWith("\\.");
            if (dotFirst && !segment.equals(".") && !segment.equals("..")) {
                return true;
            }
        }
        return false;
    }

    /** Several names of files that exist and share a suffix are what an unquoted {@code *.c} turns into. */
    private static boolean looksExpanded(List<String> patterns) {
        String suffix = patterns.size() < 2 ? "" : suffix(patterns.getFirst());
        for (String pattern : patterns) {
            if (suffix.isEmpty() || !pattern.endsWith(suffix) || !exists(pattern)) {
                return false;
            }
        }
        return !suffix.isEmpty();
    }

    private static String suffix(String name) {
        int dot = name.lastIndexOf('.');
        return dot > name.lastIndexOf('/') + 1 ? name.substring(dot) : "";
    }

    public static boolean hasGlobCharacter(String operand) {
        return operand.indexOf('*') >= 0
                || operand.indexOf('?') >= 0
                || operand.indexOf('[') >= 0
                || operand.indexOf('{') >= 0;
    }

    public static boolean exists(String operand) {
        Path path = path(operand);
        return path != null && Files.exists(path);
    }

    public static boolean isDirectory(String operand) {
        Path path = path(operand);
        return path != null && Files.isDirectory(path);
    }

    private static @Nullable Path path(String operand) {
        try {
            return operand.isEmpty() ? null : Names.absolute(Arguments.path(operand));
        } catch (InvalidPathException globOnWindows) {
            return null;
        }
    }
}
