package dev.trawl.cli.resident;

import dev.trawl.internal.os.Sockets;
import java.io.IOException;
import java.nio.channels.SocketChannel;

/** Asks Linux which process is at the other end of a socket. The JDK tells only its user. */
final class PeerProcess {
    private PeerProcess() {}

    /** The id of the process that connected, or 0 if it is outside this process's namespace. */
    static int idOf(SocketChannel socket) throws IOException {
        try {
            return Sockets.peerId((int)
                    Class.forName("sun.nio.ch.SelChImpl").getMethod("getFDVal").invoke(socket));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the launcher must export sun.nio.ch to the resident process", e);
        }
    }
}
