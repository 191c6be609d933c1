package dev.trawl.internal.walk;

import dev.trawl.internal.archive.Compression;
import java.io.IOException;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Turns chosen entries into results. It is called on several threads at once; its results keep the walk's order. */
public interface Visitor<R> {
    /** If this throws {@code NoSuchFileException} the entry is skipped, and for any other failure it is reported. */
    void visit(WalkEntry entry, Worker<R> worker) throws IOException;

    /** A first look at a name in a listing. */
    interface NameTest {
        boolean mayGiveResult(byte[] bytes, int from, int to);
    }

    /**
     * A test that spares the walk the files of a directory that cannot give a result, or null. The directory's relative
     * path has a slash after each name. A visitor that reads files must not have one.
     */
    default @Nullable NameTest namesIn(byte[] directory) {
        return null;
    }

    /**
     * An order for the entries of a directory in place of that of their names, or null. Every entry is then judged before
     * the first is visited, so {@link WalkEntry#lastInDirectory} is known. It does not go with {@link Bounds#startAt}.
     */
    default @Nullable Comparator<? super WalkEntry> siblingOrder() {
        return null;
    }

    /** Whether it is also given each directory that the walk starts from, as an entry with an empty name. */
    default boolean visitsPlaces() {
        return false;
    }

    /** Asked before an archive is entered, which an index may show to be needless. */
    default boolean mayGiveResultsIn(WalkEntry archive, Worker<R> worker) {
        return true;
    }

    /** Whether it reads contents. It is then given only regular files, a few for each step. */
    default boolean readsFiles() {
        return false;
    }

    /** Whether it reads compressed files as their plain contents. */
    default boolean decompresses() {
        return false;
    }

    /** Whether it reads other bytes of this file than an index has seen, so that none may rule the file out. */
    default boolean expands(WalkEntry file) {
        return decompresses() && Compression.ofName(file.name()) != null;
    }
}
