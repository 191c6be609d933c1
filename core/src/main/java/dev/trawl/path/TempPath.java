package dev.trawl.path;

import dev.trawl.internal.path.OwnFiles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A temporary file or directory that is removed on closing, with all that it holds. Only its owner can read it.
 *
 * {@snippet :
 * try (TempPath work = TempPath.directory()) {
 *     work.path().resolve("draft.txt").writeText("hello");
 * }
 * }
 *
 * <p>To keep it, move it elsewhere before closing. One that is never closed stays, also when the JVM exits.
 */
public final class TempPath implements Closeable {
    private static final String PREFIX = "tmp";

    private final TypedPath path;
    private final AtomicBoolean closed = new AtomicBoolean();

    private TempPath(TypedPath path) {
        this.path = path;
    }

    /** Makes an empty file in the system's temporary directory. */
    public static TempPath file() throws IOException {
        return file(".tmp");
    }

    /** Makes an empty file whose name ends in a suffix, such as {@code .csv}. */
    public static TempPath file(String suffix) throws IOException {
        return new TempPath(
                TypedPath.literal(Files.createTempFile(PREFIX, suffix)).asFile());
    }

    /** Makes an empty file in a directory, from where it can be renamed into place. */
    public static TempPath fileIn(Path directory, String suffix) throws IOException {
        return new TempPath(inside(directory, plain -> Files.createTempFile(plain, PREFIX, suffix))
                .asFile());
    }

    /** Makes an empty directory in the system's temporary directory. */
    public static TempPath directory() throws IOException {
        return new TempPath(TypedPath.literal(Files.createTempDirectory(PREFIX)).asDirectory());
    }

    /** Makes an empty directory in another. */
    public static TempPath directoryIn(Path directory) throws IOException {
        return new TempPath(inside(directory, plain -> Files.createTempDirectory(plain, PREFIX))
                .asDirectory());
    }

    private static TypedPath inside(Path directory, DelegatingPath.Operation<Path> make) throws IOException {
        TypedPath parent = TypedPath.literal(directory);
        return parent.derive(parent.as(PathKind.DIRECTORY, plain -> {
            parent.settings.prepareToWrite(plain.resolve(PREFIX));
            return make.on(plain);
        }));
    }

    /** The path, declared a file or a directory. */
    public TypedPath path() {
        return path;
    }

    /**
     * Removes it as {@link TypedPath#remove} does, the first time that it is called. Read-only directories in it go
     * too, and an interrupted thread still removes it.
     *
     * @throws PathsFailedException with each entry that is left
     */
    @Override
    public void close() throws IOException {
        if (!closed.getAndSet(true)) {
            Transfers.requireNone("delete", path, path.logged(OwnFiles::remove));
        }
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
