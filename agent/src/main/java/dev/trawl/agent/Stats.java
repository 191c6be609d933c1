package dev.trawl.agent;

import dev.trawl.agent.internal.field.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A count of files, lines and bytes, and how the counting ended.
 *
 * {@snippet :
 * long lines = Agent.count(CountOptions.of(WalkOptions.of("*.py"))).lines();
 * }
 */
public record Stats(
        @Field("The text files that were counted.") long files,
        @Field("Their lines.") long lines,
        @Field("Their size.") long bytes,

        @Field("Whether something was left out, or the search stopped before it could know.")
        boolean truncated,

        @Field("The text files that were read.") long totalFilesSearched,
        @Field("The bytes read from files.") long bytesRead,

        @Field("At most 50 of the things that were skipped.")
        List<ErrorInfo> errors,

        @Field("How many more errors there were.") long errorsOmitted,
        @Field("The bound that cut the result.") @Nullable TruncatedReason truncatedReason) {

    /** Copies the collections. */
    public Stats {
        errors = List.copyOf(errors);
    }
}
