package dev.trawl.internal.source;

import dev.trawl.internal.archive.ListedMember;
import dev.trawl.internal.archive.RefusedArchive;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The contents of a member, expanded as they are read. It takes a handle on the archive at the first read. */
final class MemberFile implements OpenFile {
    private final ArchiveSource source;
    private final ArchiveTree archive;
    private final ListedMember member;
    private @Nullable ArchiveHandle handle;
    private @Nullable InputStream held;
    private boolean sound;

    MemberFile(ArchiveSource source, ArchiveTree archive, ListedMember member) {
        this.source = source;
        this.archive = archive;
        this.member = member;
    }

    @Override
    public int read(Cursor cursor, byte[] into, int at, int most) throws IOException {
        sound = false;
        if (held == null && handle == null) {
            start((ArchiveCursor) cursor);
        }
        if (handle == null) {
            return Objects.requireNonNull(held).read(into, at, most);
        }
        handle.cursor = (ArchiveCursor) cursor;
        int count = handle.read(into, at, most);
        sound = true;
        return count;
    }

    private void start(ArchiveCursor cursor) throws IOException {
        TarContents tar = archive.tar();
        byte[] bytes = tar == null ? null : tar.of(member, cursor);
        if (bytes != null) {
            held = new ByteArrayInputStream(bytes);
        } else {
            handle = source.take(archive, member, cursor);
            handle.moveTo(member);
        }
    }

    @Override
    public void close() {
        if (handle != null) {
            source.giveBack(handle, sound);
            handle = null;
        }
        held = InputStream.nullInputStream();
    }

    /** Reads a file of a known size, and on to its end, where a checksum is compared. */
    static byte[] readAll(OpenFile file, Cursor cursor, int size) throws IOException {
        byte[] bytes = allocate(size);
        InputStream stream = file.asStream(cursor);
        if (stream.readNBytes(bytes, 0, size) < size || stream.read() >= 0) {
            throw new IOException("it changed while it was being read");
        }
        return bytes;
    }

    static byte[] allocate(int size) throws RefusedArchive {
        try {
            return new byte[size];
        } catch (OutOfMemoryError full) {
            throw ArchiveTree.tooLarge("there is not enough memory to read it");
        }
    }
}
