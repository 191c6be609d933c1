package dev.trawl.internal.source;

import dev.trawl.walk.Kind;
import dev.trawl.walk.Metadata;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An entry's metadata, from either lister.
 *
 * @param changed when the inode last changed, where that is known
 * @param allocated the bytes in its blocks on disk, or -1 where that is not known, as it never is through NIO
 */
public record Stat(
        Kind kind,
        long size,
        Instant modified,
        @Nullable Instant born,
        @Nullable Instant changed,
        int mode,
        long uid,
        long gid,
        long links,
        @Nullable Object key,
        boolean executable,
        long allocated)
        implements Metadata {
    static final int PERMISSION_BITS = 0b111_111_111_111;
    static final int EXECUTE_BITS = 0b001_001_001;

    /** The metadata of the folder that holds this archive's members. */
    public Stat asFolder() {
        return new Stat(Kind.DIRECTORY, 0, modified, null, null, mode, -1, -1, 1, null, false, -1);
    }

    @Override
    public Optional<Instant> created() {
        return Optional.ofNullable(born);
    }

    @Override
    public Optional<Object> fileKey() {
        return Optional.ofNullable(key);
    }
}
