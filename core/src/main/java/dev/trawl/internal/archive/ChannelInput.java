package dev.trawl.internal.archive;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;

/** A buffered stream over one range of a file. Several can share a channel, since each keeps its own position. */
final class ChannelInput extends InputStream {
    private static final int BUFFER_BYTES = 64 * 1024;

    /** What is read after a jump, which may well be followed by another. */
    private static final int FIRST_BYTES = 4 * 1024;

    private final SeekableByteChannel channel;
    private ByteBuffer buffer = ByteBuffer.allocate(FIRST_BYTES).limit(0);
    private long bufferStart;
    private long position;
    private long end;

    ChannelInput(SeekableByteChannel channel) throws IOException {
        this.channel = channel;
        this.end = channel.size();
    }

    /** Goes on at {@code start}, and ends after {@code length} bytes or with the file. */
    ChannelInput range(long start, long length) throws EOFException {
        if (start < 0 || length < 0 || start + length < 0) {
            throw new EOFException();
        }
        position = start;
        end = start + length;
        return this;
    }

    long position() {
        return position;
    }

    /** Exactly so many bytes, to be read as little-endian numbers. */
    ByteBuffer take(int length) throws IOException {
        byte[] bytes = new byte[length];
        if (readNBytes(bytes, 0, length) < length) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public int read() throws IOException {
        return buffered() > 0 ? buffer.get((int) (position++ - bufferStart)) & 0xff : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = Math.min(length, buffered());
        if (count == 0) {
            return length == 0 ? 0 : -1;
        }
        buffer.get((int) (position - bufferStart), bytes, offset, count);
        position += count;
        return count;
    }

    @Override
    public long skip(long count) {
        long skipped = Math.clamp(end - position, 0, Math.max(0, count));
        position += skipped;
        return skipped;
    }

    /** Exact, because before Java 23 the JDK's gzip reader looks for a further gzip member only if this is not 0. */
    @Override
    public int available() {
        return Math.clamp(end - position, 0, Integer.MAX_VALUE);
    }

    private int buffered() throws IOException {
        if (position >= end) {
            return 0;
        } else if (position < bufferStart || position >= bufferStart + buffer.limit()) {
            boolean goesOn = buffer.limit() > 0
                    && position > bufferStart
                    && position < bufferStart + buffer.limit() + FIRST_BYTES;
            buffer = goesOn && buffer.capacity() < BUFFER_BYTES ? ByteBuffer.allocate(BUFFER_BYTES) : buffer;
            bufferStart = position;
            buffer.clear().limit(goesOn ? BUFFER_BYTES : FIRST_BYTES);
            if (position < channel.size()) {
                channel.position(position).read(buffer);
            }
            buffer.flip();
        }
        return (int) (Math.min(end, bufferStart + buffer.limit()) - position);
    }
}
