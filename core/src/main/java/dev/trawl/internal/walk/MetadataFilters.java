package dev.trawl.internal.walk;

import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.select.Filter.Input;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Stat;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Set;

/** The filters on size, time, permissions and owner. */
public final class MetadataFilters {
    private MetadataFilters() {}

    /** Both bounds are inclusive. */
    public record Size(long min, long max) implements EntryFilter {
        @Override
        public Input input() {
            return Input.SIZE;
        }

        @Override
        public boolean accepts(WalkEntry entry, Cursor cursor) throws IOException {
            if (entry.kind == Kind.DIRECTORY || entry.kind == Kind.LINK) {
                return true;
            }
            long size = entry.stat(cursor).size();
            return size >= min && size <= max;
        }
    }

    /** A file of no bytes, or a directory with no entry at all. */
    public record Empty() implements EntryFilter {
        @Override
        public Input input() {
            return Input.CONTENTS;
        }

        @Override
        public boolean accepts(WalkEntry entry, Cursor cursor) throws IOException {
            if (entry.kind != Kind.DIRECTORY) {
                return entry.kind == Kind.FILE && entry.stat(cursor).size() == 0;
            }
            boolean[] empty = {true};
            (entry.liesInArchive() ? cursor : cursor.reader())
                    .list(entry.directory().child(entry.fileName()), (bytes, from, to, kind) -> {
                        empty[0] = false;
                        return false;
                    });
            return empty[0];
        }
    }

    /** What the filters that look at every kind of entry share. */
    interface OnMetadata extends EntryFilter {
        boolean accepts(Stat stat);

        @Override
        default Input input() {
            return Input.METADATA;
        }

        @Override
        default boolean accepts(WalkEntry entry, Cursor cursor) throws IOException {
            return accepts(entry.stat(cursor));
        }
    }

    /** Strictly after a moment, or strictly before it. */
    public record Modified(Moment moment, boolean after) implements OnMetadata {
        @Override
        public EntryFilter start(QueryOptions options) {
            return new Modified(new Moment.Fixed(moment.at(Instant.now())), after);
        }

        @Override
        public boolean accepts(Stat stat) {
            Instant time = ((Moment.Fixed) moment).instant();
            return after ? stat.modified().isAfter(time) : stat.modified().isBefore(time);
        }
    }

    /** The file is looked at when a run starts. */
    public record NewerThanFile(Path file, Instant modified) implements OnMetadata {
        public NewerThanFile(Path file) {
            this(file, Instant.MIN);
        }

        @Override
        public EntryFilter start(QueryOptions options) throws IOException {
            WalkScope.checkInside(file, options);
            Path absolute = options.invocation().absolute(file);
            try {
                return new NewerThanFile(
                        file, Files.getLastModifiedTime(absolute).toInstant());
            } catch (IOException failure) {
                throw IoFailures.respelled(failure, absolute, file);
            }
        }

        @Override
        public boolean accepts(Stat stat) {
            return stat.modified().isAfter(modified);
        }
    }

    public record OwnerId(long id, boolean group) implements OnMetadata {
        @Override
        public EntryFilter start(QueryOptions options) {
            requireView(options, "unix");
            return this;
        }

        @Override
        public boolean accepts(Stat stat) {
            return id == (group ? stat.gid() : stat.uid());
        }
    }

    static void requireView(QueryOptions options, String view) {
        Set<String> views = options.base().getFileSystem().supportedFileAttributeViews();
        if (!views.contains("unix") && !views.contains(view)) {
            throw new UnsupportedOperationException(
                    "this file system has no POSIX owners or permissions; leave out the perm, uid and gid filters");
        }
    }
}
