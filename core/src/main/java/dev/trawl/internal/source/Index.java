package dev.trawl.internal.source;

import java.nio.file.Path;

/** Knows a tree from earlier walks, and spares a later one some reading. */
public interface Index {
    /** A source that answers as the disk's would, and closes it. The anchor is absolute, and the walk starts at the base. */
    Source over(Source disk, Path anchor, Location base, boolean sorted);
}
