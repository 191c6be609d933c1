package dev.trawl.agent;

import dev.trawl.agent.internal.field.Field;
import java.nio.file.Path;
import java.util.List;

/**
 * A line that a search found. The content and each context line hold at most 2,000 characters, and the content is
 * centred on the match.
 *
 * {@snippet :
 * for (LineMatch match : Agent.grepAll(GrepOptions.builder("TODO").build()).results()) {
 *     System.out.println(match.relativePath() + ":" + match.lineNumber() + ":" + match.content());
 * }
 * }
 */
public record LineMatch(
        @Field("Absolute, with links unresolved.") Path path,
        @Field("From the base, with / between names.") String relativePath,

        @Field("From 1. With files_with_matches it is 0, and with count_only the count.")
        long lineNumber,

        @Field("The line, or 2,000 characters of it around the match.")
        String content,

        @Field("The context lines before it.") List<String> before,
        @Field("The context lines after it.") List<String> after,

        @Field("What the line was read as, such as utf-8; empty where no line is given.")
        String encoding,

        @Field("Whether the line or its context was shortened.")
        boolean contentTruncated) {

    /** Copies the collections. */
    public LineMatch {
        before = List.copyOf(before);
        after = List.copyOf(after);
    }
}
