package dev.trawl.internal.walk;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.ignore.IgnoreRules;
import dev.trawl.internal.ignore.Problems;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Source;
import dev.trawl.internal.spi.DeclaredKinds;
import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.IoFailures;
import dev.trawl.internal.spi.PathOrder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** One run of the walker: what all its tasks share, and the first of them. */
public final class Walk<R> implements Task<R> {
    /** Entries for each step: enough to repay the step, and few enough to share a large directory among threads. */
    private static final int NAMES_IN_RANGE = 1024;

    private static final int FILES_IN_RANGE = 64;

    final WalkOptions options;
    final Visitor<R> visitor;
    final Chooser chooser;
    final int rangeSize;
    final boolean readsInOrder;
    /** Whether one entry can take long enough to be worth a look at the clock. */
    final boolean isSlow;
    /** Only steps that run in order use it. */
    final Set<Location> enteredByLinks = new HashSet<>();

    private final Territory territory;
    private final Directory base;

    private Walk(WalkOptions options, Visitor<R> visitor) throws IOException {
        this.options = options;
        this.visitor = visitor;
        GlobSet patterns = options.patterns.isEmpty() ? null : GlobSet.of(options.patterns, options.caseSensitive);
        GlobSet excludes = GlobSet.of(options.excludes, options.caseSensitive);
        territory = new Territory(options);
        chooser = new Chooser(options, territory, visitor.readsFiles());
        base = new Directory(options.base, territory.absoluteBase, territory.base, patterns, excludes);
        rangeSize = visitor.readsFiles() ? FILES_IN_RANGE : NAMES_IN_RANGE;
        readsInOrder = visitor.readsFiles() && options.maxBytes != WalkOptions.NO_BOUND;
        isSlow = visitor.readsFiles() || !options.filters.isEmpty() || !options.prunes.isEmpty();
    }

    /**
     * Opens the base, and gives the visitor's results as they are asked for. For a visitor that reads files, the base
     * may be a single file.
     *
     * @throws UncheckedIOException if the base is missing, no directory or out of bounds
     */
    public static <R> Results<R> start(WalkOptions options, Visitor<R> visitor) {
        if (options.startAt != null && !options.sorted) {
            throw new IllegalArgumentException("only a sorted walk can start in the middle; leave sorting on");
        }
        try {
            DeclaredKinds.check(options.declaredBase);
            Results<R> file = visitor.readsFiles() ? SingleFile.start(options, visitor) : null;
            if (file != null) {
                return file;
            }
            Walk<R> walk = new Walk<>(options, visitor);
            return new Results<>(options, open(options, walk.territory), walk);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /**
     * Runs tasks that are no walk, such as reading files that an earlier walk with these options found. They get the
     * same source, threads, order, bounds and callbacks.
     */
    public static <R> Results<R> run(WalkOptions options, Task<R> first) {
        try {
            return new Results<>(options, openDisk(options, new Territory(options)), first);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Source open(WalkOptions options, Territory territory) throws IOException {
        Source disk = openDisk(options, territory);
        Source.Memory index = options.index == null && options.invocation.indexes() instanceof Source.Memory pool
                ? pool
                : options.index;
        boolean indexed = index != null && options.usesIndex && !options.portable && Source.isNative(territory.anchor);
        return indexed && index != null ? index.over(disk, territory.anchor, territory.base, options.sorted) : disk;
    }

    static Source openDisk(WalkOptions options, Territory territory) throws IOException {
        Abandoned.closeAll();
        // The process's own directory is in reach even where its path is too long, or leads through a closed directory.
        boolean asTyped = options.roots.isEmpty() && options.invocation.equals(Invocation.ofProcess());
        Path anchor = asTyped ? options.base : territory.anchor;
        try {
            return options.opener == null
                    ? Source.open(anchor, options.portable, territory.isConfined())
                    : options.opener.open(anchor, options.portable, territory.isConfined());
        } catch (IOException failure) {
            throw IoFailures.respelled(failure, territory.absoluteBase, options.base);
        }
    }

    @Override
    public void run(Worker<R> worker) {
        if (options.respectGitignore) {
            base.ignored = ignoreRules().above(realPath(base), new Problems() {
                @Override
                public void report(Path file, IOException failure) {
                    reportIgnoreFile(base, file, failure, worker);
                }
            });
            if (base.ignored == null) {
                return;
            }
        }
        new ListTask<>(this, base).run(worker);
    }

    @Override
    public byte[] position() {
        return base.relative;
    }

    void choose(Found entry, Worker<R> worker) {
        if (entry.error == null) {
            chooser.choose(entry, worker.cursor());
        }
    }

    IgnoreRules ignoreRules() {
        return new IgnoreRules(options.invocation.environment());
    }

    Path realPath(Directory directory) {
        return directory.location.absolute(territory.realAnchor).toPath(territory.anchor);
    }

    /** Whether an earlier page, which ended inside or after this directory, has reported on listing it. */
    boolean wasListedBefore(Directory directory) {
        return options.startAt != null && PathOrder.isBefore(directory.relative, options.startAt);
    }

    void reportIgnoreFile(Directory directory, Path file, IOException failure, Worker<R> worker) {
        if (!wasListedBefore(directory)) {
            // The name of a file outside may come from the text of another, which a confined walk must not show.
            boolean hide = territory.isConfined() && !file.startsWith(directory.path());
            worker.report(hide ? directory.path().resolve(".git") : file, failure);
        }
    }
}
