package dev.trawl.cli.rg;

/**
 * A piece of one file's output, on its way from the thread that searched to the one that writes.
 *
 * @param opensFile whether a separator goes between it and the output of an earlier file
 * @param succeeded whether the file makes the exit status 0; only its last piece tells
 * @param stats those of the file in its last piece, and otherwise {@link SearchStats#NONE}
 */
@SuppressWarnings("ArrayRecordComponent") // The array is handed over, to save a copy.
record PrintedChunk(byte[] bytes, int length, boolean opensFile, boolean succeeded, SearchStats stats) {}
