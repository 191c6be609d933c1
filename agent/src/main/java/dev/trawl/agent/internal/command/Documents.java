package dev.trawl.agent.internal.command;

import dev.trawl.agent.internal.field.Field;
import dev.trawl.agent.internal.run.Ending;
import dev.trawl.report.Breakdown;
import dev.trawl.walk.Kind;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the commands that have no Java call in the contract print with {@code --json}. */
public final class Documents {
    static final String ENDING = "How the walk ended.";
    static final String PATH = "Absolute, with links unresolved.";
    static final String RELATIVE_PATH = "From the base, with / between names.";
    static final String SKIPPED = "The pipes, sockets and devices that were left out.";

    private Documents() {}

    /** Of {@code trawl tree}. */
    public record TreeResult(
            @Field("The diagram, with a line feed after each line.")
            String tree,

            @Field(value = ENDING, inline = true) Ending ending) {}

    /** Of {@code trawl tsize}. */
    public record SizeResult(
            @Field("The regular files. Hard links to one count once.")
            long files,

            @Field("Their size.") long bytes,
            @Field("Their size in the unit.") double size,

            @Field("kb, mb, gb or tb, each a power of 1024.")
            String unit,

            @Field(value = ENDING, inline = true) Ending ending) {}

    /** Of {@code trawl stats}. */
    public record BreakdownResult(
            @Field("The regular files. Hard links to one count once.")
            long files,

            @Field("Their size.") long bytes,

            @Field("The most bytes first. An extension has no dot, and may be empty.")
            List<Breakdown.Share> extensions,

            @Field(value = ENDING, inline = true) Ending ending) {}

    /** Of {@code trawl top}. */
    public record LargestResult(
            @Field("The largest first.") List<Item> results,
            @Field(value = ENDING, inline = true) Ending ending) {
        /** A file or a directory. */
        public record Item(
                @Field(PATH) Path path,
                @Field(RELATIVE_PATH) String relativePath,

                @Field("In bytes; for a directory, of all the chosen files in it.")
                long size,

                @Field("The number of those files.") long files) {}
    }

    /** Of {@code trawl inventory}. */
    public record InventoryResult(
            @Field("The rows, unless they went to a file.") List<Row> results,
            @Field("The number of rows.") long files,
            @Field("The file that they went to.") @Nullable Path outputFile,
            @Field(value = ENDING, inline = true) Ending ending) {
        /** One file. */
        public record Row(
                @Field(PATH) Path path,
                @Field(RELATIVE_PATH) String relativePath,
                @Field("The last name of the path.") String name,
                @Field("What follows the name's last dot.") String extension,
                @Field("The directory that holds it.") Path parent,
                @Field("In bytes.") long size,

                @Field("When it was made, where that is recorded.") @Nullable
                Instant created,

                @Field("When it last changed.") Instant modified) {}
    }

    /** Of {@code trawl clean}. */
    public record CleanResult(
            @Field("What was deleted, or would be.") List<Match> results,
            @Field("False for a preview.") boolean deleted,
            @Field("Whether the matches go to the trash.") boolean trash,
            @Field("The sum over the results.") long files,
            @Field("The sum over the results.") long bytes,
            @Field(value = ENDING, inline = true) Ending ending) {
        /** One match. */
        public record Match(
                @Field(PATH) Path path,
                @Field(RELATIVE_PATH) String relativePath,

                @Field("f file, d directory, l link; empty for a pipe, socket or device.")
                List<Kind> kinds,

                @Field("The entries other than directories that go with it.")
                long files,

                @Field("The size of the regular files among them.")
                long bytes,

                @Field("False for a directory that stays, since something in it does.")
                boolean whole) {}
    }

    /** Of {@code trawl pack}. */
    public record PackResult(
            @Field(PATH) Path archive,

            @Field("The files, directories and links in it.")
            long entries,

            @Field("The size of its files, uncompressed.") long bytes,
            @Field("The size of the archive.") long archiveBytes,
            @Field(SKIPPED) List<String> skipped,
            @Field(value = ENDING, inline = true) Ending ending) {}

    /** Of {@code trawl unpack}. */
    public record UnpackResult(
            @Field("With --list, the entries. Nothing is written then.")
            List<Listed> results,

            @Field(PATH) Path target,

            @Field("The files, directories and links that were taken.")
            long entries,

            @Field("The size of those files, uncompressed.") long bytes,

            @Field("The files and links that were overwritten.")
            long replaced,

            @Field(SKIPPED) List<String> skipped) {
        /** One entry of the archive. */
        public record Listed(
                @Field("As the archive spells it, less what is stripped.")
                String name,

                @Field("f file, d directory, l link; empty for a pipe, socket or device.")
                List<Kind> kinds,

                @Field("In bytes, uncompressed; 0 for a hard link.")
                long size,

                @Field("When it last changed.") Instant modified,

                @Field("The text of a link, or the entry that a hard link repeats.") @Nullable
                String linkTarget) {}
    }
}
