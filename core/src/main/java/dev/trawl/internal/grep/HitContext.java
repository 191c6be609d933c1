package dev.trawl.internal.grep;

import dev.trawl.grep.LineHit;
import dev.trawl.internal.search.Sink;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * Keeps the lines around hits, and holds each hit back until the lines after it have been read.
 *
 * <p>Hits that are close share one array of lines, which is only ever added to, so that wide context around many hits
 * costs no more than the lines themselves. For very wide context several lines share a string, since a string of its own
 * would take many times the room of a short line.
 */
final class HitContext {
    private static final int LINE_WEIGHT = 48;
    private static final int WIDE = 1024;
    private static final int GROUP_WHEN_WIDE = 32;

    private record Waiting(Hit hit, long lastLine) {}

    private final Sink.Output<LineHit> output;
    private final int before;
    private final int after;
    private final Deque<Waiting> waiting = new ArrayDeque<>();

    /** How many lines share a string. */
    private final int group;

    /** So many lines without a gap, of which the last has the number {@link #last}. An LF parts those of a group. */
    private String[] groups = {};

    private int count;
    private long last;

    /** That of the lines kept since a hit was emitted. */
    private long weight;

    HitContext(Sink.Output<LineHit> output, int before, int after) {
        this.output = output;
        this.before = before;
        this.after = after;
        group = (long) before + after > WIDE ? GROUP_WHEN_WIDE : 1;
    }

    /** Takes a hit, before its lines. */
    void addHit(Hit hit, long lastLine) {
        weight += hit.utf8().length;
        waiting.add(new Waiting(hit, lastLine));
    }

    /** Takes a line of a hit or of context. */
    void addLine(String line, long number) {
        if (number != last + 1 || count == group * groups.length) {
            long first = Math.min(
                            number,
                            waiting.isEmpty() ? number : waiting.getFirst().hit.lineNumber())
                    - before;
            int needed = number != last + 1 ? 0 : (int) Math.min(count, number - first);
            int dropped = needed == 0 ? groups.length : (count - needed) / group;
            count = needed == 0 ? 0 : count - dropped * group;
            groups = Arrays.copyOfRange(groups, dropped, dropped + 2 * (count / group) + 8);
        }
        groups[count / group] = count % group == 0 ? line : String.join("\n", groups[count / group], line);
        count++;
        last = number;
        weight += LINE_WEIGHT + line.length();
        release(last - after);
    }

    /** Emits the waiting hits that end by a line number. */
    void release(long upTo) {
        while (!waiting.isEmpty() && waiting.getFirst().lastLine <= upTo) {
            Waiting next = waiting.removeFirst();
            int first = count - 1 - (int) (last - next.hit.lineNumber());
            next.hit.before = new Lines(groups, group, Math.max(0, first - before), first);
            next.hit.after = new Lines(groups, group, count - (int) (last - next.lastLine), count);
            output.emit(next.hit, 2 * Hit.WEIGHT + weight);
            weight = 0;
        }
    }

    /** The lines from one index up to another. Its last group may grow meanwhile, which leaves those as they are. */
    private static final class Lines extends AbstractList<String> implements RandomAccess {
        private final String[] groups;
        private final int group;
        private final int from;
        private final int to;

        Lines(String[] groups, int group, int from, int to) {
            this.groups = groups;
            this.group = group;
            this.from = from;
            this.to = to;
        }

        @Override
        public int size() {
            return to - from;
        }

        @Override
        public String get(int index) {
            int line = from + Objects.checkIndex(index, size());
            String lines = groups[line / group];
            int start = 0;
            for (int skipped = line % group; skipped > 0; skipped--) {
                start = lines.indexOf('\n', start) + 1;
            }
            int end = lines.indexOf('\n', start);
            return lines.substring(start, end < 0 ? lines.length() : end);
        }
    }
}
