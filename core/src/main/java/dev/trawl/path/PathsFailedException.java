package dev.trawl.path;

import java.io.IOException;
import java.util.List;

/**
 * Several paths failed, each for a reason of its own: the entries that a removal left, or the candidates of which none
 * can be written.
 *
 * {@snippet :
 * try {
 *     TypedPath.of("build").remove();
 * } catch (PathsFailedException e) {
 *     e.failures().forEach(System.err::println);
 * }
 * }
 */
public final class PathsFailedException extends IOException {
    private static final long serialVersionUID = 1;
    private static final int MAX_IN_MESSAGE = 20;

    /** Paths cannot be serialized; the message survives. */
    private final transient List<PathFailure> failures;

    PathsFailedException(String summary, List<PathFailure> failures) {
        super(message(summary, failures));
        this.failures = List.copyOf(failures);
    }

    /** All of them, in the order met. The message has only the first twenty. */
    public List<PathFailure> failures() {
        return failures == null ? List.of() : failures;
    }

    private static String message(String summary, List<PathFailure> failures) {
        StringBuilder message = new StringBuilder(summary).append(':');
        failures.stream()
                .limit(MAX_IN_MESSAGE)
                .forEach(failure -> message.append("\n  ").append(failure));
        if (failures.size() > MAX_IN_MESSAGE) {
            message.append("\n  and ").append(failures.size() - MAX_IN_MESSAGE).append(" more");
        }
        return message.toString();
    }
}
