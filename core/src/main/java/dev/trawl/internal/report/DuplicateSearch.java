package dev.trawl.internal.report;

import dev.trawl.internal.report.Fingerprints.Depth;
import dev.trawl.internal.source.Stat;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.internal.walk.Visitor;
import dev.trawl.internal.walk.Walk;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import dev.trawl.report.Duplicates;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Narrows files down by size, then by a checksum of their first bytes, and calls them equal by SHA-256. Each step
 * reads in the walk's order, which keeps a directory open and suits a disk that seeks.
 */
public final class DuplicateSearch {
    private static final int CANDIDATE_WEIGHT = 128;
    private static final int ROUND_GROWTH = 4;

    private final QueryOptions options;
    private final ReportRun phases;
    private final Map<String, List<Candidate>> byDigest = new HashMap<>();

    private DuplicateSearch(QueryOptions options, ReportRun phases) {
        this.options = options;
        this.phases = phases;
    }

    public static Duplicates run(QueryOptions options) {
        try (ReportRun phases = new ReportRun(options)) {
            DuplicateSearch search = new DuplicateSearch(options, phases);
            List<Candidate> files = search.distinctFiles();
            if (options.bounds().timeout() == null && !options.bounds().countsBytes()) {
                search.compare(files);
            } else {
                search.compareInRounds(files);
            }
            return new Duplicates(phases.limited(search.groups()), phases.finish());
        }
    }

    /** The non-empty files, each under one name. */
    private List<Candidate> distinctFiles() {
        List<Candidate> files = new ArrayList<>();
        HardLinks names = new HardLinks();
        List<Candidate> links = new ArrayList<>();
        try (Results<Candidate> found = Walk.start(phases.nextWithoutLimit(), new Candidates(options))) {
            int turn = 0;
            for (Candidate file = found.next(); file != null; file = found.next()) {
                file.turn = turn++;
                if (file.file.is(Kind.LINK)) {
                    links.add(file);
                } else if (names.isFirstName(file.key)) {
                    files.add(file);
                }
            }
        }
        // A file's own name is of more use than a link to it, even one that came earlier.
        for (Candidate link : links) {
            if (names.isFirstName(link.key)) {
                files.add(link);
            }
        }
        if (!links.isEmpty()) {
            files.sort(null);
        }
        return files;
    }

    /** A bounded search settles the largest sizes first, so that it has found the most waste when it is cut. */
    private void compareInRounds(List<Candidate> files) {
        files.sort((one, other) -> Long.compare(other.size, one.size));
        long length = 2;
        for (int from = 0, to; from < files.size() && !phases.isCut(); from = to, length *= ROUND_GROWTH) {
            to = (int) Math.min(files.size(), from + length);
            while (to < files.size() && files.get(to).size == files.get(to - 1).size) {
                to++;
            }
            List<Candidate> round = new ArrayList<>(files.subList(from, to));
            round.sort(null);
            compare(round);
        }
    }

    private void compare(List<Candidate> files) {
        List<Candidate> toSample = new ArrayList<>();
        List<Candidate> toDigest = new ArrayList<>();
        // Sampling a small file spares most digests, but reads it twice, which a budget of bytes would pay for.
        long sampledAbove = !options.bounds().countsBytes() ? 0 : Fingerprints.SAMPLE_BYTES;
        for (Candidate file : withLikes(files)) {
            (file.size > sampledAbove ? toSample : toDigest).add(file);
        }
        read(toSample, Depth.SAMPLE);
        toSample.removeIf(file -> file.sample == Candidate.NOT_SAMPLED);
        toDigest.addAll(withLikes(toSample));
        toDigest.sort(null);
        for (Candidate file : read(toDigest, Depth.WHOLE)) {
            byDigest.computeIfAbsent(file.digest, digest -> new ArrayList<>(2)).add(file);
        }
    }

    /** The files whose size and sample another has too, in the order given. A rare extra one only costs a read. */
    private static List<Candidate> withLikes(List<Candidate> files) {
        RepeatedHashes hashes = new RepeatedHashes(files.size());
        for (Candidate file : files) {
            hashes.add(file.hash());
        }
        return files.stream().filter(file -> hashes.isRepeated(file.hash())).toList();
    }

    private List<Candidate> read(List<Candidate> files, Depth depth) {
        if (files.isEmpty() || phases.isCut()) {
            return List.of();
        }
        return Walk.run(phases.nextWithoutLimit(), new Fingerprints(files, depth, options))
                .toList();
    }

    private List<Duplicates.Group> groups() {
        return byDigest.values().stream()
                .filter(equal -> equal.size() > 1)
                .sorted(Comparator.comparingLong(DuplicateSearch::waste)
                        .reversed()
                        .thenComparing(List::getFirst))
                .map(DuplicateSearch::group)
                .toList();
    }

    private static Duplicates.Group group(List<Candidate> equal) {
        List<Entry> entries = equal.stream().<Entry>map(file -> file.file).toList();
        return new Duplicates.Group(entries, equal.getFirst().size, equal.getFirst().digest);
    }

    private static long waste(List<Candidate> equal) {
        return equal.getFirst().size * (equal.size() - 1);
    }

    private static final class Candidates implements Visitor<Candidate> {
        private final QueryOptions options;
        private final SizedFiles files;

        Candidates(QueryOptions options) {
            files = new SizedFiles(options);
            this.options = options;
        }

        @Override
        public void visit(WalkEntry entry, Worker<Candidate> worker) throws IOException {
            Stat stat = files.regularFile(entry, worker);
            if (stat != null && stat.size() > 0) {
                worker.emit(new Candidate(entry, stat, HardLinks.keyOf(stat, options)), CANDIDATE_WEIGHT);
            }
        }
    }
}
