package dev.trawl.path;

import dev.trawl.internal.path.ListedFiles;
import dev.trawl.internal.path.RemovalGuard;
import dev.trawl.internal.path.SetRemoval;
import dev.trawl.internal.path.Trash;
import dev.trawl.internal.select.RunSummary;
import dev.trawl.walk.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * The files that a {@link Cleanup} has chosen, to show first and to remove later. Nothing goes that was not listed, and
 * nothing that has changed since.
 *
 * {@snippet :
 * CleanPlan plan = Cleanup.plan(Trawl.find(".", "__pycache__"));
 * if (plan.preview().bytes() < 1_000_000) {
 *     plan.delete().failures().forEach(System.err::println);
 * }
 * }
 */
public final class CleanPlan {
    private static final long PROGRESS_NANOS = 100_000_000;

    private enum Way {
        PREVIEW,
        DELETE,
        TRASH
    }

    private final ListedFiles files;
    private final RemovalGuard guard;
    private final Summary search;
    private final List<PathFailure> unreadable;

    /** Whether a matched directory may hold something that was excluded, or could not be listed. */
    private final boolean sparesAnything;

    private final Consumer<Summary> progress;

    CleanPlan(
            ListedFiles files,
            RemovalGuard guard,
            Summary search,
            List<PathFailure> unreadable,
            boolean sparesAnything,
            Consumer<Summary> progress) {
        this.files = files;
        this.guard = guard;
        this.search = search;
        this.unreadable = unreadable;
        this.sparesAnything = sparesAnything;
        this.progress = progress;
    }

    /** What would go. Nothing is touched. */
    public CleanResult preview() throws IOException {
        return run(Way.PREVIEW);
    }

    /** Deletes the files, going on past those that have changed or cannot be deleted. */
    public CleanResult delete() throws IOException {
        return run(Way.DELETE);
    }

    /**
     * Moves the files to the trash, as {@link FileSet#trash} does.
     *
     * @throws IOException if there is no trash for them; nothing has moved then
     */
    public CleanResult trash() throws IOException {
        return run(Way.TRASH);
    }

    private CleanResult run(Way way) throws IOException {
        Map<Path, PathFailure> failures = new TreeMap<>();
        List<PathFailure> present = new ArrayList<>();
        for (PathFailure failure : unreadable) {
            if (isGone(failure)) {
                failures.put(failure.path(), failure);
            } else {
                present.add(failure);
            }
        }
        SetRemoval removal = new SetRemoval(
                files, guard, (path, error) -> failures.putIfAbsent(path, PathFailure.of(path, error)), new Progress());
        if (way == Way.PREVIEW) {
            removal.rehearse(sparesAnything);
        } else if (way == Way.DELETE) {
            removal.delete();
        } else if (files.count() > 0) {
            removal.trash(Trash.of(files.origin()));
        }
        if (!sparesAnything) {
            removal.reportUnlisted();
        }
        for (PathFailure failure : present) {
            // A directory that cannot be listed can still be deleted, if it is empty.
            if (!isGone(failure)) {
                failures.put(failure.path(), failure);
            }
        }
        MatchList items = new MatchList(files, removal);
        return new CleanResult(
                way != Way.PREVIEW,
                items,
                items.files(),
                items.bytes(),
                List.copyOf(failures.values()),
                new RunSummary(search.entriesSeen(), 0, 0, failures.size(), search.cut(), Optional.empty()));
    }

    private boolean isGone(PathFailure failure) throws IOException {
        return Files.notExists(files.origin().invocation().absolute(failure.path()), LinkOption.NOFOLLOW_LINKS);
    }

    /** Passes on the number of files dealt with, as often as a walk would. */
    private final class Progress implements LongConsumer {
        private long last = System.nanoTime();

        @Override
        public void accept(long count) {
            if (System.nanoTime() - last >= PROGRESS_NANOS) {
                last = System.nanoTime();
                progress.accept(new RunSummary(count, 0, 0, 0, Optional.empty(), Optional.empty()));
            }
        }
    }
}
