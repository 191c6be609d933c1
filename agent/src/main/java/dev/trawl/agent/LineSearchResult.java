package dev.trawl.agent;

import dev.trawl.agent.internal.field.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lines that a search found, and how the search ended.
 *
 * {@snippet :
 * LineSearchResult found = Agent.grepAll(GrepOptions.builder("TODO").maxCount(20).build());
 * found.errors().forEach(error -> System.err.println(error.code() + " " + error.path()));
 * }
 */
public record LineSearchResult(
        @Field("By file, then by line.") List<LineMatch> results,

        @Field("Whether something was left out, or the search stopped before it could know.")
        boolean truncated,

        @Field("The text files that were read.") long totalFilesSearched,
        @Field("The bytes read from files.") long bytesRead,

        @Field("At most 50 of the things that were skipped.")
        List<ErrorInfo> errors,

        @Field("How many more errors there were.") long errorsOmitted,
        @Field("The bound that cut the result.") @Nullable TruncatedReason truncatedReason,

        @Field("Over MCP, the cursor that continues a cut reply.") @Nullable
        String nextCursor) {

    /** Copies the collections. */
    public LineSearchResult {
        results = List.copyOf(results);
        errors = List.copyOf(errors);
    }
}
