package dev.trawl.internal.index;

import org.jspecify.annotations.Nullable;

/** One name of a file that has a summary. The catalog changes it. */
final class IndexedFile {
    /** This object, its summary and its identity, and their places in the maps of the catalog and feed and in a stored part. */
    static final int WEIGHT = 280;

    final FileSummary summary;
    IndexedFolder folder;
    int slot;

    /** Whether the feed has vouched for the summary so far. If not, each query checks the stamp. */
    volatile boolean watched;

    volatile boolean watchable;

    // The file's other names.
    @Nullable
    IndexedFile previous;

    @Nullable
    IndexedFile next;

    IndexedFile(FileSummary summary, IndexedFolder folder, int slot) {
        this.summary = summary;
        this.folder = folder;
        this.slot = slot;
    }
}
