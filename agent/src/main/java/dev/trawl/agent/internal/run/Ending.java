package dev.trawl.agent.internal.run;

import dev.trawl.agent.Duplicate;
import dev.trawl.agent.DuplicateSearchResult;
import dev.trawl.agent.ErrorInfo;
import dev.trawl.agent.FileMatch;
import dev.trawl.agent.FileSearchResult;
import dev.trawl.agent.LineMatch;
import dev.trawl.agent.LineSearchResult;
import dev.trawl.agent.Stats;
import dev.trawl.agent.TruncatedReason;
import dev.trawl.agent.internal.field.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a search ended: the fields that every result has besides what was found. */
public record Ending(
        @Field("Whether something was left out, or the search stopped before it could know.")
        boolean truncated,

        @Field("The entries that were seen, matching or not.")
        long totalFilesSearched,

        @Field("The bytes read from files.") long bytesRead,

        @Field("At most 50 of the things that were skipped.")
        List<ErrorInfo> errors,

        @Field("How many more errors there were.") long errorsOmitted,
        @Field("The bound that cut the result.") @Nullable TruncatedReason truncatedReason) {

    public FileSearchResult files(List<FileMatch> results, @Nullable String cursor) {
        return new FileSearchResult(
                results, truncated, totalFilesSearched, bytesRead, errors, errorsOmitted, truncatedReason, cursor);
    }

    public LineSearchResult lines(List<LineMatch> results, @Nullable String cursor) {
        return new LineSearchResult(
                results, truncated, totalFilesSearched, bytesRead, errors, errorsOmitted, truncatedReason, cursor);
    }

    public DuplicateSearchResult duplicates(List<Duplicate> results, @Nullable String cursor) {
        return new DuplicateSearchResult(
                results, truncated, totalFilesSearched, bytesRead, errors, errorsOmitted, truncatedReason, cursor);
    }

    public Stats stats(long files, long lines, long bytes) {
        return new Stats(
                files, lines, bytes, truncated, totalFilesSearched, bytesRead, errors, errorsOmitted, truncatedReason);
    }
}
