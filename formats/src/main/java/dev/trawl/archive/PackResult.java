package dev.trawl.archive;

import dev.trawl.walk.Summary;
import java.nio.file.Path;
import java.util.List;

/**
 * What went into an archive.
 *
 * {@snippet :
 * PackResult packed = Archives.pack(Trawl.find(Path.of("."), "src"), Path.of("src.zip"));
 * System.out.println(packed.bytes() + " bytes became " + packed.archiveBytes());
 * }
 *
 * @param archive the archive, as it was named
 * @param entries the files, directories and links in it
 * @param bytes the size of its files, uncompressed
 * @param archiveBytes the size of the archive
 * @param skipped the relative paths of the pipes, sockets and devices that were left out
 * @param summary whether an unreadable entry, a file that changed, or the query's limit, timeout or bound on bytes, kept anything out
 */
public record PackResult(
        Path archive, long entries, long bytes, long archiveBytes, List<String> skipped, Summary summary) {
    /** Copies the list. */
    public PackResult {
        skipped = List.copyOf(skipped);
    }
}
