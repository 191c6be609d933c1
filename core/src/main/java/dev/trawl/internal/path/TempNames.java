package dev.trawl.internal.path;

import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/** Names for temporary entries. They leave out the target's own name, which may already be as long as a name can be. */
public final class TempNames {
    private static final String PREFIX = ".trawl-";

    private TempNames() {}

    public static Path beside(Path target) {
        return target.resolveSibling(name());
    }

    public static Path inside(Path directory) {
        return directory.resolve(name());
    }

    static boolean isOurs(Path path) {
        return String.valueOf(path.getFileName()).startsWith(PREFIX);
    }

    private static String name() {
        return PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
    }
}
