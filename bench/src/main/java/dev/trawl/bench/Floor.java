package dev.trawl.bench;

import dev.trawl.Query;
import dev.trawl.internal.source.OpenFile;
import dev.trawl.internal.text.TextReader;
import dev.trawl.internal.walk.Queries;
import dev.trawl.internal.walk.Results;
import dev.trawl.internal.walk.Visitor;
import dev.trawl.internal.walk.Walk;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import java.io.IOException;

/** The least that any search must do: open and read each file, and look at none of it. */
final class Floor implements Visitor<Void> {
    private Floor() {}

    /** Returns the bytes read. */
    static long read(Query query) {
        try (Results<Void> nothing = Walk.start(Queries.optionsOf(query), new Floor())) {
            nothing.toList();
            return nothing.summary().bytesRead();
        }
    }

    @Override
    public void visit(WalkEntry entry, Worker<Void> worker) throws IOException {
        byte[] buffer = worker.scratch(TextReader::newBuffer);
        try (OpenFile file = entry.open(worker.cursor())) {
            for (int count; (count = file.read(worker.cursor(), buffer, 0, buffer.length)) > 0; ) {
                worker.countBytes(count);
            }
        }
    }

    @Override
    public boolean readsFiles() {
        return true;
    }
}
