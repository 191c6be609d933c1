package dev.trawl.internal.walk;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.OpenFile;
import dev.trawl.internal.source.PortableStats;
import dev.trawl.internal.source.Source;
import dev.trawl.internal.source.Stat;
import dev.trawl.internal.spi.Names;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Visits one file or stream that the user named. It is read whatever its name and kind, so globs, hidden names and
 * ignore rules do not apply, though size, time and owner filters do.
 */
public final class SingleFile<R> implements Task<R> {
    private final Found entry;
    private final Visitor<R> visitor;
    private final boolean wanted;
    private final @Nullable InputStream stream;

    private SingleFile(WalkOptions options, Stat stat, @Nullable InputStream stream, Visitor<R> visitor)
            throws IOException {
        Directory parent =
                new Directory(options.base.resolveSibling(""), Location.ANCHOR, null, GlobSet.of(List.of(), true));
        entry = new Found(parent, Names.bytes(Objects.requireNonNull(options.base.getFileName())), stat.kind());
        entry.stat = stat;
        wanted = stream != null || new MetadataFilter(options).accepts(stat);
        this.stream = stream;
        this.visitor = visitor;
    }

    static boolean isFile(Path base) {
        Path path = Names.absolute(base);
        return !Files.isDirectory(path) && Files.exists(path);
    }

    static <R> Results<R> read(WalkOptions options, Visitor<R> visitor) throws IOException {
        return start(
                options, new SingleFile<>(options, PortableStats.read(Names.absolute(options.base)), null, visitor));
    }

    /** Reads a stream as if it were the file that the base names, and leaves it open. */
    public static <R> Results<R> read(WalkOptions options, InputStream stream, Visitor<R> visitor) {
        Stat stat = new Stat(Kind.OTHER, 0, Instant.now(), null, null, -1, -1, -1, 0, null, false);
        try {
            return start(options, new SingleFile<>(options, stat, stream, visitor));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static <R> Results<R> start(WalkOptions options, SingleFile<R> file) {
        // With one thread nothing is read ahead, so each result is out before a read that may wait.
        WalkOptions alone = options.copy();
        alone.threads = 1;
        return new Results<>(alone, Source.unopened(options.base), file);
    }

    @Override
    public void run(Worker<R> worker) {
        try {
            if (wanted) {
                entry.contents = stream != null
                        ? new Contents(stream, true, false)
                        : new Contents(
                                Files.newInputStream(Names.absolute(entry.path())), entry.kind != Kind.FILE, true);
                visitor.visit(entry, worker);
            }
        } catch (IOException failure) {
            worker.report(entry.path(), failure);
        }
    }

    @Override
    public byte[] position() {
        return entry.name;
    }

    private record Contents(InputStream stream, boolean live, boolean owned) implements OpenFile {
        @Override
        public int read(Cursor cursor, byte[] into, int at, int most) throws IOException {
            return stream.read(into, at, most);
        }

        @Override
        public boolean mayWait() {
            try {
                return live && stream.available() == 0;
            } catch (IOException cannotTell) {
                return true;
            }
        }

        @Override
        public void close() {
            if (owned) {
                OpenFile.of(stream).close();
            }
        }
    }
}
