package dev.trawl.internal.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** A regular file that is read through NIO. */
record ChannelFile(FileChannel channel) implements OpenFile {
    @Override
    public int read(Cursor cursor, byte[] into, int at, int most) throws IOException {
        return channel.read(ByteBuffer.wrap(into, at, most));
    }

    @Override
    public long size(Cursor cursor) throws IOException {
        return channel.size();
    }

    @Override
    public int readAt(Cursor cursor, byte[] into, int at, int most, long position) throws IOException {
        return channel.read(ByteBuffer.wrap(into, at, most), position);
    }

    @Override
    public void close() {
        PortableCursor.closeQuietly(channel);
    }
}
