package dev.trawl.internal.index;

import dev.trawl.internal.os.OpenWriters;
import dev.trawl.internal.source.Stamp;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells the indexer's threads whether a file is open for writing, with few looks at the other processes. */
final class WriterCheck {
    /** Looking takes at most one part in so many of the time, unless someone waits for the index. */
    private static final int TIME_SHARE = 20;

    private static final long MAX_PAUSE_NANOS = 2_000_000_000;

    private final Supplier<OpenWriters> look;
    private final LongConsumer pause;
    private @Nullable OpenWriters writers;
    private long lookedAt;
    private long lookedAtMillis;
    private long nextLook = System.nanoTime();

    /** @param pause waits for up to so many nanoseconds */
    WriterCheck(Supplier<OpenWriters> look, LongConsumer pause) {
        this.look = look;
        this.pause = pause;
    }

    /**
     * Answers from a look that came after the file was asked for and after it last changed.
     *
     * @param askedAt by {@link System#nanoTime}
     */
    synchronized boolean hasWriter(byte[] name, Stamp stamp, long askedAt) {
        long changed = stamp.changed() / 1_000_000;
        boolean changedSince = changed > lookedAtMillis && changed <= System.currentTimeMillis();
        if (writers == null || askedAt - lookedAt > 0 || changedSince) {
            pause.accept(nextLook - System.nanoTime());
            lookedAt = System.nanoTime();
            lookedAtMillis = System.currentTimeMillis();
            writers = look.get();
            long now = System.nanoTime();
            nextLook = now + Math.min(MAX_PAUSE_NANOS, TIME_SHARE * (now - lookedAt));
        }
        return writers.include(name, stamp.inode().number());
    }
}
