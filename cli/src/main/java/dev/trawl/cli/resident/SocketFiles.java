package dev.trawl.cli.resident;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A server's socket, and the lock file beside it, which the client made and which holds the server's process id. */
final class SocketFiles {
    static final String LOCK_SUFFIX = ".lock";

    private final Path socket;
    private final Path lock;
    private final @Nullable Object lockKey;
    private volatile @Nullable Object socketKey;

    SocketFiles(Path socket) {
        this.socket = socket;
        lock = lockOf(socket);
        lockKey = keyOf(lock);
    }

    static Path lockOf(Path socket) {
        return socket.resolveSibling(socket.getFileName() + LOCK_SUFFIX);
    }

    static Path socketOf(Path lock) {
        String name = lock.getFileName().toString();
        return lock.resolveSibling(name.substring(0, name.length() - LOCK_SUFFIX.length()));
    }

    Path lock() {
        return lock;
    }

    /** Whoever holds the lock owns the name, so a socket that is there was left by a server that was killed. */
    synchronized ServerSocketChannel listen(int backlog) throws IOException {
        if (!isOurs(lock, lockKey)) {
            throw new NoSuchFileException(lock.toString());
        }
        Files.deleteIfExists(socket);
        ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        listener.bind(UnixDomainSocketAddress.of(socket), backlog);
        socketKey = keyOf(socket);
        return listener;
    }

    boolean areInPlace() {
        return isOurs(socket, socketKey) && isOurs(lock, lockKey);
    }

    /** Removes those that no later server has replaced, and their directory if that leaves it empty. */
    synchronized void remove() {
        if (isOurs(lock, lockKey) || (keyOf(lock) == null && isOurs(socket, socketKey))) {
            remove(socket);
        }
    }

    /** Removes the files of a server that has ended or is about to. */
    static void remove(Path socket) {
        try {
            Files.deleteIfExists(socket);
            Files.deleteIfExists(lockOf(socket));
            Files.deleteIfExists(Objects.requireNonNull(socket.getParent()));
        } catch (IOException inUse) {
            // Another server has its files there.
        }
    }

    private static boolean isOurs(Path file, @Nullable Object key) {
        return key != null && key.equals(keyOf(file));
    }

    private static @Nullable Object keyOf(Path file) {
        try {
            return Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                    .fileKey();
        } catch (IOException gone) {
            return null;
        }
    }
}
