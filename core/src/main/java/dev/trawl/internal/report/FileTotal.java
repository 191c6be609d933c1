package dev.trawl.internal.report;

/** A running count of files and their bytes. */
final class FileTotal {
    long files;
    long bytes;

    void addFile(long size) {
        add(1, size);
    }

    void add(long moreFiles, long moreBytes) {
        files += moreFiles;
        // Two sparse files can claim more bytes than a long holds.
        bytes = bytes + moreBytes < 0 ? Long.MAX_VALUE : bytes + moreBytes;
    }
}
