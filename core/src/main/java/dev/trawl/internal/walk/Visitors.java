package dev.trawl.internal.walk;

import dev.trawl.walk.Entry;
import java.io.IOException;
import java.nio.file.Path;

/** The visitors that only list. */
public final class Visitors {
    private static final int WEIGHT = 128;

    private Visitors() {}

    public static Visitor<Path> paths() {
        return new Visitor<>() {
            @Override
            public void visit(WalkEntry entry, Worker<Path> worker) {
                worker.emit(entry.path(), WEIGHT + entry.parent.relative.length);
            }
        };
    }

    public static Visitor<Entry> entries(boolean withMetadata) {
        return new Visitor<>() {
            @Override
            public void visit(WalkEntry entry, Worker<Entry> worker) throws IOException {
                worker.emit(withMetadata ? entry.withStat(worker.cursor()) : entry, withMetadata ? 2 * WEIGHT : WEIGHT);
            }
        };
    }
}
