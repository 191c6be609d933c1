package dev.trawl.internal.walk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.SelectedFile;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.OpenFile;
import dev.trawl.internal.source.PortableStats;
import dev.trawl.internal.source.Stat;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An entry, from its listing on. The walker settles its fields before a visitor or a user sees it. */
public final class WalkEntry implements SelectedFile, Comparable<WalkEntry> {
    private static final byte[] CLASS = ".class".getBytes(UTF_8);
    /** The magic number, and then a NUL. */
    private static final byte[] CLASS_START = {(byte) 0xCA, (byte) 0xFE, (byte) 0xBA, (byte) 0xBE, 0};

    final Directory parent;
    final byte[] name;
    Kind kind;
    /** Where it leads, if it is a link that was followed. */
    @Nullable
    Location target;

    /** Whether the walker has decided about it. */
    boolean chosen;

    /** Whether it is a link to a directory that was not followed, where the walk asks that. */
    boolean linksToDirectory;

    /** What an index let the walk pass over just before it. */
    Shortcut.@Nullable Skipped skippedBefore;

    /** Whether it is a result. */
    boolean kept;

    boolean last;
    /** What to list after it, if it is entered. */
    @Nullable
    Directory inside;

    @Nullable
    EntryError error;

    /** The contents of a stream that was named. */
    @Nullable
    OpenFile contents;

    @Nullable
    Stat stat;

    /** The archive, if this is the folder that stands for its members. */
    @Nullable
    WalkEntry archive;

    /** Whether it is an archive that has such a folder. */
    boolean hasFolder;

    WalkEntry(Directory parent, byte[] name, Kind kind) {
        this.parent = parent;
        this.name = name;
        this.kind = kind;
    }

    @Override
    public Path path() {
        return parent.path(name);
    }

    /** The base that {@link #relativePath} starts from, as it was given. */
    public Path base() {
        return parent.root.path();
    }

    /** {@link #path}, resolved against the caller's working directory. */
    public Path absolutePath() {
        return parent.root.absolute().resolve(Names.path(parent.root.path().getFileSystem(), relativeBytes()));
    }

    @Override
    public byte[] displayPath() {
        byte[] start = parent.root.display();
        if (wasNamed()) {
            return start.clone();
        }
        byte[] whole = Arrays.copyOf(start, start.length + parent.relative.length + name.length);
        System.arraycopy(parent.relative, 0, whole, start.length, parent.relative.length);
        System.arraycopy(name, 0, whole, whole.length - name.length, name.length);
        return whole;
    }

    @Override
    public int placeNumber() {
        return parent.root.number();
    }

    @Override
    public boolean wasNamed() {
        return parent.root.isFile();
    }

    /** Whether it lies inside an archive. */
    public boolean liesInArchive() {
        return parent.location.isInArchive();
    }

    /** Whether it is an archive whose members the walk gives too. */
    public boolean wasEnteredAsArchive() {
        return hasFolder;
    }

    /** Whether to tell that it was skipped as binary. A jar has thousands of such members. */
    public boolean deservesBinaryError() {
        return !hasFolder && (!liesInArchive() || wasNamed());
    }

    /** Whether it is a member that a glance shows to be compiled Java. That spares expanding most of a jar. */
    public boolean isCompiledMember(Cursor cursor) throws IOException {
        if (!liesInArchive()
                || name.length < CLASS.length
                || !Arrays.equals(name, name.length - CLASS.length, name.length, CLASS, 0, CLASS.length)) {
            return false;
        }
        try (OpenFile file = open(cursor)) {
            return Arrays.equals(file.asStream(cursor).readNBytes(CLASS_START.length), CLASS_START);
        }
    }

    /** Known only under {@link Behaviour#MARK_DIRECTORY_LINKS}. */
    public boolean linksToDirectory() {
        return linksToDirectory;
    }

    @Override
    public String relativePath() {
        return new String(relativeBytes(), UTF_8);
    }

    @Override
    public byte[] relativeBytes() {
        return parent.relative(name);
    }

    @Override
    public String name() {
        return new String(name, UTF_8);
    }

    /** The caller must not change them. */
    public byte[] nameBytes() {
        return name;
    }

    /** The relative path of its directory, with a slash after each name. The caller must not change it. */
    public byte[] parentBytes() {
        return parent.relative;
    }

    @Override
    public int depth() {
        return parent.depth;
    }

    @Override
    public Kind kind() {
        return kind;
    }

    @Override
    public boolean is(Kind wanted) {
        if (wanted == Kind.EXECUTABLE) {
            return kind == Kind.FILE && metadata().executable();
        }
        return wanted == kind || (wanted == Kind.LINK && target != null && !wasNamed());
    }

    /** Whether it is the last result in its directory. Known only under {@link Visitor#siblingOrder}. */
    public boolean lastInDirectory() {
        return last;
    }

    @Override
    public Stat metadata() {
        if (stat == null) {
            try {
                stat = liesInArchive()
                        ? parent.location.memberStat(name)
                        : PortableStats.read(absolutePath(), LinkOption.NOFOLLOW_LINKS);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        return stat;
    }

    /** Reads the metadata through the walk's own source, unless that was done. */
    public Stat stat(Cursor cursor) throws IOException {
        if (stat == null) {
            stat = cursor.stat(parent.location, name);
        }
        return stat;
    }

    /**
     * A copy that has the metadata. The listing of a huge directory lives long, and would keep that from being
     * collected young.
     */
    public WalkEntry withStat(Cursor cursor) throws IOException {
        if (stat != null) {
            return this;
        }
        WalkEntry copy = new WalkEntry(parent, name, kind);
        copy.stat(cursor);
        return copy;
    }

    void follow(Location where, Stat there) {
        target = where;
        stat = there;
        kind = there.kind();
    }

    /** The real directory that holds the contents: for a followed link, its target's. */
    public Location directory() {
        return target == null ? parent.location : target.parent();
    }

    /** The name in {@link #directory}. The caller must not change it. */
    public byte[] fileName() {
        return target == null ? name : target.name();
    }

    /** Opens a file, during this walk or through another cursor on the same anchor. */
    public OpenFile open(Cursor cursor) throws IOException {
        return contents != null ? contents : cursor.open(directory(), fileName());
    }

    /** The text of a link, whether or not it was followed. */
    public byte[] linkTarget(Cursor cursor) throws IOException {
        return cursor.readLink(parent.location, name);
    }

    /** The order of names in a directory. */
    @Override
    public int compareTo(WalkEntry other) {
        // Names mostly differ early, where a plain loop beats setting up a vectorised comparison.
        byte[] theirs = other.name;
        for (int i = 0, end = Math.min(name.length, theirs.length); i < end; i++) {
            if (name[i] != theirs[i]) {
                return (name[i] & 0xFF) - (theirs[i] & 0xFF);
            }
        }
        return name.length - theirs.length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WalkEntry that
                && Arrays.equals(name, that.name)
                && Arrays.equals(parent.relative, that.parent.relative)
                && parent.root.path().equals(that.parent.root.path());
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(parent.relative) + Arrays.hashCode(name);
    }

    @Override
    public String toString() {
        return path().toString();
    }
}
