package dev.trawl.internal.source;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.READ;

import dev.trawl.internal.name.Names;
import dev.trawl.walk.Kind;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over NIO. Where the JDK has {@link SecureDirectoryStream}, names are looked up in the open directory, which
 * is faster, reaches past the longest path, and can refuse a link that has taken a directory's place.
 */
final class PortableCursor implements Cursor {
    /** Below this many bytes a directory's path, with a name after it, is short enough for any Unix. */
    private static final int SHORT_PATH = 700;

    private static final Set<OpenOption> READ_NO_LINK = Set.of(READ, NOFOLLOW_LINKS);

    private static final Set<String> LOCAL_FILE_SYSTEMS =
            Set.of("ext2", "ext3", "ext4", "xfs", "btrfs", "tmpfs", "f2fs", "zfs", "bcachefs", "overlay", "apfs");

    private final Map<Long, Boolean> localDevices = new HashMap<>();
    private final Path anchor;
    private final int anchorLength;
    private final boolean strict;
    private final boolean onThisMachine;
    private @Nullable Location current;
    private Path path;
    private @Nullable SecureDirectoryStream<Path> open;

    PortableCursor(Path anchor, boolean strict) {
        this.anchor = anchor;
        this.strict = strict;
        anchorLength = Names.bytes(anchor).length;
        onThisMachine = anchor.getFileSystem().equals(FileSystems.getDefault());
        path = anchor;
    }

    @Override
    public void list(Location directory, Listener listener) throws IOException {
        DirectoryStream<Path> stream = moveTo(directory);
        try {
            for (Path child : stream) {
                byte[] name = Names.bytes(child.getFileName());
                if (!listener.name(name, 0, name.length, null)) {
                    break;
                }
            }
        } catch (DirectoryIteratorException failure) {
            throw failure.getCause();
        } finally {
            if (open == null) {
                stream.close();
            }
        }
    }

    @Override
    public Kind kind(Location directory, byte[] name) throws IOException {
        return PortableStats.kindOf(basic(nameIn(directory, name)));
    }

    private BasicFileAttributes basic(Path name) throws IOException {
        return open == null
                ? Files.readAttributes(path.resolve(name), BasicFileAttributes.class, NOFOLLOW_LINKS)
                : open.getFileAttributeView(name, BasicFileAttributeView.class, NOFOLLOW_LINKS)
                        .readAttributes();
    }

    @Override
    public Stat stat(Location directory, byte[] bytes) throws IOException {
        Path name = nameIn(directory, bytes.length == 0 ? new byte[] {'.'} : bytes);
        Stat stat;
        try {
            stat = PortableStats.read(path.resolve(name), NOFOLLOW_LINKS);
        } catch (FileSystemException failure) {
            if (open == null || isShort(directory)) {
                throw failure;
            }
            return PortableStats.of(open.getFileAttributeView(name, PosixFileAttributeView.class, NOFOLLOW_LINKS)
                    .readAttributes());
        }
        // Only a path gives owners and link counts, so check that it led to the entry in the open directory.
        if (strict && open != null && !Objects.equals(stat.key(), basic(name).fileKey())) {
            throw new NoSuchFileException(name.toString());
        }
        return stat;
    }

    /** The major number below the minor one, so that both cursors find what either stored. */
    private static long asStatxGives(long device) {
        return Long.compress(device, 0xFFFF_F000_000F_FF00L) | Long.compress(device, 0xFFF_FFF0_00FFL) << Integer.SIZE;
    }

    @Override
    public @Nullable Stamp stamp(Location directory, byte[] bytes) {
        try {
            Path name = nameIn(directory, bytes.length == 0 ? new byte[] {'.'} : bytes);
            Path file = path.resolve(name);
            Map<String, Object> unix = Files.readAttributes(file, "unix:dev,ino,ctime,nlink,fileKey", NOFOLLOW_LINKS);
            BasicFileAttributes basic = basic(name);
            if (!Objects.equals(unix.get("fileKey"), basic.fileKey())) {
                return null;
            }
            long device = PortableStats.get(unix, "dev", Long.class);
            if (!localDevices.containsKey(device)) {
                localDevices.put(
                        device,
                        LOCAL_FILE_SYSTEMS.contains(Files.getFileStore(file).type()));
            }
            return new Stamp(
                    new Inode(asStatxGives(device), PortableStats.get(unix, "ino", Long.class)),
                    basic.size(),
                    PortableStats.get(unix, "ctime", FileTime.class).to(TimeUnit.NANOSECONDS),
                    PortableStats.kindOf(basic),
                    PortableStats.get(unix, "nlink", Integer.class) > 1,
                    localDevices.getOrDefault(device, false),
                    false);
        } catch (IOException | UnsupportedOperationException none) {
            return null;
        }
    }

    @Override
    public OpenFile open(Location directory, byte[] bytes) throws IOException {
        Path name = nameIn(directory, bytes);
        // NIO cannot open without blocking, so look again whether this has become a pipe.
        if (!basic(name).isRegularFile()) {
            throw new NoSuchFileException(name.toString());
        }
        if (!onThisMachine) {
            return OpenFile.of(Files.newInputStream(path.resolve(name)));
        }
        SeekableByteChannel channel =
                open == null ? Files.newByteChannel(path.resolve(name)) : open.newByteChannel(name, READ_NO_LINK);
        return channel instanceof FileChannel file
                ? new ChannelFile(file)
                : OpenFile.of(Channels.newInputStream(channel));
    }

    @Override
    public byte[] readLink(Location directory, byte[] bytes) throws IOException {
        Path name = nameIn(directory, bytes);
        // NIO reads a link only by its path.
        byte[] target = Names.bytes(Files.readSymbolicLink(path.resolve(name)));
        requireNoLinks(directory);
        return target;
    }

    @Override
    public Location resolve(Location directory, byte[] name) throws IOException {
        return Location.of(directory.child(name).toPath(anchor).toRealPath());
    }

    private Path nameIn(Location directory, byte[] name) throws IOException {
        if (!directory.equals(current)) {
            try {
                DirectoryStream<Path> stream = moveTo(directory);
                if (open == null) {
                    stream.close();
                }
            } catch (AccessDeniedException unlistable) {
                // A link may lead into a directory that can be passed through and not listed.
                requireNoLinks(directory);
                current = directory;
            }
        }
        return Names.path(anchor.getFileSystem(), name);
    }

    @SuppressWarnings("StreamResourceLeak") // The caller or close() closes it.
    private DirectoryStream<Path> moveTo(Location directory) throws IOException {
        path = directory.toPath(anchor);
        DirectoryStream<Path> stream;
        try {
            if (!strict && isShort(directory)) {
                close();
                stream = Files.newDirectoryStream(path);
            } else {
                stream = descend(directory);
            }
        } catch (NotDirectoryException replaced) {
            throw (IOException) new NoSuchFileException(path.toString()).initCause(replaced);
        }
        open = secure(stream);
        current = directory;
        return stream;
    }

    /** Opens a directory one name at a time, from the open one if that is above it. */
    @SuppressWarnings("StreamResourceLeak") // Each turn closes the stream before it, and the last is returned.
    private DirectoryStream<Path> descend(Location directory) throws IOException {
        DirectoryStream<Path> stream = open;
        int reached = 0;
        if (stream != null && current != null && directory.startsWith(current) && !directory.equals(current)) {
            reached = current.names.length;
            open = null;
            current = null;
        } else {
            close();
            stream = Files.newDirectoryStream(directory.top().toPath(anchor));
        }
        for (int from = reached, to; from < directory.names.length; from = to + 1) {
            try (DirectoryStream<Path> parent = stream) {
                SecureDirectoryStream<Path> secure = secure(parent);
                if (secure == null) {
                    requireNoLinks(directory);
                    return Files.newDirectoryStream(path);
                }
                to = directory.nameEnd(from);
                Path name = Names.path(anchor.getFileSystem(), Arrays.copyOfRange(directory.names, from, to));
                if (!secure.getFileAttributeView(name, BasicFileAttributeView.class, NOFOLLOW_LINKS)
                        .readAttributes()
                        .isDirectory()) {
                    throw new NotDirectoryException(path.toString());
                }
                stream = secure.newDirectoryStream(name, NOFOLLOW_LINKS);
            }
        }
        return stream;
    }

    private void requireNoLinks(Location directory) throws IOException {
        if (strict && !path.toRealPath().equals(directory.toPath(anchor.toRealPath()))) {
            throw new NoSuchFileException(path.toString());
        }
    }

    private @Nullable SecureDirectoryStream<Path> secure(DirectoryStream<Path> stream) {
        return onThisMachine && stream instanceof SecureDirectoryStream<Path> secure ? secure : null;
    }

    private boolean isShort(Location directory) {
        return anchorLength + directory.names.length < SHORT_PATH;
    }

    static void closeQuietly(Closeable reading) {
        try {
            reading.close();
        } catch (IOException nothingWasWritten) {
            // All that was read is still good.
        }
    }

    @Override
    public void close() {
        if (open != null) {
            closeQuietly(open);
        }
        open = null;
        current = null;
    }
}
