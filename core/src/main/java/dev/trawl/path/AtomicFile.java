package dev.trawl.path;

import dev.trawl.internal.path.Replacement;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * Replaces a file all at once or not at all. The bytes go to a temporary file beside the target, which {@link #commit}
 * renames over it, so an exception, a full disk or Ctrl-C leaves the old file whole and no temporary file behind.
 *
 * {@snippet :
 * try (AtomicFile report = AtomicFile.create(Path.of("report.csv"))) {
 *     report.stream().write("name,size\n".getBytes(StandardCharsets.UTF_8));
 *     report.commit();
 * }
 * }
 *
 * <p>An existing target keeps its mode, ACL and extended attributes and, where the system allows, its owner and group. It
 * is refused if it is read-only, if it is a mount point, or if its mode depends on an owner or group that cannot be kept.
 *
 * <p>A link is written through and stays a link. A device or pipe is written directly, so what was written to
 * it cannot be taken back. Other hard links to the target keep the old contents.
 */
public final class AtomicFile implements Closeable {
    private final Replacement replacement;

    private AtomicFile(Replacement replacement) {
        this.replacement = replacement;
    }

    /** Starts a replacement of {@code target}, whose directory must exist unless it comes from {@link AppDirs}. */
    public static AtomicFile create(Path target) throws IOException {
        TypedPath typed = TypedPath.literal(target);
        return new AtomicFile(typed.as(PathKind.FILE, file -> {
            typed.settings.prepareToWrite(file);
            return Replacement.of(file);
        }));
    }

    /** Where to write. It is buffered, and closing it only flushes, so it may be wrapped and closed before the commit. */
    public OutputStream stream() {
        return replacement.stream();
    }

    /**
     * The file that holds the bytes until the commit, so that a walk of its directory can leave it out. For a device or
     * pipe it is the target itself.
     */
    public Path temporaryPath() {
        return replacement.temporaryPath();
    }

    /** Forces the bytes to the disk and puts them in the target's place. */
    public void commit() throws IOException {
        replacement.commit();
    }

    /** Discards what was written, unless it was committed. */
    @Override
    public void close() throws IOException {
        replacement.close();
    }
}
