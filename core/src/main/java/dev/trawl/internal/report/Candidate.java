package dev.trawl.internal.report;

import dev.trawl.internal.source.Stat;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.walk.Kind;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file that may have a twin, and what is known of its contents so far. Candidates compare in the walk's order. */
final class Candidate implements Comparable<Candidate> {
    static final long NOT_SAMPLED = -1;

    /** An odd multiplier that spreads nearby numbers over all 64 bits. */
    private static final long SPREAD = 0x9E37_79B9_7F4A_7C15L;

    final WalkEntry file;
    final long size;

    /** As {@link HardLinks#keyOf} gives it. */
    final @Nullable Object key;

    private final long version;

    /** Its place in the walk. */
    int turn;
    /** A checksum of its first bytes. */
    long sample = NOT_SAMPLED;

    String digest = "";

    Candidate(WalkEntry file, Stat stat, @Nullable Object key) {
        this.file = file;
        this.key = key;
        size = stat.size();
        version = version(stat);
    }

    /** A hash of a file's identity and time, which as objects would outweigh the rest of a candidate. */
    private static long version(Stat stat) {
        Instant modified = stat.modified();
        long nanos = modified.getEpochSecond() * 1_000_000_000 + modified.getNano();
        return nanos + Objects.hashCode(stat.key()) * SPREAD;
    }

    /** Equal for files of one size and sample, and seldom for others. Its high bits serve as a hash. */
    long hash() {
        return (size ^ (sample << Integer.SIZE)) * SPREAD;
    }

    /** Whether the file is still the one that the walk saw, unchanged. */
    boolean isStill(Stat now) {
        return now.kind() == Kind.FILE && now.size() == size && version(now) == version;
    }

    @Override
    public int compareTo(Candidate other) {
        return Integer.compare(turn, other.turn);
    }
}
