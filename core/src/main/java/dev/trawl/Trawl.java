package dev.trawl;

import dev.trawl.grep.GrepOptions;
import dev.trawl.grep.LineHit;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.index.CallersIndex;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.walk.QueryOptions;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The front door.
 *
 * {@snippet :
 * List<Path> notes = Trawl.rglob("*.md");
 * List<Path> large = Trawl.find("~/Downloads", "*.{iso,zip}").minSize("100MB").list();
 * }
 *
 * <p>Globs have {@code *}, {@code ?}, {@code [a-c]}, {@code [!x]}, <code>{a,b}</code> and a backslash to escape; none
 * of them matches a slash. {@code **} as a whole segment matches any number of segments. A glob with no slash inside it
 * matches an entry's name, and any other matches the whole path from the base. A leading {@code ./} anchors a name to
 * the base, and a trailing slash keeps directories only.
 */
public final class Trawl {
    private Trawl() {}

    /** A query for the entries under a base, on any file system, that match any of the globs, or for all of them. */
    public static Query find(Path base, String... globs) {
        return new Query(options(base, globs));
    }

    static QueryOptions options(Path base, String... globs) {
        QueryOptions options = QueryOptions.of(Invocation.ofProcess(), base);
        return options.with(options.selection().withPatterns(Selection.checked(globs)))
                .with(options.access().withIndex(CallersIndex.USUAL));
    }

    /** As {@link #find(Path, String...)}, with a leading {@code ~} or {@code ~user} expanded. */
    public static Query find(String base, String... globs) {
        return find(Names.path(Invocation.ofProcess().expandHome(base)), globs);
    }

    /** The paths under a base that match a glob. */
    public static List<Path> rglob(Path base, String glob) {
        return find(base, glob).list();
    }

    /** The paths under a base that match a glob, with a leading {@code ~} expanded. */
    public static List<Path> rglob(String base, String glob) {
        return find(base, glob).list();
    }

    /** The paths under the working directory that match a glob, relative to it. */
    public static List<Path> rglob(String glob) {
        return rglob("", glob);
    }

    /** The matching lines of a stream, as they arrive. Their path is {@code -}. The stream is left open. */
    public static Stream<LineHit> grep(InputStream stream, GrepOptions search) {
        QueryOptions options = options(Path.of("-"));
        return new Query(options.with(options.access().reading(stream))).grep(search);
    }
}
