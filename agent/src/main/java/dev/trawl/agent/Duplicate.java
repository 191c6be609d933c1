package dev.trawl.agent;

import dev.trawl.agent.internal.field.Field;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Files with equal bytes. Hard links to one file count as one file.
 *
 * {@snippet :
 * for (Duplicate group : Agent.findDuplicates(WalkOptions.of("*.jpg")).results()) {
 *     System.out.println(group.size() + " " + group.relativePaths());
 * }
 * }
 */
public record Duplicate(
        @Field("Absolute, with links unresolved.") List<Path> paths,
        @Field("From the base, in the same order.") List<String> relativePaths,
        @Field("Of each file, in bytes.") long size,

        @Field("The SHA-256 of the contents, in hexadecimal.") @Nullable
        String digest,

        @Field("How many more files the group has than fit in an MCP reply.")
        long pathsOmitted) {

    /** Copies the collections. */
    public Duplicate {
        paths = List.copyOf(paths);
        relativePaths = List.copyOf(relativePaths);
    }
}
