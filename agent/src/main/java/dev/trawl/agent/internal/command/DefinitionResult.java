package dev.trawl.agent.internal.command;

import dev.trawl.agent.LineMatch;
import dev.trawl.agent.internal.field.Field;
import dev.trawl.agent.internal.run.Ending;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code trawl outline} and {@code trawl symbol} print with {@code --json}. */
public record DefinitionResult(
        @Field("The definitions.") List<Item> results,
        @Field(value = Documents.ENDING, inline = true) Ending ending) {

    /** A definition in a file. */
    public record Item(
            @Field(Documents.PATH) Path path,
            @Field(Documents.RELATIVE_PATH) String relativePath,
            @Field(value = "The definition.", inline = true) Fields definition,

            @Field("Its lines from comment_line on. An outline has none.") @Nullable
            String text) {}

    /** What is known of a definition. */
    public record Fields(
            @Field("Its own name.") String name,

            @Field("What it belongs to, with dots between names; empty at the top level.")
            String container,

            @Field("Such as class, method, function, field or heading.")
            String kind,

            @Field("Its declaration on one line.") String signature,

            @Field("Its first line, annotations and decorators included.")
            long startLine,

            @Field("Its last line.") long endLine,

            @Field("Where the comment above it starts, or else start_line.")
            long commentLine,

            @Field("How many definitions it is written inside.")
            long depth) {}

    /** A result of {@code trawl grep --show-function}. */
    public record EnclosedMatch(
            @Field(value = "The match.", inline = true) LineMatch match,

            @Field("The innermost definition that holds the line.") @Nullable
            Fields enclosing) {}
}
