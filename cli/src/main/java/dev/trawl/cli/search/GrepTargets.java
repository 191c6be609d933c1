package dev.trawl.cli.search;

import dev.trawl.Query;
import dev.trawl.cli.command.Arguments;
import dev.trawl.cli.command.Hints;
import dev.trawl.cli.command.WalkFlags;
import dev.trawl.cli.command.Watcher;
import dev.trawl.internal.spi.Home;
import dev.trawl.internal.spi.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What grep's operands name.
 *
 * @param globs the operands that filter what the bases hold
 * @param refused the operands that are not searched
 */
public record GrepTargets(List<Target> targets, List<String> globs, List<Refused> refused) {
    /** Why an operand is not searched. */
    public enum Reason {
        MISSING("No such file or directory; give a path that exists, or a glob such as '*.c'"),
        OUTSIDE("leads outside the base; to read it, add --no-strict-base"),
        OUTPUT("it is also the output; send that to another file");

        public final String message;

        Reason(String message) {
            this.message = message;
        }
    }

    /** An operand, from the base. */
    public record Refused(String path, Reason reason) {}

    /** What an operand is. */
    public enum Kind {
        DIRECTORY,
        FILE,
        /** Its query only carries the options: see {@code dev.trawl.internal.grep.Searches}. */
        STANDARD_INPUT
    }

    /** One place to search, with the path as it was typed. */
    public record Target(Kind kind, String path, Query query) {
        /** What goes before a result's relative path. */
        public byte[] prefix() {
            return Watcher.prefix(kind == Kind.DIRECTORY ? path : path.substring(0, path.lastIndexOf('/') + 1));
        }
    }

    /** Paths are taken from {@code --base}. With no path, a pipe on standard input is not read: write {@code -}. */
    public static GrepTargets of(Arguments arguments) {
        String base = arguments.value(WalkFlags.BASE, ".");
        List<String> paths = new ArrayList<>();
        List<String> globs = new ArrayList<>();
        List<Refused> refused = new ArrayList<>();
        for (String operand : GrepFlags.places(arguments)) {
            String path = operand.equals("-") || operand.isEmpty() ? operand : inBase(base, operand);
            if (path.equals("-") || Hints.exists(path)) {
                paths.add(path);
            } else if (Hints.hasGlobCharacter(operand)) {
                globs.add(operand);
            } else {
                refused.add(new Refused(path, Reason.MISSING));
            }
        }
        OwnOutput output = new OwnOutput();
        List<Target> targets = new ArrayList<>();
        if (paths.isEmpty() && (refused.isEmpty() || !globs.isEmpty())) {
            Kind kind = Hints.isDirectory(base) ? Kind.DIRECTORY : Kind.FILE;
            targets.add(new Target(kind, base, output.leftOutOf(WalkFlags.query(arguments, base, globs))));
        }
        for (String path : paths) {
            Kind kind = path.equals("-") ? Kind.STANDARD_INPUT : Hints.isDirectory(path) ? Kind.DIRECTORY : Kind.FILE;
            String name = kind == Kind.STANDARD_INPUT ? "(standard input)" : path;
            if (kind != Kind.STANDARD_INPUT && isForbidden(arguments, kind, path)) {
                refused.add(new Refused(path, Reason.OUTSIDE));
            } else if (kind == Kind.FILE && output.is(Arguments.path(path))) {
                refused.add(new Refused(path, Reason.OUTPUT));
            } else {
                Query query = WalkFlags.query(arguments, name, globs);
                targets.add(new Target(kind, name, kind == Kind.DIRECTORY ? output.leftOutOf(query) : query));
            }
        }
        return new GrepTargets(targets, globs, refused);
    }

    /**
     * Where nobody named a base or asked for a strict one, a directory or a path that is spelled as elsewhere is a base of
     * its own. A link that only looks like a file here, as the shell may put among the operands, is not.
     */
    private static boolean isForbidden(Arguments arguments, Kind kind, String operand) {
        if (!WalkFlags.isStrict(arguments)) {
            return false;
        }
        Path base = Names.absolute(Arguments.path(arguments.value(WalkFlags.BASE, ".")));
        Path path = Names.absolute(Arguments.path(operand));
        boolean asked = arguments.has(WalkFlags.BASE) || arguments.isOn("strict_base", false);
        try {
            return (asked || (kind == Kind.FILE && path.normalize().startsWith(base.normalize())))
                    && !path.toRealPath().startsWith(base.toRealPath());
        } catch (IOException cannotTell) {
            return true;
        }
    }

    private static String inBase(String base, String operand) {
        boolean absolute = Home.expand(operand).startsWith("/") || operand.indexOf(':') == 1;
        return absolute || base.equals(".") ? operand : base + (base.endsWith("/") ? "" : "/") + operand;
    }
}
