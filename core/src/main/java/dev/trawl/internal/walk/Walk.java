package dev.trawl.internal.walk;

import dev.trawl.internal.ignore.GitIgnoreLoader;
import dev.trawl.internal.ignore.IgnoreLoader;
import dev.trawl.internal.ignore.RipgrepIgnoreLoader;
import dev.trawl.internal.spi.DeclaredKinds;
import dev.trawl.internal.spi.FileSelection;
import dev.trawl.walk.Entry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Starts walks. */
public final class Walk {
    private Walk() {}

    /**
     * Opens the base, and gives the visitor's results as they are asked for. For a visitor that reads files, the base
     * may be a single file.
     *
     * @throws UncheckedIOException if the base is missing, no directory or out of bounds
     */
    public static <R> Results<R> start(QueryOptions options, Visitor<R> visitor) {
        try {
            return prepare(options, visitor).start();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static <R> TreeWalk<R> prepare(QueryOptions options, Visitor<R> visitor) throws IOException {
        if (options.startAt != null && !options.sorted) {
            throw new IllegalArgumentException("only a sorted walk can start in the middle; leave sorting on");
        }
        DeclaredKinds.check(options.declaredBase);
        List<Operand> operands = Operand.allOf(options, visitor.readsFiles());
        TreeWalk<R> walk = new TreeWalk<>(options, visitor, operands, ignoreLoader(options));
        FileSelection selection = options.selection;
        if (selection == null || !FileOrder.needsAll(selection)) {
            return walk;
        }
        QueryOptions listing = options.copy();
        listing.limit = QueryOptions.NO_BOUND;
        listing.onFinish = List.of();
        List<WalkEntry> files = new ArrayList<>();
        for (Entry entry : new TreeWalk<>(
                        listing,
                        Visitors.entries(selection.order() != FileSelection.Order.PATH),
                        operands,
                        walk.ignoreLoader)
                .start()
                .toList()) {
            files.add((WalkEntry) entry);
        }
        return walk.over(FileOrder.sorted(files, selection));
    }

    /**
     * Runs tasks that are no walk, such as reading files that an earlier walk with these options found. They get the
     * same source, threads, order, bounds and callbacks.
     */
    public static <R> Results<R> run(QueryOptions options, Task<R> first) {
        try {
            // The files' locations start at the anchor of the walk that found them.
            List<Operand> operands = Operand.allOf(options, false);
            Path common = options.bases.isEmpty() ? null : Operand.commonDirectory(operands);
            WalkScope scope = common == null
                    ? new WalkScope(options, options.base, false)
                    : WalkScope.around(operands, common, options);
            return new Results<>(options, scope.openDisk(), first);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static @Nullable IgnoreLoader ignoreLoader(QueryOptions options) throws IOException {
        if (options.selection != null) {
            return new RipgrepIgnoreLoader(options.invocation, options.selection);
        }
        for (Path file : options.ignoreFiles) {
            WalkScope.checkInside(file, options);
        }
        return options.readsIgnoreFiles()
                ? new GitIgnoreLoader(
                        options.invocation,
                        options.respectGitignore && !options.onlyIgnored,
                        options.respectIgnoreFiles,
                        options.ignoreFiles)
                : null;
    }
}
