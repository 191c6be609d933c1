package dev.trawl.internal.source;

import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.internal.name.Names;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where something really is: names that hold no link, from the source's anchor or from a file system's root. */
public final class Location {
    public static final Location ANCHOR = new Location(null, new byte[0]);

    /** Null for the anchor. */
    final @Nullable Path root;
    /** Each name, with a slash after it. */
    final byte[] names;

    /** Null outside an archive. Only {@link #child} keeps it, since no link leads into an archive or out of one. */
    final @Nullable MemberNode folder;

    private Location(@Nullable Path root, byte[] names) {
        this(root, names, null);
    }

    private Location(@Nullable Path root, byte[] names, @Nullable MemberNode folder) {
        this.folder = folder;
        this.root = root;
        this.names = names;
    }

    public static Location of(Path realPath) {
        Location location = new Location(realPath.getRoot(), new byte[0]);
        for (Path name : realPath) {
            location = location.child(Names.bytes(name));
        }
        return location;
    }

    public Location child(byte[] name) {
        return new Location(root, join(names, name), folder == null ? null : Objects.requireNonNull(folder.find(name)));
    }

    /** The top of an archive that lies here. Only an {@link ArchiveSource} can read it. */
    public Location inArchive(byte[] name) {
        return new Location(root, join(names, ArchiveNames.folderOf(name)), new ArchiveTree(this, name).top);
    }

    public boolean isInArchive() {
        return folder != null;
    }

    /** The metadata of a member of this folder of an archive, which takes no reading. */
    public Stat memberStat(byte[] name) throws NoSuchFileException {
        return Objects.requireNonNull(folder).child(name).stat();
    }

    /** The directory's path, the name and a slash. */
    public static byte[] join(byte[] directory, byte[] name) {
        byte[] joined = Arrays.copyOf(directory, directory.length + name.length + 1);
        System.arraycopy(name, 0, joined, directory.length, name.length);
        joined[joined.length - 1] = '/';
        return joined;
    }

    /** A root is its own parent. */
    public Location parent() {
        return new Location(root, Arrays.copyOf(names, lastNameStart()));
    }

    /** The name in the parent; none for a root. */
    public byte[] name() {
        return Arrays.copyOfRange(names, lastNameStart(), Math.max(0, names.length - 1));
    }

    private int lastNameStart() {
        int start = Math.max(0, names.length - 1);
        while (start > 0 && names[start - 1] != '/') {
            start--;
        }
        return start;
    }

    Location top() {
        return new Location(root, new byte[0]);
    }

    /** The index of the slash that ends the name at {@code start}. */
    int nameEnd(int start) {
        int end = start;
        while (names[end] != '/') {
            end++;
        }
        return end;
    }

    public boolean isAbsolute() {
        return root != null;
    }

    /** The names, each with a slash after it. The caller must not change them. */
    public byte[] names() {
        return names;
    }

    /** Whether this is the other place or lies inside it. */
    public boolean startsWith(Location other) {
        int length = other.names.length;
        return Objects.equals(root, other.root)
                && names.length >= length
                && Arrays.equals(names, 0, length, other.names, 0, length);
    }

    /** This place from its root, given where the anchor is. */
    public Location absolute(Location anchor) {
        if (root != null) {
            return this;
        }
        byte[] joined = Names.concat(anchor.names, names);
        return new Location(anchor.root, joined);
    }

    /** This place from the anchor if it lies inside that, and otherwise unchanged. */
    public Location within(Location anchor) {
        return startsWith(anchor)
                ? new Location(null, Arrays.copyOfRange(names, anchor.names.length, names.length))
                : this;
    }

    public Path toPath(Path anchor) {
        Path start = root == null ? anchor : root;
        return names.length == 0 ? start : start.resolve(Names.path(anchor.getFileSystem(), names));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Location that && Arrays.equals(names, that.names) && Objects.equals(root, that.root);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(names);
    }

    @Override
    public String toString() {
        return (root == null ? "" : root.toString()) + Names.decode(names);
    }
}
