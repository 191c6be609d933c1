package dev.trawl.internal.os;

import java.io.IOException;
import java.nio.ByteBuffer;

/** What Linux knows of a socket and the JDK does not tell. */
public final class Sockets {
    private static final int SOL_SOCKET = 1;
    private static final int SO_PEERCRED = System.getProperty("os.arch", "").startsWith("ppc") ? 21 : 17;
    /** The size of {@code struct ucred}, which starts with the process id. */
    private static final int UCRED_SIZE = 12;

    private Sockets() {}

    /** The id of the process that connected, or 0 if it is outside this process's namespace. */
    public static int peerId(int descriptor) throws IOException {
        try (NativeMemory memory = new NativeMemory()) {
            long address = memory.allocate(UCRED_SIZE + Integer.BYTES);
            ByteBuffer credentials =
                    NativeMemory.at(address, UCRED_SIZE + Integer.BYTES).putInt(UCRED_SIZE, UCRED_SIZE);
            if (NativeMemory.call("getsockopt", descriptor, SOL_SOCKET, SO_PEERCRED, address, address + UCRED_SIZE)
                    != 0) {
                throw new IOException("the caller is unknown");
            }
            return credentials.getInt(0);
        }
    }
}
