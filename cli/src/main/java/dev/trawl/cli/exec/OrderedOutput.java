package dev.trawl.cli.exec;

import dev.trawl.cli.terminal.WriteFailure;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes the output of jobs that run at once, each whole and in their order. The earliest job writes straight through.
 * The later ones are held in memory, and wait when that is full.
 */
final class OrderedOutput {
    private static final int MAX_HELD = 8 << 20;
    private static final int OVERHEAD = 64;

    /** With no stream, it marks the job's end. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Chunk(@Nullable OutputStream stream, byte[] bytes) {}

    private final Map<Long, List<Chunk>> held = new HashMap<>();
    private long heldBytes;
    private long earliest;
    private final BooleanSupplier isSignalled;

    /** After a signal a failed write is passed over: the reader may have died of it, and programs must still tidy up. */
    OrderedOutput(BooleanSupplier isSignalled) {
        this.isSignalled = isSignalled;
    }

    /** Jobs are numbered from 0. The bytes are kept, so the caller must not change them. */
    synchronized void write(long job, @Nullable OutputStream stream, byte[] bytes) throws InterruptedException {
        while (job != earliest && heldBytes > MAX_HELD) {
            wait();
        }
        held.computeIfAbsent(job, first -> new ArrayList<>()).add(new Chunk(stream, bytes));
        heldBytes += OVERHEAD + bytes.length;
        for (List<Chunk> due = held.remove(earliest); due != null; due = held.remove(earliest)) {
            due.forEach(this::release);
            notifyAll();
        }
    }

    void finish(long job) throws InterruptedException {
        write(job, null, new byte[0]);
    }

    private void release(Chunk chunk) {
        heldBytes -= OVERHEAD + chunk.bytes().length;
        try {
            if (chunk.stream() == null) {
                earliest++;
            } else {
                chunk.stream().write(chunk.bytes());
            }
        } catch (IOException failure) {
            if (!isSignalled.getAsBoolean()) {
                throw new WriteFailure(failure);
            }
        }
    }
}
