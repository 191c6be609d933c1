package dev.trawl.internal.name;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;

/** Words for an {@link IOException}, which often has no message but its path. */
public final class IoFailures {
    private IoFailures() {}

    /** The cause of a failure in a few words, without the path. */
    public static String reason(IOException failure) {
        String reason = failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
        if (reason != null) {
            return reason;
        } else if (failure instanceof NoSuchFileException) {
            return "No such file or directory";
        } else if (failure instanceof AccessDeniedException) {
            return "Permission denied";
        } else if (failure instanceof NotDirectoryException) {
            return "Not a directory";
        } else if (failure instanceof FileAlreadyExistsException) {
            return "File exists";
        } else if (failure instanceof DirectoryNotEmptyException) {
            return "Directory not empty";
        }
        return failure.getClass().getSimpleName();
    }

    /** Whether a write failed only because the reader has all that it wants, as {@code head} does. */
    public static boolean isClosedPipe(IOException failure) {
        // The JDK gives no error number, only the system's words. All but the first are those of Windows or wine.
        return switch (reason(failure)) {
            case "Broken pipe",
                    "The pipe is being closed",
                    "The pipe has been ended",
                    "No process is on the other end of the pipe",
                    "Pipe not connected" -> true;
            default -> false;
        };
    }

    /** A failed write says only what went wrong, and this adds where. */
    public static IOException naming(Path target, IOException failure) {
        if (failure instanceof FileSystemException) {
            return failure;
        }
        IOException named = new FileSystemException(Names.text(target), null, reason(failure));
        named.initCause(failure);
        return named;
    }

    /** The same failure, about a path as the caller spelled it and not as it was resolved. */
    public static IOException respelled(IOException failure, Path resolved, Path typed) {
        if (resolved.equals(typed)
                || !(failure instanceof FileSystemException named)
                || !resolved.toString().equals(named.getFile())) {
            return failure;
        }
        String file = Names.text(typed);
        IOException same;
        if (named instanceof NoSuchFileException) {
            same = new NoSuchFileException(file, null, named.getReason());
        } else if (named instanceof AccessDeniedException) {
            same = new AccessDeniedException(file, null, named.getReason());
        } else if (named instanceof NotDirectoryException) {
            same = new NotDirectoryException(file);
        } else {
            same = new FileSystemException(file, null, reason(named));
        }
        same.initCause(failure);
        return same;
    }
}
