package dev.trawl.cli;

/** The kind of work that a command does. {@link LaunchFiles} tunes a JVM that runs only that command to suit. */
enum Workload {
    /** It reads names and metadata. */
    LISTING,
    /** It runs through the bytes of many files. */
    SCANNING,
    /** It loads the archive, spreadsheet or MCP libraries. */
    LIBRARIES,
    /** None of those. */
    GENERAL
}
