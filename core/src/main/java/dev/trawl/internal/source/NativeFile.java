package dev.trawl.internal.source;

import dev.trawl.internal.os.Libc;
import java.io.IOException;

/** A descriptor, read through the native buffer of whichever thread has it now. */
final class NativeFile implements OpenFile {
    private static final int SECTOR = 512;

    private final boolean local;
    private int descriptor;
    private long position;
    private boolean ended;

    NativeFile(int descriptor, boolean local) {
        this.descriptor = descriptor;
        this.local = local;
    }

    @Override
    public int read(Cursor cursor, byte[] into, int at, int most) throws IOException {
        int count = ended ? -1 : ((NativeCursor) cursor.reader()).read(descriptor, into, at, most);
        position += Math.max(count, 0);
        // This spares a call for each file. A local disk stops short only at the end, or before a bad sector.
        ended = count < 0 || (local && count < Math.min(most, Libc.RESULT_SIZE) && position % SECTOR != 0);
        return count;
    }

    @Override
    public long size(Cursor cursor) throws IOException {
        return ((NativeCursor) cursor.reader()).size(descriptor);
    }

    @Override
    public int readAt(Cursor cursor, byte[] into, int at, int most, long position) throws IOException {
        return ((NativeCursor) cursor.reader()).readAt(descriptor, into, at, most, position);
    }

    @Override
    public void close() {
        if (descriptor >= 0) {
            Libc.closeDescriptor(descriptor);
            descriptor = -1;
        }
    }
}
