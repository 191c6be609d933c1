package dev.trawl.archive;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.WrappingProvider;
import java.io.IOException;
import java.nio.file.Path;

/**
 * A path that a caller gave.
 *
 * @param given as it was spelled, for messages and results
 * @param absolute where it is
 */
record UserPath(Path given, Path absolute) {
    static UserPath of(Path path, Invocation caller) throws IOException {
        Path plain = WrappingProvider.plain(path);
        return new UserPath(plain, caller.absolute(plain));
    }

    /** The caller's spelling of this path or of one of its ancestors. */
    Path spell(Path other) {
        Path above = given;
        for (int up = absolute.getNameCount() - other.getNameCount(); up > 0 && above != null; up--) {
            above = above.getParent();
        }
        return above == null ? other : above;
    }

    @Override
    public String toString() {
        return Names.text(given);
    }
}
