package dev.trawl.internal.index;

/** A way in which an index has had to do less than it could. */
enum FallbackReason {
    UNWATCHED("inotify watches ran short, so some files are checked by their metadata on each query;"
            + " raise fs.inotify.max_user_watches to avoid that"),
    FOREIGN_FILE_SYSTEM("a file system here may change without an event, as network and FUSE mounts do,"
            + " so it is scanned without the index"),
    REMOVABLE("a removable drive is scanned without the index, so that it can be unmounted at any time"),
    ENCRYPTED("an encrypted directory is scanned without the index, so that it can be locked at any time"),
    FULL("the memory budget is used up, so the rest of the tree is scanned without the index");

    final String reason;

    FallbackReason(String reason) {
        this.reason = reason;
    }
}
