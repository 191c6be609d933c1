package dev.trawl.path;

import dev.trawl.internal.path.DirectoryCursor;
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
import java.util.Deque;
import java.util.List;

/**
 * Follows a cleanup's matches through the tree and deletes them by descriptor. A preview takes the same steps, so that
 * it meets the same mounts and guards.
 */
final class CleanupDeleter {
    /** An entry to delete, by its path from the base. */
    private record Target(Path relative, Kind kind, long size) {
        Path name() {
            return relative.getFileName();
        }

        int depth() {
            return relative.getNameCount() - 1;
        }
    }

    /** A directory that is being emptied. */
    private static final class Open {
        final Target entry;
        final int failuresBefore;
        int gone;

        Open(Target entry, int failuresBefore) {
            this.entry = entry;
            this.failuresBefore = failuresBefore;
        }
    }

    private final DirectoryCursor cursor;
    private final RemovalGuard guard;
    private final CleanupSearch search;
    private final boolean delete;
    /** The names from the base down to the parent of the current match. */
    private final List<Path> way = new ArrayList<>();

    private final Deque<Open> open = new ArrayDeque<>();
    private long files;
    private long bytes;
    private boolean whole;
    private long filesRemoved;

    CleanupDeleter(DirectoryCursor cursor, RemovalGuard guard, CleanupSearch search, boolean delete) {
        this.cursor = cursor;
        this.guard = guard;
        this.search = search;
        this.delete = delete;
    }

    /** Deletes the matches, and notes in the list what went with each. */
    void takeAll(MatchList matches, CleanupSearch.Contents contents) throws IOException {
        // Directories first: one of the files may be an ignore file that the walk of their contents has yet to read.
        for (boolean directories : List.of(true, false)) {
            for (int i = 0; i < matches.size(); i++) {
                if ((matches.kind(i) == Kind.DIRECTORY) == directories
                        && take(matches.relative(i), matches.kind(i), matches.bytes(i), contents)) {
                    matches.take(i, files, bytes, whole);
                }
            }
        }
    }

    /** Deletes one match. False if it was refused, or is gone already. */
    private boolean take(byte[] relative, Kind kind, long size, CleanupSearch.Contents contents) throws IOException {
        search.invocation().cancellation().check();
        files = 0;
        bytes = 0;
        whole = true;
        Target match = target(relative, kind, size);
        // A directory goes entry by entry from a listing. If nothing can be spared, there is a faster way.
        boolean listed = kind == Kind.DIRECTORY && (!delete || search.excludesAnything());
        if ((listed && !contents.seek(relative)) || !isAllowed(match) || !goToParentOf(match)) {
            return false;
        } else if (kind != Kind.DIRECTORY) {
            return deleteFile(match);
        } else if (!listed) {
            return removeWhole(match);
        } else if (!enter(match)) {
            return false;
        }
        whole = empty(contents);
        return true;
    }

    private boolean removeWhole(Target match) throws IOException {
        long before = filesRemoved;
        Removal.Report report =
                Removal.counted(cursor, match.name(), search.base(), count -> search.showProgress(before + count));
        if (cursor.depth() != way.size()) {
            throw new FileSystemException(shown(match).toString(), null, "Changed during the removal, which stopped");
        }
        files = report.files();
        bytes = report.bytes();
        filesRemoved += files;
        search.showProgress(filesRemoved);
        report.failures().forEach(left -> search.fail(left.path(), left.error()));
        whole = report.failures().isEmpty();
        return files > 0
                || report.failures().stream().noneMatch(left -> left.path().equals(shown(match)));
    }

    private boolean isAllowed(Target match) {
        return match.kind() == Kind.FILE
                || succeeds(
                        match, () -> guard.checkRemovable(search.invocation().absolute(shown(match))));
    }

    private boolean goToParentOf(Target match) throws IOException {
        Path relative = match.relative;
        int shared = 0;
        while (shared < Math.min(way.size(), match.depth()) && way.get(shared).equals(relative.getName(shared))) {
            shared++;
        }
        while (way.size() > shared) {
            cursor.leave();
            way.removeLast();
        }
        for (int i = shared; i < match.depth(); i++) {
            try {
                cursor.enter(relative.getName(i));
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
    private boolean empty(CleanupSearch.Contents contents) throws IOException {
        for (Entry found = contents.next(); found != null; found = contents.next()) {
            Target entry = target(found.relativeBytes(), found.kind(), found.size());
            while (cursor.depth() > entry.depth()) {
                leave();
            }
            if (cursor.depth() < entry.depth()) {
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

    private boolean enter(Target directory) {
        boolean entered = succeeds(directory, () -> cursor.enter(directory.name()));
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
                || (!failed && (!search.excludesAnything() || cursor.names().size() == left.gone));
        Path name = cursor.leave();
        try {
            if (delete) {
                cursor.deleteDirectory(name);
            }
        } catch (NoSuchFileException vanished) {
            // As good as deleted.
        } catch (IOException e) {
            gone = false;
            if (!failed && !(e instanceof DirectoryNotEmptyException && search.excludesAnything())) {
                search.fail(shown(left.entry), e);
            }
        }
        if (gone && !open.isEmpty()) {
            open.element().gone++;
        }
        return gone;
    }

    private boolean deleteFile(Target file) {
        if (delete && !succeeds(file, () -> cursor.deleteFile(file.name()))) {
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

    private boolean succeeds(Target entry, Step step) {
        try {
            step.run();
            return true;
        } catch (NoSuchFileException vanished) {
            return false;
        } catch (IOException e) {
            search.fail(shown(entry), e);
            return false;
        }
    }

    private Target target(byte[] relative, Kind kind, long size) {
        return new Target(Names.path(search.base().getFileSystem(), relative), kind, size);
    }

    private Path shown(Target entry) {
        return search.base().resolve(entry.relative);
    }
}
