package dev.trawl.agent.internal.run;

import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.Request.TypedFlag;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.internal.host.Invocation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Notices flags that do not mean here what habit suggests. These hints need only the command line. */
final class FlagHints {
    private FlagHints() {}

    static List<String> of(Request request, Invocation invocation) {
        List<String> hints = new ArrayList<>();
        Map<String, TypedFlag> earlier = new LinkedHashMap<>();
        Map<String, String> repeated = new LinkedHashMap<>();
        boolean grep = request.has(GrepFlags.PATTERN);
        for (TypedFlag flag : request.typedFlags()) {
            TypedFlag before = earlier.put(flag.option().field(), flag);
            if (before != null && !before.value().equals(flag.value()) && seemsToAddUp(flag.option())) {
                repeated.put(flag.option().field(), onlyTheLast(before, flag));
            } else if (grep && flag.spelling().equals("-E") && wasMeantAsRegex(flag.value(), request, invocation)) {
                hints.add("-E is --exclude here, so '" + flag.value() + "' was taken as a glob; a regex needs no flag");
            } else if (grep && flag.spelling().equals("-L") && !request.get(GrepFlags.FILES_WITHOUT)) {
                hints.add("-L is --follow here; for the files with no match, write --files-without-match");
            }
        }
        if (repeated.containsKey(WalkFlags.BASE.field())
                && !Globs.exists(invocation, request.get(WalkFlags.BASE).text())) {
            // The error names the base that counts.
            repeated.remove(WalkFlags.BASE.field());
        }
        hints.addAll(repeated.values());
        return hints;
    }

    /** A second number, size or choice plainly overrules the first, as after an alias. */
    private static boolean seemsToAddUp(Option<?> option) {
        return !option.repeats()
                && switch (option.type()) {
                    case TEXT, FILE, DIRECTORY -> true;
                    default -> option.field().equals("uid") || option.field().equals("gid");
                };
    }

    private static String onlyTheLast(TypedFlag before, TypedFlag last) {
        String name = last.option().name();
        String hint = "--" + name + " does not repeat, so only '" + last.value() + "' counts";
        if (name.equals("regex")) {
            return hint + "; for either, write --regex " + Globs.shellWord(before.value() + "|" + last.value());
        }
        return last.option().field().equals(WalkFlags.BASE.field())
                ? hint + "; find, grep and the reports take several directories as operands, as in: "
                        + asPlace(before.value()) + " " + asPlace(last.value())
                : hint;
    }

    /** Spelled so that even find takes it for no glob. */
    private static String asPlace(String directory) {
        boolean plain = Globs.isAbsolute(directory) || directory.startsWith("..") || directory.equals(".");
        return Globs.shellWord(plain ? directory : directory + (directory.endsWith("/") ? "." : "/."));
    }

    /** After {@code -E regex path}, the path is all that is left to be the regex. */
    private static boolean wasMeantAsRegex(String glob, Request request, Invocation invocation) {
        for (String sign : List.of("|", "]+", ".+", "\\w", "\\s", "\\b", "\\d")) {
            if (glob.contains(sign)) {
                return true;
            }
        }
        String regex = request.get(GrepFlags.PATTERN);
        return glob.startsWith("^")
                || glob.endsWith("$")
                || (regex.matches(".*[./].*") && Globs.exists(invocation, regex) && !Globs.exists(invocation, glob));
    }
}
