package dev.trawl.path;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.trawl.internal.name.ByteSizes;
import dev.trawl.internal.path.Creation;
import dev.trawl.internal.path.TempNames;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Picks the first of some paths that can really be written, proved by a write. Immutable.
 *
 * {@snippet :
 * TypedPath log = WriteValidator.of("/var/log/app/app.log", "~/.app/app.log")
 *         .needing("50M")
 *         .keepCreated()
 *         .first();
 * }
 *
 * <p>A candidate is a file or a directory as {@link TypedPath#kind} says. An existing file is opened for writing but
 * never altered: the proof is written beside it. Devices, pipes and sockets, {@code /dev/null} among them, are rejected.
 */
public final class WriteValidator {
    private final List<TypedPath> candidates;
    private final long freeBytes;
    private final boolean keep;

    private WriteValidator(List<TypedPath> candidates, long freeBytes, boolean keep) {
        this.candidates = candidates;
        this.freeBytes = freeBytes;
        this.keep = keep;
    }

    /** The candidates, best first. */
    public static WriteValidator of(String first, String... others) {
        return of(PathParser.segments(first, others).stream().map(TypedPath::of).toList());
    }

    /** The candidates, best first. */
    public static WriteValidator of(Path first, Path... others) {
        return of(Stream.concat(Stream.of(first), Stream.of(others)).toList());
    }

    /** The candidates, best first; there must be one at least. */
    public static WriteValidator of(List<? extends Path> candidates) {
        if (candidates.isEmpty()) {
            throw new IllegalArgumentException("give at least one candidate");
        }
        return new WriteValidator(
                candidates.stream().map(path -> TypedPath.of(path)).toList(), 0, false);
    }

    /** Also rejects a candidate with fewer free bytes than this. */
    public WriteValidator needing(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("free space cannot be negative: " + bytes);
        }
        return new WriteValidator(candidates, bytes, keep);
    }

    /** Takes a size as a query does, such as {@code 100M} or {@code 1.5 GB}. */
    public WriteValidator needing(String size) {
        return needing(ByteSizes.parse(size, RoundingMode.CEILING));
    }

    /** Leaves the chosen path, and its parents, in place if they had to be made. A file is left empty. */
    public WriteValidator keepCreated() {
        return new WriteValidator(candidates, freeBytes, true);
    }

    /**
     * The first candidate that can be written.
     *
     * @throws PathsFailedException with each candidate's reason, if none can
     */
    public TypedPath first() throws PathsFailedException {
        List<PathFailure> failures = new ArrayList<>();
        for (TypedPath candidate : candidates) {
            Attempt<TypedPath> attempt = candidate.attempt(typed -> typed.change(null, path -> prove(typed)));
            if (attempt.succeeded()) {
                return candidate;
            }
            attempt.failure().ifPresent(failures::add);
        }
        throw new PathsFailedException("No candidate can be written", failures);
    }

    private void prove(TypedPath candidate) throws IOException {
        Path path = candidate.reachable();
        if (candidate.toString().isEmpty()) {
            throw new NoSuchFileException("", null, "The path is empty");
        }
        List<Path> made = new ArrayList<>();
        Creation creation = new Creation(candidate.settings::modeOf, made::add);
        boolean proved = false;
        try {
            if (candidate.kind() == PathKind.DIRECTORY) {
                creation.directories(path);
                writeProbe(TempNames.inside(path));
            } else {
                creation.file(path);
                proveFile(path);
            }
            checkSpace(path, freeBytes);
            proved = true;
        } finally {
            if (!proved || !keep) {
                made.reversed().forEach(WriteValidator::unmake);
            }
        }
    }

    private static void proveFile(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new FileSystemException(file.toString(), null, "Not a regular file, so it would not keep the data");
        }
        if (file.getFileSystem().equals(FileSystems.getDefault())) {
            Files.newByteChannel(file, WRITE).close();
        } else {
            // In a zip, opening an entry for writing empties it.
            file.getFileSystem().provider().checkAccess(file, AccessMode.WRITE);
        }
        try {
            writeProbe(TempNames.beside(file.toRealPath()));
        } catch (AccessDeniedException closedDirectory) {
            // A log file is often writable in a directory that is not.
            checkSpace(file, 1);
        }
    }

    private static void writeProbe(Path probe) throws IOException {
        SeekableByteChannel channel = Files.newByteChannel(probe, WRITE, CREATE_NEW);
        try (channel) {
            // A whole block, since a few bytes fit in the inode even on a full disk.
            channel.write(ByteBuffer.allocate(4096));
            if (channel instanceof FileChannel file) {
                file.force(false);
            }
        } finally {
            Files.deleteIfExists(probe);
        }
    }

    private static void checkSpace(Path path, long needed) throws IOException {
        long free = needed == 0 ? 0 : Files.getFileStore(path).getUsableSpace();
        if (free < needed) {
            throw new FileSystemException(
                    path.toString(), null, "Not enough space: " + free + " bytes are free, " + needed + " needed");
        }
    }

    /** Leaves what someone else has begun to use meanwhile. */
    private static void unmake(Path made) {
        try {
            if (Files.isDirectory(made) || Files.size(made) == 0) {
                Files.delete(made);
            }
        } catch (IOException e) {
            PathSettings.NONE.logger().log(Level.DEBUG, "left " + made + " in place", e);
        }
    }
}
