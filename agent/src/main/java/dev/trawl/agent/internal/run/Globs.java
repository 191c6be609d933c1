package dev.trawl.agent.internal.run;

import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.walk.Kind;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Tells a glob from a path, since users give both in the same places. */
public final class Globs {
    private Globs() {}

    public static boolean hasWildcard(String text) {
        return text.indexOf('*') >= 0 || text.indexOf('?') >= 0 || text.indexOf('[') >= 0 || text.indexOf('{') >= 0;
    }

    /** Whether it means the same as a glob and as a path. */
    public static boolean isPlain(String text) {
        return !text.isEmpty() && !hasWildcard(text) && text.indexOf('\\') < 0;
    }

    /** The glob that matches this path from the base, and nothing else. */
    public static String literal(String path) {
        return (path.startsWith("./") ? "" : "./") + path.replaceAll("[*?\\[\\]{}\\\\]", "\\\\$0");
    }

    public static boolean exists(Invocation invocation, String operand) {
        return exists(invocation, Path.of(""), operand) || leadsIntoArchive(invocation, operand);
    }

    /** The walk finds out whether such a member exists. With a wildcard it is a glob, unless it does. */
    private static boolean leadsIntoArchive(Invocation invocation, String operand) {
        Path path = resolve(invocation, Path.of(""), operand);
        return path != null && !Engine.fileOnDisk(path).equals(path) && (!hasWildcard(operand) || kindOf(path) != null);
    }

    /** What an absolute path leads to, on the disk or in an archive. Null if that cannot be told. */
    public static @Nullable Kind kindOf(Path path) {
        try {
            return Engine.lookAt(path).kind();
        } catch (IOException missing) {
            return null;
        }
    }

    /** As {@link Files#isDirectory}, but a folder in an archive is one too. */
    public static boolean isDirectory(Path path) {
        return Files.isDirectory(path) || (!Engine.fileOnDisk(path).equals(path) && kindOf(path) == Kind.DIRECTORY);
    }

    public static boolean exists(Invocation invocation, Path base, String operand) {
        Path path = resolve(invocation, base, operand);
        return path != null && Files.exists(path);
    }

    /** Whether it exists, if only as a broken link. */
    static boolean isEntry(Invocation invocation, String operand) {
        Path path = resolve(invocation, Path.of(""), operand);
        return path != null && Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    }

    /** Whether it starts at a root, a drive or the home directory. */
    static boolean isAbsolute(String operand) {
        return operand.startsWith("/")
                || operand.startsWith("~/")
                || (File.separatorChar == '\\' && operand.indexOf(':') == 1);
    }

    /** The text as a shell must be given it. */
    static String shellWord(String text) {
        if (text.startsWith("~/")) {
            return "~/" + shellWord(text.substring(2));
        }
        return text.matches("[\\p{L}\\p{N}_./+@-]*") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    public static boolean isDirectory(Invocation invocation, Path base, String operand) {
        Path path = resolve(invocation, base, operand);
        return path != null && isDirectory(path);
    }

    private static @Nullable Path resolve(Invocation invocation, Path base, String operand) {
        try {
            Path path = Names.path(base.getFileSystem(), Names.encode(invocation.expandHome(operand)));
            return operand.isEmpty() ? null : invocation.absolute(base.resolve(path));
        } catch (InvalidPathException | IOException noSuchPath) {
            return null;
        }
    }
}
