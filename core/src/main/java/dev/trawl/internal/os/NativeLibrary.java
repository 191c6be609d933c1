package dev.trawl.internal.os;

import java.util.Objects;

/**
 * A few functions in C, from {@code src/main/c}, that an installed command has beside its jar. They only save time, and
 * each has a twin in Java that serves wherever they do not load.
 *
 * <p>A short run spends more on getting ready than on its work. Linking one call through the foreign function API is a
 * quarter of a small command, and compiling the loops over bytes is another. Through JNI both are fast at once.
 */
public final class NativeLibrary {
    /** Whether the methods of this class work. */
    public static final boolean IS_LOADED = load();

    /** The greatest distance that {@link #find} takes. */
    private static final int MAX_OFFSET = 31;

    /** The bytes that it may read past its range: that distance, and a vector. */
    private static final int PADDING = MAX_OFFSET + 16;

    private NativeLibrary() {}

    @SuppressWarnings("restricted")
    private static boolean load() {
        String installation = System.getProperty("trawl.home");
        if (installation == null || !Platform.mayCallLibc()) {
            return false;
        }
        try {
            System.load(installation + "/lib/libtrawl.so");
            return true;
        } catch (UnsatisfiedLinkError missingOrForeign) {
            return false;
        }
    }

    /** As {@link NativeCalls#find}. */
    static native long address(String function);

    /** As {@link NativeCalls#call}. */
    static native long call(long function, long errnoAddress, long a, long b, long c, long d, long e, long f);

    public static int count(byte[] bytes, int from, int to, byte wanted) {
        return countIn(bytes, Objects.checkFromToIndex(from, to, bytes.length), to, wanted);
    }

    public static boolean contains(byte[] bytes, int from, int to, byte wanted) {
        return isIn(bytes, Objects.checkFromToIndex(from, to, bytes.length), to, wanted);
    }

    /** The first index from which three bytes stand at their distances, in the mask's bits, or one at or past the end. */
    public static int find(
            byte[] bytes, int from, int to, int offsetA, byte a, int offsetB, byte b, int offsetC, byte c, byte mask) {
        Objects.checkFromToIndex(from, to, bytes.length - PADDING);
        Objects.checkIndex(offsetA | offsetB | offsetC, MAX_OFFSET + 1);
        return findIn(bytes, from, to, offsetA, a, offsetB, b, offsetC, c, mask);
    }

    private static native int countIn(byte[] bytes, int from, int to, byte wanted);

    private static native boolean isIn(byte[] bytes, int from, int to, byte wanted);

    private static native int findIn(
            byte[] bytes, int from, int to, int offsetA, byte a, int offsetB, byte b, int offsetC, byte c, byte mask);
}
