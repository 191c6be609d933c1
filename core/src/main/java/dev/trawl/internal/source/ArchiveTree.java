package dev.trawl.internal.source;

import static java.util.Objects.requireNonNull;

import dev.trawl.internal.archive.EntryName;
import dev.trawl.internal.archive.ListedMember;
import dev.trawl.internal.archive.Member;
import dev.trawl.internal.archive.RefusedArchive;
import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The members of one archive as a tree, which is read when it is first needed. The locations inside it refer to it, so
 * it is freed once the walk has passed. It holds no descriptor.
 */
final class ArchiveTree {
    static final int MAX_NESTING = 8;
    static final int MAX_MEMBERS = 2_000_000;
    static final int MAX_NAME_BYTES = 4096;
    private static final long MAX_ALL_NAME_BYTES = 256 << 20;

    /** An archive may expand to this, and to {@link #RATIO} times its size more, with all the archives in it. */
    private static final long ALLOWANCE = 4L << 30;

    private static final int RATIO = 200;

    /** What counts against the allowance besides contents, so that millions of empty things do not pass. */
    private static final int MEMBER_COST = 512;

    private static final int ARCHIVE_COST = 1 << 20;

    /** Where the archive's own file is. */
    final Location holder;

    final byte[] name;
    final MemberNode top = new MemberNode(this, null);
    private final int nesting;

    private volatile boolean read;
    private @Nullable Stat file;
    private @Nullable IOException failure;
    private @Nullable TarContents tar;
    private SoftReference<byte @Nullable []> held = new SoftReference<>(null);

    private long allowance;
    private long members;
    private long nameBytes;
    private long nestedCount;
    private long nestedBytes;
    private String lastFolderName = "";
    private MemberNode lastFolder = top;

    ArchiveTree(Location holder, byte[] name) {
        this.holder = holder;
        this.name = name;
        nesting = holder.folder == null ? 1 : holder.folder.archive.nesting + 1;
    }

    Instant modified() {
        return file == null ? Instant.EPOCH : file.modified();
    }

    long size() {
        return requireNonNull(file).size();
    }

    /** Null for a zip. */
    @Nullable
    TarContents tar() {
        return tar;
    }

    /** Throws what was wrong with the archive, if anything. The members that came before damage are still there. */
    void check() throws IOException {
        if (failure != null) {
            throw failure;
        }
    }

    /** Lists the members unless that was done, and returns false if it was told to stop. */
    boolean read(ArchiveCursor cursor, Cursor.@Nullable Listener listener) {
        return read || readOnce(cursor, listener);
    }

    private synchronized boolean readOnce(ArchiveCursor cursor, Cursor.@Nullable Listener listener) {
        try {
            if (!read && !list(cursor, listener)) {
                top.children.clear();
                return false;
            }
        } catch (IOException e) {
            failure = e;
            if (!(e instanceof RefusedArchive refusal && refusal.reason() == RefusedArchive.Reason.DAMAGED)) {
                top.children.clear();
            }
        }
        read = true;
        return true;
    }

    private boolean list(ArchiveCursor cursor, Cursor.@Nullable Listener listener) throws IOException {
        if (nesting > MAX_NESTING) {
            throw tooLarge("archives are nested past the limit of " + MAX_NESTING);
        }
        file = cursor.stat(holder, name);
        allowance = holder.folder == null ? ALLOWANCE + RATIO * size() : holder.folder.archive.shareOf(size());
        members = nameBytes = nestedCount = nestedBytes = 0;
        lastFolderName = "";
        lastFolder = top;
        ArchiveHandle handle = new ArchiveHandle(this, cursor);
        TarContents contents = handle.input.isSequential() ? new TarContents(this, cursor.source.readsFiles) : null;
        tar = contents;
        boolean reusable = false;
        try {
            for (ListedMember member; (member = handle.input.list()) != null; ) {
                if (listener != null && !listener.goesOn()) {
                    return false;
                }
                spend(member.size());
                if (contents != null) {
                    contents.add(member, handle);
                }
                add(member);
            }
            reusable = contents == null;
            return true;
        } finally {
            cursor.source.giveBack(handle, reusable);
        }
    }

    /**
     * What an archive in this one may expand to. Half of what is left is shared equally and half by size, so the answer
     * does not depend on which thread asks first.
     */
    private long shareOf(long size) {
        long half = allowance / 2;
        return half / Math.max(1, nestedCount)
                + (long) (half * ((double) size / Math.max(1, Math.max(size, nestedBytes))));
    }

    private void spend(long bytes) throws RefusedArchive {
        if (bytes > allowance) {
            throw tooLarge("it expands past the limit, which is " + (ALLOWANCE >> 30) + " GiB and " + RATIO
                    + " times the size of the outermost archive");
        }
        allowance -= bytes;
    }

    static RefusedArchive tooLarge(String cause) {
        return new RefusedArchive(RefusedArchive.Reason.TOO_LARGE, cause + "; unpack it to look inside");
    }

    /** Of two members with one name the later wins, as in unpacking. */
    private void add(ListedMember member) throws RefusedArchive {
        String path = member.name().raw();
        nameBytes += path.length();
        if (path.length() > MAX_NAME_BYTES || nameBytes > MAX_ALL_NAME_BYTES) {
            throw tooLarge("its names pass the limit of " + MAX_NAME_BYTES + " bytes each, or "
                    + (MAX_ALL_NAME_BYTES >> 20) + " MiB in all");
        } else if (path.indexOf('\0') >= 0) {
            leaveOut(member, "holds a NUL");
            return;
        }
        if (member.type() instanceof Member.Directory) {
            count();
            MemberNode folder = folder(path);
            folder.listed = member;
            return;
        }
        int slash = path.lastIndexOf('/');
        String last = path.substring(slash + 1);
        ListedMember contents = member.type() instanceof Member.HardLink link ? original(link.original()) : member;
        if (contents == null) {
            leaveOut(member, "is a hard link to nothing");
            return;
        }
        MemberNode folder = folder(path.substring(0, slash + 1));
        MemberNode earlier = folder.children.get(last);
        if (saysNothing(last) || (earlier != null && !earlier.children.isEmpty())) {
            leaveOut(member, "is both a file and a directory");
            return;
        }
        count();
        spend(contents.equals(member) ? 0 : contents.size());
        folder.children.put(last, new MemberNode(this, contents));
        if (ArchiveNames.isArchive(new EntryName(last).bytes())) {
            spend(ARCHIVE_COST);
            nestedCount++;
            nestedBytes += contents.size();
        }
    }

    private void count() throws RefusedArchive {
        spend(MEMBER_COST);
        if (++members > MAX_MEMBERS) {
            throw tooLarge("it holds more than the limit of " + MAX_MEMBERS + " members");
        }
    }

    /** A leading slash and each {@code ..} are dropped, as unzip drops them, so that no name leads outside. */
    private static boolean saysNothing(String segment) {
        return segment.isEmpty() || segment.equals(".") || segment.equals("..");
    }

    private MemberNode folder(String path) throws RefusedArchive {
        if (path.equals(lastFolderName)) {
            return lastFolder;
        }
        MemberNode folder = top;
        for (String segment : path.split("/", -1)) {
            MemberNode inner = saysNothing(segment) ? folder : folder.children.get(segment);
            if (inner == null || inner.kind != Kind.DIRECTORY) {
                if (inner != null) {
                    leaveOut(requireNonNull(inner.listed), "is both a file and a directory");
                }
                count();
                inner = new MemberNode(this, null);
                folder.children.put(segment, inner);
            }
            folder = inner;
        }
        lastFolderName = path;
        lastFolder = folder;
        return folder;
    }

    private @Nullable ListedMember original(EntryName path) {
        MemberNode node = top;
        for (String segment : path.segments()) {
            node = node == null || saysNothing(segment) ? node : node.children.get(segment);
        }
        return node == null || node.kind == Kind.DIRECTORY ? null : node.listed;
    }

    private void leaveOut(ListedMember member, String why) {
        failure = failure != null ? failure : RefusedArchive.damaged(member.name() + " " + why);
    }

    /** All the bytes of an archive that cannot be read at any place where it lies, such as one inside another. */
    synchronized byte[] inMemory(ArchiveCursor cursor) throws IOException {
        byte[] bytes = held.get();
        if (bytes == null) {
            try (OpenFile packed = cursor.open(holder, name)) {
                bytes = MemberFile.readAll(packed, cursor, (int) size());
            }
            held = new SoftReference<>(cursor.source.readsFiles ? bytes : null);
        }
        return bytes;
    }
}
