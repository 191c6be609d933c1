package dev.trawl.internal.scan;

import dev.trawl.internal.search.ReadSpec;
import dev.trawl.internal.source.OpenFile;
import dev.trawl.internal.text.ByteSupply;
import dev.trawl.internal.text.TextReader;
import dev.trawl.internal.walk.Bounds;
import dev.trawl.internal.walk.Task;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Kind;
import dev.trawl.walk.Summary;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads one text file of a walk, chunk by chunk. A visitor makes one for each file and calls {@link #start}.
 *
 * <p>It skips and reports a binary file, keeps the totals and the byte budget, and closes the file. After a few
 * megabytes, or much output, it suspends itself, so that a huge file neither fills memory nor delays a stop.
 */
public abstract class FileScan<R> implements Task<R>, ByteSupply {
    private static final int SLICE = 4 << 20;

    protected final WalkEntry entry;
    private @Nullable Worker<R> worker;
    private @Nullable OpenFile file;
    private @Nullable TextReader text;
    private long bytesRead;
    private long position;
    private boolean moved;
    private boolean budgeted;
    private boolean ended;
    private boolean cut;
    private boolean failed;
    private boolean counted;

    /** What a scan does next. */
    protected enum Next {
        CONTINUE,
        /** Goes on in a later step. */
        SUSPEND,
        /** The subclass has forked tasks, of which the last runs or discards this one. */
        FORKED,
        /** Nothing more of the file is needed. */
        STOP,
        END
    }

    protected FileScan(WalkEntry entry) {
        this.entry = entry;
    }

    public static void skipAsBinary(WalkEntry file, Worker<?> worker) {
        if (file.deservesBinaryError()) {
            worker.report(new EntryError(file.path(), EntryError.Reason.BINARY, "binary file skipped"));
        }
    }

    protected OpenFile open(Worker<R> first) throws IOException {
        return entry.open(first.cursor());
    }

    /** Whether the bytes are those of a regular file, and not of a pipe or a program. */
    protected boolean isTheFileItself() {
        return entry.kind() == Kind.FILE;
    }

    /** Called once for a file that will be read, before its first chunk. */
    protected void opened(TextReader reader) {}

    /** Takes a chunk, and returns whether the rest of the file is needed. */
    protected abstract boolean take(TextReader chunk, Worker<R> output);

    /** Reads and takes one chunk. */
    protected Next advance(TextReader reader, Worker<R> output) throws IOException {
        return !reader.next()
                ? Next.END
                : !take(reader, output) ? Next.STOP : reader.isLast() ? Next.END : Next.CONTINUE;
    }

    /** Emits what is left: at the end of the file, or where a failure or the byte budget stopped the reading. */
    protected abstract void finish(Worker<R> output);

    /** The size of the file, once it has been read to its end. */
    protected final long bytesRead() {
        return bytesRead;
    }

    protected final boolean hasFailed() {
        return failed;
    }

    protected final OpenFile file() {
        return Objects.requireNonNull(file);
    }

    /** Says that an earlier scan has counted this file. */
    public final void wasCounted() {
        counted = true;
    }

    /** As the other {@code start}, by Trawl's rules. */
    public final void start(Worker<R> first, byte[] buffer, @Nullable Charset encoding) throws IOException {
        start(first, buffer, new ReadSpec(ReadSpec.Rules.TEXT, ReadSpec.Binary.SKIP, encoding, false, null), '\n');
    }

    /**
     * Opens the file and reads its first slice.
     *
     * @param buffer the thread's own, from {@link TextReader#newBuffer}
     */
    public final void start(Worker<R> first, byte[] buffer, ReadSpec reading, char terminator) throws IOException {
        worker = first;
        budgeted = first.bytesLeft() != Bounds.UNSET;
        file = open(first);
        try {
            TextReader reader = new TextReader(this, buffer, terminator, reading.rules(), reading.encoding());
            if (reader.isBinary() && reading.binary() == ReadSpec.Binary.SKIP) {
                skipAsBinary(entry, first);
                return;
            } else if (cut && bytesRead == 0) {
                first.cut(Summary.Cut.MAX_BYTES, position());
                return;
            }
            opened(reader);
            text = reader;
        } finally {
            if (text == null) {
                discard();
            }
        }
        if (!counted) {
            first.countFile();
        }
        run(first);
    }

    @Override
    public final void run(Worker<R> output) {
        worker = output;
        TextReader reader = Objects.requireNonNull(text);
        boolean suspended = false;
        try {
            long sliceEnd = position + SLICE;
            Next next;
            do {
                next = advance(reader, output);
            } while (next == Next.CONTINUE && position < sliceEnd && !output.isFull() && !mayWait());
            if (next == Next.STOP || next == Next.END) {
                finish(output);
                if (cut && next == Next.END) {
                    output.cut(Summary.Cut.MAX_BYTES, position());
                }
                return;
            }
            reader.returnBuffer();
            if (next != Next.FORKED) {
                output.suspend(this);
            }
            suspended = true;
        } catch (IOException failure) {
            failed = true;
            finish(output);
            output.report(entry.path(), failure);
        } finally {
            if (!suspended) {
                discard();
            }
        }
    }

    @Override
    public final int read(byte[] into, int at, int most) throws IOException {
        Worker<R> reading = Objects.requireNonNull(worker);
        if (!ended && reading.bytesLeft() == 0) {
            // One byte more would tell whether this is the end, but the budget is a promise.
            long size = file().size(reading.cursor());
            cut = bytesRead
                    != (size >= 0
                            ? size
                            : isTheFileItself() ? entry.stat(reading.cursor()).size() : -1);
            ended = true;
        }
        if (ended) {
            return -1;
        }
        int count = moved
                ? file().readAt(reading.cursor(), into, at, most, position)
                : file().read(reading.cursor(), into, at, (int) Math.min(most, reading.bytesLeft()));
        ended = count < 0;
        position += Math.max(0, count);
        countUpTo(position, reading);
        return count;
    }

    /** Counts the file as read up to a place, and no byte twice. */
    protected final void countUpTo(long place, Worker<R> output) {
        if (place > bytesRead) {
            output.countBytes(place - bytesRead);
            bytesRead = place;
        }
    }

    /** Makes the next read start at a place, in a file that has a size. */
    protected final void moveTo(long place) {
        position = place;
        moved = true;
        ended = false;
    }

    @Override
    public final boolean mayWait() throws IOException {
        return file().mayWait();
    }

    @Override
    public final boolean wasCut() {
        return cut;
    }

    @Override
    public boolean inOrder() {
        return budgeted;
    }

    @Override
    public final byte[] position() {
        return entry.relativeBytes();
    }

    @Override
    public final void discard() {
        if (file != null) {
            file.close();
        }
    }
}
