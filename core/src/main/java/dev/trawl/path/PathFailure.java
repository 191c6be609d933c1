package dev.trawl.path;

import dev.trawl.internal.name.IoFailures;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.ReadOnlyFileSystemException;
import java.util.List;
import java.util.Locale;

/**
 * Why something could not be done to a path.
 *
 * {@snippet :
 * TypedPath.of("out.txt").attempt(path -> path.writeText("x")).failure()
 *         .filter(failure -> failure.cause() == PathFailure.Cause.NO_SPACE)
 *         .ifPresent(failure -> System.err.println(failure));   // out.txt: No space left on device
 * }
 *
 * @param reason the system's or Trawl's words for it, without the path
 */
public record PathFailure(Path path, Cause cause, String reason) {
    /** The causes that a program can act on. */
    public enum Cause {
        /** Permissions forbid it. */
        DENIED("permission denied", "operation not permitted", "access is denied"),
        /** The disk is full or a quota is used up. */
        NO_SPACE("no space left", "quota exceeded", "not enough space", "out of disk space"),
        /** The file system is mounted read-only. */
        READ_ONLY("read-only file system", "write protected"),
        /** The path, or a directory on the way to it, is not there. */
        MISSING("no such file", "cannot find the"),
        /** A file where a directory was needed or declared, or the other way round. */
        WRONG_KIND("is a directory", "not a directory", "not a regular file", "not a file"),
        /** Something is in the way. */
        ALREADY_EXISTS,
        /** Anything else; see the reason. */
        OTHER;

        @SuppressWarnings("ImmutableEnumChecker") // List.of
        private final List<String> phrases;

        Cause(String... phrases) {
            this.phrases = List.of(phrases);
        }
    }

    static PathFailure of(Path path, IOException error) {
        return new PathFailure(path, causeOf(error), IoFailures.reason(error));
    }

    private static Cause causeOf(IOException error) {
        if (error.getCause() instanceof WrongKindException) {
            return Cause.WRONG_KIND;
        }
        if (error.getCause() instanceof ReadOnlyFileSystemException) {
            return Cause.READ_ONLY;
        }
        if (error instanceof AccessDeniedException) {
            return Cause.DENIED;
        } else if (error instanceof NoSuchFileException) {
            return Cause.MISSING;
        } else if (error instanceof WrongKindException || error instanceof NotDirectoryException) {
            return Cause.WRONG_KIND;
        } else if (error instanceof FileAlreadyExistsException) {
            return Cause.ALREADY_EXISTS;
        }
        return worded(IoFailures.reason(error).toLowerCase(Locale.ROOT));
    }

    /** For the other errors the JDK drops the number and keeps only the system's text. */
    private static Cause worded(String reason) {
        for (Cause cause : Cause.values()) {
            if (cause.phrases.stream().anyMatch(reason::contains)) {
                return cause;
            }
        }
        return Cause.OTHER;
    }

    @Override
    public String toString() {
        return path + ": " + reason;
    }
}
