package dev.trawl.cli.resident;

import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A client's standard streams. The client does each read and write when it is asked to, and the call waits for its
 * answer. So input that no command wants stays unread, a slow reader holds up only its own command, and a failed write
 * fails as it would in the client's own process.
 */
final class ClientStreams {
    /** A write to standard output of this size returns at once. The next write or flush waits for its answer. */
    private static final int BULK = 32 * 1024;

    private final FrameChannel channel;
    private final Object writing = new Object();

    // Guarded by writing: the type of the frame whose answer is due, or 0, and a failure that is yet to be thrown.
    private byte unanswered;
    private @Nullable IOException outputFailure;

    private @Nullable Frame written;
    private @Nullable Frame input;
    private boolean inputRequested;
    private boolean disconnected;

    ClientStreams(FrameChannel channel) {
        this.channel = channel;
    }

    /** Takes the client's answers until it goes, or breaks the protocol. */
    void listen() {
        try {
            for (Frame frame; (frame = channel.read(Frame.MAX_CHUNK)) != null; ) {
                if (frame.type() == Frame.PING) {
                    channel.write(Frame.PING);
                } else {
                    accept(frame);
                }
            }
        } catch (IOException gone) {
            // It makes no difference how the client went.
        }
    }

    private synchronized void accept(Frame frame) throws ProtocolException {
        switch (frame.type()) {
            case Frame.WRITTEN -> written = frame;
            case Frame.INPUT, Frame.INPUT_FAILED -> input = frame;
            default -> throw new ProtocolException("unknown frame");
        }
        notifyAll();
    }

    /** Fails every read and write, now and later. */
    synchronized void disconnect() {
        disconnected = true;
        notifyAll();
    }

    synchronized void awaitDisconnection() throws InterruptedException {
        while (!disconnected) {
            wait();
        }
    }

    /** Takes {@link Frame#OUTPUT} or {@link Frame#ERROR_OUTPUT}. */
    OutputStream output(byte type) {
        return new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                synchronized (writing) {
                    for (int done = 0; done < length; done += Frame.MAX_CHUNK) {
                        flush();
                        channel.write(type, bytes, from + done, Math.min(Frame.MAX_CHUNK, length - done));
                        unanswered = type;
                    }
                    if (type != Frame.OUTPUT || length < BULK) {
                        flush();
                    }
                }
            }

            @Override
            public void flush() throws IOException {
                synchronized (writing) {
                    settle(type);
                }
            }
        };
    }

    /** Waits for the answer to the last write, and throws if one to this stream has failed. */
    private void settle(byte type) throws IOException {
        byte last = unanswered;
        unanswered = 0;
        try {
            if (last != 0) {
                awaitWritten();
            }
        } catch (IOException failure) {
            if (last == type) {
                throw failure;
            }
            outputFailure = failure;
        }
        IOException earlier = outputFailure;
        if (type == Frame.OUTPUT && earlier != null) {
            outputFailure = null;
            throw earlier;
        }
    }

    /** Like a write to a file, this outlasts an interrupt. Otherwise the next write would get this one's answer. */
    private synchronized void awaitWritten() throws IOException {
        boolean interrupted = false;
        while (written == null && !disconnected) {
            try {
                wait();
            } catch (InterruptedException later) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        Frame answer = written;
        written = null;
        if (answer == null || answer.payload().length > 0) {
            throw failure(answer);
        }
    }

    InputStream input() {
        return new InputStream() {
            private ByteBuffer chunk = ByteBuffer.allocate(0);

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] bytes, int from, int length) throws IOException {
                if (length == 0) {
                    return 0;
                }
                if (!chunk.hasRemaining()) {
                    chunk = ByteBuffer.wrap(nextInput());
                }
                int count = Math.min(length, chunk.remaining());
                chunk.get(bytes, from, count);
                return count == 0 ? -1 : count;
            }

            @Override
            public int available() {
                return chunk.remaining();
            }
        };
    }

    private byte[] nextInput() throws IOException {
        if (!inputRequested) {
            inputRequested = true;
            channel.write(Frame.READ);
        }
        Frame answer = awaitInput();
        inputRequested = false;
        if (answer == null || answer.type() == Frame.INPUT_FAILED) {
            throw failure(answer);
        }
        return answer.payload();
    }

    private synchronized @Nullable Frame awaitInput() throws InterruptedIOException {
        try {
            while (input == null && !disconnected) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
        Frame answer = input;
        input = null;
        return answer;
    }

    private static IOException failure(@Nullable Frame answer) {
        return new IOException(answer == null ? "Broken pipe" : Names.decode(answer.payload()));
    }
}
