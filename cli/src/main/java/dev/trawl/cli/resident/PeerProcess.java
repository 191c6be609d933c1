package dev.trawl.cli.resident;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.channels.SocketChannel;

/** Asks Linux which process is at the other end of a socket. The JDK tells only its user. */
@SuppressWarnings("restricted")
final class PeerProcess {
    private static final int SOL_SOCKET = 1;
    private static final int SO_PEERCRED = System.getProperty("os.arch", "").startsWith("ppc") ? 21 : 17;
    /** The size of {@code struct ucred}, which starts with the process id. */
    private static final int UCRED_SIZE = 12;

    private static final MethodHandle GETSOCKOPT = Linker.nativeLinker()
            .downcallHandle(
                    Linker.nativeLinker().defaultLookup().findOrThrow("getsockopt"),
                    FunctionDescriptor.of(
                            ValueLayout.JAVA_INT,
                            ValueLayout.JAVA_INT,
                            ValueLayout.JAVA_INT,
                            ValueLayout.JAVA_INT,
                            ValueLayout.ADDRESS,
                            ValueLayout.ADDRESS));
    private static final MethodHandle DESCRIPTOR = descriptorGetter();

    private PeerProcess() {}

    private static MethodHandle descriptorGetter() {
        try {
            return MethodHandles.lookup()
                    .findVirtual(Class.forName("sun.nio.ch.SelChImpl"), "getFDVal", MethodType.methodType(int.class))
                    .asType(MethodType.methodType(int.class, SocketChannel.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("launch.sh must export sun.nio.ch to the resident process", e);
        }
    }

    /** The id of the process that connected, or 0 if it is outside this process's namespace. */
    static int idOf(SocketChannel socket) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment credentials = arena.allocate(UCRED_SIZE, Integer.BYTES);
            MemorySegment size = arena.allocateFrom(ValueLayout.JAVA_INT, UCRED_SIZE);
            int descriptor = (int) DESCRIPTOR.invokeExact(socket);
            if ((int) GETSOCKOPT.invokeExact(descriptor, SOL_SOCKET, SO_PEERCRED, credentials, size) == 0) {
                return credentials.get(ValueLayout.JAVA_INT, 0);
            }
        } catch (RuntimeException | Error failure) {
            throw failure;
        } catch (Throwable impossible) {
            throw new IllegalStateException(impossible);
        }
        throw new IOException("the caller is unknown");
    }
}
