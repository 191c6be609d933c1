package dev.trawl.internal.report;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Utf8;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.internal.walk.Visitor;
import dev.trawl.internal.walk.Walk;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import dev.trawl.report.FuzzyMatches;
import dev.trawl.walk.Entry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the entries whose paths best match a text, holding no more of them than were asked for.
 *
 * <p>A path's score is its best for any reading of the {@link FuzzyText}. Which matches are given is known only when the
 * walk ends, since one file with the exact name puts all the loose matches out. So the matches are kept in
 * groups.
 */
public final class FuzzySearch implements Visitor<FuzzySearch.Scored>, Supplier<FuzzySearch.Scorers> {
    private static final int WEIGHT = 256;
    private static final int LENGTH_BITS = 16;
    private static final int MAX_LENGTH = (1 << LENGTH_BITS) - 1;

    /** The matches that fit the text in one way. Any thread may count one, and only the consumer adds one. */
    static final class Group {
        final LongAdder matches = new LongAdder();
        final PriorityQueue<Scored> leaders = new PriorityQueue<>();
        /** The rank of the last of the leaders, once they are as many as were asked for. */
        volatile long toBeat = Long.MIN_VALUE;

        void add(Scored match, int count) {
            leaders.add(match);
            if (leaders.size() > count) {
                leaders.remove();
                toBeat = leaders.element().rank;
            }
        }
    }

    /** The lesser of two is the one to give up first: the lower rank, and then the later in the walk. */
    static final class Scored implements Comparable<Scored> {
        final WalkEntry entry;
        final Group group;
        final long rank;
        long turn;

        Scored(WalkEntry entry, Group group, long rank) {
            this.entry = entry;
            this.group = group;
            this.rank = rank;
        }

        @Override
        public int compareTo(Scored other) {
            return rank != other.rank ? Long.compare(rank, other.rank) : Long.compare(other.turn, turn);
        }
    }

    /** One thread's scorers, one for each reading, and the directory that they stand in. */
    static final class Scorers {
        final List<FuzzyScorer> all = new ArrayList<>();
        byte @Nullable [] directory;
    }

    private final FuzzyText text;
    private final boolean textIsAscii;
    private final List<FuzzyPrefilter> prefilters = new ArrayList<>();
    private final boolean readsMetadata;

    /** Those whose whole path the text spells, and that are no directories. */
    private final Group named = new Group();
    /** The others that have the text's last name, and are no directories. */
    private final Group exact = new Group();
    /** Those whose names hold the text's last name, where that has no extension and so may be meant as a part. */
    private final Group close = new Group();

    private final Group loose = new Group();
    /** Those that have the last name of a path from another tree, and not all its folders. */
    private final Group elsewhere = new Group();

    private FuzzySearch(String typed, QueryOptions options) {
        readsMetadata = !options.access().lazyMetadata();
        text = new FuzzyText(typed, typed.contains("/") || typed.contains("\\") ? bases(options) : List.of());
        byte[] bytes = Names.encode(typed);
        textIsAscii = Utf8.isAscii(bytes, 0, bytes.length);
        for (FuzzyText.Reading reading : text.readings) {
            prefilters.add(new FuzzyPrefilter(reading.letters));
        }
        for (String name : text.mayBeForeign ? text.names : Set.<String>of()) {
            prefilters.add(new FuzzyPrefilter(name.getBytes(StandardCharsets.ISO_8859_1)));
        }
    }

    /** The base as it was given, as an absolute path, and with its links resolved. */
    private static List<String> bases(QueryOptions options) {
        List<String> bases = new ArrayList<>();
        if (!options.base().toString().isEmpty()) {
            bases.add(Names.text(options.base()));
        }
        try {
            Path absolute = options.invocation().absolute(options.base());
            bases.add(Names.text(absolute.normalize()));
            bases.add(Names.text(absolute.toRealPath()));
        } catch (IOException missing) {
            // The walk reports it.
        }
        return bases;
    }

    public static FuzzyMatches run(QueryOptions options, String text, int count) {
        Ranking.checkCount(count);
        FuzzySearch search = new FuzzySearch(text, options);
        try (ReportRun phases = new ReportRun(options);
                Results<Scored> results = Walk.start(phases.nextWithoutLimit(), search)) {
            long turn = 0;
            for (Scored next = results.next(); next != null; next = results.next()) {
                next.turn = turn++;
                next.group.add(next, count);
            }
            List<Scored> best = new ArrayList<>();
            long total = 0;
            for (Group group : search.groupsToGive()) {
                best.addAll(group.leaders);
                total += group.matches.sum();
            }
            best.sort(Collections.reverseOrder());
            List<Entry> entries = new ArrayList<>();
            for (Scored match : best.subList(0, Math.min(count, best.size()))) {
                entries.add(match.entry);
            }
            return new FuzzyMatches(phases.limited(entries), total, phases.finish());
        }
    }

    private List<Group> groupsToGive() {
        if (!named.leaders.isEmpty()) {
            return List.of(named);
        } else if (!exact.leaders.isEmpty()) {
            return List.of(exact, close);
        }
        return close.leaders.isEmpty() && !elsewhere.leaders.isEmpty() ? List.of(elsewhere) : List.of(close, loose);
    }

    @Override
    public Scorers get() {
        Scorers scorers = new Scorers();
        for (FuzzyText.Reading reading : text.readings) {
            scorers.all.add(new FuzzyScorer(reading.letters, reading.words));
        }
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
        Group group = elsewhere;
        if (score != FuzzyScorer.NO_MATCH) {
            group = groupOf(FuzzyText.plain(name), entry);
        } else if (text.mayBeForeign && text.names.contains(FuzzyText.plain(name))) {
            score = text.commonNames(FuzzyScorer.spell(entry.relativeBytes()));
        } else {
            return;
        }
        // For every match, or which failures are reported would depend on how far the threads had run ahead.
        WalkEntry match = readsMetadata ? entry.withStat(worker.cursor()) : entry;
        group.matches.increment();
        // Among equal scores a name leads that has accents if the text has, then the shorter name, then the shorter
        // path.
        byte[] written = entry.nameBytes();
        int accents = Utf8.isAscii(written, 0, written.length) == textIsAscii ? 1 : 0;
        long rank = ((2L * score + accents) << (2 * LENGTH_BITS))
                - ((long) Math.min(name.length, MAX_LENGTH) << LENGTH_BITS)
                - Math.min(directory.length, MAX_LENGTH);
        if (rank > group.toBeat) {
            worker.emit(new Scored(match, group, rank), WEIGHT);
        }
    }

    private Group groupOf(String name, WalkEntry entry) {
        Group group = loose;
        for (String wanted : text.names) {
            if (name.equals(wanted)) {
                if (entry.isDirectory()) {
                    return close;
                }
                return text.paths.contains(FuzzyText.plain(FuzzyScorer.spell(entry.relativeBytes()))) ? named : exact;
            } else if (wanted.indexOf('.', 1) < 0 && name.contains(wanted)) {
                group = close;
            }
        }
        return group;
    }
}
