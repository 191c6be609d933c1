package dev.trawl.internal.path;

import dev.trawl.internal.file.FileErrors;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;

/**
 * One removal of a file set: a deletion, a move to the trash, or a rehearsal that touches nothing.
 *
 * <p>Nothing goes but members. Each is looked at again just before its turn, and stays if it has changed. A directory
 * goes only if it is empty by then. No link is followed and no mount is entered. A member that has vanished is no
 * failure. An interrupt stops the work with an {@link InterruptedIOException}.
 */
public final class SetRemoval {
    /** What became of a member. */
    public enum Fate {
        /** It failed, or lies in a directory that did or that has vanished. */
        UNTOUCHED,
        /** The guard forbids it, or a directory that it lies in. */
        REFUSED,
        VANISHED,
        /** It is a directory, and something is still in it. */
        NOT_EMPTY,
        GONE
    }

    /** A thread takes at least this many members at a time. */
    private static final int SHARE = 256;

    /** Runs are long, since threads that work on neighbouring inodes get in each other's way in the kernel. */
    private static final int MOST_SHARES = 12;

    private static final int STEPS_IN_TICK = 64;

    final ListedFiles files;
    final Fate[] fates;
    final LongAdder filesGone = new LongAdder();
    private final BiConsumer<Path, IOException> failures;
    private final LongConsumer progress;
    private final Thread caller = Thread.currentThread();
    private int steps;
    private int nextShare;

    /**
     * Asks the guard, and touches nothing yet. Call one of the three ways to remove next, on this thread.
     *
     * @param failures hears of what stays and why, on any thread but on one at a time; a path may come twice
     * @param progress hears the number of files so far, often, on this thread
     */
    public SetRemoval(
            ListedFiles files, RemovalGuard guard, BiConsumer<Path, IOException> failures, LongConsumer progress) {
        this.files = files;
        this.failures = failures;
        this.progress = progress;
        fates = new Fate[files.count()];
        Arrays.fill(fates, Fate.UNTOUCHED);
        for (int i = 0; i < fates.length; i = files.endOf(i)) {
            try {
                if (files.kind(i) != Kind.FILE) {
                    guard.checkRemovable(files.origin().realBase().resolve(files.relative(i)));
                }
            } catch (IOException refusal) {
                fail(files.path(i), refusal);
                Arrays.fill(fates, i, files.endOf(i), Fate.REFUSED);
            }
        }
    }

    /** Deletes a set, and returns what stays. That includes the directories that hold something unlisted. */
    public static List<FailedEntry> deleteAll(ListedFiles files, RemovalGuard guard) throws IOException {
        List<FailedEntry> left = new ArrayList<>();
        SetRemoval removal = new SetRemoval(
                files, guard, (path, error) -> left.add(new FailedEntry(path, FileErrors.about(path, error))), n -> {});
        removal.delete();
        removal.reportUnlisted();
        left.sort(Comparator.comparing(FailedEntry::path));
        return left;
    }

    public Fate fate(int index) {
        return fates[index];
    }

    /** Finds the fates that a deletion would give, as far as mounts, guards and unlisted entries decide them. */
    public void rehearse(boolean mayHoldUnlisted) throws IOException {
        withCursor(cursor -> new SetPass(this, cursor, mayHoldUnlisted ? SetPass.Job.COUNT : SetPass.Job.FORETELL)
                .run(0, fates.length, directory -> {}));
    }

    /** Moves each member to the trash. A directory that holds just what was listed goes as one item. */
    public void trash(Trash trash) throws IOException {
        withCursor(cursor -> {
            SetPass pass = new SetPass(this, cursor, SetPass.Job.VERIFY);
            for (int i = 0, end; i < fates.length; i = end) {
                end = files.endOf(i);
                pass.trash(i, end, trash);
            }
        });
    }

    /** Threads take runs of members in turn. The directories that span several runs go last. */
    public void delete() throws IOException {
        NavigableSet<Integer> spanning = new ConcurrentSkipListSet<>();
        withCursor(cursor -> {
            try (RemovalThreads threads = new RemovalThreads()) {
                DirectoryCursor first = cursor.here();
                List<CompletableFuture<Boolean>> helpers = new ArrayList<>();
                while (helpers.size() < fates.length / SHARE - 1 && threads.reserve()) {
                    helpers.add(threads.start(() -> help(first, threads, spanning)));
                }
                deleteShares(cursor, threads, spanning);
                for (CompletableFuture<Boolean> helper : helpers) {
                    RemovalThreads.await(helper, this::showProgress);
                }
            } catch (CompletionException e) {
                if (e.getCause() instanceof UncheckedIOException failure) {
                    throw Objects.requireNonNull(failure.getCause());
                }
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
            SetPass pass = new SetPass(this, cursor, SetPass.Job.DELETE);
            for (int directory : spanning.descendingSet()) {
                checkpoint();
                pass.deleteDirectory(directory);
            }
        });
    }

    /** False if this thread could not start, which leaves its work to the others. */
    private boolean help(DirectoryCursor first, RemovalThreads threads, NavigableSet<Integer> spanning) {
        DirectoryCursor own;
        try {
            own = first.another();
        } catch (IOException noDescriptorsOrNoBase) {
            return false;
        }
        try (SetCursor cursor = new SetCursor(own, files.origin().base(), this::fail)) {
            deleteShares(cursor, threads, spanning);
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void deleteShares(SetCursor cursor, RemovalThreads threads, NavigableSet<Integer> spanning)
            throws IOException {
        SetPass pass = new SetPass(this, cursor, SetPass.Job.DELETE);
        for (Share share = takeShare(); share.from < share.to && !threads.isAbandoned(); share = takeShare()) {
            pass.run(share.from, share.to, spanning::add);
        }
    }

    private record Share(int from, int to) {}

    /** A large directory is shared too: its lock is held for only a part of each deletion, and not for the second look. */
    private synchronized Share takeShare() {
        int from = nextShare;
        nextShare = Math.min(fates.length, from + Math.max(SHARE, fates.length / MOST_SHARES));
        return new Share(from, nextShare);
    }

    /** For a set that should have left nothing: fails each directory that stays though all its members went. */
    public void reportUnlisted() {
        int nextThatStays = fates.length;
        for (int i = fates.length - 1; i >= 0; i--) {
            if (fates[i] == Fate.NOT_EMPTY && nextThatStays >= files.endOf(i)) {
                fail(files.path(i), new IOException("Holds something that was not listed"));
            }
            nextThatStays = fates[i] == Fate.GONE || fates[i] == Fate.VANISHED ? nextThatStays : i;
        }
    }

    private interface Work {
        void run(SetCursor cursor) throws IOException;
    }

    private void withCursor(Work work) throws IOException {
        checkpoint();
        DirectoryCursor inBase;
        try {
            inBase = DirectoryCursor.inside(files.origin().realBase());
        } catch (NoSuchFileException gone) {
            Arrays.fill(fates, Fate.VANISHED);
            return;
        }
        try (SetCursor cursor = new SetCursor(inBase, files.origin().base(), this::fail)) {
            work.run(cursor);
        }
    }

    /** Throws if the caller no longer waits. */
    void checkpoint() throws InterruptedIOException {
        files.origin().invocation().cancellation().check();
        if (caller.isInterrupted()) {
            throw new InterruptedIOException("the removal in " + files.origin().base() + " was interrupted");
        } else if (Thread.currentThread().equals(caller) && ++steps % STEPS_IN_TICK == 0) {
            showProgress();
        }
    }

    private void showProgress() {
        progress.accept(filesGone.sum());
    }

    synchronized void fail(Path path, IOException error) {
        if (!(error instanceof NoSuchFileException)) {
            failures.accept(path, error);
        }
    }
}
