package dev.trawl.internal.walk;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.os.Platform;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.source.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the excludes of one run name. Each is a glob from the base, and also plain text. One that is spelled as a path
 * is also followed from the working directory and from the base, through {@code ~}, links and {@code ..}, as far as
 * it exists; what is left of it then applies from there, again as a glob and as plain text.
 */
public final class Excludes {
    private static final Duration LOOK_FOR_NAME = Duration.ofSeconds(2);

    private final QueryOptions options;
    private final List<String> fromBase = new ArrayList<>();

    /** Globs for real paths, from the root. Those of an absolute exclude also hold wherever a link leads. */
    private final List<String> fromRoot = new ArrayList<>();

    private final List<String> behindLinks = new ArrayList<>();

    /** Those that rule out the whole walk if they match its base, or a directory above that. */
    private final List<String> overBase = new ArrayList<>();

    private final GlobSet linkTargets;
    private final @Nullable Path realBase;

    /** Takes the directory that is walked, or the file that is read, as an absolute path. */
    Excludes(QueryOptions options, Path base) {
        this.options = options;
        Path real = null;
        for (String exclude : options.selection().excludes()) {
            String text = options.has(Behaviour.BROAD_EXCLUDES) ? withoutLastSlashes(exclude) : exclude;
            addGlobAndText(text, "", fromBase);
            if (options.has(Behaviour.BROAD_EXCLUDES) || isPath(text)) {
                real = real == null ? realOrNull(base) : real;
                if (real != null) {
                    addAsPath(text, real);
                }
            }
        }
        realBase = real;
        linkTargets = compile(behindLinks);
    }

    /** Refuses an exclude that is a malformed glob, unless it is the plain name or path of something. */
    public static void check(String exclude, QueryOptions options) {
        int up = ("/" + exclude + "/").lastIndexOf("/../");
        String start = up < 0 ? "" : exclude.substring(0, up);
        String rest = up < 0 || !GlobSet.escape(start).equals(start) ? exclude : "." + exclude.substring(up + 2);
        try {
            GlobSet.of(List.of(rest), true);
        } catch (IllegalArgumentException malformed) {
            if (exclude.isEmpty() || exclude.length() > GlobSet.MAX_CHARACTERS || !namesSomething(exclude, options)) {
                throw malformed;
            }
        }
    }

    private static boolean namesSomething(String exclude, QueryOptions options) {
        try {
            Path path = Names.path(
                    options.base().getFileSystem(),
                    Names.encode(options.invocation().expandHome(exclude)));
            if (options.selection().roots().isEmpty()
                    && Files.exists(options.invocation().absolute(path), LinkOption.NOFOLLOW_LINKS)) {
                return true;
            }
            QueryOptions look = options.silentSearch(LOOK_FOR_NAME);
            look = look.with(look.selection()
                    .withPatterns(List.of(GlobSet.escape(exclude)))
                    .with(Behaviour.HIDDEN));
            try (Results<Path> found = Walk.start(look, Visitors.paths())) {
                return found.next() != null;
            }
        } catch (IOException | UncheckedIOException | IllegalArgumentException nothing) {
            return false;
        }
    }

    private static boolean isPath(String text) {
        String bare = withoutLastSlashes(text);
        return bare.contains("/")
                || bare.startsWith("~")
                || bare.equals(".")
                || bare.equals("..")
                || (Platform.IS_WINDOWS && bare.contains("\\"));
    }

    private static String withoutLastSlashes(String text) {
        int end = text.length();
        while (end > 1 && text.charAt(end - 1) == '/') {
            end--;
        }
        return text.substring(0, end);
    }

    private static void addGlobAndText(String text, String start, List<String> globs) {
        addIfWellFormed(start.concat(text), globs);
        String plain = GlobSet.escape(text);
        if (!plain.equals(text)) {
            addIfWellFormed(start.concat(plain), globs);
        }
    }

    static void addIfWellFormed(String glob, List<String> globs) {
        try {
            GlobSet.ofAnyLength(List.of(glob), true);
            globs.add(glob);
        } catch (IllegalArgumentException malformed) {
            // It was let in for what it names in another reading.
        }
    }

    private void addAsPath(String exclude, Path base) {
        String expanded = options.invocation().expandHome(exclude);
        String text = Platform.IS_WINDOWS ? expanded.replace('\\', '/') : expanded;
        Path root = rootOf(text, base);
        int rootLength = root == null ? 0 : text.indexOf('/') + 1;
        List<String> names = new ArrayList<>();
        for (String name : text.substring(rootLength).split("/", -1)) {
            if (!name.isEmpty() && !name.equals(".")) {
                names.add(name);
            }
        }
        String end = text.endsWith("/") ? "/" : "";
        List<String> globs = new ArrayList<>();
        if (root != null) {
            follow(root, names, end, base, globs);
            behindLinks.addAll(globs);
        } else {
            Path here = realOrNull(base.getFileSystem().getPath(""));
            // From inside the base, a path does not start as Trawl would print it unless it climbs out first.
            if (here != null
                    && (options.has(Behaviour.BROAD_EXCLUDES) || !here.startsWith(base) || text.startsWith(".."))) {
                follow(here, names, end, base, globs);
            }
            follow(base, names, end, base, fromRoot);
        }
        fromRoot.addAll(globs);
        // '/tmp' is also the glob for the base's own 'tmp', and is taken to mean only that if there is one.
        Path inBase = resolve(base, String.join("/", names));
        boolean meansInside = !names.isEmpty()
                && !names.contains("..")
                && inBase != null
                && Files.exists(inBase, LinkOption.NOFOLLOW_LINKS);
        if (options.has(Behaviour.BROAD_EXCLUDES) || !meansInside) {
            overBase.addAll(globs);
        }
    }

    private static @Nullable Path rootOf(String text, Path base) {
        Path start = text.indexOf('/') < 0
                ? null
                : resolve(base.getFileSystem().getPath(""), text.substring(0, text.indexOf('/') + 1));
        return start == null || start.getRoot() == null ? null : base.resolve(start.getRoot());
    }

    /** Adds what some names mean from each real directory that they lead through. */
    private void follow(Path start, List<String> names, String end, Path base, List<String> globs) {
        Path reached = start;
        for (int i = 0; i < names.size() && reached != null; i++) {
            List<String> left = names.subList(i, names.size());
            String rest = String.join("/", left).concat(end);
            if (i == 0) {
                addIfWellFormed(globFor(reached).concat(GlobSet.escape(rest)), globs);
            } else {
                addGlobAndText(rest, globFor(reached), globs);
            }
            boolean isLast = i == names.size() - 1;
            // A link in the base is an entry of its own: that is what is named, and what a walk that follows links
            // meets.
            if (reached.startsWith(base)
                    && (isLast || options.has(Behaviour.FOLLOW_LINKS))
                    && !left.contains("..")
                    && !options.has(Behaviour.BROAD_EXCLUDES)) {
                return;
            }
            Path next = realOrNull(resolve(reached, names.get(i)));
            reached = next != null
                    ? next
                    : realOrNull(resolve(reached, names.get(i).replaceAll("\\\\(.)", "$1")));
        }
        if (reached != null) {
            globs.add(
                    reached.getNameCount() == 0
                            ? "/*"
                            : withoutLastSlashes(globFor(reached)).concat(end));
        }
    }

    /** It ends in a slash. */
    private static String globFor(Path real) {
        return "/".concat(GlobSet.escape(Names.decode(Location.of(real).names())));
    }

    private static @Nullable Path resolve(Path directory, String name) {
        try {
            return directory.resolve(Names.path(directory.getFileSystem(), Names.encode(name)));
        } catch (IllegalArgumentException notAPath) {
            return null;
        }
    }

    private @Nullable Path realOrNull(@Nullable Path path) {
        try {
            return path == null ? null : options.invocation().absolute(path).toRealPath();
        } catch (IOException missing) {
            return null;
        }
    }

    private GlobSet compile(List<String> globs) {
        return GlobSet.ofAnyLength(globs, options.isCaseSensitive());
    }

    /** The globs as they stand in the base. */
    GlobSet inBase() {
        GlobSet own = compile(fromBase);
        return realBase == null ? own : own.plus(entered(compile(fromRoot), Location.of(realBase)));
    }

    boolean coversBase() {
        return realBase != null && covers(compile(overBase), Location.of(realBase), Files.isDirectory(realBase));
    }

    /** Whether the real place that a link leads to is excluded. */
    boolean coversTarget(Location real, boolean directory) {
        return covers(linkTargets, real, directory);
    }

    /** The globs that hold in a real directory that a link leads to, besides those that came along with the link. */
    GlobSet inTarget(Location real) {
        return entered(linkTargets, real);
    }

    /** A value that is equal for two runs from one base only if they exclude the same. */
    Object meaning() {
        return List.of(fromBase, fromRoot, String.valueOf(realBase));
    }

    private static boolean covers(GlobSet globs, Location real, boolean directory) {
        GlobSet reached = globs;
        byte[] names = real.names();
        for (int from = 0, to = 0; to < names.length && !reached.isEmpty(); to++) {
            if (names[to] == '/') {
                if (reached.matches(names, from, to, directory || to < names.length - 1)) {
                    return true;
                }
                reached = reached.enter(Arrays.copyOfRange(names, from, to));
                from = to + 1;
            }
        }
        return false;
    }

    private static GlobSet entered(GlobSet globs, Location real) {
        GlobSet reached = globs;
        byte[] names = real.names();
        for (int from = 0, to = 0; to < names.length && !reached.isEmpty(); to++) {
            if (names[to] == '/') {
                reached = reached.enter(Arrays.copyOfRange(names, from, to));
                from = to + 1;
            }
        }
        return reached;
    }
}
