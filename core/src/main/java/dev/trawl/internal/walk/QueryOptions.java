package dev.trawl.internal.walk;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.os.Platform;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.Order;
import java.nio.file.Path;
import java.time.Duration;

/**
 * All that a query is: which entries it chooses, and how one run of it goes.
 *
 * @param invocation who asks. Relative paths, {@code ~}, git's settings and cancellation are theirs.
 */
public record QueryOptions(
        FileSelection selection,
        Order order,
        Bounds bounds,
        Callbacks callbacks,
        Access access,
        Invocation invocation) {
    /** A sorted walk of a base, with globs that treat case as the system does. */
    public static QueryOptions of(Invocation invocation, Path base) {
        FileSelection all = FileSelection.of(base).with(Behaviour.IGNORE_CASE, ignoresCaseByDefault(base));
        return new QueryOptions(all, Order.BY_PATH, Bounds.NONE, Callbacks.DEFAULT, Access.DEFAULT, invocation);
    }

    public static boolean ignoresCaseByDefault(Path base) {
        return Platform.IS_MACOS
                || Platform.IS_WINDOWS
                || base.getFileSystem().getSeparator().equals("\\");
    }

    public Path base() {
        return selection.base();
    }

    public boolean has(Behaviour behaviour) {
        return selection.has(behaviour);
    }

    public boolean isCaseSensitive() {
        return !has(Behaviour.IGNORE_CASE);
    }

    public QueryOptions with(FileSelection other) {
        return new QueryOptions(other, order, bounds, callbacks, access, invocation);
    }

    public QueryOptions with(Behaviour... more) {
        return with(selection.with(more));
    }

    public QueryOptions with(Order other) {
        return new QueryOptions(selection, other, bounds, callbacks, access, invocation);
    }

    public QueryOptions with(Bounds other) {
        return new QueryOptions(selection, order, other, callbacks, access, invocation);
    }

    public QueryOptions with(Callbacks other) {
        return new QueryOptions(selection, order, bounds, other, access, invocation);
    }

    public QueryOptions with(Access other) {
        return new QueryOptions(selection, order, bounds, callbacks, other, invocation);
    }

    public QueryOptions with(Invocation other) {
        return new QueryOptions(selection, order, bounds, callbacks, access, other);
    }

    public QueryOptions withoutLimit() {
        return with(bounds.withLimit(Bounds.UNSET));
    }

    /** Options for a short internal search at the same base and within the same roots. It reports nothing. */
    QueryOptions silentSearch(Duration time) {
        FileSelection all = FileSelection.of(base())
                .withRoots(selection.roots())
                .with(Behaviour.STRICT_BASE, has(Behaviour.STRICT_BASE))
                .with(Behaviour.IGNORE_CASE, has(Behaviour.IGNORE_CASE));
        return new QueryOptions(
                all,
                Order.BY_PATH,
                Bounds.NONE.withTimeout(time),
                Callbacks.SILENT,
                Access.DEFAULT.withoutIndex(),
                invocation);
    }
}
