package dev.trawl.internal.walk;

import dev.trawl.internal.source.Stat;
import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.IoFailures;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The size, time, permission and owner filters of one run. */
final class MetadataFilter {
    private final WalkOptions options;
    private final boolean onEveryKind;
    private final boolean onSize;
    private final @Nullable Instant after;
    private final @Nullable Instant before;

    MetadataFilter(WalkOptions options) throws IOException {
        this.options = options;
        boolean onOwner = options.uid >= 0 || options.gid >= 0;
        if (onOwner || options.permissions != null) {
            Set<String> views = options.base.getFileSystem().supportedFileAttributeViews();
            if (!views.contains("unix") && (onOwner || !views.contains("posix"))) {
                throw new UnsupportedOperationException(
                        "this file system has no POSIX owners or permissions; leave out the perm, uid and gid filters");
            }
        }
        Instant now = options.newerThan == null && options.olderThan == null ? Instant.EPOCH : Instant.now();
        Instant newer = options.newerThan == null ? null : options.newerThan.at(now);
        if (options.newerThanFile != null) {
            Instant file = modified(options.newerThanFile, options.invocation);
            newer = newer == null || file.isAfter(newer) ? file : newer;
        }
        after = newer;
        before = options.olderThan == null ? null : options.olderThan.at(now);
        onEveryKind = after != null || before != null || onOwner || options.permissions != null;
        onSize = options.filtersOnSize();
    }

    private static Instant modified(Path file, Invocation invocation) throws IOException {
        Path absolute = invocation.absolute(file);
        try {
            return Files.getLastModifiedTime(absolute).toInstant();
        } catch (IOException failure) {
            throw IoFailures.respelled(failure, absolute, file);
        }
    }

    boolean appliesTo(Kind kind) {
        return onEveryKind || (onSize && hasSize(kind));
    }

    private static boolean hasSize(Kind kind) {
        return kind != Kind.DIRECTORY && kind != Kind.LINK;
    }

    boolean accepts(Stat stat) {
        long size = stat.size();
        return (!hasSize(stat.kind())
                        || (size >= options.minSize && size <= options.maxSize && size <= options.maxFileSize))
                && (after == null || stat.modified().isAfter(after))
                && (before == null || stat.modified().isBefore(before))
                && (options.permissions == null || options.permissions.accept(stat.mode()))
                && (options.uid < 0 || options.uid == stat.uid())
                && (options.gid < 0 || options.gid == stat.gid());
    }
}
