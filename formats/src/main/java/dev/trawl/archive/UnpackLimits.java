package dev.trawl.archive;

import dev.trawl.archive.ArchiveException.Reason;
import java.nio.file.Path;

/** What is left of the limits on size and entries. A file is charged by its header, before any of it is written. */
final class UnpackLimits {
    private final Path archive;
    private final UnpackOptions limits;
    private long bytes;
    private long entries;

    UnpackLimits(Path archive, UnpackOptions limits) {
        this.archive = archive;
        this.limits = limits;
    }

    void takeBytes(long count) throws ArchiveException {
        if (count > limits.maxBytes - bytes) {
            throw new ArchiveException(
                    archive, Reason.TOO_LARGE, "it expands to more than the limit of " + spell(limits.maxBytes));
        }
        bytes += count;
    }

    void takeEntries(long count) throws ArchiveException {
        if (count > limits.maxEntries - entries) {
            throw new ArchiveException(
                    archive,
                    Reason.TOO_MANY_ENTRIES,
                    "it holds more than the limit of " + limits.maxEntries + " entries");
        }
        entries += count;
    }

    private static String spell(long bytes) {
        int power = bytes == 0 ? 0 : Math.min(4, Long.numberOfTrailingZeros(bytes) / 10);
        return power == 0 ? bytes + " bytes" : (bytes >> (10 * power)) + " " + " KMGT".charAt(power) + "iB";
    }
}
