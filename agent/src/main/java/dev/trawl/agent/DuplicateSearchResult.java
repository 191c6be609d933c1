package dev.trawl.agent;

import dev.trawl.agent.internal.field.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The groups of equal files that a search found, and how the search ended.
 *
 * {@snippet :
 * int groups = Agent.findDuplicates(WalkOptions.of()).results().size();
 * }
 */
public record DuplicateSearchResult(
        @Field("The most wasted space first.") List<Duplicate> results,

        @Field("Whether something was left out, or the search stopped before it could know.")
        boolean truncated,

        @Field("The entries that were seen.") long totalFilesSearched,
        @Field("The bytes read from files.") long bytesRead,

        @Field("At most 50 of the things that were skipped.")
        List<ErrorInfo> errors,

        @Field("How many more errors there were.") long errorsOmitted,
        @Field("The bound that cut the result.") @Nullable TruncatedReason truncatedReason,

        @Field("Over MCP, the cursor that continues a cut reply.") @Nullable
        String nextCursor) {

    /** Copies the collections. */
    public DuplicateSearchResult {
        results = List.copyOf(results);
        errors = List.copyOf(errors);
    }
}
