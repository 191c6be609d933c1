package dev.trawl.internal.report;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.Filter;
import dev.trawl.internal.source.Stat;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.internal.walk.Visitor;
import dev.trawl.internal.walk.Walk;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives the regular files, each with its size. For disk usage it gives every entry, with the size of its blocks. */
final class SizedFiles implements Visitor<SizedFiles.Sized> {
    /** The key is as {@link HardLinks#keyOf} gives it. */
    record Sized(WalkEntry entry, long size, @Nullable Object key) {
        /** What it adds to a number of files. */
        int files() {
            return entry.kind() == Kind.FILE ? 1 : 0;
        }
    }

    private static final int WEIGHT = 128;
    private static final int ARGUMENT_BYTES = 32 << 10;

    private final QueryOptions options;
    private final boolean filtersHaveLooked;

    SizedFiles(QueryOptions options) {
        this.options = options;
        filtersHaveLooked = options.selection().filtersOnMetadata()
                || (!options.selection().tests().isEmpty() && !options.access().lazyMetadata());
    }

    @Override
    public void visit(WalkEntry entry, Worker<Sized> worker) throws IOException {
        if (options.has(Behaviour.DISK_USAGE)) {
            visitBlocks(entry, worker);
            return;
        }
        Stat stat = regularFile(entry, worker);
        if (stat != null) {
            worker.emit(new Sized(entry, stat.size(), HardLinks.keyOf(stat, options)), WEIGHT);
        }
    }

    private void visitBlocks(WalkEntry entry, Worker<Sized> worker) throws IOException {
        // A size filter lets directories and links pass without judging them.
        if (entry.kind() == Kind.FILE || !options.selection().hasFilterOn(Filter.Input.SIZE)) {
            Stat stat = worker.cursor().stat(entry.directory(), entry.fileName());
            boolean single = stat.kind() == Kind.DIRECTORY && !options.has(Behaviour.FOLLOW_LINKS);
            worker.emit(new Sized(entry, stat.allocated(), single ? null : HardLinks.keyOf(stat, options)), WEIGHT);
        }
    }

    /** The blocks of a place count when all that it holds does. */
    @Override
    public boolean visitsPlaces() {
        FileSelection chosen = options.selection();
        return chosen.has(Behaviour.DISK_USAGE)
                && chosen.listed() == null
                && chosen.patterns().isEmpty()
                && chosen.filters().isEmpty()
                && chosen.kinds().isEmpty()
                && chosen.tests().isEmpty()
                && !chosen.has(Behaviour.ONLY_IGNORED);
    }

    /** Walks, and gives each size in order. Blocks that the lister does not know are asked for, many at a time. */
    static void forEach(QueryOptions walk, Consumer<Sized> action) {
        List<Sized> waiting = new ArrayList<>();
        int bytes = 0;
        try (Results<Sized> files = Walk.start(walk, new SizedFiles(walk))) {
            for (Sized file = files.next(); file != null; file = files.next()) {
                if (file.size >= 0 && waiting.isEmpty()) {
                    action.accept(file);
                    continue;
                }
                waiting.add(file);
                bytes += Names.bytes(file.entry.absolutePath()).length;
                if (bytes > ARGUMENT_BYTES) {
                    askForBlocks(waiting, walk, action);
                    bytes = 0;
                }
            }
        }
        askForBlocks(waiting, walk, action);
    }

    private static void askForBlocks(List<Sized> waiting, QueryOptions walk, Consumer<Sized> action) {
        List<Path> paths = new ArrayList<>();
        for (Sized file : waiting) {
            paths.add(realPath(file.entry));
        }
        List<Long> sizes = paths.isEmpty() ? List.of() : StatProgram.allocated(paths, walk.invocation());
        for (int i = 0; i < sizes.size(); i++) {
            Sized file = waiting.get(i);
            if (sizes.get(i) >= 0) {
                action.accept(new Sized(file.entry, sizes.get(i), file.key));
            } else if (!Files.notExists(paths.get(i), LinkOption.NOFOLLOW_LINKS)) {
                throw new UncheckedIOException(new FileSystemException(
                        Names.text(file.entry.path()), null, "the program stat cannot count its blocks"));
            }
        }
        waiting.clear();
    }

    /** A place or a followed link stands for what it leads to. */
    private static Path realPath(WalkEntry entry) {
        try {
            return entry.kind() == Kind.LINK
                    ? entry.absolutePath()
                    : entry.absolutePath().toRealPath();
        } catch (IOException gone) {
            return entry.absolutePath();
        }
    }

    /**
     * The metadata of a regular file, or null for anything else. It is not left in the entry, where it would treble
     * the memory that a huge directory takes.
     */
    @Nullable
    Stat regularFile(WalkEntry entry, Worker<?> worker) throws IOException {
        if (entry.kind() != Kind.FILE) {
            return null;
        }
        Stat stat = filtersHaveLooked
                ? entry.stat(worker.cursor())
                : worker.cursor().stat(entry.directory(), entry.fileName());
        // The entry may have been replaced since the listing.
        return stat.kind() == Kind.FILE ? stat : null;
    }
}
