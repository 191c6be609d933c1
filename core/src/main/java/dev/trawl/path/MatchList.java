package dev.trawl.path;

import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.PathOrder;
import dev.trawl.walk.Kind;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A cleanup's matches in the walk's order, packed so that a million take some 40 MB. An item is made when it is asked
 * for. It changes only through the methods of its package, and not once a {@link CleanResult} has it.
 */
final class MatchList extends AbstractList<CleanResult.Item> implements RandomAccess {
    private static final int PAGE_SIZE = 64;

    /** Neighbours start alike, so each path is kept as the part in which it differs from the page's first. */
    private static final class Page {
        final byte[] first;
        byte[] tails = new byte[0];
        final int[] tailStarts = new int[PAGE_SIZE + 1];
        final int[] sharedBytes = new int[PAGE_SIZE];
        final Kind[] kinds = new Kind[PAGE_SIZE];
        final long[] files = new long[PAGE_SIZE];
        final long[] bytes = new long[PAGE_SIZE];
        final boolean[] whole = new boolean[PAGE_SIZE];
        final boolean[] taken = new boolean[PAGE_SIZE];

        Page(byte[] first) {
            this.first = first;
        }
    }

    private final Path base;
    private final List<@Nullable Page> pages = new ArrayList<>();
    private int size;

    MatchList(Path base) {
        this.base = base;
    }

    /** Adds a match that has not been dealt with, and whose size is known unless it is a directory. */
    void append(byte[] relative, Kind kind, long bytes) {
        int slot = size % PAGE_SIZE;
        if (slot == 0) {
            pages.add(new Page(relative));
        }
        Page page = page(size++);
        int differs = Arrays.mismatch(relative, page.first);
        int shared = differs < 0 ? relative.length : differs;
        int start = page.tailStarts[slot];
        int end = start + relative.length - shared;
        boolean last = slot == PAGE_SIZE - 1;
        if (last || end > page.tails.length) {
            page.tails = Arrays.copyOf(page.tails, last ? end : 2 * end);
        }
        System.arraycopy(relative, shared, page.tails, start, end - start);
        page.tailStarts[slot + 1] = end;
        page.sharedBytes[slot] = shared;
        page.kinds[slot] = kind;
        page.bytes[slot] = bytes;
    }

    /** Notes what went with a match. */
    void take(int index, long files, long bytes, boolean whole) {
        Page page = page(index);
        int slot = index % PAGE_SIZE;
        page.taken[slot] = true;
        page.files[slot] = files;
        page.bytes[slot] = bytes;
        page.whole[slot] = whole;
    }

    /** The matches that were taken. This list gives up its memory as it goes, and is of no use afterwards. */
    MatchList drainTaken() {
        MatchList taken = new MatchList(base);
        for (int i = 0; i < size; i++) {
            Page page = page(i);
            int slot = i % PAGE_SIZE;
            if (page.taken[slot]) {
                taken.append(relative(i), page.kinds[slot], 0);
                taken.take(taken.size - 1, page.files[slot], page.bytes[slot], page.whole[slot]);
            }
            if (slot == PAGE_SIZE - 1) {
                pages.set(i / PAGE_SIZE, null);
            }
        }
        return taken;
    }

    byte[] relative(int index) {
        Page page = page(index);
        int slot = index % PAGE_SIZE;
        int start = page.tailStarts[slot];
        int length = page.tailStarts[slot + 1] - start;
        byte[] relative = Arrays.copyOf(page.first, page.sharedBytes[slot] + length);
        System.arraycopy(page.tails, start, relative, page.sharedBytes[slot], length);
        return relative;
    }

    Kind kind(int index) {
        return page(index).kinds[index % PAGE_SIZE];
    }

    long files(int index) {
        return page(index).files[index % PAGE_SIZE];
    }

    long bytes(int index) {
        return page(index).bytes[index % PAGE_SIZE];
    }

    /** Whether a directory is a match, lies in one, or is on the way to one that is a directory. */
    boolean touches(byte[] directory) {
        int low = 0;
        for (int high = size; low < high; ) {
            int middle = (low + high) >>> 1;
            if (PathOrder.isBefore(directory, relative(middle))) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        if (low > 0 && isAtOrBelow(directory, relative(low - 1))) {
            return true;
        }
        for (int i = low; i < size && isAtOrBelow(relative(i), directory); i++) {
            if (kind(i) == Kind.DIRECTORY) {
                return true;
            }
        }
        return false;
    }

    static boolean isAtOrBelow(byte[] path, byte[] directory) {
        int differs = Arrays.mismatch(path, directory);
        return differs < 0 || (differs == directory.length && path[differs] == '/');
    }

    @Override
    public CleanResult.Item get(int index) {
        byte[] relative = relative(Objects.checkIndex(index, size));
        return new CleanResult.Item(
                base.resolve(Names.path(base.getFileSystem(), relative)),
                new String(relative, StandardCharsets.UTF_8),
                kind(index),
                files(index),
                bytes(index),
                page(index).whole[index % PAGE_SIZE]);
    }

    @Override
    public int size() {
        return size;
    }

    private Page page(int index) {
        return Objects.requireNonNull(pages.get(index / PAGE_SIZE));
    }
}
