package dev.trawl.internal.file;

import dev.trawl.internal.name.IoFailures;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;

/** Gives the JDK's file exceptions the path that the caller knows. */
public final class FileErrors {
    private FileErrors() {}

    /** The same kind of exception about another path, for one that names a temporary file or a bare name. */
    public static FileSystemException about(Path path, IOException cause) {
        String name = path.toString();
        FileSystemException named;
        if (cause instanceof NoSuchFileException) {
            named = new NoSuchFileException(name);
        } else if (cause instanceof AccessDeniedException) {
            named = new AccessDeniedException(name);
        } else if (cause instanceof NotDirectoryException) {
            named = new NotDirectoryException(name);
        } else if (cause instanceof DirectoryNotEmptyException) {
            named = new DirectoryNotEmptyException(name);
        } else {
            named = new FileSystemException(name, null, IoFailures.reason(cause));
        }
        named.initCause(cause);
        return named;
    }
}
