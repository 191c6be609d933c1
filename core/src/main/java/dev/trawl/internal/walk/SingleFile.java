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

    /** Null for a file that is still to be opened. */
    private final @Nullable Contents contents;

    private SingleFile(WalkOptions options, Path absolute, Stat stat, @Nullable Contents contents, Visitor<R> visitor)
            throws IOException {
        Directory parent = new Directory(
                options.base.resolveSibling(""),
                absolute.resolveSibling(""),
                Location.ANCHOR,
                null,
                GlobSet.of(List.of(), true));
        entry = new Found(parent, Names.bytes(Objects.requireNonNull(options.base.getFileName())), stat.kind());
        entry.stat = stat;
        wanted = contents != null || new MetadataFilter(options).accepts(stat);
        this.contents = contents;
        this.visitor = visitor;
    }

    /** Null where the base is to be walked. */
    static <R> @Nullable Results<R> start(WalkOptions options, Visitor<R> visitor) throws IOException {
        if (options.stream != null) {
            return read(options, options.stream, visitor);
        } else if (!options.roots.isEmpty()) {
            return null;
        }
        Path path = options.invocation.absolute(options.base);
        return Files.isDirectory(path) || !Files.exists(path)
                ? null
                : run(options, new SingleFile<>(options, path, PortableStats.read(path), null, visitor));
    }

    /** Reads a stream as if it were the file that the base names, and leaves it open. */
    public static <R> Results<R> read(WalkOptions options, InputStream stream, Visitor<R> visitor) {
        return read(options, new Contents(stream, true, false), visitor);
    }

    private static <R> Results<R> read(WalkOptions options, Contents contents, Visitor<R> visitor) {
        Stat stat = new Stat(Kind.OTHER, 0, Instant.now(), null, null, -1, -1, -1, 0, null, false);
        try {
            return run(options, new SingleFile<>(options, options.base, stat, contents, visitor));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static <R> Results<R> run(WalkOptions options, SingleFile<R> file) {
        // With one thread nothing is read ahead, so each result is out before a read that may wait.
        WalkOptions alone = options.copy();
        alone.threads = 1;
        return new Results<>(alone, Source.unopened(options.base), file);
    }

    @Override
    public void run(Worker<R> worker) {
        try {
            if (wanted) {
                entry.contents = contents != null
                        ? contents
                        : new Contents(Files.newInputStream(entry.absolutePath()), entry.kind != Kind.FILE, true);
                visitor.visit(entry, worker);
            }
        } catch (IOException failure) {
            worker.report(entry.path(), failure);
        }
    }

    @Override
    public void discard() {
        if (contents != null) {
            contents.close();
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
