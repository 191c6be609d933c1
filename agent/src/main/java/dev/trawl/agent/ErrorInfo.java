package dev.trawl.agent;

import dev.trawl.agent.internal.field.Field;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A failure as a value. Programs should go by the code, since the wording of the message may change.
 *
 * {@snippet :
 * boolean denied = Agent.searchAll(WalkOptions.of()).errors().stream().anyMatch(e -> e.code() == ErrorCode.PERM);
 * }
 */
public record ErrorInfo(
        @Field("The kind of failure.") ErrorCode code,
        @Field("The cause, in words that may change.") String message,
        @Field("The entry that it is about.") @Nullable Path path) {}
