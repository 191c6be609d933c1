package dev.trawl.cli.resident;

import java.io.Closeable;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import org.jspecify.annotations.Nullable;

/** Reads and writes {@link Frame}s on a socket. One thread reads, and any may write. */
final class FrameChannel implements Closeable {
    private final SocketChannel socket;

    FrameChannel(SocketChannel socket) {
        this.socket = socket;
    }

    /** The next frame, or null if the other side has closed. One that is too long is refused before it is read. */
    @Nullable
    Frame read(int maxLength) throws IOException {
        ByteBuffer header = ByteBuffer.allocate(Frame.HEADER_SIZE);
        if (!fill(header)) {
            return null;
        }
        int length = header.getInt(1);
        if (length < 0 || length > maxLength) {
            throw new ProtocolException("a frame may hold at most " + maxLength + " bytes");
        }
        byte[] payload = new byte[length];
        // In parts, since the JDK keeps for each thread a native buffer as large as its largest read.
        for (int from = 0; from < length; from += Frame.MAX_CHUNK) {
            if (!fill(ByteBuffer.wrap(payload, from, Math.min(Frame.MAX_CHUNK, length - from)))) {
                return null;
            }
        }
        return new Frame(header.get(0), payload);
    }

    private boolean fill(ByteBuffer buffer) throws IOException {
        while (buffer.hasRemaining()) {
            if (socket.read(buffer) < 0) {
                return false;
            }
        }
        return true;
    }

    void write(byte type, byte... payload) throws IOException {
        write(type, payload, 0, payload.length);
    }

    synchronized void write(byte type, byte[] bytes, int from, int length) throws IOException {
        ByteBuffer[] parts = {
            ByteBuffer.allocate(Frame.HEADER_SIZE).put(type).putInt(length).flip(), ByteBuffer.wrap(bytes, from, length)
        };
        // A channel closes itself when an interrupted thread uses it.
        boolean interrupted = Thread.interrupted();
        try {
            while (parts[0].hasRemaining() || parts[1].hasRemaining()) {
                socket.write(parts);
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException alreadyBroken) {
            // The descriptor is freed all the same.
        }
    }
}
