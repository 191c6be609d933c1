package dev.trawl.agent.internal.run;

import dev.trawl.internal.archive.Compression;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Counts the files that a search skipped as binary, though a flag would have it read the text in them. */
public final class SkippedFiles {
    private static final Pattern TARBALL = Pattern.compile("\\.(tar\\.|t)[^.]+$");

    private long compressed;

    SkippedFiles() {}

    /** Whether {@code --search-zip} would find text in it. In a compressed tar file it would find only an archive. */
    public static boolean isCompressed(Path file) {
        String name = String.valueOf(file.getFileName());
        return Compression.ofName(name) != null && !TARBALL.matcher(name).find();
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
