package dev.trawl.internal.index;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.source.Index;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Source;
import java.nio.file.Path;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/**
 * What a query uses unless it has a live index of its own: its caller's live indexes, or else the stored one.
 *
 * @param chosen null for the directory that the caller's environment names
 */
public record CallersIndex(@Nullable IndexDirectory chosen, InstantSource clock) implements Index {
    public static final Index USUAL = new CallersIndex(null, InstantSource.system());

    @Override
    public Source over(Source disk, Path anchor, Location base, Use use) {
        Invocation caller = use.caller();
        SharedIndex pool = !use.portable() && caller.indexes() instanceof SharedIndex shared ? shared : null;
        IndexDirectory directory =
                chosen != null || (pool == null && !use.readsFiles()) ? chosen : IndexDirectory.of(caller);
        Source live = pool == null ? null : pool.over(disk, anchor, base, use.sorted(), directory);
        if (live != null) {
            return live;
        }
        return directory == null || !use.readsFiles() ? disk : StoredSource.over(disk, directory, anchor, base, clock);
    }
}
