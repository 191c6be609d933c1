package dev.trawl.internal.index;

import dev.trawl.internal.grep.ContentFilter;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.OpenFile;
import dev.trawl.internal.source.Stat;
import java.io.IOException;

/** A cursor that rules files out. Metadata, contents and errors come from the disk. */
abstract class ForwardingCursor implements Cursor, ContentFilter {
    final Cursor disk;

    ForwardingCursor(Cursor disk) {
        this.disk = disk;
    }

    @Override
    public void list(Location directory, Listener listener) throws IOException {
        disk.list(directory, listener);
    }

    @Override
    public Stat stat(Location directory, byte[] name) throws IOException {
        return disk.stat(directory, name);
    }

    @Override
    public OpenFile open(Location directory, byte[] name) throws IOException {
        return disk.open(directory, name);
    }

    @Override
    public byte[] readLink(Location directory, byte[] name) throws IOException {
        return disk.readLink(directory, name);
    }

    @Override
    public Cursor reader() {
        return disk.reader();
    }

    @Override
    public Location resolve(Location directory, byte[] name) throws IOException {
        return disk.resolve(directory, name);
    }

    @Override
    public void close() {
        disk.close();
    }
}
