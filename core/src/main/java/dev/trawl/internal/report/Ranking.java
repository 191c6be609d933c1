package dev.trawl.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.report.SizedFiles.Sized;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.report.Largest;
import dev.trawl.walk.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the largest files or directories, holding no more of them than were asked for. */
public final class Ranking {
    /** A file or a directory. The lesser of two is the one to give up first. */
    private static final class Entrant implements Comparable<Entrant> {
        final Path base;
        final byte[] relative;
        final long turn;
        final FileTotal weight = new FileTotal();

        @Nullable
        Object key;

        Entrant(Path base, byte[] relative, long turn) {
            this.base = base;
            this.relative = relative;
            this.turn = turn;
        }

        @Override
        public int compareTo(Entrant other) {
            int bySize = Long.compare(weight.bytes, other.weight.bytes);
            return bySize != 0 ? bySize : Long.compare(other.turn, turn);
        }
    }

    private final QueryOptions options;
    private final int places;
    private final PriorityQueue<Entrant> leaders = new PriorityQueue<>();
    /** A later name of a file can only beat what its first name beat, so only the leaders' identities matter. */
    private final Set<Object> keys = new HashSet<>();
    /** The directories that the walk is in, from the outermost. */
    private final List<Entrant> open = new ArrayList<>();

    private long turns;

    public Ranking(QueryOptions options, int places) {
        checkCount(places);
        this.options = options;
        this.places = places;
    }

    static void checkCount(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("bad count '" + count + "'; write 1 or more");
        }
    }

    public Largest files() {
        try (ReportRun phases = new ReportRun(options)) {
            SizedFiles.forEach(phases.nextWithoutLimit(), file -> {
                Object key = file.key();
                boolean leads = leaders.size() < places || file.size() > leaders.element().weight.bytes;
                if (leads && file.files() > 0 && (key == null || keys.add(key))) {
                    Entrant entrant =
                            new Entrant(file.entry().base(), file.entry().relativeBytes(), turns++);
                    entrant.key = key;
                    entrant.weight.addFile(file.size());
                    enter(entrant);
                }
            });
            return result(phases);
        }
    }

    public Largest directories() {
        HardLinks links = new HardLinks();
        try (ReportRun phases = new ReportRun(options)) {
            SizedFiles.forEach(toTheBottom(phases.nextWithoutLimit()), file -> {
                if (links.isFirstName(file.key())) {
                    addToItsDirectories(file);
                }
            });
            leaveDownTo(0);
            return result(phases);
        }
    }

    /** The depth and the kinds say which directories are ranked; their sizes need every file in them. */
    private static QueryOptions toTheBottom(QueryOptions walk) {
        FileSelection all = walk.selection().withMaxDepth(Integer.MAX_VALUE).with(Behaviour.WITH_CONTENTS);
        return walk.with(all.kinds().contains(Kind.DIRECTORY) ? all.withKinds(Set.of()) : all);
    }

    private void addToItsDirectories(Sized sized) {
        WalkEntry entry = sized.entry();
        // A directory's own blocks count for it.
        byte[] file = entry.isDirectory() && entry.nameBytes().length > 0
                ? Location.join(entry.parentBytes(), entry.nameBytes())
                : entry.relativeBytes();
        // Several bases are named to be compared, so they are ranked too.
        int above = options.selection().places().size() > 1 && !entry.wasNamed() ? 1 : 0;
        if (above > 0) {
            directory(entry.base(), file, 0, 0).weight.add(sized.files(), sized.size());
        }
        int depth = 0;
        for (int end = 0; end < file.length && depth <= options.selection().maxDepth(); end++) {
            if (file[end] == '/') {
                directory(entry.base(), file, end, above + depth++).weight.add(sized.files(), sized.size());
            }
        }
    }

    private Entrant directory(Path base, byte[] file, int end, int depth) {
        byte[] known = depth < open.size() && open.get(depth).base.equals(base) ? open.get(depth).relative : null;
        if (known == null || !Arrays.equals(known, 0, known.length, file, 0, end)) {
            leaveDownTo(depth);
            open.add(new Entrant(base, Arrays.copyOf(file, end), turns++));
        }
        return open.get(depth);
    }

    private void leaveDownTo(int depth) {
        while (open.size() > depth) {
            enter(open.removeLast());
        }
    }

    private void enter(Entrant entrant) {
        leaders.add(entrant);
        if (leaders.size() > places) {
            keys.remove(leaders.remove().key);
        }
    }

    private Largest result(ReportRun phases) {
        List<Largest.Item> items = new ArrayList<>();
        for (Entrant next = leaders.poll(); next != null; next = leaders.poll()) {
            Path path = next.base.resolve(Names.path(next.base.getFileSystem(), next.relative));
            items.add(new Largest.Item(path, new String(next.relative, UTF_8), next.weight.bytes, next.weight.files));
        }
        return new Largest(phases.limited(items.reversed()), phases.finish());
    }
}
