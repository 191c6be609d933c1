package dev.trawl.internal.grep;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.grep.LineHit;
import dev.trawl.internal.search.SearchSpec;
import dev.trawl.internal.search.Sink;
import dev.trawl.internal.search.SinkLines;
import dev.trawl.internal.text.Bytes;
import dev.trawl.internal.text.Windows1252;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Makes the library's hits: one of each selected line, of the lines that matches share, or of each match. */
final class HitSink implements Sink {
    private static final int[] NO_MATCHES = {};

    private final CompiledSearch search;
    private final Sink.Output<LineHit> file;
    private final boolean invert;
    private final boolean onlyMatching;
    private final boolean wholeLines;
    private final @Nullable HitContext context;

    HitSink(CompiledSearch search, boolean onlyMatching, Sink.Output<LineHit> file) {
        this.search = search;
        this.file = file;
        invert = search.spec.has(SearchSpec.Flag.INVERT);
        this.onlyMatching = onlyMatching;
        wholeLines = invert || !(onlyMatching || search.regex.spansLines());
        context = search.hasContext ? new HitContext(file, search.spec.before(), search.spec.after()) : null;
    }

    @Override
    public boolean matched(SinkLines lines) {
        if (wholeLines) {
            add(lines, lines.start(), lines.textEnd(), lines.number(), lines.number(), invert ? NO_MATCHES : null);
        } else if (onlyMatching) {
            addMatches(lines, lines.matches());
        } else {
            addGroups(lines, lines.matches());
        }
        return context(lines);
    }

    private void addMatches(SinkLines lines, int[] bounds) {
        byte[] bytes = lines.bytes();
        long number = lines.number();
        for (int i = 0, counted = lines.start(); i < bounds.length; i += 2) {
            int start = bounds[i];
            int end = bounds[i + 1] > start && bytes[bounds[i + 1] - 1] == '\n' ? bounds[i + 1] - 1 : bounds[i + 1];
            number += Bytes.count(bytes, counted, start, '\n');
            counted = start;
            add(lines, start, end, number, number + Bytes.count(bytes, start, end, '\n'), new int[] {0, end - start});
        }
    }

    /** Matches that only touch are separate hits. */
    private void addGroups(SinkLines lines, int[] bounds) {
        long number = lines.number();
        for (int start = lines.start(), next = 0; start < lines.end(); ) {
            int end = textEnd(lines, start);
            int first = next;
            for (; next < bounds.length && bounds[next] <= end; next += 2) {
                end = bounds[next + 1] - 1 > end ? textEnd(lines, bounds[next + 1] - 1) : end;
            }
            int[] own = Arrays.copyOfRange(bounds, first, next);
            for (int i = 0; i < own.length; i++) {
                own[i] = Math.min(own[i], end) - start;
            }
            long last = number + Bytes.count(lines.bytes(), start, end, '\n');
            add(lines, start, end, number, last, own);
            number = last + 1;
            start = end + 1;
        }
    }

    private static int textEnd(SinkLines lines, int at) {
        int newline = Bytes.indexOf(lines.bytes(), at, lines.textEnd(), '\n');
        return newline < 0 ? lines.textEnd() : newline;
    }

    private void add(SinkLines lines, int from, int to, long number, long lastNumber, int @Nullable [] bounds) {
        Charset encoding = lines.hadInvalidBytes() ? Windows1252.CHARSET : file.encoding();
        byte[] text = Arrays.copyOfRange(lines.bytes(), from, to);
        Hit hit = new Hit(file.entry(), number, lines.offsetOf(from), text, encoding, search.regex);
        hit.bounds = bounds;
        if (context == null) {
            file.emit(hit, Hit.WEIGHT + text.length);
        } else {
            context.addHit(hit, lastNumber);
        }
    }

    @Override
    public boolean context(SinkLines lines) {
        long number = lines.number();
        for (int start = lines.start(), end; context != null && start <= lines.textEnd(); start = end + 1) {
            end = textEnd(lines, start);
            context.addLine(new String(lines.bytes(), start, end - start, UTF_8), number++);
        }
        return true;
    }

    @Override
    public void end(End end) {
        if (context != null) {
            context.release(Long.MAX_VALUE);
        }
    }
}
