package dev.trawl.internal.host;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Asks Windows about the standard streams. The JDK cannot tell a pipe from the console, or name a stream's file. */
@SuppressWarnings("restricted")
final class WindowsStreams {
    /** The handles of standard output and standard error follow it, downwards. */
    private static final int STD_INPUT_HANDLE = -10;

    private static final int FILE_TYPE_DISK = 1;
    private static final int FILE_TYPE_CHAR = 2;
    private static final int FILE_TYPE_PIPE = 3;
    private static final int FILE_NAME_INFO = 2;
    private static final int MAX_PATH_CHARACTERS = 32_768;

    private WindowsStreams() {}

    static @Nullable StreamInfo of(int descriptor) {
        if (!WindowsStreams.class.getModule().isNativeAccessEnabled()) {
            return null;
        }
        try (Arena arena = Arena.ofConfined()) {
            // The last character stays 0, and so ends any text.
            MemorySegment result = arena.allocate(2L * (MAX_PATH_CHARACTERS + 1), Long.BYTES);
            long handle = call("GetStdHandle", STD_INPUT_HANDLE - descriptor, 0, 0, 0);
            return switch ((int) call("GetFileType", handle, 0, 0, 0)) {
                case FILE_TYPE_DISK -> new StreamInfo(StreamInfo.Type.FILE, 0, 0, pathOf(handle, result));
                case FILE_TYPE_CHAR ->
                    StreamInfo.of(isConsole(handle, result) ? StreamInfo.Type.TERMINAL : StreamInfo.Type.OTHER);
                case FILE_TYPE_PIPE ->
                    StreamInfo.of(isCygwinTerminal(handle, result) ? StreamInfo.Type.TERMINAL : StreamInfo.Type.PIPE);
                default -> StreamInfo.of(StreamInfo.Type.OTHER);
            };
        }
    }

    /** {@code NUL} is a character device too. */
    private static boolean isConsole(long handle, MemorySegment result) {
        return (int) call("GetConsoleMode", handle, result.address(), 0, 0) != 0;
    }

    /** The terminal of Git Bash, MSYS2 or Cygwin is a pipe with a name such as {@code \msys-1888ae32-pty0-from-master}. */
    private static boolean isCygwinTerminal(long handle, MemorySegment result) {
        return (int) call("GetFileInformationByHandleEx", handle, FILE_NAME_INFO, result.address(), MAX_PATH_CHARACTERS)
                        != 0
                && result.getString(JAVA_INT.byteSize(), UTF_16LE).matches("\\\\(msys|cygwin)-.*-pty.*");
    }

    private static @Nullable Path pathOf(long handle, MemorySegment result) {
        int length = (int) call("GetFinalPathNameByHandleW", handle, result.address(), MAX_PATH_CHARACTERS, 0);
        try {
            // It starts with \\?\, and that of a share with \\?\UNC\.
            String path = result.getString(0, UTF_16LE);
            return length == 0
                    ? null
                    : Path.of(path.replace("\\\\?\\UNC\\", "\\\\").replace("\\\\?\\", ""));
        } catch (InvalidPathException beyondJava) {
            return null;
        }
    }

    /** 64-bit Windows passes the first four integers or pointers in registers, which a function may ignore. */
    private static long call(String function, long a, long b, long c, long d) {
        try (Arena arena = Arena.ofConfined()) {
            return (long) Linker.nativeLinker()
                    .downcallHandle(
                            SymbolLookup.libraryLookup("kernel32", arena)
                                    .find(function)
                                    .orElseThrow(),
                            FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG))
                    .invokeExact(a, b, c, d);
        } catch (RuntimeException | Error failure) {
            throw failure;
        } catch (Throwable impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
