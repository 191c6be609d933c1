package dev.trawl.internal.report;

import dev.trawl.internal.scan.FileScan;
import dev.trawl.internal.source.Stat;
import dev.trawl.internal.text.Bytes;
import dev.trawl.internal.text.TextReader;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.internal.walk.Visitor;
import dev.trawl.internal.walk.Walk;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import dev.trawl.report.CountOptions;
import dev.trawl.report.Counts;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts the lines of text files, several files at once. */
public final class LineCount implements Visitor<LineCount.Counted>, Supplier<byte[]> {
    /** What one file adds. */
    record Counted(long lines, long bytes) {}

    private static final int WEIGHT = 32;
    private static final int BLANK = -1;

    private final boolean skipsEmpty;
    private final boolean skipsComments;
    private final @Nullable Predicate<? super String> filter;
    private final @Nullable Charset encoding;
    private final boolean everyLine;

    private LineCount(CountOptions options) {
        skipsEmpty = options.skipsEmptyLines();
        skipsComments = options.skipsComments();
        filter = options.lineFilter().orElse(null);
        encoding = options.encoding().orElse(null);
        everyLine = !skipsEmpty && !skipsComments && filter == null;
    }

    public static Counts run(QueryOptions walk, CountOptions options) {
        FileTotal total = new FileTotal();
        long lines = 0;
        try (ReportRun phases = new ReportRun(walk);
                Results<Counted> files = Walk.start(phases.next(), new LineCount(options))) {
            for (Counted file = files.next(); file != null; file = files.next()) {
                total.addFile(file.bytes());
                lines += file.lines();
            }
            return new Counts(total.files, lines, total.bytes, phases.finish());
        }
    }

    @Override
    public void visit(WalkEntry entry, Worker<Counted> worker) throws IOException {
        new Scan(entry).start(worker, worker.scratch(this), encoding);
    }

    @Override
    public boolean readsFiles() {
        return true;
    }

    @Override
    public byte[] get() {
        return TextReader.newBuffer();
    }

    private int linesIn(TextReader chunk) {
        if (everyLine) {
            return Bytes.count(chunk.buffer(), chunk.start(), chunk.end(), '\n');
        }
        int count = 0;
        for (int start = chunk.start(), newline; start < chunk.end(); start = newline + 1) {
            newline = chunk.newline(start);
            count += counts(chunk, start, chunk.textEnd(start, newline)) ? 1 : 0;
        }
        return count;
    }

    private boolean counts(TextReader chunk, int start, int end) {
        int first = firstNonBlank(chunk, start, end);
        if ((skipsEmpty && first == BLANK) || (skipsComments && first == '#')) {
            return false;
        }
        return filter == null || filter.test(chunk.text(start, end));
    }

    /** It decodes the line only if that starts with something other than ASCII. */
    private static int firstNonBlank(TextReader chunk, int start, int end) {
        byte[] bytes = chunk.buffer();
        for (int at = start; at < end; at++) {
            if (bytes[at] < 0) {
                String rest = chunk.text(at, end).stripLeading();
                return rest.isEmpty() ? BLANK : rest.charAt(0);
            } else if (bytes[at] > ' ' || !Character.isWhitespace(bytes[at])) {
                return bytes[at];
            }
        }
        return BLANK;
    }

    private final class Scan extends FileScan<Counted> {
        private long lines;
        /** Known only for a file of several chunks: a smaller one is read at a stroke. */
        private @Nullable Stat before;

        Scan(WalkEntry entry) {
            super(entry);
        }

        @Override
        protected void opened(TextReader reader) {
            if (everyLine) {
                reader.splitLongLines();
            }
        }

        @Override
        protected boolean take(TextReader chunk, Worker<Counted> worker) {
            if (before == null && !chunk.isLast()) {
                before = look(worker);
            }
            lines += linesIn(chunk);
            return true;
        }

        @Override
        protected void finish(Worker<Counted> worker) {
            Stat after = before == null ? null : look(worker);
            if (before != null
                    && after != null
                    && (after.size() != before.size() || !after.modified().equals(before.modified()))) {
                worker.report(entry.path(), new IOException("changed while it was being counted"));
            }
            worker.emit(new Counted(lines, bytesRead()), WEIGHT);
        }

        private @Nullable Stat look(Worker<Counted> worker) {
            try {
                return worker.cursor().stat(entry.directory(), entry.fileName());
            } catch (IOException renamedOrDeleted) {
                // The open file can still be read to its end.
                return null;
            }
        }
    }
}
