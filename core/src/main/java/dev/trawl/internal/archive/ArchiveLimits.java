package dev.trawl.internal.archive;

import dev.trawl.internal.archive.RefusedArchive.Reason;

/** What is left of the limits on size and entries. A file is charged by its header, before any of it is written. */
public final class ArchiveLimits {
    private final long maxBytes;
    private final long maxEntries;
    private long bytes;
    private long entries;

    public ArchiveLimits(long maxBytes, long maxEntries) {
        this.maxBytes = maxBytes;
        this.maxEntries = maxEntries;
    }

    public void takeBytes(long count) throws RefusedArchive {
        if (count > maxBytes - bytes) {
            throw new RefusedArchive(Reason.TOO_LARGE, "it expands to more than the limit of " + spell(maxBytes));
        }
        bytes += count;
    }

    public void takeEntries(long count) throws RefusedArchive {
        if (count > maxEntries - entries) {
            throw new RefusedArchive(
                    Reason.TOO_MANY_ENTRIES, "it holds more than the limit of " + maxEntries + " entries");
        }
        entries += count;
    }

    private static String spell(long bytes) {
        int power = bytes == 0 ? 0 : Math.min(4, Long.numberOfTrailingZeros(bytes) / 10);
        return power == 0 ? bytes + " bytes" : (bytes >> (10 * power)) + " " + " KMGT".charAt(power) + "iB";
    }
}
