package dev.trawl.internal.host;

import org.jspecify.annotations.Nullable;

/** Asks Windows about the standard streams. Java 21 cannot; the jar holds another version for 22 and later. */
final class WindowsStreams {
    private WindowsStreams() {}

    /** What descriptor 0, 1 or 2 is attached to, or null if Windows cannot be asked. */
    static @Nullable StreamInfo of(int descriptor) {
        return null;
    }
}
