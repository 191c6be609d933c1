package dev.trawl.internal.report;

import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.ErrorPolicy;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hears a walk's errors so that a diagram can mark them in place, and passes them on as the query's policy says. */
abstract class TreeErrors implements Consumer<EntryError> {
    private final @Nullable Consumer<? super EntryError> callback;
    private final ErrorPolicy policy;
    /** A link that may not be followed is reported just before it is listed. */
    private @Nullable EntryError latest;

    TreeErrors(QueryOptions query) {
        callback = query.callbacks().onError();
        policy = query.callbacks().errorPolicy();
    }

    abstract void mark(EntryError error);

    final QueryOptions listeningTo(QueryOptions walk) {
        return walk.with(walk.callbacks().withErrors(policy == ErrorPolicy.IGNORE ? ErrorPolicy.WARN : policy, this));
    }

    /** Takes each node as the walk gives it. */
    final void arrived(TreeNode node) {
        if (latest != null && node.entry != null && latest.path().equals(node.entry.path())) {
            node.error = latest;
        }
        latest = null;
    }

    @Override
    public final void accept(EntryError error) {
        latest = error;
        mark(error);
        if (callback != null && policy != ErrorPolicy.IGNORE) {
            callback.accept(error);
        } else if (policy == ErrorPolicy.WARN) {
            Results.log(error);
        }
    }
}
