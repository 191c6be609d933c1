package dev.trawl.path;

import dev.trawl.Query;
import dev.trawl.internal.path.FileSetListing;
import dev.trawl.internal.path.ListedFiles;
import dev.trawl.internal.path.ListingHolder;
import dev.trawl.internal.path.RemovalGuard;
import dev.trawl.internal.path.SetRemoval;
import dev.trawl.internal.path.Trash;
import dev.trawl.internal.select.Order;
import dev.trawl.internal.walk.Queries;
import dev.trawl.walk.ErrorPolicy;
import dev.trawl.walk.Summary;
import java.io.IOException;
import java.nio.file.CopyOption;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The entries that one run of a query listed, to copy, pack, trash or delete. All four then mean the same files.
 *
 * {@snippet :
 * FileSet old = FileSet.of(Trawl.find("logs", "*.log").olderThan("30d"));
 * old.copyTo(Path.of("backup"));
 * old.delete();
 * }
 *
 * <p>Nothing outside the set is touched. A directory in it stands for itself, and not for what it holds: to take that
 * too, use {@link Query#withContents} and {@link Query#hidden}.
 *
 * <p>The set keeps each entry's identity, size and time, and looks at the entry again just before acting on it. One that
 * has changed is left alone and reported. A set is immutable and holds nothing open. A million entries take about 50 MB.
 */
@SuppressWarnings("exports") // The superclass has no member for users.
public final class FileSet extends ListingHolder {

    final FileSetListing listing;

    private FileSet(FileSetListing listing) {
        super(listing);
        this.listing = listing;
    }

    /**
     * Runs a query. Its limit applies, and its error policy does not.
     *
     * @throws IOException if the query's time ran out, or a directory or an ignore file could not be read
     */
    public static FileSet of(Query query) throws IOException {
        return listed(query.onError(ErrorPolicy.RAISE));
    }

    /** As {@link #of}, but under the query's own error policy. */
    static FileSet listed(Query query) throws IOException {
        FileSetListing listing = FileSetListing.of(Queries.optionsOf(query).with(Order.BY_PATH), Long.MAX_VALUE);
        if (listing.summary().cut().orElse(Summary.Cut.LIMIT) != Summary.Cut.LIMIT) {
            throw new FileSystemException(
                    query.base().toString(),
                    null,
                    "The listing was cut short after " + listing.files().count() + " entries; raise the timeout");
        }
        return new FileSet(listing);
    }

    ListedFiles files() {
        return listing.files();
    }

    /** The query's base. */
    public Path base() {
        return files().origin().base();
    }

    /** The entries in sorted order, spelled as {@link Query#paths} spells them. The list cannot be changed. */
    public List<Path> paths() {
        return new Paths();
    }

    /** The number of entries. */
    public int size() {
        return files().count();
    }

    /** Whether the query found nothing. */
    public boolean isEmpty() {
        return size() == 0;
    }

    /** The size of the regular files, when they were listed. */
    public long bytes() {
        return IntStream.range(0, size()).mapToLong(files()::bytes).sum();
    }

    /**
     * Copies each entry to its relative path in a directory, which is made if it is missing. The options are those of
     * {@link TypedPath#copyTo}, but whether links are followed is up to the query.
     *
     * @throws java.nio.file.FileAlreadyExistsException before anything is copied, if a file is in the way and {@code
     *     REPLACE_EXISTING} is not given
     * @throws PathsFailedException with each entry that changed or vanished, once the others are copied
     */
    public void copyTo(Path directory, CopyOption... options) throws IOException {
        Transfers.copy(files(), directory, options);
    }

    /**
     * Deletes the entries that have not changed. A directory goes only if it is empty by then. An entry that is already
     * gone is no failure. No link is followed and no mount is entered.
     *
     * @return the set's directories that stay, because they hold something that is not in the set
     * @throws PathsFailedException with each entry that changed or could not be deleted, once the others are gone
     * @throws java.io.InterruptedIOException if the thread is interrupted, which stops the deletion where it is
     * @throws IOException if the query matches everything in a root or the home directory
     */
    public List<Path> delete() throws IOException {
        return remove(false);
    }

    /**
     * As {@link #delete}, but moves the entries to the freedesktop.org trash of their file system. A directory that
     * holds only entries of the set becomes one item there. What cannot be moved stays, and is never deleted instead.
     *
     * @throws IOException if there is no such trash, as on macOS and Windows; nothing has moved then
     */
    public List<Path> trash() throws IOException {
        return remove(true);
    }

    private List<Path> remove(boolean toTrash) throws IOException {
        ListedFiles.Origin origin = files().origin();
        RemovalGuard guard = FileSetListing.guard(origin.invocation(), origin.realBase(), listing.everything());
        Map<Path, PathFailure> failures = new TreeMap<>();
        SetRemoval removal = new SetRemoval(
                files(), guard, (path, error) -> failures.putIfAbsent(path, PathFailure.of(path, error)), count -> {});
        if (!toTrash) {
            removal.delete();
        } else if (!isEmpty()) {
            removal.trash(Trash.of(origin));
        }
        if (!failures.isEmpty()) {
            throw new PathsFailedException(
                    "Could not " + (toTrash ? "trash" : "delete") + " all of the files in " + base(),
                    List.copyOf(failures.values()));
        }
        return IntStream.range(0, size())
                .filter(index -> removal.fate(index) == SetRemoval.Fate.NOT_EMPTY)
                .mapToObj(files()::path)
                .toList();
    }

    @Override
    public String toString() {
        return size() + (size() == 1 ? " entry in " : " entries in ") + base();
    }

    /** Makes each path when it is asked for. */
    private final class Paths extends AbstractList<Path> implements RandomAccess {

        @Override
        public Path get(int index) {
            return files().path(index);
        }

        @Override
        public int size() {
            return files().count();
        }
    }
}
