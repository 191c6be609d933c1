package dev.trawl.archive;

import static dev.trawl.internal.archive.ZipFormat.CENTRAL_HEADER;
import static dev.trawl.internal.archive.ZipFormat.CENTRAL_HEADER_BYTES;
import static dev.trawl.internal.archive.ZipFormat.DATA_DESCRIPTOR;
import static dev.trawl.internal.archive.ZipFormat.DEFLATED;
import static dev.trawl.internal.archive.ZipFormat.DOS_DIRECTORY;
import static dev.trawl.internal.archive.ZipFormat.DOS_READ_ONLY;
import static dev.trawl.internal.archive.ZipFormat.END;
import static dev.trawl.internal.archive.ZipFormat.END_BYTES;
import static dev.trawl.internal.archive.ZipFormat.IN_ZIP64;
import static dev.trawl.internal.archive.ZipFormat.LOCAL_HEADER;
import static dev.trawl.internal.archive.ZipFormat.LOCAL_HEADER_BYTES;
import static dev.trawl.internal.archive.ZipFormat.UNIX_DIRECTORY;
import static dev.trawl.internal.archive.ZipFormat.UNIX_HOST;
import static dev.trawl.internal.archive.ZipFormat.UNIX_LINK;
import static dev.trawl.internal.archive.ZipFormat.UNIX_TYPE;
import static dev.trawl.internal.archive.ZipFormat.UTF8_FLAG;
import static dev.trawl.internal.archive.ZipFormat.ZIP64_END;
import static dev.trawl.internal.archive.ZipFormat.ZIP64_END_BYTES;
import static dev.trawl.internal.archive.ZipFormat.ZIP64_FIELD;
import static dev.trawl.internal.archive.ZipFormat.ZIP64_LOCATOR;
import static dev.trawl.internal.archive.ZipFormat.ZIP64_LOCATOR_BYTES;
import static dev.trawl.internal.archive.ZipFormat.buffer;

import dev.trawl.internal.archive.EntryName;
import dev.trawl.internal.archive.Member;
import dev.trawl.internal.archive.ZipTimes;
import java.nio.ByteBuffer;

/** The two headers of a zip member that is being written, which learns its checksum and compressed size on the way. */
final class ZipHeader {
    private static final int DESCRIPTOR_FLAG = 1 << 3;
    private static final int PLAIN_VERSION = 20;
    private static final int ZIP64_VERSION = 45;

    final long size;
    int method = DEFLATED;
    long crc;
    long compressedSize;

    private final byte[] name;
    private final int mode;
    private final int dosTime;
    private final byte[] times;

    ZipHeader(Member member, int unixType, long size) {
        this.name = new EntryName(member.name().raw() + (unixType == UNIX_DIRECTORY ? "/" : "")).bytes();
        this.mode = unixType | member.mode();
        this.size = size;
        this.dosTime = ZipTimes.dos(member.modified());
        this.times = ZipTimes.fields(member.modified());
    }

    boolean isLink() {
        return (mode & UNIX_TYPE) == UNIX_LINK;
    }

    /** Whether it is too large for a batch, so that its checksum and sizes follow its contents. */
    boolean isStreamed() {
        return size > ZipBatch.BYTES;
    }

    /** The local header must say whether sizes take 64 bits, and deflate can make a file slightly larger. */
    private boolean isLarge() {
        return size + size / 1000 >= IN_ZIP64;
    }

    ByteBuffer local() {
        ByteBuffer header =
                buffer(LOCAL_HEADER_BYTES + name.length + times.length + 20).putInt(LOCAL_HEADER);
        common(header, isLarge());
        if (isStreamed()) {
            int unknown = isLarge() ? (int) IN_ZIP64 : 0;
            header.putInt(0).putInt(unknown).putInt(unknown);
        } else {
            header.putInt((int) crc).putInt((int) compressedSize).putInt((int) size);
        }
        header.putChar((char) name.length).putChar((char) (times.length + (isLarge() ? 20 : 0)));
        header.put(name).put(times);
        return isLarge()
                ? header.putChar((char) ZIP64_FIELD)
                        .putChar((char) 16)
                        .putLong(0)
                        .putLong(0)
                : header;
    }

    ByteBuffer descriptor() {
        ByteBuffer descriptor = buffer(24).putInt(DATA_DESCRIPTOR).putInt((int) crc);
        return isLarge()
                ? descriptor.putLong(compressedSize).putLong(size)
                : descriptor.putInt((int) compressedSize).putInt((int) size);
    }

    ByteBuffer central(long offset) {
        boolean wide = isLarge() || offset >= IN_ZIP64;
        ByteBuffer header =
                buffer(CENTRAL_HEADER_BYTES + name.length + times.length + 28).putInt(CENTRAL_HEADER);
        header.put((byte) ZIP64_VERSION).put((byte) UNIX_HOST);
        common(header, wide);
        header.putInt((int) crc)
                .putInt((int) (wide ? IN_ZIP64 : compressedSize))
                .putInt((int) (wide ? IN_ZIP64 : size));
        header.putChar((char) name.length).putChar((char) (times.length + (wide ? 28 : 0)));
        // No comment, the first disk, and no claim that it is text.
        header.putChar((char) 0).putChar((char) 0).putChar((char) 0);
        int dos = ((mode & UNIX_TYPE) == UNIX_DIRECTORY ? DOS_DIRECTORY : 0) | ((mode & 0200) == 0 ? DOS_READ_ONLY : 0);
        header.putInt(mode << 16 | dos).putInt((int) (wide ? IN_ZIP64 : offset));
        header.put(name).put(times);
        if (wide) {
            header.putChar((char) ZIP64_FIELD).putChar((char) 24);
            header.putLong(size).putLong(compressedSize).putLong(offset);
        }
        return header;
    }

    private void common(ByteBuffer header, boolean wide) {
        header.putChar((char) (wide ? ZIP64_VERSION : PLAIN_VERSION));
        header.putChar((char) (UTF8_FLAG | (isStreamed() ? DESCRIPTOR_FLAG : 0)));
        header.putChar((char) method).putInt(dosTime);
    }

    /** The records that end a zip whose table of contents has these bounds. */
    static ByteBuffer end(long entries, long start, long length) {
        ByteBuffer end = buffer(ZIP64_END_BYTES + ZIP64_LOCATOR_BYTES + END_BYTES);
        if (entries >= 0xffff || start >= IN_ZIP64 || length >= IN_ZIP64) {
            end.putInt(ZIP64_END).putLong(ZIP64_END_BYTES - 12);
            end.putChar((char) ZIP64_VERSION)
                    .putChar((char) ZIP64_VERSION)
                    .putInt(0)
                    .putInt(0);
            end.putLong(entries).putLong(entries).putLong(length).putLong(start);
            end.putInt(ZIP64_LOCATOR).putInt(0).putLong(start + length).putInt(1);
        }
        char count = (char) Math.min(entries, 0xffff);
        end.putInt(END).putInt(0).putChar(count).putChar(count);
        return end.putInt((int) Math.min(length, IN_ZIP64))
                .putInt((int) Math.min(start, IN_ZIP64))
                .putChar((char) 0);
    }
}
