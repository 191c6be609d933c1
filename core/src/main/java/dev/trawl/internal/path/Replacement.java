package dev.trawl.internal.path;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.trawl.internal.file.FileErrors;
import dev.trawl.internal.file.FileModes;
import dev.trawl.internal.file.Renames;
import dev.trawl.internal.os.MountTable;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.System.Logger.Level;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a file through a temporary one beside it, which is discarded on closing and when the JVM exits. This is the
 * work of {@code AtomicFile}, where the contract is stated.
 */
public final class Replacement implements Closeable {
    static final String WAY_OUT = "write it in place, as writeText and writeBytes do";

    private static final int MAX_LINKS = 40;
    private static final int BUFFER_BYTES = 64 * 1024;

    private final Path target;
    private final Path written;
    /** Null when the target is written directly. */
    private @Nullable ExitHook discardAtExit;

    /** Null on other file systems than the default one: a zip's channel leaves an entry that cannot be inflated. */
    private @Nullable FileChannel channel;

    private final boolean replacesFile;

    /** That of the file that is replaced, on a Unix disk. */
    private final @Nullable Ownership old;

    private final OutputStream unbuffered;
    private final OutputStream stream;
    private boolean finished;

    private Replacement(Path target, boolean direct, boolean replacesFile) throws IOException {
        this.replacesFile = replacesFile;
        old = replacesFile && Ownership.isKept(target) ? Ownership.of(target) : null;
        this.target = target;
        written = direct ? target : TempNames.beside(target);

        unbuffered = direct ? Files.newOutputStream(target, WRITE, APPEND) : createTemporary();
        stream = new BufferedOutputStream(unbuffered, BUFFER_BYTES) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
    }

    /** Starts a replacement of {@code target}, whose directory must exist. */
    public static Replacement of(Path given) throws IOException {
        Path target = RealPaths.reachable(given);
        BasicFileAttributes existing = attributesOrNull(target);
        if (existing != null && existing.isDirectory()) {
            throw new FileSystemException(target.toString(), null, "Is a directory");
        }
        Path real = existing != null && existing.isOther() ? null : behindLinks(target);
        if (real == null) {
            return new Replacement(target, true, false);
        } else if (existing == null) {
            return new Replacement(real, false, false);
        }
        real.getFileSystem().provider().checkAccess(real, AccessMode.WRITE);
        return new Replacement(real, false, true);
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
        if (channel != null) {
            channel.force(true);
        }
        unbuffered.close();
        if (old != null) {
            Ownership.setMode(written, old.mode());
        } else if (replacesFile && Files.exists(target)) {
            inheritElsewhere();
        }
        if (discardAtExit != null) {
            try {
                Renames.rename(written, target, true);
            } catch (FileSystemException e) {
                throw explained(e);
            }
        }
        finished = true;
        removeExitHook();
    }

    /** Discards what was written, unless it was committed. */
    @Override
    public void close() throws IOException {
        if (finished) {
            return;
        }
        finished = true;
        try {
            unbuffered.close();
        } finally {
            if (discardAtExit != null) {
                Files.deleteIfExists(written);
                removeExitHook();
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
            if (RealPaths.absolute(path).resolveSibling(".").toRealPath().startsWith("/proc")) {
                return null;
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return path;
    }

    /** The hook comes first and waits for the file, so that no moment is left at which Ctrl-C would strand it. */
    private synchronized OutputStream createTemporary() throws IOException {
        Renames.requireNoFileAsParent(written);
        discardAtExit = new ExitHook(this::discardQuietly);
        try {
            if (!written.getFileSystem().equals(FileSystems.getDefault())) {
                return Files.newOutputStream(written, WRITE, CREATE_NEW);
            }
            channel = old == null
                    ? FileChannel.open(written, WRITE, CREATE_NEW)
                    : ReplacementFile.create(target, old, written);
            return Channels.newOutputStream(channel);
        } catch (IOException | RuntimeException e) {
            discardQuietly();
            removeExitHook();
            if (e instanceof FileSystemException named) {
                throw explained(named);
            }
            throw e;
        }
    }

    /** The caller has never heard of the temporary name, and the system says of a mounted file only that it is busy. */
    private FileSystemException explained(FileSystemException failure) {
        if (!isMountPoint()) {
            return FileErrors.about(target, failure);
        }
        FileSystemException mounted = new FileSystemException(
                target.toString(), null, "Is a mount point, which no rename can replace atomically; " + WAY_OUT);
        mounted.initCause(failure);
        return mounted;
    }

    private boolean isMountPoint() {
        try {
            Path real = target.toRealPath();
            return old != null
                    && MountTable.read()
                            .below(real.resolveSibling(".").normalize())
                            .containsKey(real);
        } catch (IOException noTable) {
            return false;
        }
    }

    /** On Windows, and on other file systems than the default one. */
    private void inheritElsewhere() throws IOException {
        AclFileAttributeView acl = Files.getFileAttributeView(target, AclFileAttributeView.class);
        if (acl != null) {
            Files.getFileAttributeView(written, AclFileAttributeView.class).setAcl(acl.getAcl());
        }
        if (FileModes.areKept(target)) {
            PosixFileAttributes posix = Files.readAttributes(target, PosixFileAttributes.class);
            PosixFileAttributeView view = Files.getFileAttributeView(written, PosixFileAttributeView.class);
            try {
                view.setGroup(posix.group());
                view.setOwner(posix.owner());
            } catch (FileSystemException e) {
                log("only a privileged user can give away " + target, e);
            }
            view.setPermissions(posix.permissions());
        }
    }

    private void removeExitHook() {
        if (discardAtExit != null) {
            discardAtExit.close();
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
