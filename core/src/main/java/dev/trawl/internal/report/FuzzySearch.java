package dev.trawl.internal.report;

import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.Printable;
import dev.trawl.internal.spi.Utf8;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.internal.walk.Visitor;
import dev.trawl.internal.walk.Walk;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import dev.trawl.report.FuzzyMatches;
import dev.trawl.walk.Entry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the entries whose paths best match a text, holding no more of them than were asked for. */
public final class FuzzySearch implements Visitor<FuzzySearch.Scored>, Supplier<FuzzySearch.Scorers> {
    private static final int MAX_BYTES = 1024;
    private static final int WEIGHT = 256;
    private static final int LENGTH_BITS = 16;
    private static final int MAX_LENGTH = (1 << LENGTH_BITS) - 1;

    /** The lesser of two is the one to give up first: the lower rank, and then the later in the walk. */
    static final class Scored implements Comparable<Scored> {
        final WalkEntry entry;
        final long rank;
        long turn;

        Scored(WalkEntry entry, long rank) {
            this.entry = entry;
            this.rank = rank;
        }

        @Override
        public int compareTo(Scored other) {
            return rank != other.rank ? Long.compare(rank, other.rank) : Long.compare(other.turn, turn);
        }
    }

    /** One thread's scorers, one for each order of the words, and the directory that they stand in. */
    static final class Scorers {
        final List<FuzzyScorer> all = new ArrayList<>();
        byte @Nullable [] directory;
        long matches;
    }

    private final List<byte[]> orders = new ArrayList<>();
    private final List<FuzzyPrefilter> prefilters = new ArrayList<>();
    private final int words;
    private final boolean readsMetadata;
    private final Queue<Scorers> threads = new ConcurrentLinkedQueue<>();

    /** The rank of the last of the leaders, once they are as many as were asked for. */
    private volatile long toBeat = Long.MIN_VALUE;

    private FuzzySearch(String text, boolean readsMetadata) {
        this.readsMetadata = readsMetadata;
        String bare = text.strip().replace('\\', '/');
        List<String> parts =
                new ArrayList<>(List.of((bare.startsWith("./") ? bare.substring(2) : bare).split(" ", -1)));
        parts.removeAll(List.of(""));
        words = parts.size();
        orders.add(FuzzyScorer.spell(Names.encode(String.join("", parts))));
        if (words == 0 || orders.getFirst().length > MAX_BYTES) {
            throw new IllegalArgumentException("bad fuzzy text " + Printable.quoted(text) + "; write 1 to " + MAX_BYTES
                    + " bytes of a name or a path");
        } else if (words > 1) {
            // People type the name and then its directory as often as the other way round.
            Collections.rotate(parts, -1);
            orders.add(FuzzyScorer.spell(Names.encode(String.join("", parts))));
        }
        for (byte[] order : orders) {
            prefilters.add(new FuzzyPrefilter(order));
        }
    }

    public static FuzzyMatches run(QueryOptions options, String text, int count) {
        Ranking.checkCount(count);
        FuzzySearch search = new FuzzySearch(text, !options.lazyMetadata);
        PriorityQueue<Scored> leaders = new PriorityQueue<>();
        try (ReportRun phases = new ReportRun(options);
                Results<Scored> results = Walk.start(phases.nextWithoutLimit(), search)) {
            long turn = 0;
            for (Scored next = results.next(); next != null; next = results.next()) {
                next.turn = turn++;
                leaders.add(next);
                if (leaders.size() > count) {
                    leaders.remove();
                    search.toBeat = leaders.element().rank;
                }
            }
            List<Entry> entries = new ArrayList<>();
            while (!leaders.isEmpty()) {
                entries.add(leaders.remove().entry);
            }
            long total = 0;
            for (Scorers thread : search.threads) {
                total += thread.matches;
            }
            return new FuzzyMatches(phases.limited(entries.reversed()), total, phases.finish());
        }
    }

    @Override
    public Scorers get() {
        Scorers scorers = new Scorers();
        for (byte[] order : orders) {
            scorers.all.add(new FuzzyScorer(order, words));
        }
        threads.add(scorers);
        return scorers;
    }

    @Override
    public NameTest namesIn(byte[] directory) {
        byte[] spelled = FuzzyScorer.spell(directory);
        long[] states = new long[prefilters.size()];
        for (int i = 0; i < states.length; i++) {
            states[i] = prefilters.get(i).after(spelled);
        }
        return (bytes, from, to) -> {
            for (int i = 0; i < states.length; i++) {
                if (prefilters.get(i).mayMatch(states[i], bytes, from, to)) {
                    return true;
                }
            }
            // Only the scorer spells such a name as the text is spelled.
            return !Utf8.isAscii(bytes, from, to);
        };
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Siblings share one array.
    public void visit(WalkEntry entry, Worker<Scored> worker) throws IOException {
        Scorers scorers = worker.scratch(this);
        byte[] directory = entry.parentBytes();
        byte[] name = FuzzyScorer.spell(entry.nameBytes());
        int score = FuzzyScorer.NO_MATCH;
        for (int i = 0; i < scorers.all.size(); i++) {
            FuzzyScorer scorer = scorers.all.get(i);
            if (directory != scorers.directory) {
                scorer.enter(FuzzyScorer.spell(directory));
            }
            score = Math.max(score, scorer.score(name));
        }
        scorers.directory = directory;
        if (score == FuzzyScorer.NO_MATCH) {
            return;
        }
        // For every match, or which failures are reported would depend on how far the threads had run ahead.
        WalkEntry match = readsMetadata ? entry.withStat(worker.cursor()) : entry;
        scorers.matches++;
        // Among equal scores the shorter name leads, and then the shorter path.
        long rank = ((long) score << (2 * LENGTH_BITS))
                - ((long) Math.min(name.length, MAX_LENGTH) << LENGTH_BITS)
                - Math.min(directory.length, MAX_LENGTH);
        if (rank > toBeat) {
            worker.emit(new Scored(match, rank), WEIGHT);
        }
    }
}
