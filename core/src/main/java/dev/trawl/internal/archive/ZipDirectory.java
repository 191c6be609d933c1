package dev.trawl.internal.archive;

import static dev.trawl.internal.archive.ZipFormat.CENTRAL_HEADER;
import static dev.trawl.internal.archive.ZipFormat.CENTRAL_HEADER_BYTES;
import static dev.trawl.internal.archive.ZipFormat.END;
import static dev.trawl.internal.archive.ZipFormat.END_BYTES;
import static dev.trawl.internal.archive.ZipFormat.IN_ZIP64;
import static dev.trawl.internal.archive.ZipFormat.ZIP64_END;
import static dev.trawl.internal.archive.ZipFormat.ZIP64_END_BYTES;
import static dev.trawl.internal.archive.ZipFormat.ZIP64_FIELD;
import static dev.trawl.internal.archive.ZipFormat.ZIP64_LOCATOR;
import static dev.trawl.internal.archive.ZipFormat.ZIP64_LOCATOR_BYTES;
import static dev.trawl.internal.archive.ZipFormat.field;
import static dev.trawl.internal.archive.ZipFormat.unsigned;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import org.jspecify.annotations.Nullable;

/** A zip's table of contents, read an entry at a time so that its length costs no memory. */
final class ZipDirectory {
    private static final int MAX_COMMENT_BYTES = 0xffff;

    /**
     * One entry of the table.
     *
     * @param host the system that made it
     * @param attributes MS-DOS's in the low byte, and from some hosts a Unix mode in the high half
     * @param offset where its local header is in the file
     */
    record Row(
            int host,
            int flags,
            int method,
            int dosTime,
            long crc,
            long compressedSize,
            long size,
            int attributes,
            long offset,
            EntryName name,
            ByteBuffer extra) {}

    /** @param shift how far the offsets fall short, in a zip that was simply appended to a program */
    private record Bounds(long start, long length, long entries, long shift) {}

    private final ChannelInput in;
    private final long fileBytes;
    private final Bounds bounds;

    ZipDirectory(SeekableByteChannel channel) throws IOException {
        this.in = new ChannelInput(channel);
        this.fileBytes = channel.size();
        this.bounds = find();
        rewind();
    }

    /** How many entries the end record promises. Writers that lack Zip64 let the number wrap at 65,536. */
    long promisedEntries() {
        return bounds.entries;
    }

    void rewind() throws IOException {
        in.range(bounds.start, bounds.length);
    }

    /** Null at the end of the table, or where it stops making sense. */
    @Nullable
    Row next() throws IOException {
        if (in.available() < CENTRAL_HEADER_BYTES) {
            return null;
        }
        ByteBuffer header = in.take(CENTRAL_HEADER_BYTES);
        if (header.getInt(0) != CENTRAL_HEADER) {
            return null;
        }
        EntryName name = EntryName.of(in.take(header.getChar(28)).array());
        ByteBuffer extra = in.take(header.getChar(30));
        in.skipNBytes(header.getChar(32));
        ByteBuffer zip64 = field(extra, ZIP64_FIELD);
        long size = widened(unsigned(header, 24), zip64);
        long compressedSize = widened(unsigned(header, 20), zip64);
        long offset = widened(unsigned(header, 42), zip64);
        return new Row(
                header.get(5),
                header.getChar(8),
                header.getChar(10),
                header.getInt(12),
                unsigned(header, 16),
                compressedSize,
                size,
                header.getInt(38),
                offset + bounds.shift,
                name,
                extra);
    }

    private static long widened(long number, ByteBuffer zip64) throws IOException {
        long wide = number == IN_ZIP64 && zip64.remaining() >= Long.BYTES ? zip64.getLong() : number;
        if (wide < 0) {
            throw new IOException("a size or offset is negative");
        }
        return wide;
    }

    /** The end record is followed by a comment, which may hold its signature too. So the last that fits is taken. */
    private Bounds find() throws IOException {
        // Most zips have no comment.
        long last = fileBytes - END_BYTES;
        Bounds plain = hasSignature(last, END) ? boundsAt(last) : null;
        if (plain != null && plain.shift == 0) {
            return plain;
        }
        int length = (int) Math.min(fileBytes, END_BYTES + MAX_COMMENT_BYTES);
        ByteBuffer tail = in.range(fileBytes - length, length).take(length);
        boolean startsAsZip = startsWithPk(0);
        boolean seen = false;
        for (int at = length - END_BYTES; at >= 0; at--) {
            if (tail.getInt(at) != END) {
                continue;
            }
            long end = fileBytes - length + at;
            Bounds found = boundsAt(end);
            // Where a zip is cut short, the last end record may be that of another zip stored inside it.
            boolean nested = found != null
                    && found.shift > 0
                    && (startsAsZip || startsWithPk(end + END_BYTES + tail.getChar(at + 20)));
            if (nested) {
                throw new EOFException();
            } else if (found != null) {
                return found;
            }
            seen = true;
        }
        if (!startsAsZip) {
            throw RefusedArchive.noArchive();
        }
        throw seen ? new IOException("its table of contents is missing") : new EOFException();
    }

    private @Nullable Bounds boundsAt(long end) throws IOException {
        ByteBuffer record = in.range(end, END_BYTES).take(END_BYTES);
        long locator = end - ZIP64_LOCATOR_BYTES;
        if (!hasSignature(locator, ZIP64_LOCATOR)) {
            Bounds found = fitting(end, unsigned(record, 16), unsigned(record, 12), record.getChar(10));
            return found == null ? null : unsplit(found, record.getChar(4));
        }
        long stated = in.range(locator + 8, Long.BYTES).take(Long.BYTES).getLong();
        long end64 = hasSignature(stated, ZIP64_END) ? stated : locator - ZIP64_END_BYTES;
        if (!hasSignature(end64, ZIP64_END)) {
            throw new IOException("its Zip64 end record is malformed");
        }
        ByteBuffer wide = in.range(end64, ZIP64_END_BYTES).take(ZIP64_END_BYTES);
        Bounds found = fitting(end64, wide.getLong(48), wide.getLong(40), wide.getLong(32));
        return found == null ? null : unsplit(found, wide.getInt(16));
    }

    private Bounds unsplit(Bounds found, int disk) throws RefusedArchive {
        if (disk != 0) {
            throw new RefusedArchive(
                    RefusedArchive.Reason.UNSUPPORTED, "this is one part of a split zip; join them first");
        }
        return found;
    }

    /** The table lies just before the end record, or else where that says. An empty one has only its place to show. */
    private @Nullable Bounds fitting(long end, long offset, long length, long entries) throws IOException {
        if (offset < 0 || length < 0 || entries < 0 || length > end || offset > end - length) {
            return null;
        } else if (length == 0 ? entries == 0 && offset == end : hasSignature(end - length, CENTRAL_HEADER)) {
            return new Bounds(end - length, length, entries, end - length - offset);
        }
        return length > 0 && hasSignature(offset, CENTRAL_HEADER) ? new Bounds(offset, length, entries, 0) : null;
    }

    private boolean hasSignature(long position, int signature) throws IOException {
        return position >= 0
                && position <= fileBytes - Integer.BYTES
                && in.range(position, Integer.BYTES).take(Integer.BYTES).getInt() == signature;
    }

    private boolean startsWithPk(long position) throws IOException {
        return in.range(position, 2).read() == 'P' && in.read() == 'K';
    }
}
