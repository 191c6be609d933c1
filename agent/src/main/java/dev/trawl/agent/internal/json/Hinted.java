package dev.trawl.agent.internal.json;

import dev.trawl.agent.internal.field.Field;
import java.util.List;

/** The result of a walk, with the hints about its request. */
public record Hinted(
        @Field(value = "The result.", inline = true) Record result,

        @Field("Likely slips in the request, each with what to write instead.")
        List<String> hints) {}
