package dev.trawl.report;

import dev.trawl.walk.Summary;
import java.util.List;

/**
 * The files that a query chose, in all and by extension. Hard links to one file count once.
 *
 * {@snippet :
 * for (Breakdown.Share share : Trawl.find("~/src").stats().extensions()) {
 *     System.out.println(share.extension() + ": " + SizeUnit.readable(share.bytes()));
 * }
 * }
 *
 * @param files the number of regular files
 * @param bytes the sum of their lengths
 * @param extensions the most bytes first, and then in the order of their names
 * @param summary whether anything was left out
 */
public record Breakdown(long files, long bytes, List<Share> extensions, Summary summary) {
    /** In place of an extension, for the blocks of directories, links and the like under {@code diskUsage()}. */
    public static final String NOT_FILES = "/";

    /** Copies the list. */
    public Breakdown {
        extensions = List.copyOf(extensions);
    }

    /**
     * The files with one extension.
     *
     * @param extension what follows a name's last dot, in its own case; empty for names such as {@code Makefile} and
     *     {@code .profile}
     * @param files how many have it
     * @param bytes the sum of their lengths
     */
    public record Share(String extension, long files, long bytes) {}
}
