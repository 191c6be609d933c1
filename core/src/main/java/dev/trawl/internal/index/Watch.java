package dev.trawl.internal.index;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An inotify watch on one inode. It holds until the first event, and never again. */
final class Watch {
    final int descriptor;
    /** Whether a stamp could not stand in for it. */
    boolean essential;
    /** Hard links to one file share a watch. */
    int users;
    /** Whether it ended for another reason than a change. */
    boolean lost;

    volatile boolean fired;

    // What is in the store and relies on it. Nearly always that is one thing.
    private @Nullable SignatureOwner dependent;
    private @Nullable Set<SignatureOwner> others;

    Watch(int descriptor) {
        this.descriptor = descriptor;
    }

    void add(SignatureOwner more) {
        if (dependent == null) {
            dependent = more;
        } else {
            others = others == null ? new HashSet<>() : others;
            others.add(more);
        }
    }

    void remove(SignatureOwner gone) {
        dependent = gone.equals(dependent) ? null : dependent;
        if (others != null) {
            others.remove(gone);
        }
    }

    List<SignatureOwner> dependents() {
        List<SignatureOwner> all = new ArrayList<>(others == null ? Set.of() : others);
        if (dependent != null) {
            all.add(dependent);
        }
        return all;
    }
}
