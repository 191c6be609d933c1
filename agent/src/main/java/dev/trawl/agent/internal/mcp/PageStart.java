package dev.trawl.agent.internal.mcp;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.PathOrder;

/**
 * Where a page begins. It is all that a cursor says.
 *
 * @param place which of the call's directories the path is in, from 0
 * @param path a relative path, as {@link Names#decode} spells it
 * @param number the first line or byte to give from that file, or the waste of the first duplicates to give
 * @param matches how many matches the earlier pages held
 * @param files how many paths the earlier pages held, where the reply gives a total
 */
record PageStart(int place, String path, long number, long matches, long files) {
    static final PageStart FIRST = new PageStart("", 0, 0);

    /** For a classic tool, which has one base. */
    PageStart(String path, long number, long matches) {
        this(0, path, number, matches, 0);
    }

    boolean isFirst() {
        return equals(FIRST);
    }

    boolean hasPathBefore(PageStart other) {
        return PathOrder.isBefore(Names.encode(path), Names.encode(other.path));
    }
}
