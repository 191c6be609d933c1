package dev.trawl.internal.report;

import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.report.TreeOptions;
import dev.trawl.walk.Kind;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Comparator;

/** The order of siblings in a diagram. Sorting is stable, so where this sees no difference the walk's order stays. */
final class TreeOrder implements Comparator<WalkEntry> {
    private final TreeOptions.Order order;
    private final boolean reverse;

    TreeOrder(TreeOptions options) {
        order = options.order();
        reverse = options.isReversed();
    }

    @Override
    public int compare(WalkEntry one, WalkEntry other) {
        return compare(one, 0, other, 0);
    }

    int compare(WalkEntry one, long size, WalkEntry other, long otherSize) {
        boolean directory = one.kind() == Kind.DIRECTORY;
        if (directory != (other.kind() == Kind.DIRECTORY)) {
            return directory ? -1 : 1;
        } else if (order == TreeOptions.Order.NAME && !reverse) {
            return 0;
        }
        int first = switch (order) {
            case NAME -> 0;
            case SIZE -> Long.compare(otherSize, size);
            case MODIFIED -> modified(one).compareTo(modified(other));
        };
        int result = first != 0 ? first : one.compareTo(other);
        return reverse ? -result : result;
    }

    private static Instant modified(WalkEntry entry) {
        try {
            return entry.modified();
        } catch (UncheckedIOException reportedByTheWalk) {
            return Instant.MIN;
        }
    }
}
