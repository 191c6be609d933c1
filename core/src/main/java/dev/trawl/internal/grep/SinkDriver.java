package dev.trawl.internal.grep;

import dev.trawl.internal.search.ReadSpec;
import dev.trawl.internal.search.Sink;
import dev.trawl.internal.text.Bytes;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import dev.trawl.walk.Entry;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Makes a file's sink when it is first needed, and tells it of lines, of the gaps between them and of binary data. */
final class SinkDriver<R> implements LineReceiver, Sink.Output<R> {
    private final CompiledSearch search;
    private final Sink.Factory<R> sinks;
    private final WalkEntry entry;
    private final ReadSpec.Binary binary;
    private Worker<R> worker;
    private Charset encoding = StandardCharsets.UTF_8;
    private @Nullable Sink sink;
    private @Nullable LineView view;
    private @Nullable WholeText whole;
    private boolean checksLines;
    private long binaryOffset = -1;

    /** The selected lines that were not given, for the NUL in them. */
    private int withheld;

    /** Where the text ends, if it lacks its last terminator. */
    private long dataEnd = Long.MAX_VALUE;

    /** The offset after the last line that was given, or -1. */
    private long givenTo = -1;

    SinkDriver(
            CompiledSearch search, Sink.Factory<R> sinks, WalkEntry entry, ReadSpec.Binary binary, Worker<R> worker) {
        this.search = search;
        this.sinks = sinks;
        this.entry = entry;
        this.binary = binary;
        this.worker = worker;
    }

    /** Says which thread goes on with the file. */
    void continueOn(Worker<R> current) {
        worker = current;
        if (view != null) {
            view.use(search.scratch(current).matcher());
        }
    }

    Worker<R> worker() {
        return worker;
    }

    void readsAs(Charset fileEncoding) {
        encoding = fileEncoding;
    }

    void searchesWhole(WholeText text) {
        whole = text;
    }

    void endsWithoutTerminatorAt(long offset) {
        dataEnd = offset;
    }

    /** Makes it look for NUL in each line that it gives, since the reader does not. */
    void checkLines() {
        checksLines = true;
    }

    @Override
    public boolean receive(boolean selected, byte[] bytes, int from, int to, long number, long offset) {
        int end = (int) Math.min(to, from + Math.min(dataEnd - offset, Integer.MAX_VALUE));
        if (checksLines && binaryOffset < 0) {
            int nul = Bytes.indexOf(bytes, from, end, '\0');
            if (nul >= 0 && !foundBinary(offset + nul - from)) {
                withheld = selected ? Bytes.count(bytes, from, to, '\n') : 0;
                return false;
            }
        }
        if (search.countOnly) {
            return true;
        }
        Sink receiver = sink();
        if (search.hasContext && givenTo >= 0 && givenTo < offset) {
            receiver.contextBreak();
        }
        givenTo = offset + to - from;
        LineView lines = view != null ? view : newView();
        lines.show(bytes, from, end, end == to, number, offset);
        return selected ? receiver.matched(lines) : receiver.context(lines);
    }

    private LineView newView() {
        view = new LineView(search.spec);
        view.use(search.scratch(worker).matcher());
        if (whole != null) {
            view.use(whole);
        }
        return view;
    }

    /** Tells of the first NUL, unless the offset is -1 or that was done, and returns whether to go on. */
    boolean foundBinary(long offset) {
        if (offset < 0 || binaryOffset >= 0) {
            return true;
        }
        binaryOffset = offset;
        return sink().binary(offset) && binary != ReadSpec.Binary.STOP_AT_FIRST_NUL;
    }

    /** An offset, less a last terminator that the file lacks. */
    long withinData(long offset) {
        return Math.min(offset, dataEnd);
    }

    long binaryOffset() {
        return binaryOffset;
    }

    void flush() {
        if (sink != null) {
            sink.flush();
        }
    }

    void end(long selectedLines, long bytesSearched, boolean complete) {
        if (sink != null || selectedLines > 0 || search.everyFile) {
            sink().end(new Sink.End(selectedLines - withheld, bytesSearched, binaryOffset, complete));
        }
    }

    private Sink sink() {
        if (sink == null) {
            sink = sinks.begin(this);
        }
        return sink;
    }

    @Override
    public Entry entry() {
        return entry;
    }

    @Override
    public Charset encoding() {
        return encoding;
    }

    @Override
    public void emit(R result, long weight) {
        worker.emit(result, weight);
    }
}
