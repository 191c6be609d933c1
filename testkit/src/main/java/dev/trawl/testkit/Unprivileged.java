package dev.trawl.testkit;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.condition.OS;

/** Makes file permissions bind root too, so that a test of a denied file is really denied. */
public final class Unprivileged {
    private static final int CAPABILITY_VERSION_3 = 0x20080522;
    private static final int DAC_OVERRIDE_AND_READ_SEARCH = 0b110;

    private Unprivileged() {}

    public static boolean isRoot() {
        return !OS.WINDOWS.isCurrentOs() && "root".equals(System.getProperty("user.name"));
    }

    /** Runs the action without root's overrides. They are lost to this thread and to threads that it starts. */
    public static <T> T call(Callable<T> action) throws Exception {
        if (!isRoot()) {
            return action.call();
        }
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment header = arena.allocate(8, 4);
            header.set(JAVA_INT, 0, CAPABILITY_VERSION_3);
            MemorySegment sets = arena.allocate(24, 4);
            libc("capget", header, sets);
            int effective = sets.get(JAVA_INT, 0);
            sets.set(JAVA_INT, 0, effective & ~DAC_OVERRIDE_AND_READ_SEARCH);
            libc("capset", header, sets);
            try {
                return action.call();
            } finally {
                sets.set(JAVA_INT, 0, effective);
                libc("capset", header, sets);
            }
        }
    }

    @SuppressWarnings("restricted")
    private static void libc(String function, MemorySegment header, MemorySegment sets) {
        Linker linker = Linker.nativeLinker();
        int result;
        try {
            result = (int) linker.downcallHandle(
                            linker.defaultLookup().find(function).orElseThrow(),
                            FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS))
                    .invokeExact(header, sets);
        } catch (Throwable e) {
            throw new IllegalStateException(function, e);
        }
        if (result != 0) {
            throw new IllegalStateException(function + " failed");
        }
    }
}
