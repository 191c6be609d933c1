package dev.trawl.internal.source;

import dev.trawl.internal.archive.ArchiveInput;
import dev.trawl.internal.archive.ListedMember;
import dev.trawl.internal.archive.RefusedArchive;
import dev.trawl.internal.name.ArchiveNames;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An archive that is open for reading its members, by one thread at a time. */
final class ArchiveHandle {
    /** The most of an archive that is held in memory. Past it only a tar can be read, as a stream. */
    static final long MAX_HELD = Math.min(512 << 20, Runtime.getRuntime().maxMemory() / 4);

    final ArchiveTree archive;
    final ArchiveInput input;

    /** The archive itself, where it cannot be read at any place where it lies. */
    final byte @Nullable [] held;

    /** That of the thread which reads now. */
    ArchiveCursor cursor;

    private final boolean isStream;
    private OpenFile file;
    private long hole;

    ArchiveHandle(ArchiveTree archive, ArchiveCursor cursor) throws IOException {
        this.archive = archive;
        this.cursor = cursor;
        file = cursor.open(archive.holder, archive.name);
        try {
            boolean seeks = file.size(cursor) >= 0;
            isStream = !seeks && archive.size() > TarContents.BATCH_BYTES && ArchiveNames.isTar(archive.name);
            if (!seeks && !isStream && archive.size() > MAX_HELD) {
                throw tooLargeToHold();
            }
            held = seeks || isStream ? null : archive.inMemory(cursor);
            input = new ArchiveInput(new Channel(), null, null);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
        if (held != null) {
            file.close();
        } else if (isStream && !input.isSequential()) {
            close();
            throw tooLargeToHold();
        }
    }

    private static RefusedArchive tooLargeToHold() {
        return ArchiveTree.tooLarge(
                "a zip inside an archive is held in memory, and the limit is " + (MAX_HELD >> 20) + " MiB");
    }

    void moveTo(ListedMember member) throws IOException {
        hole = 0;
        input.moveTo(member);
    }

    /** Reads from the current member, as {@link OpenFile#read} does. */
    int read(byte[] into, int at, int most) throws IOException {
        hole = hole > 0 ? hole : input.skipHole();
        int count = hole > 0 ? (int) Math.min(hole, most) : input.read(into, at, most);
        if (hole > 0) {
            Arrays.fill(into, at, at + count, (byte) 0);
            hole -= count;
        }
        return count == 0 ? -1 : count;
    }

    /** The contents of the current member. */
    byte[] readAll(ListedMember member) throws IOException {
        byte[] bytes = MemberFile.allocate((int) member.size());
        for (int at = 0, count = 0; at < bytes.length && count >= 0; at += count) {
            count = read(bytes, at, bytes.length - at);
        }
        return bytes;
    }

    void close() {
        PortableCursor.closeQuietly(input);
    }

    /** The archive's bytes, as its reader wants them. */
    private final class Channel implements SeekableByteChannel {
        private long position;
        private long streamed;

        @Override
        public int read(ByteBuffer buffer) throws IOException {
            int at = buffer.arrayOffset() + buffer.position();
            int most = Math.clamp(size() - position, 0, buffer.remaining());
            int count = most == 0 ? -1 : most;
            if (count > 0 && held != null) {
                System.arraycopy(held, (int) position, buffer.array(), at, count);
            } else if (count > 0) {
                count = isStream
                        ? stream(buffer.array(), at, most)
                        : file.readAt(cursor, buffer.array(), at, most, position);
            }
            buffer.position(buffer.position() + Math.max(0, count));
            position += Math.max(0, count);
            return count;
        }

        private int stream(byte[] into, int at, int most) throws IOException {
            if (position < streamed) {
                file.close();
                file = cursor.open(archive.holder, archive.name);
                streamed = 0;
            }
            while (true) {
                long before = position - streamed;
                int count = file.read(cursor, into, at, before == 0 ? most : (int) Math.min(most, before));
                streamed += Math.max(0, count);
                if (before == 0 || count < 0) {
                    return count;
                }
            }
        }

        @Override
        public long position() {
            return position;
        }

        @Override
        public SeekableByteChannel position(long place) {
            position = place;
            return this;
        }

        @Override
        public long size() {
            return archive.size();
        }

        @Override
        public int write(ByteBuffer bytes) {
            throw new NonWritableChannelException();
        }

        @Override
        public SeekableByteChannel truncate(long size) {
            throw new NonWritableChannelException();
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void close() {
            file.close();
        }
    }
}
