package dev.trawl.internal.path;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.trawl.internal.spi.FileErrors;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.System.Logger.Level;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a file through a temporary one beside it, which is discarded on closing and when the JVM exits. This is the
 * work of {@code Replacement}, where the contract is stated.
 */
public final class Replacement implements Closeable {
    private static final int MAX_LINKS = 40;
    private static final int BUFFER_BYTES = 64 * 1024;

    private final Path target;
    private final Path written;
    /** Null when the target is written directly. */
    private final @Nullable Thread discardAtExit;

    private final FileChannel channel;
    private final OutputStream stream;
    private boolean finished;

    private Replacement(Path target, boolean direct, FileAttribute<?>... attributes) throws IOException {
        this.target = target;
        written = direct ? target : Scratch.beside(target);
        discardAtExit = direct ? null : new Thread(this::discardQuietly, "trawl-discard");
        channel = direct ? FileChannel.open(target, WRITE, APPEND) : createTemporary(attributes);
        stream = new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER_BYTES) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
    }

    /** Starts a replacement of {@code target}, whose directory must exist. */
    public static Replacement of(Path target) throws IOException {
        BasicFileAttributes existing = attributesOrNull(target);
        if (existing != null && existing.isDirectory()) {
            throw new FileSystemException(target.toString(), null, "Is a directory");
        }
        Path real = existing != null && existing.isOther() ? null : behindLinks(target);
        if (real == null) {
            return new Replacement(target, true);
        } else if (existing == null) {
            return new Replacement(real, false);
        }
        real.getFileSystem().provider().checkAccess(real, AccessMode.WRITE);
        PosixFileAttributeView old = Files.getFileAttributeView(real, PosixFileAttributeView.class);
        if (old == null) {
            return new Replacement(real, false);
        }
        Replacement file = new Replacement(
                real, false, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        try {
            file.inherit(old.readAttributes());
            return file;
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** Where to write. It is buffered, and closing it only flushes, so it may be wrapped and closed before the commit. */
    public OutputStream stream() {
        return stream;
    }

    /** The file that holds the bytes until the commit; the target itself if that is a device or pipe. */
    public Path temporaryPath() {
        return written;
    }

    /** Forces the bytes to the disk and puts them in the target's place. */
    public void commit() throws IOException {
        if (finished) {
            throw new IllegalStateException(target + " is already committed or closed");
        }
        stream.flush();
        if (discardAtExit != null) {
            channel.force(true);
        }
        channel.close();
        if (discardAtExit != null) {
            Files.move(written, target, ATOMIC_MOVE, REPLACE_EXISTING);
        }
        finished = true;
        watchExit(false);
    }

    /** Discards what was written, unless it was committed. */
    @Override
    public void close() throws IOException {
        if (finished) {
            return;
        }
        finished = true;
        try {
            channel.close();
        } finally {
            if (discardAtExit != null) {
                Files.deleteIfExists(written);
                watchExit(false);
            }
        }
    }

    private static @Nullable BasicFileAttributes attributesOrNull(Path path) throws IOException {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class);
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    /** The name to replace, or null for an open descriptor such as /dev/stdout, whose file must stay the same one. */
    private static @Nullable Path behindLinks(Path target) throws IOException {
        Path path = target;
        for (int links = 0; Files.isSymbolicLink(path); links++) {
            if (links == MAX_LINKS) {
                throw new FileSystemException(target.toString(), null, "Too many levels of symbolic links");
            }
            if (path.toAbsolutePath().resolveSibling(".").toRealPath().startsWith("/proc")) {
                return null;
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return path;
    }

    /** The hook comes first and waits for the file, so that no moment is left at which Ctrl-C would strand it. */
    private synchronized FileChannel createTemporary(FileAttribute<?>... attributes) throws IOException {
        watchExit(true);
        try {
            return FileChannel.open(written, Set.of(WRITE, CREATE_NEW), attributes);
        } catch (IOException e) {
            watchExit(false);
            // The caller has never heard of the temporary name.
            throw FileErrors.about(target, e);
        } catch (RuntimeException e) {
            watchExit(false);
            throw e;
        }
    }

    private void inherit(PosixFileAttributes old) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(written, PosixFileAttributeView.class);
        try {
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (FileSystemException e) {
            log("only a privileged user can give away " + target, e);
        }
        // FAT and some network mounts refuse every change of mode, but there the modes already agree.
        if (!view.readAttributes().permissions().equals(old.permissions())) {
            view.setPermissions(old.permissions());
        }
    }

    private void watchExit(boolean watch) {
        if (discardAtExit == null) {
            return;
        }
        try {
            if (watch) {
                Runtime.getRuntime().addShutdownHook(discardAtExit);
            } else {
                Runtime.getRuntime().removeShutdownHook(discardAtExit);
            }
        } catch (IllegalStateException e) {
            // Saving from a shutdown hook is a fair use, and must work.
            log("the JVM is exiting while " + target + " is written", e);
        }
    }

    private synchronized void discardQuietly() {
        try {
            Files.deleteIfExists(written);
        } catch (IOException | RuntimeException e) {
            log("could not delete " + written, e);
        }
    }

    private static void log(String message, Exception cause) {
        System.getLogger("dev.trawl.path").log(Level.DEBUG, message, cause);
    }
}
