package dev.trawl.internal.path;

import dev.trawl.internal.spi.FileErrors;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** Re-addresses the JDK's file exceptions. */
public final class Errors {
    private Errors() {}

    /** The same kind of exception about another path, for one that names a temporary file or a bare name. */
    public static FileSystemException about(Path path, IOException cause) {
        return FileErrors.about(path, cause);
    }
}
