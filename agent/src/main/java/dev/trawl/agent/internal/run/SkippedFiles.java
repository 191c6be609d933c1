package dev.trawl.agent.internal.run;

import dev.trawl.internal.archive.Compression;
import dev.trawl.internal.name.ArchiveNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Counts the files that a search skipped as binary, though a flag would have it read the text in them. */
public final class SkippedFiles {
    private static final Pattern TARBALL = Pattern.compile("\\.(tar\\.|t)[^.]+$");

    private long compressed;
    private long archives;

    SkippedFiles() {}

    /** Whether {@code --search-zip} would find text in it. In a compressed tar file it would find only an archive. */
    public static boolean isCompressed(Path file) {
        String name = String.valueOf(file.getFileName());
        return Compression.ofName(name) != null && !TARBALL.matcher(name).find();
    }

    void add(Path binary, boolean decompressed) {
        compressed += isCompressed(binary) && !decompressed ? 1 : 0;
        archives += ArchiveNames.isArchive(binary) ? 1 : 0;
    }

    /** For a search that found nothing. Only the command can decompress. */
    List<String> hints(boolean typedInShell) {
        List<String> hints = new ArrayList<>();
        if (compressed > 0) {
            hints.add(hint(
                    compressed,
                    "compressed file",
                    typedInShell ? "add --search-zip to search" : "the command 'trawl grep --search-zip' searches"));
        }
        if (archives > 0) {
            hints.add(hint(archives, "archive", "add --archives to search inside"));
        }
        return hints;
    }

    private static String hint(long count, String what, String wayOut) {
        return count + " " + what + (count == 1 ? " was" : "s were") + " skipped; " + wayOut
                + (count == 1 ? " it" : " them");
    }
}
