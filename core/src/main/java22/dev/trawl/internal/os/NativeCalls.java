package dev.trawl.internal.os;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Calls C functions by their addresses. It needs Java 22.
 *
 * <p>Every function goes through one method handle of six integer arguments, because linking each further signature
 * costs milliseconds at start-up. Linux on x86-64 and arm64 passes integers and pointers in the same registers, variadic
 * or not, and a function ignores those that it does not take. macOS on arm64 does not: it passes variadic arguments on
 * the stack, so {@code openat}, {@code fcntl} and {@code syscall} could not be called this way there.
 *
 * <p>An installed command makes the same calls through {@link NativeLibrary}, and links none.
 */
@SuppressWarnings("restricted")
final class NativeCalls {
    /** Linked at the first call, so that {@link #obstacle} can be asked without a warning from the JVM. */
    private static final class Plain {
        static final FunctionDescriptor SIGNATURE =
                FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG);
        static final MethodHandle CALL = Linker.nativeLinker().downcallHandle(SIGNATURE);
    }

    /** Linked at the first failure. */
    private static final class Catching {
        static final MethodHandle CALL =
                Linker.nativeLinker().downcallHandle(Plain.SIGNATURE, Linker.Option.captureCallState("errno"));
    }

    private NativeCalls() {}

    static @Nullable String obstacle() {
        Module module = NativeCalls.class.getModule();
        return module.isNativeAccessEnabled()
                ? null
                : "the JVM option --enable-native-access=".concat(module.isNamed() ? module.getName() : "ALL-UNNAMED");
    }

    static long find(String function) {
        if (NativeLibrary.IS_LOADED) {
            return NativeLibrary.address(function);
        }
        return Linker.nativeLinker()
                .defaultLookup()
                .find(function)
                .orElse(MemorySegment.NULL)
                .address();
    }

    static long call(long function, long errnoAddress, long a, long b, long c, long d, long e) {
        return call(function, errnoAddress, a, b, c, d, e, 0);
    }

    static long call(long function, long errnoAddress, long a, long b, long c, long d, long e, long f) {
        if (NativeLibrary.IS_LOADED) {
            return NativeLibrary.call(function, errnoAddress, a, b, c, d, e, f);
        }
        try {
            MemorySegment code = MemorySegment.ofAddress(function);
            if (errnoAddress == 0) {
                return (long) Plain.CALL.invokeExact(code, a, b, c, d, e, f);
            }
            MemorySegment errno = MemorySegment.ofAddress(errnoAddress).reinterpret(Long.BYTES);
            return (long) Catching.CALL.invokeExact(code, errno, a, b, c, d, e, f);
        } catch (RuntimeException | Error failure) {
            throw failure;
        } catch (Throwable impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    static ByteBuffer memory(long address, int size) {
        return MemorySegment.ofAddress(address).reinterpret(size).asByteBuffer();
    }

    static String string(long address) {
        return MemorySegment.ofAddress(address).reinterpret(Integer.MAX_VALUE).getString(0);
    }
}
