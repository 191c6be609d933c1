package dev.trawl.agent.internal.command;

import dev.trawl.agent.ErrorInfo;
import dev.trawl.agent.internal.field.Field;

/** What stands in place of a result when a call fails. */
public record ErrorEnvelope(
        @Field("False. It is there only when the call failed.")
        boolean ok,

        @Field("Why the call failed.") ErrorInfo error) {

    public static ErrorEnvelope of(ErrorInfo error) {
        return new ErrorEnvelope(false, error);
    }
}
