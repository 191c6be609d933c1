package dev.trawl.internal.search;

import java.util.List;

/**
 * Consecutive lines of a file.
 *
 * @param total the lines in the whole file, or those counted so far if it is not {@code complete}
 * @param complete false if the query's timeout or bound on bytes ended the reading
 * @param binary whether the file is binary, and so has no lines
 */
public record LineRange(List<Line> lines, long total, boolean complete, boolean binary) {
    /** A line without its ending, or its start if it is {@code clipped}. Invalid bytes are read as Windows-1252. */
    public record Line(long number, String text, boolean clipped, boolean hadInvalidBytes) {}
}
