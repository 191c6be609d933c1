package dev.trawl.internal.source;

import dev.trawl.internal.host.Invocation;
import java.nio.file.Path;

/** Knows a tree from earlier walks, and spares a later one some reading. */
public interface Index {
    /**
     * What an index needs to know of a walk.
     *
     * @param portable whether it was told to make no native call
     */
    record Use(Invocation caller, boolean sorted, boolean readsFiles, boolean portable) {}

    /** A source that answers as the disk's would, and closes it. The anchor is absolute, and the walk starts at the base. */
    Source over(Source disk, Path anchor, Location base, Use use);
}
