package dev.trawl.internal.ignore;

import java.io.IOException;

/** A line of an ignore file that is no glob. Its message quotes the line. */
final class MalformedRuleException extends IOException {
    private static final long serialVersionUID = 1;

    MalformedRuleException(String message) {
        super(message);
    }
}
