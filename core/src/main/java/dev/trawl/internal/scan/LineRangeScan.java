package dev.trawl.internal.scan;

import dev.trawl.internal.name.Utf8;
import dev.trawl.internal.search.LineRange;
import dev.trawl.internal.text.Bytes;
import dev.trawl.internal.text.TextReader;
import dev.trawl.internal.text.Windows1252;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.internal.walk.Visitor;
import dev.trawl.internal.walk.Walk;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.ErrorPolicy;
import dev.trawl.walk.Kind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Keeps some consecutive lines of a file, each up to a length, and counts them all. */
public final class LineRangeScan extends FileScan<LineRange> {
    private final long first;
    private final int maxLines;
    private final int maxLineBytes;
    private final List<LineRange.Line> lines = new ArrayList<>();

    /** The start of a line that is kept, which may come in several chunks. */
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();

    private long total;

    private LineRangeScan(WalkEntry entry, long first, int maxLines, int maxLineBytes) {
        super(entry);
        this.first = first;
        this.maxLines = maxLines;
        this.maxLineBytes = maxLineBytes;
    }

    /** Reads the file that is the base. */
    public static LineRange read(
            QueryOptions options, @Nullable Charset encoding, long first, int maxLines, int maxLineBytes)
            throws IOException {
        List<EntryError> errors = new ArrayList<>();
        AtomicReference<LineRangeScan> started = new AtomicReference<>();
        QueryOptions walk = baseAlone(options, errors);
        Visitor<LineRange> visitor = new Visitor<>() {
            @Override
            public void visit(WalkEntry entry, Worker<LineRange> worker) throws IOException {
                if (entry.kind() == Kind.FILE) {
                    started.set(new LineRangeScan(entry, first, maxLines, maxLineBytes));
                    started.get().start(worker, TextReader.newBuffer(), encoding);
                }
            }

            @Override
            public boolean readsFiles() {
                return true;
            }
        };
        try (Results<LineRange> results = Walk.start(walk, visitor)) {
            results.next();
            boolean complete = results.summary().cut().isEmpty();
            LineRangeScan scan = started.get();
            if (!errors.isEmpty() && errors.getFirst().reason() != EntryError.Reason.BINARY) {
                throw errors.getFirst().toException();
            } else if (scan == null && complete) {
                throw new FileSystemException(options.base().toString(), null, "not a regular file");
            }
            return scan == null
                    ? new LineRange(List.of(), 0, false, false)
                    : new LineRange(List.copyOf(scan.lines), scan.total, complete, !errors.isEmpty());
        } catch (UncheckedIOException failure) {
            throw Objects.requireNonNull(failure.getCause());
        }
    }

    /** The options for a walk of the base alone, on this thread, that keeps its errors. */
    static QueryOptions baseAlone(QueryOptions options, List<EntryError> errors) {
        // Were the base a directory, nothing in it would be chosen.
        return options.with(options.selection().withMaxDepth(0).withExcludes(List.of("*")))
                .with(options.callbacks().withErrors(ErrorPolicy.WARN, errors::add))
                .with(options.access().withThreads(1));
    }

    @Override
    protected void opened(TextReader reader) {
        reader.splitLongLines();
    }

    @Override
    protected boolean take(TextReader chunk, Worker<LineRange> output) {
        int at = chunk.start();
        long after = total + Bytes.count(chunk.buffer(), at, chunk.end(), '\n');
        while (after + 1 >= first && lines.size() < maxLines && at < chunk.end()) {
            int newline = chunk.newline(at);
            int end = newline < 0 ? chunk.end() : chunk.textEnd(at, newline);
            if (total + 1 >= first) {
                // The bytes after the limit show whether it falls inside a character.
                line.write(chunk.buffer(), at, (int) Math.min(end - at, maxLineBytes + 4L - line.size()));
            }
            if (newline < 0) {
                break;
            } else if (++total >= first) {
                keepLine();
            }
            at = newline + 1;
        }
        total = after;
        return true;
    }

    private void keepLine() {
        byte[] bytes = line.toByteArray();
        int end = bytes.length <= maxLineBytes ? bytes.length : 0;
        while (end < bytes.length) {
            int next = end + Utf8.length(Utf8.characterAt(bytes, end, bytes.length));
            if (next > maxLineBytes) {
                break;
            }
            end = next;
        }
        String text = new String(Windows1252.toUtf8(bytes, 0, end), StandardCharsets.UTF_8);
        lines.add(new LineRange.Line(total, text, end < bytes.length, !Utf8.isValid(bytes, 0, end)));
        line.reset();
    }

    /** It emits nothing, so that a timeout leaves what was read by then. */
    @Override
    protected void finish(Worker<LineRange> output) {}
}
