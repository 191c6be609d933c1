package dev.trawl.report;

import dev.trawl.walk.Summary;

/**
 * The size of the files that a query chose. Hard links to one file count once.
 *
 * {@snippet :
 * TotalSize photos = Trawl.find("~/Pictures", "*.jpg").totalSize();
 * System.out.println(photos.files() + " photos take " + photos.in(SizeUnit.GIB) + " GiB");
 * }
 *
 * @param files the number of regular files
 * @param bytes the sum of their lengths, which for a sparse file is more than it takes on the disk
 * @param summary whether anything was left out
 */
public record TotalSize(long files, long bytes, Summary summary) {
    /** The size in a unit. */
    public double in(SizeUnit unit) {
        return unit.fromBytes(bytes);
    }

    /** As {@link #in}, by a name that is no keyword in Kotlin. */
    public double toUnit(SizeUnit unit) {
        return in(unit);
    }
}
