package dev.trawl.cli.resident;

import dev.trawl.agent.internal.command.IndexStatus;
import dev.trawl.agent.internal.field.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code trawl resident} reports. */
public record ResidentStatus(
        @Field("Whether a resident process serves this caller.")
        boolean running,

        @Field("Its process id, or null.") @Nullable Long pid,
        @Field("The commands that it has run so far.") long served,
        @Field("The trees that it has an index of.") List<IndexStatus.Root> roots) {

    static final ResidentStatus NOT_RUNNING = new ResidentStatus(false, null, 0, List.of());
}
