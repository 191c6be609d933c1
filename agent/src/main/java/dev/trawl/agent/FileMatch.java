package dev.trawl.agent;

import dev.trawl.agent.internal.field.Field;
import dev.trawl.walk.Kind;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/**
 * An entry that a search found. Its path is absolute, and its size is 0 unless it is a file.
 *
 * {@snippet :
 * for (FileMatch match : Agent.searchAll(WalkOptions.of("*.java")).results()) {
 *     System.out.println(match.relativePath() + " " + match.size());
 * }
 * }
 */
public record FileMatch(
        @Field("Absolute, with links unresolved.") Path path,
        @Field("From the base, with / between names.") String relativePath,
        @Field("In bytes; 0 unless it is a file.") long size,
        @Field("When it last changed, in UTC.") Instant mtime,

        @Field("f file, d directory, l link, x executable; empty for a pipe, socket or device.")
        List<Kind> kinds,

        @Field("What went wrong with this entry.") List<ErrorInfo> errors) {

    /** Copies the collections. */
    public FileMatch {
        kinds = List.copyOf(kinds);
        errors = List.copyOf(errors);
    }
}
