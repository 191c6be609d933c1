package dev.trawl.internal.path;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.source.Inode;
import dev.trawl.internal.source.Stat;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import dev.trawl.walk.Metadata;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The members of a file set: the entries of one listing, each with the identity, size and time that it had then.
 *
 * <p>Members are known by their index. They come depth first, so all that lies in a directory directly follows it. The
 * directories on the way to a member need not be members. A million members take about 50 MB. A built list never
 * changes, and threads may share it.
 */
public final class ListedFiles {
    /**
     * Where a listing was made.
     *
     * @param base as it was given, for spelling paths
     * @param realBase where that led at the time of the listing
     * @param followsLinks whether the way to a member may lead through a link
     */
    public record Origin(Path base, Path realBase, Invocation invocation, boolean followsLinks) {

        public static Origin of(Path base, Invocation invocation, boolean followsLinks) throws IOException {
            return new Origin(base, invocation.absolute(base).toRealPath(), invocation, followsLinks);
        }
    }

    private static final int PAGE_SIZE = 64;

    /** About the year 2255. Further from 1970, NIO rounds a time that libc gives exactly. */
    private static final long LAST_EXACT_SECOND = 9_000_000_000L;

    /** Neighbours start alike, so each path is kept as the part in which it differs from the page's first. */
    private static final class Page {
        final byte[] first;
        byte[] tails = new byte[0];
        final int[] tailStarts = new int[PAGE_SIZE + 1];
        final int[] sharedBytes = new int[PAGE_SIZE];
        final Kind[] kinds = new Kind[PAGE_SIZE];
        final boolean[] followed = new boolean[PAGE_SIZE];
        final int[] identities = new int[PAGE_SIZE];
        final long[] sizes = new long[PAGE_SIZE];
        final long[] times = new long[PAGE_SIZE];

        Page(byte[] first) {
            this.first = first;
        }
    }

    /** Takes members depth first, each directory before its contents. */
    public static final class Builder {
        private final List<Page> pages = new ArrayList<>();
        private int count;

        public void add(Entry entry) {
            Metadata now = entry.metadata();
            add(
                    entry.relativeBytes(),
                    entry.kind(),
                    entry.isLink() && entry.kind() != Kind.LINK,
                    identity(now.fileKey().orElse(null)),
                    now.size(),
                    time(now.modified()));
        }

        /** The path starts at the base, and has {@code /} between names. */
        public void add(byte[] relative, BasicFileAttributes attributes) {
            add(
                    relative,
                    kindOf(attributes),
                    false,
                    identity(attributes.fileKey()),
                    attributes.size(),
                    time(attributes.lastModifiedTime().toInstant()));
        }

        /** Takes over a member of another list with the same base. */
        public void add(ListedFiles other, int index) {
            Page page = other.page(index);
            int slot = index % PAGE_SIZE;
            add(
                    other.relativeBytes(index),
                    other.kind(index),
                    page.followed[slot],
                    page.identities[slot],
                    page.sizes[slot],
                    page.times[slot]);
        }

        private void add(byte[] relative, Kind kind, boolean followed, int identity, long size, long time) {
            int slot = count++ % PAGE_SIZE;
            if (slot == 0) {
                pages.add(new Page(relative.clone()));
            }
            Page page = pages.getLast();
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
            page.followed[slot] = followed;
            page.identities[slot] = identity;
            page.sizes[slot] = size;
            page.times[slot] = time;
        }

        public ListedFiles build(Origin origin) {
            return new ListedFiles(origin, List.copyOf(pages), count);
        }
    }

    private final Origin origin;
    private final List<Page> pages;
    private final int count;

    private ListedFiles(Origin origin, List<Page> pages, int count) {
        this.origin = origin;
        this.pages = pages;
        this.count = count;
    }

    public Origin origin() {
        return origin;
    }

    public int count() {
        return count;
    }

    /** The path from the base, with {@code /} between names. */
    public byte[] relativeBytes(int index) {
        Page page = page(index);
        int slot = index % PAGE_SIZE;
        int start = page.tailStarts[slot];
        int length = page.tailStarts[slot + 1] - start;
        byte[] relative = Arrays.copyOf(page.first, page.sharedBytes[slot] + length);
        System.arraycopy(page.tails, start, relative, page.sharedBytes[slot], length);
        return relative;
    }

    public Path relative(int index) {
        return Names.path(origin.base.getFileSystem(), relativeBytes(index));
    }

    /** The base as it was given, then the relative path. */
    public Path path(int index) {
        return origin.base.resolve(relative(index));
    }

    /** For a link that was followed, its target's kind. */
    public Kind kind(int index) {
        return page(index).kinds[index % PAGE_SIZE];
    }

    /** Whether the member is a link, and its kind, identity, size and time are those of its target. */
    public boolean isFollowedLink(int index) {
        return page(index).followed[index % PAGE_SIZE];
    }

    /** The size of a regular file, and 0 for anything else. */
    public long bytes(int index) {
        return kind(index) == Kind.FILE ? page(index).sizes[index % PAGE_SIZE] : 0;
    }

    /** The index that follows a member and all the members in it. */
    public int endOf(int index) {
        if (kind(index) != Kind.DIRECTORY) {
            return index + 1;
        }
        byte[] directory = relativeBytes(index);
        int inside = index;
        int outside = index + 1;
        // Most directories are small, so the search starts close by.
        while (outside < count && isAtOrBelow(relativeBytes(outside), directory)) {
            inside = outside;
            outside = (int) Math.min(count, 2L * outside - index);
        }
        while (outside - inside > 1) {
            int middle = (inside + outside) >>> 1;
            if (isAtOrBelow(relativeBytes(middle), directory)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return outside;
    }

    public static boolean isAtOrBelow(byte[] path, byte[] directory) {
        int differs = Arrays.mismatch(path, directory);
        return differs < 0 || (differs == directory.length && path[differs] == '/');
    }

    /** Whether a fresh look shows the member as it was listed. A directory only has to be the same directory. */
    public boolean isUnchanged(int index, BasicFileAttributes now) {
        return isUnchanged(
                index,
                kindOf(now),
                now.fileKey(),
                now.size(),
                now.lastModifiedTime().toInstant());
    }

    public boolean isUnchanged(int index, Stat now) {
        return isUnchanged(index, now.kind(), now.key(), now.size(), now.modified());
    }

    private boolean isUnchanged(int index, Kind kind, @Nullable Object key, long size, Instant modified) {
        Page page = page(index);
        int slot = index % PAGE_SIZE;
        return isSameEntry(index, kind, key)
                && (kind == Kind.DIRECTORY || (size == page.sizes[slot] && time(modified) == page.times[slot]));
    }

    boolean isSameEntry(int index, Kind kind, @Nullable Object key) {
        return kind == kind(index) && identity(key) == page(index).identities[index % PAGE_SIZE];
    }

    /** The failure for a member that is no longer as it was listed. */
    public static FileSystemException changed(Path path) {
        return new FileSystemException(path.toString(), null, "Changed since it was listed");
    }

    private Page page(int index) {
        return pages.get(Objects.checkIndex(index, count) / PAGE_SIZE);
    }

    private static Kind kindOf(BasicFileAttributes attributes) {
        if (attributes.isRegularFile()) {
            return Kind.FILE;
        }
        return attributes.isSymbolicLink() ? Kind.LINK : attributes.isDirectory() ? Kind.DIRECTORY : Kind.OTHER;
    }

    private static long time(Instant time) {
        long seconds = time.getEpochSecond();
        return Math.abs(seconds) > LAST_EXACT_SECOND ? seconds : seconds * 1_000_000_000 + time.getNano();
    }

    /**
     * One number for a file, whether libc or NIO gave its key. NIO's key hides its device and inode, so this is its hash
     * code. Should a JDK compute that otherwise, files would count as changed, and the tests would fail.
     */
    private static int identity(@Nullable Object key) {
        if (!(key instanceof Inode inode)) {
            return Objects.hashCode(key);
        }
        // statx gives the device's two halves, and NIO the number that makedev packs them into.
        long major = inode.device() & 0xFFFF_FFFFL;
        long minor = inode.device() >>> 32;
        long device = (major >>> 12 << 44) | (minor >>> 8 << 20) | ((major & 0xFFF) << 8) | (minor & 0xFF);
        return Long.hashCode(device) + Long.hashCode(inode.number());
    }
}
