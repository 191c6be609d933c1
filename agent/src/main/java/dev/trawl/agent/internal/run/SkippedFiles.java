package dev.trawl.agent.internal.run;

import dev.trawl.internal.name.Names;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Counts the files that a search skipped as binary, though a flag would have it read the text in them. */
public final class SkippedFiles {
    private static final Set<String> COMPRESSED = Set.of("gz", "bz2", "xz", "lzma", "lz4", "br", "zst", "zstd", "Z");

    private long compressed;

    SkippedFiles() {}

    /** Whether {@code --search-zip} would find text in it. In a compressed tar file it would find only an archive. */
    public static boolean isCompressed(Path file) {
        String name = String.valueOf(file.getFileName());
        String extension = Names.extension(name);
        return COMPRESSED.contains(extension) && !name.endsWith(".tar." + extension);
    }

    void add(Path binary) {
        compressed += isCompressed(binary) ? 1 : 0;
    }

    /** For a search that found nothing. Only the command can decompress. */
    List<String> hints(boolean typedInShell) {
        if (compressed == 0) {
            return List.of();
        }
        return List.of(compressed + (compressed == 1 ? " compressed file was" : " compressed files were") + " skipped; "
                + (typedInShell ? "add --search-zip to search" : "the command 'trawl grep --search-zip' searches")
                + (compressed == 1 ? " it" : " them"));
    }
}
