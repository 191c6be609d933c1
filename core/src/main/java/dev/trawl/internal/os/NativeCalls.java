package dev.trawl.internal.os;

import java.nio.ByteBuffer;

/** Calls C functions by their addresses. Java 21 cannot; the jar holds another version of this class for 22 and later. */
@SuppressWarnings("DoNotCallSuggester")
final class NativeCalls {
    private NativeCalls() {}

    /** Whether the other methods work, and make the JVM print no warning. */
    static boolean isAllowed() {
        return false;
    }

    /** The address of a function of libc, or 0. */
    static long find(String function) {
        throw unavailable();
    }

    /** Stores {@code errno} at its address, unless that is 0. */
    static long call(long function, long errnoAddress, long a, long b, long c, long d, long e) {
        throw unavailable();
    }

    static ByteBuffer memory(long address, int size) {
        throw unavailable();
    }

    static String string(long address) {
        throw unavailable();
    }

    private static RuntimeException unavailable() {
        return new UnsupportedOperationException("native calls need Java 22");
    }
}
