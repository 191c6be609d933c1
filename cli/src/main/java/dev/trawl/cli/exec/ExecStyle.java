package dev.trawl.cli.exec;

/**
 * What differs between the commands that run programs on paths.
 *
 * @param name starts each message
 * @param keepsPairedBraces whether two closing braces stay two in a word whose braces pair up
 * @param bareStems whether a path with no extension loses its leading {@code ./} too
 * @param separator stands for each slash of a path
 * @param batchSize the most paths for one program
 * @param endsWithNul whether a NUL follows the output for each path
 */
public record ExecStyle(
        String name,
        boolean keepsPairedBraces,
        boolean bareStems,
        String separator,
        long batchSize,
        boolean endsWithNul) {
    /** That of {@code trawl find}. */
    public static final ExecStyle DEFAULT = new ExecStyle("trawl", true, false, "/", Long.MAX_VALUE, false);
}
