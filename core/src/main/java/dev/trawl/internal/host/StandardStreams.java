package dev.trawl.internal.host;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.util.concurrent.locks.LockSupport;

/**
 * Streams that wait until their descriptor is ready, even if it is non-blocking. Any process that shares a pipe or a
 * terminal can make it so at any time, as Node does.
 *
 * <p>The JDK's file streams then fail, without saying how much they wrote. A channel says so, but an interrupt closes
 * it. So these streams use a channel, and replace one that was closed. The descriptor itself stays open.
 */
final class StandardStreams {
    /** A channel copies all that it is given into native memory, on every try. */
    private static final int MAX_TRANSFER = 256 * 1024;

    private static final long MIN_PAUSE_NANOS = 50_000;
    private static final long MAX_PAUSE_NANOS = 20_000_000;

    private StandardStreams() {}

    static final class In extends InputStream {
        private final Descriptor descriptor;
        private final FileInputStream plain;

        In(FileDescriptor descriptor) {
            plain = new FileInputStream(descriptor);
            this.descriptor = new Descriptor(descriptor, true);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public synchronized int read(byte[] bytes, int from, int length) throws IOException {
            return length == 0 ? 0 : descriptor.transfer(bytes, from, length);
        }

        @Override
        public int available() throws IOException {
            return plain.available();
        }
    }

    static final class Out extends OutputStream {
        private final Descriptor descriptor;

        Out(FileDescriptor descriptor) {
            this.descriptor = new Descriptor(descriptor, false);
        }

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public synchronized void write(byte[] bytes, int from, int length) throws IOException {
            for (int done = 0; done < length; ) {
                done += descriptor.transfer(bytes, from + done, length - done);
            }
        }
    }

    private static final class Descriptor {
        private final FileDescriptor descriptor;
        private final boolean reads;
        private FileChannel channel;

        Descriptor(FileDescriptor descriptor, boolean reads) {
            this.descriptor = descriptor;
            this.reads = reads;
            channel = open();
        }

        /** Reads or writes at least one byte, and returns how many. At the end of the input it returns -1. */
        int transfer(byte[] bytes, int from, int length) throws IOException {
            ByteBuffer buffer = ByteBuffer.wrap(bytes, from, Math.min(length, MAX_TRANSFER));
            boolean interrupted = false;
            try {
                for (long waited = 0; ; ) {
                    interrupted |= Thread.interrupted();
                    if (isAtEndAfterOneTry(buffer)) {
                        return -1;
                    } else if (buffer.position() > from) {
                        return buffer.position() - from;
                    }
                    // Java cannot poll this descriptor. The pauses grow slowly, so they add little to any wait.
                    long pause = Math.clamp(waited / 8, MIN_PAUSE_NANOS, MAX_PAUSE_NANOS);
                    LockSupport.parkNanos(pause);
                    waited += pause;
                }
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }

        private boolean isAtEndAfterOneTry(ByteBuffer buffer) throws IOException {
            try {
                return (reads ? channel.read(buffer) : channel.write(buffer)) < 0;
            } catch (ClosedChannelException interrupted) {
                // The buffer's position still tells what was done.
                channel = open();
                return false;
            }
        }

        /** Closing a channel closes its stream, and so these streams refuse. */
        private FileChannel open() {
            if (reads) {
                return new FileInputStream(descriptor) {
                    @Override
                    public void close() {}
                }.getChannel();
            }
            return new FileOutputStream(descriptor) {
                @Override
                public void close() {}
            }.getChannel();
        }
    }
}
