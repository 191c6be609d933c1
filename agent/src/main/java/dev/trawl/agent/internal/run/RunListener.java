package dev.trawl.agent.internal.run;

import dev.trawl.walk.EntryError;
import dev.trawl.walk.Summary;

/** Hears how a run goes while it goes. A face that gives one reply at the end needs only the {@link RunLog}. */
public interface RunListener {
    RunListener NONE = new RunListener() {};

    /** An entry could not be read or, if {@code named} as an operand, was skipped as binary. */
    default void error(EntryError error, boolean named) {}

    /** Returns whether it has told the user of an operand that is not searched, so that the run may go on. */
    default boolean toldOfOperand(EntryError error) {
        return false;
    }

    /** A hint that is known before the results. It is among those that follow them too. */
    default void hint(String hint) {}

    /** Whether the results are printed as text, with errors told as they come. */
    default boolean isText() {
        return false;
    }

    /** Whether the results go to a terminal as text. */
    default boolean isReadByPerson() {
        return false;
    }

    default void progress(Summary summary) {}

    /** One of the run's queries has ended. */
    default void finished(Summary summary) {}

    /** Shows what is buffered, since the run is about to wait for input. */
    default void flush() {}

    /** Whether the run must look for one result past its limit, to learn if that cut anything. */
    default boolean reportsTruncation() {
        return true;
    }
}
