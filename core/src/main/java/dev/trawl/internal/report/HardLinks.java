package dev.trawl.internal.report;

import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.source.Stat;
import dev.trawl.internal.walk.QueryOptions;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells a file's first name in a walk from its later ones. It remembers only files that can have another. */
final class HardLinks {
    private final Set<Object> seen = new HashSet<>();

    /** A file's identity if the walk may meet it again under another name, and otherwise null. */
    static @Nullable Object keyOf(Stat file, QueryOptions options) {
        return file.links() != 1 || options.has(Behaviour.FOLLOW_LINKS) ? file.key() : null;
    }

    /** Takes what {@link #keyOf} gave. */
    boolean isFirstName(@Nullable Object key) {
        return key == null || seen.add(key);
    }
}
