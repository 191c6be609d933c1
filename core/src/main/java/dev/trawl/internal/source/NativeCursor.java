package dev.trawl.internal.source;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.os.Errno;
import dev.trawl.internal.os.Libc;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A cursor over {@code getdents64} and {@code statx}. Every path is opened from the anchor, refusing links. */
final class NativeCursor implements Cursor {
    private static final int LISTING_SIZE = 32 * 1024;
    // The layout of struct linux_dirent64.
    private static final int D_OFF = 8;
    private static final int D_RECLEN = 16;
    private static final int D_TYPE = 18;
    private static final int D_NAME = 19;
    // The layout of struct statx.
    private static final int STX_MASK = 0;
    private static final int STX_ATTRIBUTES = 8;
    private static final int STX_NLINK = 16;
    private static final int STX_UID = 20;
    private static final int STX_GID = 24;
    private static final int STX_MODE = 28;
    private static final int STX_INO = 32;
    private static final int STX_SIZE = 40;
    private static final int STX_BLOCKS = 48;
    private static final int STX_BTIME = 80;
    private static final int STX_CTIME = 96;
    private static final int STX_MTIME = 112;
    private static final int STX_DEV = 136;
    private static final int STATX_BTIME = 0x800;
    private static final int STATX_ATTR_ENCRYPTED = 0x800;
    private static final int STATX_ATTR_MOUNT_ROOT = 0x2000;

    private static final int MAX_LINKS = 40;
    private static final byte[] DOT = {'.'};
    private static final byte[] DOT_DOT = {'.', '.'};
    private static final byte[] SLASH = {'/'};

    private final Libc libc = new Libc();
    private final byte[] listing = new byte[LISTING_SIZE];
    private final ByteBuffer records = ByteBuffer.wrap(listing).order(ByteOrder.LITTLE_ENDIAN);
    private final int anchor;
    private boolean hasOpenat2;
    private @Nullable Location current;
    private int descriptor = -1;
    private long blocksFetched = libc.blocksFetched();
    /** Whether the current directory is on a local file system, once that has been asked. */
    private @Nullable Boolean local;

    NativeCursor(int anchor, boolean tryOpenat2) {
        this.anchor = anchor;
        hasOpenat2 = tryOpenat2;
    }

    @Override
    public void list(Location directory, Listener listener) throws IOException {
        moveTo(directory, 0);
        for (int size; (size = check(libc.readDirectory(descriptor, LISTING_SIZE), directory)) > 0; ) {
            libc.results().get(0, listing, 0, size);
            int last = 0;
            for (int at = 0, next; at < size; at = next) {
                last = at;
                next = at + ((listing[at + D_RECLEN] & 0xFF) | (listing[at + D_RECLEN + 1] << 8));
                if (!offer(at, next, listener)) {
                    return;
                }
            }
            // With the largest offset ext4 says that nothing follows, which saves a call for each directory.
            if (records.getLong(last + D_OFF) == Long.MAX_VALUE) {
                return;
            }
        }
    }

    private boolean offer(int record, int next, Listener listener) {
        byte[] bytes = listing;
        int from = record + D_NAME;
        // A record is padded to eight bytes, so the name's NUL is the first among the last eight.
        int to = Math.max(from, next - 8);
        while (bytes[to] != 0) {
            to++;
        }
        boolean dots = bytes[from] == '.' && to - from <= 2 && bytes[to - 1] == '.';
        // Some file systems (older XFS, many FUSE mounts) leave the type blank.
        int type = bytes[record + D_TYPE];
        return dots || listener.name(bytes, from, to, type == 0 ? null : kindOf(type));
    }

    /** A listing's type is the top four bits of the mode. */
    private static Kind kindOf(int type) {
        return switch (type) {
            case 8 -> Kind.FILE;
            case 4 -> Kind.DIRECTORY;
            case 10 -> Kind.LINK;
            default -> Kind.OTHER;
        };
    }

    @Override
    public Stat stat(Location directory, byte[] name) throws IOException {
        check(libc.stat(at(directory), name), directory);
        ByteBuffer statx = libc.results();
        int mode = statx.getChar(STX_MODE);
        boolean born = (statx.getInt(STX_MASK) & STATX_BTIME) != 0 && statx.getLong(STX_BTIME) != 0;
        return new Stat(
                kindOf(mode >> 12),
                statx.getLong(STX_SIZE),
                time(statx, STX_MTIME),
                born ? time(statx, STX_BTIME) : null,
                time(statx, STX_CTIME),
                mode & Stat.PERMISSION_BITS,
                Integer.toUnsignedLong(statx.getInt(STX_UID)),
                Integer.toUnsignedLong(statx.getInt(STX_GID)),
                Integer.toUnsignedLong(statx.getInt(STX_NLINK)),
                new Inode(statx.getLong(STX_DEV), statx.getLong(STX_INO)),
                (mode & Stat.EXECUTE_BITS) != 0,
                512 * statx.getLong(STX_BLOCKS));
    }

    @Override
    public @Nullable Stamp stamp(Location directory, byte[] name) {
        try {
            int parent = at(directory);
            boolean trusted = isLocal();
            check(libc.stat(parent, name), directory);
            ByteBuffer statx = libc.results();
            Kind kind = kindOf(statx.getChar(STX_MODE) >> 12);
            long attributes = statx.getLong(STX_ATTRIBUTES);
            return new Stamp(
                    new Inode(statx.getLong(STX_DEV), statx.getLong(STX_INO)),
                    statx.getLong(STX_SIZE),
                    statx.getLong(STX_CTIME) * 1_000_000_000 + statx.getInt(STX_CTIME + 8),
                    kind,
                    statx.getInt(STX_NLINK) > 1,
                    // A file that is mounted over a name may come from any file system.
                    trusted && (kind != Kind.FILE || (attributes & STATX_ATTR_MOUNT_ROOT) == 0),
                    (attributes & STATX_ATTR_ENCRYPTED) != 0);
        } catch (IOException none) {
            return null;
        }
    }

    private boolean isLocal() {
        if (local == null) {
            local = libc.isLocal(descriptor);
        }
        return local;
    }

    private static Instant time(ByteBuffer statx, int at) {
        long seconds = Math.clamp(statx.getLong(at), Instant.MIN.getEpochSecond(), Instant.MAX.getEpochSecond() - 1);
        return Instant.ofEpochSecond(seconds, statx.getInt(at + 8));
    }

    @Override
    public OpenFile open(Location directory, byte[] name) throws IOException {
        // Should the file have become a pipe since it was listed, opening it must not block.
        int flags = Libc.O_NOFOLLOW | Libc.O_NONBLOCK | Libc.O_NOCTTY;
        int parent = at(directory);
        int file = hasOpenat2 ? libc.openOnSameMount(parent, name, flags) : -1;
        if (file >= 0) {
            return new NativeFile(file, isLocal());
        }
        // The listing gives the kind of what lies under a mount, which may itself be a pipe or a device.
        if (stat(directory, name).kind() != Kind.FILE) {
            throw new NoSuchFileException(Names.decode(name));
        }
        file = libc.open(parent, name, 0, name.length, flags);
        return new NativeFile(checkOpened(file == -Errno.EAGAIN ? openLeased(parent, name) : file, directory), false);
    }

    /** Waits until another process gives up its lease. The file is pinned first, so that no pipe can take its place. */
    private int openLeased(int parent, byte[] name) throws IOException {
        int pinned = libc.open(parent, name, 0, name.length, Libc.O_PATH | Libc.O_NOFOLLOW);
        if (pinned < 0) {
            return pinned;
        }
        try {
            if (size(pinned) < 0) {
                return -Errno.ENOENT;
            }
            byte[] path = Names.encode("/proc/self/fd/" + pinned);
            int file = libc.open(Libc.AT_FDCWD, path, 0, path.length, 0);
            // Without /proc there is only the name.
            return file != -Errno.ENOENT ? file : libc.open(parent, name, 0, name.length, Libc.O_NOFOLLOW);
        } finally {
            Libc.closeDescriptor(pinned);
        }
    }

    @Override
    public int descriptor(Location directory) throws IOException {
        return at(directory);
    }

    @Override
    public boolean hasWaitedForDisk() {
        long before = blocksFetched;
        blocksFetched = libc.blocksFetched();
        return blocksFetched != before;
    }

    /** Reads a file for {@link NativeFile}. */
    int read(int file, byte[] into, int at, int most) throws IOException {
        return copy(libc.read(file, most), into, at);
    }

    int readAt(int file, byte[] into, int at, int most, long position) throws IOException {
        return copy(libc.readAt(file, most, position), into, at);
    }

    long size(int file) throws IOException {
        check(libc.stat(file, new byte[0]), Location.ANCHOR);
        return kindOf(libc.results().getChar(STX_MODE) >> 12) == Kind.FILE
                ? libc.results().getLong(STX_SIZE)
                : -1;
    }

    private int copy(int result, byte[] into, int at) throws IOException {
        int count = check(result, Location.ANCHOR);
        libc.results().get(0, into, at, count);
        return count == 0 ? -1 : count;
    }

    @Override
    public byte[] readLink(Location directory, byte[] name) throws IOException {
        int length = libc.readLink(at(directory), name);
        return result(check(length == -Errno.EINVAL ? -Errno.ENOENT : length, directory));
    }

    private byte[] result(int length) {
        byte[] bytes = new byte[length];
        libc.results().get(0, bytes);
        return bytes;
    }

    /** Like {@code realpath}, which stops at {@code PATH_MAX}. */
    @Override
    public Location resolve(Location directory, byte[] name) throws IOException {
        Deque<byte[]> waiting = new ArrayDeque<>();
        waiting.push(name);
        Location reached = directory;
        for (int links = 0; !waiting.isEmpty(); ) {
            byte[] next = waiting.pop();
            int length = libc.readLink(at(reached), next.length == 0 ? DOT : next);
            if (length != -Errno.EINVAL) {
                check(++links > MAX_LINKS ? -Errno.ELOOP : length, reached);
                byte[] target = result(length);
                pushNames(target, waiting);
                reached = target[0] == '/' ? reached.top() : reached;
            } else if (Arrays.equals(next, DOT_DOT)) {
                reached = reached.parent();
            } else if (next.length > 0 && !Arrays.equals(next, DOT)) {
                reached = reached.child(next);
            }
        }
        return reached;
    }

    private static void pushNames(byte[] path, Deque<byte[]> names) {
        int end = path.length;
        for (int i = path.length - 1; i >= -1; i--) {
            if (i < 0 || path[i] == '/') {
                names.push(Arrays.copyOfRange(path, i + 1, end));
                end = i;
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private int at(Location directory) throws IOException {
        if (directory != current && !directory.equals(current)) {
            // Reaching into a directory needs no permission to list it.
            moveTo(directory, Libc.O_PATH);
        }
        return descriptor;
    }

    private void moveTo(Location directory, int flags) throws IOException {
        leave();
        descriptor = checkOpened(openDirectory(directory, flags | Libc.O_DIRECTORY), directory);
        current = directory;
    }

    /** Opens as many names in one call as the kernel takes. */
    private int openDirectory(Location directory, int flags) {
        byte[] names = directory.names;
        int passing = Libc.O_PATH | Libc.O_DIRECTORY;
        if (names.length == 0) {
            return libc.open(anchor, directory.isAbsolute() ? SLASH : DOT, 0, 1, flags);
        }
        int parent = directory.isAbsolute() ? libc.open(anchor, SLASH, 0, 1, passing) : anchor;
        for (int from = 0, to; from < names.length && parent >= 0; from = to + 1) {
            to = hasOpenat2 ? Math.min(names.length - 1, from + Libc.PATH_MAX - 1) : from;
            while (to > from && names[to] != '/') {
                to--;
            }
            to = to > from ? to : directory.nameEnd(from);
            int how = to == names.length - 1 ? flags : passing;
            int child = hasOpenat2
                    ? libc.openWithoutLinks(parent, names, from, to, how)
                    : libc.open(parent, names, from, to, how | Libc.O_NOFOLLOW);
            if (parent != anchor) {
                Libc.closeDescriptor(parent);
            }
            if (hasOpenat2 && (child == -Errno.ENOSYS || child == -Errno.EPERM)) {
                hasOpenat2 = false;
                return openDirectory(directory, flags);
            }
            parent = child;
        }
        return parent;
    }

    /** A link or a file where a directory was listed means that the directory is gone. */
    private static int checkOpened(int result, Location where) throws IOException {
        return check(result == -Errno.ELOOP || result == -Errno.ENOTDIR ? -Errno.ENOENT : result, where);
    }

    private static int check(int result, Location where) throws IOException {
        if (result < 0) {
            throw Errno.exception(-result, where.toString());
        }
        return result;
    }

    private void leave() {
        if (descriptor >= 0) {
            Libc.closeDescriptor(descriptor);
        }
        descriptor = -1;
        current = null;
        local = null;
    }

    @Override
    public void close() {
        leave();
        libc.close();
    }
}
