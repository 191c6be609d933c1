package dev.trawl.internal.os;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Calls C functions by their addresses. Java 21 cannot; the jar holds another version of this class for 22 and later. */
@SuppressWarnings("DoNotCallSuggester")
final class NativeCalls {
    /** The JVM's start-up cache leaves out a class of the later version unless this one has a class of that name. */
    @SuppressWarnings("unused")
    private static final class Plain {}

    @SuppressWarnings("unused")
    private static final class Catching {}

    private NativeCalls() {}

    /** What is needed before the other methods work without a warning from the JVM. Null if nothing is. */
    static @Nullable String obstacle() {
        return Runtime.version().feature() < 22
                ? "Java 22 or later"
                : "'Multi-Release: true' in the manifest of the jar that holds Trawl, and its classes in META-INF/versions";
    }

    /** The address of a function of libc, or 0. */
    static long find(String function) {
        throw unavailable();
    }

    /** Stores {@code errno} at its address, unless that is 0. */
    static long call(long function, long errnoAddress, long a, long b, long c, long d, long e) {
        throw unavailable();
    }

    static long call(long function, long errnoAddress, long a, long b, long c, long d, long e, long f) {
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
