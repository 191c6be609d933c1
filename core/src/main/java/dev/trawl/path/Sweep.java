package dev.trawl.path;

import dev.trawl.internal.path.Descent;
import dev.trawl.internal.path.Removal;
import dev.trawl.internal.path.RemovalGuard;
import dev.trawl.internal.spi.Names;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Follows a cleanup's matches through the tree and deletes them by descriptor. A preview takes the same steps, so that
 * it meets the same mounts and guards.
 */
final class Sweep {
    /** A directory that is being emptied. */
    private static final class Open {
        final Entry entry;
        final int failuresBefore;
        int gone;

        Open(Entry entry, int failuresBefore) {
            this.entry = entry;
            this.failuresBefore = failuresBefore;
        }
    }

    private final Descent descent;
    private final RemovalGuard guard;
    private final CleanSearch search;
    private final boolean delete;
    /** The names from the base down to the parent of the current match. */
    private final List<Path> way = new ArrayList<>();

    private final Deque<Open> open = new ArrayDeque<>();
    private long files;
    private long bytes;
    private long filesRemoved;

    Sweep(Descent descent, RemovalGuard guard, CleanSearch search, boolean delete) {
        this.descent = descent;
        this.guard = guard;
        this.search = search;
        this.delete = delete;
    }

    /** Deletes one match. Empty if it was refused, or is gone already. */
    Optional<CleanResult.Item> take(Entry match, CleanSearch.Contents contents) throws IOException {
        files = 0;
        bytes = 0;
        boolean directory = match.kind() == Kind.DIRECTORY;
        boolean listed = directory && isListed(search, delete);
        if ((listed && !contents.seek(match)) || !isAllowed(match) || !goToParentOf(match)) {
            return Optional.empty();
        }
        if (directory && !listed) {
            return removeWhole(match);
        } else if (directory) {
            return enter(match) ? Optional.of(item(match, empty(contents))) : Optional.empty();
        }
        return deleteFile(match) ? Optional.of(item(match, true)) : Optional.empty();
    }

    /** Whether matched directories go entry by entry from a listing. If nothing can be spared, there is a faster way. */
    static boolean isListed(CleanSearch search, boolean delete) {
        return !delete || search.excludesAnything();
    }

    private Optional<CleanResult.Item> removeWhole(Entry match) throws IOException {
        long before = filesRemoved;
        Removal.Report report =
                Removal.counted(descent, name(match), search.base(), count -> search.showProgress(before + count));
        if (descent.depth() != way.size()) {
            throw new FileSystemException(match.path().toString(), null, "Changed during the removal, which stopped");
        }
        files = report.files();
        bytes = report.bytes();
        filesRemoved += files;
        search.showProgress(filesRemoved);
        report.failures().forEach(left -> search.fail(left.path(), left.error()));
        boolean refused = files == 0
                && report.failures().stream().anyMatch(left -> left.path().equals(match.path()));
        return refused
                ? Optional.empty()
                : Optional.of(item(match, report.failures().isEmpty()));
    }

    private CleanResult.Item item(Entry match, boolean whole) {
        return new CleanResult.Item(match.path(), match.relativePath(), match.kind(), files, bytes, whole);
    }

    private boolean isAllowed(Entry match) {
        return match.kind() == Kind.FILE || succeeds(match, () -> guard.checkRemovable(Names.absolute(match.path())));
    }

    private boolean goToParentOf(Entry match) throws IOException {
        Path relative = path(match.relativeBytes());
        int shared = 0;
        while (shared < Math.min(way.size(), match.depth()) && way.get(shared).equals(relative.getName(shared))) {
            shared++;
        }
        while (way.size() > shared) {
            descent.leave();
            way.removeLast();
        }
        for (int i = shared; i < match.depth(); i++) {
            try {
                descent.enter(relative.getName(i));
                way.add(relative.getName(i));
            } catch (NoSuchFileException vanished) {
                return false;
            } catch (IOException e) {
                search.fail(search.base().resolve(relative.subpath(0, i + 1)), e);
                return false;
            }
        }
        return true;
    }

    /** Empties and deletes the directory that was just entered, and tells whether it went. */
    private boolean empty(CleanSearch.Contents contents) throws IOException {
        for (Entry entry = contents.next(); entry != null; entry = contents.next()) {
            while (descent.depth() > entry.depth()) {
                leave();
            }
            if (descent.depth() < entry.depth()) {
                // It lies in a directory that could not be entered.
                continue;
            }
            if (entry.kind() == Kind.DIRECTORY) {
                enter(entry);
            } else if (deleteFile(entry)) {
                open.element().gone++;
            }
        }
        while (open.size() > 1) {
            leave();
        }
        return leave();
    }

    private boolean enter(Entry directory) {
        boolean entered = succeeds(directory, () -> descent.enter(name(directory)));
        if (entered) {
            open.push(new Open(directory, search.failureCount()));
        }
        return entered;
    }

    /** Leaves a directory and deletes it if it is empty, and tells whether it went. */
    private boolean leave() throws IOException {
        Open left = open.pop();
        boolean failed = search.failureCount() > left.failuresBefore;
        boolean gone = delete
                || (!failed && (!search.excludesAnything() || descent.names().size() == left.gone));
        Path name = descent.leave();
        try {
            if (delete) {
                descent.deleteDirectory(name);
            }
        } catch (NoSuchFileException vanished) {
            // As good as deleted.
        } catch (IOException e) {
            gone = false;
            if (!failed && !(e instanceof DirectoryNotEmptyException && search.excludesAnything())) {
                search.fail(left.entry.path(), e);
            }
        }
        if (gone && !open.isEmpty()) {
            open.element().gone++;
        }
        return gone;
    }

    private boolean deleteFile(Entry file) {
        if (delete && !succeeds(file, () -> descent.deleteFile(name(file)))) {
            return false;
        }
        files++;
        search.showProgress(++filesRemoved);
        bytes += file.size();
        return true;
    }

    private interface Step {
        void run() throws IOException;
    }

    private boolean succeeds(Entry entry, Step step) {
        try {
            step.run();
            return true;
        } catch (NoSuchFileException vanished) {
            return false;
        } catch (IOException e) {
            search.fail(entry.path(), e);
            return false;
        }
    }

    private Path name(Entry entry) {
        byte[] relative = entry.relativeBytes();
        int start = relative.length;
        while (start > 0 && relative[start - 1] != '/') {
            start--;
        }
        return path(Arrays.copyOfRange(relative, start, relative.length));
    }

    private Path path(byte[] relative) {
        return Names.path(search.base().getFileSystem(), relative);
    }
}
