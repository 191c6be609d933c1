package dev.trawl.internal.feed;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Source;
import java.io.IOException;
import java.nio.file.Path;

/** Another program, which watches the files of a folder. */
public final class WatchHog implements AutoCloseable {
    private final Inotify inotify = new Inotify();
    private final Source source;
    private final Cursor cursor;
    private int held;

    public WatchHog(Path folder) throws IOException {
        source = Source.open(folder, false, false);
        cursor = source.cursor();
    }

    /** Returns how many more it got. */
    public int takeAll() throws IOException {
        int before = held;
        while (inotify.add(cursor.descriptor(Location.ANCHOR), Names.encode(Integer.toString(held + 1))) >= 0) {
            held++;
        }
        return held - before;
    }

    @Override
    public void close() {
        inotify.close();
        cursor.close();
        source.close();
    }
}
