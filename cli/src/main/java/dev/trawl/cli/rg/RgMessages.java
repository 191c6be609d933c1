package dev.trawl.cli.rg;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import dev.trawl.walk.EntryError;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;

/** Writes a command's messages to standard error, and remembers whether any told of an error. */
final class RgMessages implements Consumer<EntryError> {
    // Editors look for ripgrep's own phrases, and without them take a mistake for a search that found nothing.
    static final String BAD_REGEX = "regex parse error: ";
    static final String BAD_PCRE = "PCRE2: error compiling pattern: ";
    static final String FAILED_PCRE = "PCRE2: error matching: ";
    private static final String BAD_GLOB = "error parsing glob '";

    private final OutputStream err;
    private final boolean showsErrors;
    private final boolean showsIgnoreWarnings;
    private volatile boolean errored;

    RgMessages(RgWords words, OutputStream err) {
        this.err = err;
        showsErrors = !words.isOn(RgFlag.NO_MESSAGES);
        showsIgnoreWarnings = showsErrors && !words.isOn(RgFlag.NO_IGNORE_MESSAGES);
    }

    /** Writes one line, which no flag silences. */
    static void say(String message, OutputStream err) {
        try {
            err.write(Names.encode("rg: " + Printable.escape(message.replace("bad glob '", BAD_GLOB), false) + "\n"));
        } catch (IOException nowhereToSay) {
            // The exit status still tells.
        }
    }

    void say(String message) {
        say(message, err);
    }

    @Override
    public void accept(EntryError error) {
        if (error.reason() != EntryError.Reason.BINARY) {
            error(Names.text(error.path()) + ": " + error.message());
        }
    }

    /** An error that the search goes on from. */
    void error(String message) {
        errored = true;
        if (showsErrors) {
            say(message, err);
        }
    }

    boolean errored() {
        return errored;
    }

    /** Takes the faults in ignore files, on any thread. They leave the exit status alone. */
    Consumer<String> ignoreWarnings() {
        // A class and not a lambda, which takes longer to link than a small search takes to run.
        return new Consumer<>() {
            @Override
            public synchronized void accept(String warning) {
                if (showsIgnoreWarnings) {
                    say(warning, err);
                }
            }
        };
    }
}
