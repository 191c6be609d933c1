package dev.trawl.agent;

import dev.trawl.agent.internal.field.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The entries that a search found, and how the search ended.
 *
 * {@snippet :
 * FileSearchResult found = Agent.searchAll(WalkOptions.builder().limit(100).build());
 * if (found.truncated()) {
 *     System.out.println("cut by " + found.truncatedReason());
 * }
 * }
 */
public record FileSearchResult(
        @Field("Depth first, and by name in each directory.")
        List<FileMatch> results,

        @Field("Whether something was left out, or the search stopped before it could know.")
        boolean truncated,

        @Field("The entries that were seen, matching or not.")
        long totalFilesSearched,

        @Field("The bytes read from files.") long bytesRead,

        @Field("At most 50 of the things that were skipped.")
        List<ErrorInfo> errors,

        @Field("How many more errors there were.") long errorsOmitted,
        @Field("The bound that cut the result.") @Nullable TruncatedReason truncatedReason,

        @Field("Over MCP, the cursor that continues a cut reply.") @Nullable
        String nextCursor) {

    /** Copies the collections. */
    public FileSearchResult {
        results = List.copyOf(results);
        errors = List.copyOf(errors);
    }
}
