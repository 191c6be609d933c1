package dev.trawl.internal.path;

import dev.trawl.internal.file.FileErrors;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One thread's share of a removal: it works depth first without recursion, and hands a subdirectory to another thread
 * whenever one is free.
 */
final class RemovalWorker {
    enum Job {
        FILES_ONLY,
        TREES,
        /** Goes on through an interrupt, since it may be tidying up after one. */
        OWN_TREES
    }

    /** Sharing a directory takes its whole path, which is costly far down. */
    private static final int DEEPEST_SHARED = 16;

    private record Shared(Path name, CompletableFuture<List<FailedEntry>> failures) {}

    private record Listing(Iterator<Path> names, int failuresBefore, List<Shared> shared) {}

    private record Run(Job job, RemovalThreads threads, Thread caller) {
        boolean isInterrupted() {
            return job != Job.OWN_TREES && caller.isInterrupted();
        }
    }

    private final Run run;
    private final DirectoryCursor cursor;
    private final UnaryOperator<Path> shown;
    private final List<FailedEntry> failures = new ArrayList<>();
    private final Deque<Listing> listings = new ArrayDeque<>();

    private RemovalWorker(Run run, DirectoryCursor cursor, UnaryOperator<Path> shown) {
        this.run = run;
        this.cursor = cursor;
        this.shown = shown;
    }

    /** Deletes entries of the directory that a cursor is in. {@code shown} spells a path from the cursor's start. */
    static List<FailedEntry> erase(
            DirectoryCursor cursor, Path subject, List<Path> names, UnaryOperator<Path> shown, Job job)
            throws InterruptedIOException {
        try (RemovalThreads threads = new RemovalThreads()) {
            Run run = new Run(job, threads, Thread.currentThread());
            List<FailedEntry> failures = new RemovalWorker(run, cursor, shown).delete(names);
            if (run.isInterrupted()) {
                throw new InterruptedIOException("the removal of " + subject + " was interrupted");
            }
            failures.sort(Comparator.comparing(FailedEntry::path));
            return failures;
        }
    }

    private List<FailedEntry> delete(List<Path> names) {
        listings.push(new Listing(names.iterator(), failures.size(), new ArrayList<>()));
        while (!run.threads.isAbandoned() && !run.isInterrupted()) {
            Listing listing = listings.element();
            if (listing.names.hasNext()) {
                visit(listing.names.next());
                continue;
            }
            for (Shared shared : listings.pop().shared) {
                List<FailedEntry> inside = RemovalThreads.await(shared.failures, () -> {});
                failures.addAll(inside);
                deleteEmptied(shared.name, !inside.isEmpty());
            }
            if (listings.isEmpty()) {
                return failures;
            }
            try {
                deleteEmptied(cursor.leave(), failures.size() > listing.failuresBefore);
            } catch (IOException lostTheWayBack) {
                report(null, lostTheWayBack);
                listings.forEach(outer -> outer.shared.forEach(
                        shared -> failures.addAll(RemovalThreads.await(shared.failures, () -> {}))));
                return failures;
            }
        }
        return failures;
    }

    private void visit(Path name) {
        try {
            if (!deleteUnlessDirectory(name) && run.job != Job.FILES_ONLY) {
                enter(name);
            }
        } catch (IOException e) {
            fail(name, e);
        }
    }

    private boolean deleteUnlessDirectory(Path name) throws IOException {
        try {
            // Most entries are files, so trying costs less than asking first.
            cursor.deleteFile(name);
            return true;
        } catch (IOException notDeleted) {
            if (OpenDirectory.isDirectory(cursor.attributes(name))) {
                return false;
            }
            throw notDeleted;
        }
    }

    private void enter(Path name) throws IOException {
        try {
            // With nothing else to do here, this thread would only wait.
            if (listings.element().names.hasNext() && cursor.depth() < DEEPEST_SHARED && run.threads.reserve()) {
                share(name);
            } else {
                cursor.enter(name);
                int failuresBefore = failures.size();
                listings.push(new Listing(namesHere().iterator(), failuresBefore, new ArrayList<>()));
            }
        } catch (AccessDeniedException unreadable) {
            try {
                cursor.deleteDirectory(name);
            } catch (DirectoryNotEmptyException e) {
                throw unreadable;
            }
        }
    }

    private void share(Path name) throws IOException {
        CompletableFuture<List<FailedEntry>> outcome = null;
        try {
            Path directory = shown.apply(cursor.relative(name));
            outcome = run.threads.start(new RemovalWorker(run, cursor.branch(name), directory::resolve)::emptyAndClose);
        } finally {
            if (outcome == null) {
                run.threads.cancel();
            }
        }
        listings.element().shared.add(new Shared(name, outcome));
    }

    private List<FailedEntry> emptyAndClose() {
        try (cursor) {
            delete(namesHere());
        } catch (IOException e) {
            fail(null, e);
        }
        return failures;
    }

    private List<Path> namesHere() {
        try {
            return cursor.names();
        } catch (IOException e) {
            fail(null, e);
            return List.of();
        }
    }

    private void deleteEmptied(Path name, boolean holdsFailures) {
        try {
            cursor.deleteDirectory(name);
        } catch (IOException e) {
            if (!holdsFailures) {
                fail(name, e);
            }
        }
    }

    private void fail(@Nullable Path name, IOException cause) {
        if (!(cause instanceof NoSuchFileException)) {
            report(name, cause);
        }
    }

    /** Without a name, the failure is that of the current directory. */
    private void report(@Nullable Path name, IOException cause) {
        Path path = shown.apply(cursor.relative(name));
        failures.add(new FailedEntry(path, FileErrors.about(path, cause)));
    }
}
