package dev.trawl.agent.internal.run;

import dev.trawl.agent.ErrorCode;
import dev.trawl.agent.ErrorInfo;
import dev.trawl.agent.internal.request.BadOptionException;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.grep.RegexException;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.name.Names;
import dev.trawl.walk.EntryError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives the library's failures the contract's codes. */
public final class Failures {
    /** A message may quote an argument of any size. */
    private static final int LONGEST_MESSAGE = 1500;

    private Failures() {}

    public static ErrorInfo of(EntryError error, Path path) {
        ErrorCode code = switch (error.reason()) {
            case DENIED, OUTSIDE -> ErrorCode.PERM;
            case BINARY -> ErrorCode.BINARY;
            default -> ErrorCode.UNREADABLE;
        };
        return new ErrorInfo(code, error.message(), path);
    }

    public static ErrorInfo of(Throwable thrown, Invocation invocation) {
        Throwable failure = thrown instanceof UncheckedIOException unchecked ? unchecked.getCause() : thrown;
        if (failure instanceof Refusal refusal) {
            return refusal.error();
        } else if (failure instanceof IOException io) {
            ErrorCode code = io instanceof AccessDeniedException ? ErrorCode.PERM : ErrorCode.UNREADABLE;
            return error(
                    code,
                    IoFailures.reason(io),
                    io instanceof FileSystemException named ? pathOf(named, invocation) : null);
        } else if (failure instanceof RegexException) {
            return error(
                    ErrorCode.REGEX,
                    String.valueOf(failure.getMessage()).replace("(fixed string)", "(fixed_string)"),
                    null);
        } else if (failure instanceof IllegalArgumentException) {
            return error(ErrorCode.BAD_PREDICATE, failure.getMessage(), null);
        } else if (failure instanceof UnsupportedOperationException) {
            return error(ErrorCode.UNSUPPORTED_PLATFORM, failure.getMessage(), null);
        } else if (failure instanceof OutOfMemoryError) {
            return error(ErrorCode.UNREADABLE, "out of memory; narrow the search", null);
        }
        return error(ErrorCode.UNREADABLE, "internal error, please report it: " + thrown, null);
    }

    public static ErrorInfo error(ErrorCode code, @Nullable String message, @Nullable Path path) {
        return new ErrorInfo(code, Excerpt.ends(String.valueOf(message), LONGEST_MESSAGE), path);
    }

    /** As {@link #of(Throwable, Invocation)}, for a caller who named its options by their fields. */
    public static ErrorInfo withField(Throwable thrown, Invocation invocation) {
        return thrown instanceof BadOptionException bad
                ? error(ErrorCode.BAD_PREDICATE, bad.field() + ": " + bad.getMessage(), null)
                : of(thrown, invocation);
    }

    /** Runs a step that reads one field, and blames that field for a refusal. */
    public static <T> T blaming(Option<?> option, Supplier<T> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException refusal) {
            throw new BadOptionException(option.field(), refusal);
        }
    }

    private static @Nullable Path pathOf(FileSystemException failure, Invocation invocation) {
        try {
            return failure.getFile() == null ? null : AbsolutePaths.absolute(invocation, Names.path(failure.getFile()));
        } catch (InvalidPathException ofAnotherFileSystem) {
            return null;
        }
    }

    /** A failure that is already in the contract's terms. */
    public static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final transient ErrorInfo error;

        public Refusal(ErrorInfo error) {
            super(error.message(), null, false, false);
            this.error = error;
        }

        public ErrorInfo error() {
            return error;
        }
    }
}
