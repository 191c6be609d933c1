package dev.trawl.internal.walk;

import dev.trawl.internal.ignore.GitIgnoreLoader;
import dev.trawl.internal.ignore.IgnoreLoader;
import dev.trawl.internal.ignore.RipgrepIgnoreLoader;
import dev.trawl.internal.name.DeclaredKinds;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.Order;
import dev.trawl.internal.select.RuleFile;
import dev.trawl.internal.source.ArchiveSource;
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

    static <R> TreeWalk<R> prepare(QueryOptions query, Visitor<R> visitor) throws IOException {
        // A list is no reason to index the tree around it.
        QueryOptions options = query.selection().listed() == null
                ? query
                : query.with(query.access().withoutIndex());
        if (options.bounds().startAt() != null && !options.order().isSorted()) {
            throw new IllegalArgumentException("only a sorted walk can start in the middle; leave sorting on");
        }
        DeclaredKinds.check(options.selection().declaredBase());
        List<Operand> operands = Operand.allOf(options, visitor.readsFiles());
        for (Operand operand : operands) {
            if (options.selection().listed() != null && operand.error() == null && !operand.isDirectory()) {
                throw new IllegalArgumentException("'" + operand.typed()
                        + "' is no directory, so no list of files applies to it; name it in the list");
            }
        }
        TreeWalk<R> walk = new TreeWalk<>(options, visitor, operands, ignoreLoader(options));
        Order order = options.order();
        if (!order.needsAll()) {
            return walk;
        }
        Callbacks callbacks = options.callbacks();
        QueryOptions listing = options.withoutLimit().with(callbacks.withListeners(callbacks.onProgress(), List.of()));
        List<WalkEntry> files = new ArrayList<>();
        for (Entry entry : new TreeWalk<>(
                        listing, Visitors.entries(order.key() != Order.Key.PATH), operands, walk.ignoreLoader)
                .start()
                .toList()) {
            files.add((WalkEntry) entry);
        }
        return walk.over(FileOrder.sorted(files, order));
    }

    /**
     * Runs tasks that are no walk, such as reading files that an earlier walk with these options found. They get the
     * same source, threads, order, bounds and callbacks.
     */
    public static <R> Results<R> run(QueryOptions options, Task<R> first) {
        try {
            // The files' locations start at the anchor of the walk that found them.
            List<Operand> operands = Operand.allOf(options, false);
            Path common = Operand.commonDirectory(operands);
            WalkScope scope = common == null
                    ? new WalkScope(options, options.base(), false)
                    : WalkScope.around(operands, common, options);
            return new Results<>(options, new ArchiveSource(scope.openDisk(), true), first);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static boolean mayGiveMembers(QueryOptions options) throws IOException {
        return ArchiveFolders.areMet(options, Operand.allOf(options, false));
    }

    /** Refuses a query that may give members of archives, for a caller that would change or pack what it finds. */
    public static void refuseMembers(QueryOptions options) throws IOException {
        if (mayGiveMembers(options)) {
            throw new IllegalArgumentException("the members of an archive can only be read; unpack it first");
        }
    }

    static @Nullable IgnoreLoader ignoreLoader(QueryOptions options) throws IOException {
        FileSelection selection = options.selection();
        for (RuleFile file : selection.ignoreFiles()) {
            WalkScope.checkInside(file.path(), options);
        }
        if (!selection.readsIgnoreFiles()) {
            return null;
        }
        return selection.has(Behaviour.RIPGREP_IGNORE_FORMAT)
                ? new RipgrepIgnoreLoader(
                        options.invocation(), selection, options.callbacks().onWarning())
                : new GitIgnoreLoader(
                        options.invocation(),
                        skipsGitIgnored(selection),
                        selection.has(Behaviour.DOT_IGNORE),
                        selection.ignoreFiles());
    }

    static boolean skipsGitIgnored(FileSelection selection) {
        return selection.has(Behaviour.GITIGNORE) && !selection.has(Behaviour.ONLY_IGNORED);
    }
}
