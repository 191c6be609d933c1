package dev.trawl.internal.grep;

import dev.trawl.grep.LineHit;
import dev.trawl.internal.spi.Sink;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/**
 * Keeps the lines around hits, and holds each hit back until the lines after it have been read.
 *
 * <p>Hits that are close share one array of lines, which is only ever added to, so that wide context around many hits
 * costs no more than the lines themselves.
 */
final class HitContext {
    private static final int LINE_WEIGHT = 48;

    private record Waiting(Hit hit, long lastLine) {}

    private final Sink.Output<LineHit> output;
    private final int before;
    private final int after;
    private final Deque<Waiting> waiting = new ArrayDeque<>();

    /** Lines without a gap, of which the last has the number {@link #last}. */
    private String[] lines = {};

    private int count;
    private long last;

    /** That of the lines kept since a hit was emitted. */
    private long weight;

    HitContext(Sink.Output<LineHit> output, int before, int after) {
        this.output = output;
        this.before = before;
        this.after = after;
    }

    /** Takes a hit, before its lines. */
    void addHit(Hit hit, long lastLine) {
        weight += hit.utf8().length;
        waiting.add(new Waiting(hit, lastLine));
    }

    /** Takes a line of a hit or of context. */
    void addLine(String line, long number) {
        if (number != last + 1 || count == lines.length) {
            long first = Math.min(
                            number,
                            waiting.isEmpty() ? number : waiting.getFirst().hit.lineNumber())
                    - before;
            int needed = number != last + 1 ? 0 : (int) Math.min(count, number - first);
            String[] fresh = new String[2 * needed + 8];
            System.arraycopy(lines, count - needed, fresh, 0, needed);
            lines = fresh;
            count = needed;
        }
        lines[count++] = line;
        last = number;
        weight += LINE_WEIGHT + line.length();
        release(last - after);
    }

    /** Emits the waiting hits that end by a line number. */
    void release(long upTo) {
        while (!waiting.isEmpty() && waiting.getFirst().lastLine <= upTo) {
            Waiting next = waiting.removeFirst();
            int first = count - 1 - (int) (last - next.hit.lineNumber());
            List<String> all = Collections.unmodifiableList(Arrays.asList(lines));
            next.hit.before = all.subList(Math.max(0, first - before), first);
            next.hit.after = all.subList(count - (int) (last - next.lastLine), count);
            output.emit(next.hit, 2 * Hit.WEIGHT + weight);
            weight = 0;
        }
    }
}
