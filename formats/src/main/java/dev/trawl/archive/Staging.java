package dev.trawl.archive;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.archive.EntryName;
import dev.trawl.internal.file.FileErrors;
import dev.trawl.internal.file.LongPaths;
import dev.trawl.internal.file.Renames;
import dev.trawl.internal.name.Names;
import dev.trawl.path.TypedPath;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Changes a directory all at once or not at all. The new tree is built in a private folder inside the target, so on the
 * same file system, and {@link #commit} renames it into place. Until that has ended, closing or the JVM's exit undoes
 * every step.
 *
 * <p>A shutdown hook runs beside the thread that it interrupts. So whatever adds or moves a name does it through
 * {@link #change}, which the hook can wait for and then refuse.
 */
final class Staging implements Closeable {
    private static final String PREFIX = ".trawl-unpack-";

    interface Step {
        void run() throws IOException;
    }

    interface Change<T> {
        T make() throws IOException;
    }

    /** Throws unless a staged entry may take the place of an existing one. */
    interface ReplaceCheck {
        void allow(EntryName name, BasicFileAttributes old, boolean directory) throws IOException;
    }

    private final UserPath target;
    private final LongPaths longPaths = new LongPaths();
    private final Thread undoAtExit = new Thread(this::closeAtExit, "trawl-undo-unpack");

    /** Newest first. These take back renames, and need the folder. */
    private final Deque<Step> undoMoves = new ArrayDeque<>();

    /** Newest first. These take back the making of the target, and can run only when the folder is gone. */
    private final Deque<Step> undoSetUp = new ArrayDeque<>();

    private @Nullable Path folder;
    private @Nullable Path built;
    private long replaced;
    private volatile boolean closed;

    Staging(UserPath target) {
        this.target = target;
    }

    /** Makes the target if it is missing, and the empty directory in which to build. */
    void open() throws IOException {
        watchExit(true);
        built = change(() -> {
            makeTarget(target.absolute());
            undoSetUp.push(timeRestorer(target.absolute()));
            try {
                folder = Files.createTempDirectory(target.absolute(), PREFIX);
                return Files.createDirectory(folder.resolve("new"));
            } catch (FileSystemException e) {
                throw FileErrors.about(target.given(), e);
            }
        });
    }

    private void makeTarget(Path directory) throws IOException {
        Path parent = directory.getParent();
        if (!Files.exists(directory, NOFOLLOW_LINKS)) {
            if (parent != null) {
                makeTarget(parent);
            }
            // A name such as new/.. has come to exist with its parent, and is not ours to remove.
            if (!Files.isDirectory(directory)) {
                try {
                    Files.createDirectories(directory);
                } catch (IOException e) {
                    throw FileErrors.about(target.spell(directory), e);
                }
                undoSetUp.push(() -> deleteIfEmpty(directory));
            }
        } else if (!Files.isDirectory(directory)) {
            throw new FileSystemException(Names.text(target.spell(directory)), null, "Not a directory");
        }
    }

    /** Where an entry is built, by a path that the system takes however long the name is. */
    Path staged(EntryName name) throws IOException {
        return longPaths.shorten(name.in(Objects.requireNonNull(built)));
    }

    /** As {@link #staged}, where the entry will be. */
    Path destination(EntryName name) throws IOException {
        return longPaths.shorten(name.in(target.absolute()));
    }

    /** The destination as the caller would spell it. */
    Path shown(EntryName name) {
        return name.in(target.given());
    }

    synchronized <T> T change(Change<T> change) throws IOException {
        requireOpen();
        return change.make();
    }

    void requireOpen() throws InterruptedIOException {
        if (closed || Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted");
        }
    }

    /** Makes what is built in an empty staged directory get the group that it would in the target's of that name. */
    void inheritGroup(EntryName directory) throws IOException {
        Path staged = staged(directory);
        Path existing = destination(directory);
        if (Attributes.inheritedGroup(staged).equals(Attributes.inheritedGroup(existing))) {
            return;
        }
        // Only a member may give a directory to a group, but anyone's new directory inherits it.
        change(() -> {
            Step restoreTime = timeRestorer(existing);
            try {
                Path heir = Files.createTempDirectory(existing, PREFIX);
                try {
                    // Made inside, it has the usual mode and not that of a temporary directory.
                    Files.move(Files.createDirectory(heir.resolve("new")), staged, StandardCopyOption.ATOMIC_MOVE);
                } finally {
                    Files.deleteIfExists(heir.resolve("new"));
                    Files.delete(heir);
                    restoreTime.run();
                }
            } catch (FileSystemException e) {
                Attributes.log("no entry can be moved into " + existing + " either", e);
            }
            return staged;
        });
    }

    /**
     * Moves what was built into the target, and gives the number of entries that it replaced.
     *
     * @param finishing runs once there is no way back
     */
    long commit(ReplaceCheck check, Step finishing) throws IOException {
        Deque<EntryName> shared = new ArrayDeque<>(List.of(EntryName.ROOT));
        while (!shared.isEmpty()) {
            merge(shared.remove(), check, shared);
        }
        return change(() -> {
            undoMoves.clear();
            undoSetUp.clear();
            finishing.run();
            return replaced;
        });
    }

    /** Moves a directory's entries, except the directories that both sides have, which it adds to {@code shared}. */
    private void merge(EntryName directory, ReplaceCheck check, Deque<EntryName> shared) throws IOException {
        // There may be a million, so each is held as bare bytes, and what undoes its move is one bit.
        List<byte[]> names;
        try (Stream<Path> listing = Files.list(staged(directory))) {
            names = listing.map(path -> Names.bytes(path.getFileName()))
                    .sorted(Arrays::compareUnsigned)
                    .toList();
        }
        BitSet added = new BitSet();
        change(() -> {
            undoMoves.push(timeRestorer(destination(directory)));
            return undoMoves.offerFirst(() -> takeBack(directory, names, added));
        });
        for (int i = 0; i < names.size(); i++) {
            int index = i;
            EntryName name = directory.child(EntryName.of(names.get(i)).raw());
            try {
                BasicFileAttributes old = Attributes.orNull(destination(name));
                boolean isDirectory = old != null && Files.isDirectory(staged(name), NOFOLLOW_LINKS);
                if (old == null) {
                    change(() -> {
                        Renames.rename(staged(name), destination(name), false);
                        added.set(index);
                        return name;
                    });
                } else if (old.isDirectory() && isDirectory) {
                    shared.add(name);
                } else {
                    check.allow(name, old, isDirectory);
                    change(() -> replace(name, old.isRegularFile() && !isDirectory));
                }
            } catch (AtomicMoveNotSupportedException e) {
                throw new FileSystemException(
                        Names.text(shown(directory)),
                        null,
                        "it is on another file system than " + target + "; unpack elsewhere");
            } catch (FileSystemException e) {
                throw FileErrors.about(shown(name), e);
            }
        }
    }

    private void takeBack(EntryName directory, List<byte[]> names, BitSet added) throws IOException {
        runAll(added.stream()
                .mapToObj(
                        index -> directory.child(EntryName.of(names.get(index)).raw()))
                .map(this::mover)
                .iterator());
    }

    /** Moves an entry back to where it was built. */
    private Step mover(EntryName name) {
        return () -> Renames.rename(destination(name), staged(name), false);
    }

    /** Where a second link can hold the old file, its name is never missing, even if the process is killed. */
    private Path replace(EntryName name, boolean linkable) throws IOException {
        Path mine = Objects.requireNonNull(folder);
        long number = replaced++;
        Path place = destination(name);
        Step restore = () -> Renames.rename(kept(mine, number), destination(name), true);
        if (linkable && link(kept(mine, number), place)) {
            Renames.rename(staged(name), place, true);
            undoMoves.push(restore);
            return place;
        }
        Renames.rename(place, kept(mine, number), false);
        undoMoves.push(restore);
        Renames.rename(staged(name), place, false);
        undoMoves.push(mover(name));
        return place;
    }

    private static Path kept(Path folder, long number) {
        return folder.resolve("replaced-" + number);
    }

    private static boolean link(Path link, Path existing) {
        try {
            Files.createLink(link, existing);
            return true;
        } catch (IOException | UnsupportedOperationException noHardLinks) {
            return false;
        }
    }

    private static Step timeRestorer(Path directory) throws IOException {
        Instant before = Files.getLastModifiedTime(directory).toInstant();
        return () -> Attributes.setTime(directory, before);
    }

    private static void deleteIfEmpty(Path directory) throws IOException {
        try {
            Files.deleteIfExists(directory);
        } catch (DirectoryNotEmptyException e) {
            Attributes.log("someone else has put files in " + directory, e);
        }
    }

    /** Goes on after a failure, and throws the last. */
    private static void runAll(Iterator<Step> steps) throws IOException {
        IOException failure = null;
        while (steps.hasNext()) {
            try {
                steps.next().run();
            } catch (IOException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    /** Undoes all that was not committed, and removes the private folder. */
    @Override
    public void close() throws IOException {
        closed = true;
        boolean interrupted = Thread.interrupted();
        try {
            cleanUp();
        } finally {
            watchExit(false);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private synchronized void cleanUp() throws IOException {
        Path mine = folder;
        folder = null;
        try (longPaths) {
            try {
                runAll(undoMoves.iterator());
            } catch (IOException e) {
                undoSetUp.clear();
                throw new IOException("could not restore " + target + "; its replaced files are kept in " + mine, e);
            } finally {
                undoMoves.clear();
            }
            if (mine != null) {
                TypedPath.literal(mine).remove();
            }
            while (!undoSetUp.isEmpty()) {
                undoSetUp.pop().run();
            }
        }
    }

    private void closeAtExit() {
        closed = true;
        try {
            cleanUp();
        } catch (IOException e) {
            System.getLogger("dev.trawl.archive").log(Level.WARNING, "could not clean up in " + target, e);
        }
    }

    private void watchExit(boolean watch) {
        try {
            if (watch) {
                Runtime.getRuntime().addShutdownHook(undoAtExit);
            } else {
                Runtime.getRuntime().removeShutdownHook(undoAtExit);
            }
        } catch (IllegalStateException e) {
            Attributes.log("the JVM is exiting while " + target + " is unpacked", e);
        }
    }
}
