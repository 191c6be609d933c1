package dev.trawl.internal.archive;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The signatures, sizes and codes of PKWARE's APPNOTE that reading and writing share. */
public final class ZipFormat {
    public static final int LOCAL_HEADER = 0x04034b50;
    public static final int LOCAL_HEADER_BYTES = 30;
    public static final int DATA_DESCRIPTOR = 0x08074b50;
    public static final int CENTRAL_HEADER = 0x02014b50;
    public static final int CENTRAL_HEADER_BYTES = 46;
    public static final int END = 0x06054b50;
    public static final int END_BYTES = 22;
    public static final int ZIP64_END = 0x06064b50;
    public static final int ZIP64_END_BYTES = 56;
    public static final int ZIP64_LOCATOR = 0x07064b50;
    public static final int ZIP64_LOCATOR_BYTES = 20;
    public static final int ZIP64_FIELD = 1;

    /** In a 32-bit field, this says that the number is in the Zip64 extra field. */
    public static final long IN_ZIP64 = 0xffff_ffffL;

    public static final int STORED = 0;
    public static final int DEFLATED = 8;
    public static final int UTF8_FLAG = 1 << 11;
    public static final int UNIX_HOST = 3;
    public static final int DOS_READ_ONLY = 0x01;
    public static final int DOS_DIRECTORY = 0x10;
    public static final int UNIX_TYPE = 0170000;
    public static final int UNIX_FILE = 0100000;
    public static final int UNIX_DIRECTORY = 0040000;
    public static final int UNIX_LINK = 0120000;

    private ZipFormat() {}

    public static ByteBuffer buffer(int capacity) {
        return ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** A copy of what has been put in a buffer. */
    public static byte[] filled(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.position()];
        buffer.get(0, bytes);
        return bytes;
    }

    public static long unsigned(ByteBuffer bytes, int offset) {
        return Integer.toUnsignedLong(bytes.getInt(offset));
    }

    /** The data of one extra field, which is empty if there is none. Tools that align entries leave junk at the end. */
    public static ByteBuffer field(ByteBuffer extra, int id) {
        for (int at = 0; at + 4 <= extra.limit(); at += 4 + extra.getChar(at + 2)) {
            int length = extra.getChar(at + 2);
            if (extra.getChar(at) == id && at + 4 + length <= extra.limit()) {
                return extra.slice(at + 4, length).order(ByteOrder.LITTLE_ENDIAN);
            }
        }
        return buffer(0);
    }
}
