package dev.trawl.internal.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import dev.trawl.internal.spi.FileErrors;
import dev.trawl.internal.spi.FileModes;
import dev.trawl.internal.spi.LongPaths;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.Renames;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.CopyOption;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Copies files and trees under a temporary name beside the target, and then renames them. So a failure or Ctrl-C leaves
 * neither half a copy nor the temporary name.
 */
final class StagedCopy implements Closeable {
    private static final int MAX_TRIES_AT_EXIT = 200;

    /** A directory that was made, and that gets its original's mode and time once it is full. */
    record NewDirectory(Path original, Path copy, FileTime modified) {}

    private final LongPaths longPaths = new LongPaths();
    private final ExitHook exitHook = new ExitHook(this::discardAtExit);
    private volatile @Nullable Path staged;
    private volatile boolean exiting;
    private final boolean replace;

    /** Without {@code replace}, a target is safe even if it appears while its copy is being made. */
    StagedCopy(boolean replace) {
        this.replace = replace;
    }

    /** A spelling of a path that the system takes, however long the path is. */
    Path reach(Path path) throws IOException {
        return RealPaths.shortened(path, longPaths);
    }

    /** Copies an entry with all that it holds. Only a file or an empty directory at its target can be replaced. */
    void copy(CopyEntry top) throws IOException {
        Renames.requireNoFileAsParent(top.target());
        Path temporary = TempNames.beside(top.target());
        List<NewDirectory> directories = new ArrayList<>();
        staged = reach(temporary);
        try {
            fill(top.to(temporary), directories);
            commit(temporary, top.target(), directories);
        } catch (IOException | RuntimeException failure) {
            try {
                Removal.discard(reach(temporary)).forEach(left -> failure.addSuppressed(left.error()));
            } catch (IOException | RuntimeException cleanup) {
                failure.addSuppressed(cleanup);
            }
            if (failure instanceof FileSystemException named
                    && temporary.toString().equals(named.getFile())) {
                throw FileErrors.about(top.target(), named);
            }
            throw failure;
        } finally {
            staged = null;
        }
    }

    /** Top down. Unlike {@link Files#walkFileTree}, it does not keep a descriptor open for each level. */
    private void fill(CopyEntry top, List<NewDirectory> directories) throws IOException {
        Deque<CopyEntry> waiting = new ArrayDeque<>(List.of(top));
        Object own = null;
        for (CopyEntry entry = waiting.poll(); entry != null; entry = waiting.poll()) {
            requireRunning();
            Path from = reach(entry.source());
            BasicFileAttributes attributes = entry.attributes(from);
            if (!attributes.isDirectory()) {
                copyFile(entry, from, attributes, reach(entry.target()));
                continue;
            } else if (own != null && own.equals(attributes.fileKey())) {
                throw TreeCopy.overlap(entry.source(), top.target());
            }
            directories.add(makeDirectory(entry.source(), attributes, entry.target()));
            if (own == null) {
                own = Files.readAttributes(reach(top.target()), BasicFileAttributes.class)
                        .fileKey();
            }
            entry.children(from, attributes).forEach(waiting::push);
        }
    }

    /** Only its owner can enter it until {@link #finish}. */
    NewDirectory makeDirectory(Path original, BasicFileAttributes attributes, Path copy) throws IOException {
        if (FileModes.areKept(original)) {
            Files.createDirectory(reach(copy), Creation.mode(copy, 0700));
        } else {
            Files.createDirectory(reach(copy));
        }
        return new NewDirectory(original, copy, attributes.lastModifiedTime());
    }

    /** Innermost first, since a read-only directory can be neither filled nor cleared away. */
    void finish(List<NewDirectory> outermostFirst) throws IOException {
        for (NewDirectory directory : outermostFirst.reversed()) {
            copyAttributes(reach(directory.original), directory.modified, reach(directory.copy));
        }
    }

    private synchronized void commit(Path temporary, Path target, List<NewDirectory> directories) throws IOException {
        requireRunning();
        try {
            finish(directories);
            Renames.rename(reach(temporary), reach(target), replace);
            staged = null;
        } catch (IOException failure) {
            for (NewDirectory directory : FileModes.areKept(target) ? directories : List.<NewDirectory>of()) {
                try {
                    Files.setPosixFilePermissions(reach(directory.copy), FileModes.permissions(0700));
                } catch (IOException staysReadOnly) {
                    failure.addSuppressed(staysReadOnly);
                }
            }
            throw failure;
        }
    }

    private static void copyFile(CopyEntry entry, Path from, BasicFileAttributes attributes, Path to)
            throws IOException {
        boolean oneFileSystem = from.getFileSystem().equals(to.getFileSystem());
        if (attributes.isOther()) {
            // The JDK would read it, and a pipe or device may never end.
            throw new FileSystemException(
                    entry.source().toString(), null, "Is a device, pipe or socket, which is not copied");
        } else if (oneFileSystem) {
            Files.copy(
                    from,
                    to,
                    entry.followsLinks()
                            ? new CopyOption[] {COPY_ATTRIBUTES}
                            : new CopyOption[] {COPY_ATTRIBUTES, NOFOLLOW_LINKS});
            if (attributes.isRegularFile() && attributes.lastModifiedTime().toMillis() < 0) {
                copyAttributes(from, attributes.lastModifiedTime(), to);
            }
        } else if (attributes.isSymbolicLink()) {
            try {
                Files.createSymbolicLink(to, Names.path(to.getFileSystem(), Names.bytes(Files.readSymbolicLink(from))));
            } catch (UnsupportedOperationException noLinks) {
                throw new FileSystemException(
                        entry.source().toString(), null, "Is a link, which the target's file system cannot hold");
            }
        } else {
            // Files.copy takes two file systems that were opened on one zip file for the same one.
            try (InputStream contents = Files.newInputStream(from)) {
                Files.copy(contents, to);
            }
            copyAttributes(from, attributes.lastModifiedTime(), to);
        }
    }

    private static void copyAttributes(Path original, FileTime modified, Path copy) throws IOException {
        // The JDK turns a time before 1970 into 1970, unless it is a whole second.
        Instant time = modified.toInstant();
        Files.setLastModifiedTime(
                copy, time.getEpochSecond() < 0 ? FileTime.from(time.truncatedTo(ChronoUnit.SECONDS)) : modified);
        if (FileModes.areKept(original) && FileModes.areKept(copy)) {
            Files.setPosixFilePermissions(copy, Files.getPosixFilePermissions(original));
        }
    }

    private void requireRunning() throws InterruptedIOException {
        if (exiting) {
            throw new InterruptedIOException("the copy was given up, since the JVM is exiting");
        }
    }

    /**
     * Runs beside the copying thread, and does not wait for it to finish a large file. That thread makes one more entry
     * at most, so the temporary name is gone for good once it has been seen and removed.
     */
    private void discardAtExit() {
        synchronized (this) {
            exiting = true;
        }
        try (longPaths) {
            Path temporary = staged;
            for (int tries = 0; temporary != null && tries < MAX_TRIES_AT_EXIT; tries++) {
                if (Files.exists(temporary, NOFOLLOW_LINKS)
                        && Removal.discard(temporary).isEmpty()) {
                    return;
                }
                Thread.sleep(5);
                temporary = staged;
            }
        } catch (IOException | InterruptedException | RuntimeException e) {
            System.getLogger("dev.trawl.path").log(System.Logger.Level.DEBUG, "could not delete " + staged, e);
        }
    }

    @Override
    public void close() throws IOException {
        try (exitHook) {
            longPaths.close();
        }
    }
}
