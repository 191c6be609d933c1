package dev.trawl.internal.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.file.FileErrors;
import dev.trawl.internal.file.LongPaths;
import dev.trawl.internal.file.Renames;
import dev.trawl.internal.os.Platform;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The engine of every copy. It takes entries depth first: {@link TreeCopy} gives it a whole tree, and {@link SetCopy} a
 * file set.
 *
 * <p>Each entry is made in a {@link StagingDirectory}, and then renamed to its place. So a failure, an interrupt or
 * Ctrl-C leaves no half-written file, and no entry inherits an ACL from the directory that it ends up in.
 */
final class StagedCopy implements Closeable {
    /**
     * A directory that is being filled.
     *
     * @param place where it is for now, which is in the staging directory if it {@code isHidden}
     * @param made null if it was there before, and keeps its own mode
     */
    private record Open(
            Path target,
            Path place,
            boolean isHidden,
            @Nullable Made made) {}

    private record Made(FileTime modified, EntryCopy.Seal seal) {}

    private interface Step<T> {
        T in(StagingDirectory staging) throws IOException;
    }

    private final LongPaths longPaths = new LongPaths();
    private final Deque<Open> open = new ArrayDeque<>();
    private final List<FailedEntry> differences = new ArrayList<>();
    private final boolean replace;
    private @Nullable StagingDirectory staging;
    private @Nullable Path stagedIn;
    private @Nullable Object stagingKey;

    /** Without {@code replace}, a target is safe even if it appears while its copy is being made. */
    StagedCopy(boolean replace) {
        this.replace = replace;
    }

    /** A spelling of a path that the system takes, however long the path is. */
    Path reach(Path path) throws IOException {
        return RealPaths.shortened(path, longPaths);
    }

    /** The entries that changed or vanished, in the order met. */
    List<FailedEntry> differences() {
        return differences;
    }

    void report(Path source, IOException how) {
        differences.add(new FailedEntry(source, how));
    }

    /** Copies anything but a directory. Returns false, and reports it, if it changed or vanished meanwhile. */
    boolean copy(CopyEntry entry, BasicFileAttributes attributes) throws IOException {
        if (attributes.isOther()) {
            // The JDK would read it, and a pipe or device may never end.
            throw new FileSystemException(
                    entry.source().toString(), null, "Is a device, pipe or socket, which is not copied");
        }
        Path from = reach(entry.source());
        return staged(entry.target(), staging -> {
            Path copy = staging.path().resolve("entry");
            try {
                if (attributes.isSymbolicLink()) {
                    EntryCopy.link(from, attributes, copy);
                } else {
                    EntryCopy.file(from, attributes, entry.followsLinks(), copy, staging);
                }
            } catch (NoSuchFileException e) {
                if (Files.exists(from, NOFOLLOW_LINKS)) {
                    throw e;
                }
                Files.deleteIfExists(copy);
                report(entry.source(), e);
                return false;
            }
            boolean faithful = isUnchanged(entry, from, attributes);
            // A copy that may be torn is better than none, but not than the one that is there.
            if (faithful || !Files.exists(reach(placeOf(entry.target())), NOFOLLOW_LINKS)) {
                putInPlace(staging, copy, entry.target(), replace);
            } else {
                Files.delete(copy);
            }
            if (!faithful) {
                report(
                        entry.source(),
                        new FileSystemException(entry.source().toString(), null, "Changed while it was copied"));
            }
            return faithful;
        });
    }

    private static boolean isUnchanged(CopyEntry entry, Path from, BasicFileAttributes before) throws IOException {
        try {
            BasicFileAttributes now = entry.attributes(from);
            return Objects.equals(now.fileKey(), before.fileKey())
                    && now.size() == before.size()
                    && now.lastModifiedTime().equals(before.lastModifiedTime());
        } catch (NoSuchFileException vanished) {
            return false;
        }
    }

    /** Makes a directory that gets its name only on {@link #leave}, with all that it holds by then. */
    void enterHidden(CopyEntry entry, BasicFileAttributes attributes) throws IOException {
        if (stagingKey != null && stagingKey.equals(attributes.fileKey())) {
            throw TreeCopy.overlap(entry.source(), entry.target());
        }
        if (!isHiding()) {
            // A whole tree is too dear to make again, should the staging directory be on another device.
            stageBeside(entry.target());
        }
        open.push(staged(entry.target(), staging -> {
            Path copy = staging.path().resolve(isHiding() ? "entry" : "tree");
            Made made = makeDirectory(entry, attributes, copy, staging);
            if (isHiding()) {
                putInPlace(staging, copy, entry.target(), false);
            }
            return new Open(entry.target(), isHiding() ? placeOf(entry.target()) : copy, true, made);
        }));
    }

    /** Goes into the target, which is made at once unless it is there. */
    void enter(CopyEntry entry, BasicFileAttributes attributes) throws IOException {
        Path target = entry.target();
        Open existing = new Open(target, target, false, null);
        open.push(
                Files.isDirectory(reach(target), NOFOLLOW_LINKS)
                        ? existing
                        : staged(target, staging -> {
                            Path copy = staging.path().resolve("entry");
                            Made made = makeDirectory(entry, attributes, copy, staging);
                            try {
                                putInPlace(staging, copy, target, false);
                                return new Open(target, target, false, made);
                            } catch (FileAlreadyExistsException taken) {
                                if (!Files.isDirectory(reach(target), NOFOLLOW_LINKS)) {
                                    throw taken;
                                }
                                Files.delete(copy);
                                return existing;
                            }
                        }));
    }

    private Made makeDirectory(CopyEntry entry, BasicFileAttributes attributes, Path copy, StagingDirectory staging)
            throws IOException {
        return new Made(attributes.lastModifiedTime(), EntryCopy.directory(reach(entry.source()), copy, staging));
    }

    /** Finishes the directory that was entered last. */
    void leave() throws IOException {
        Open directory = open.pop();
        if (directory.made == null) {
            return;
        } else if (directory.target.equals(stagedIn)) {
            closeStaging();
        }
        Path place = reach(directory.place);
        EntryCopy.setTime(place, directory.made.modified);
        if (directory.isHidden && !isHiding()) {
            EntryCopy.requireNoInterrupt();
            try {
                putInPlace(Objects.requireNonNull(staging), place, directory.target, replace);
            } catch (FileSystemException failure) {
                throw about(directory.target, failure);
            }
            place = reach(directory.target);
        }
        directory.made.seal.apply(place);
    }

    /** Whether the entries given now go into a directory that has no name yet. */
    boolean isHiding() {
        return !open.isEmpty() && open.element().isHidden;
    }

    private Path placeOf(Path target) {
        return isHiding() ? open.element().place.resolve(target.getFileName()) : target;
    }

    private void putInPlace(StagingDirectory staging, Path copy, Path target, boolean replacing) throws IOException {
        Path place = reach(placeOf(target));
        if (!isHiding()) {
            staging.moveOut(copy, place, replacing);
        } else if (Files.exists(place, NOFOLLOW_LINKS)) {
            // Two names are one on a disk that ignores case.
            throw new FileAlreadyExistsException(target.toString());
        } else {
            Renames.rename(copy, place, true);
        }
    }

    /** One staging directory serves until a target turns out to be on another device. */
    private <T> T staged(Path target, Step<T> step) throws IOException {
        EntryCopy.requireNoInterrupt();
        // On Windows a new file takes its ACL from its directory, and should.
        StagingDirectory current =
                staging == null || (Platform.IS_WINDOWS && !isHiding()) ? stageBeside(target) : staging;
        try {
            try {
                return step.in(current);
            } catch (AtomicMoveNotSupportedException otherDevice) {
                return step.in(stageBeside(target));
            }
        } catch (IOException failure) {
            EntryCopy.requireNoInterrupt();
            throw failure instanceof FileSystemException named ? about(target, named) : failure;
        }
    }

    /** The caller has never heard of the temporary names. */
    private FileSystemException about(Path target, FileSystemException failure) {
        String temporary = staging == null ? null : staging.path().toString();
        return temporary != null && String.valueOf(failure.getFile()).startsWith(temporary)
                ? FileErrors.about(target, failure)
                : failure;
    }

    private StagingDirectory stageBeside(Path target) throws IOException {
        Path directory = target.resolveSibling("");
        if (staging == null || !directory.equals(stagedIn)) {
            closeStaging();
            staging = StagingDirectory.beside(reach(target), longPaths);
            stagedIn = directory;
            stagingKey = Files.readAttributes(staging.path(), BasicFileAttributes.class)
                    .fileKey();
        }
        return staging;
    }

    private void closeStaging() throws IOException {
        StagingDirectory last = staging;
        staging = null;
        stagedIn = null;
        stagingKey = null;
        if (last != null) {
            last.close();
        }
    }

    @Override
    public void close() throws IOException {
        try (longPaths) {
            closeStaging();
        }
    }
}
