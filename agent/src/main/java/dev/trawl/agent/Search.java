package dev.trawl.agent;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A search under way, which finds its results as they are taken. Take them once, then ask how it ended. One that runs
 * out closes itself; close any other.
 *
 * {@snippet :
 * try (Search<FileMatch> found = Agent.search(WalkOptions.of("*.java"))) {
 *     for (FileMatch match : found) {
 *         System.out.println(match.relativePath());
 *     }
 *     found.errors().forEach(System.err::println);
 * }
 * }
 *
 * <p>Only Trawl implements this interface, and it may gain methods.
 *
 * @param <T> the kind of result
 */
public interface Search<T> extends Iterable<T>, AutoCloseable {
    /** The results that have not been taken. Closing the stream closes the search. */
    Stream<T> stream();

    /** At most 50 of the errors so far. One that kept the search from running or going on is always among them. */
    List<ErrorInfo> errors();

    /** How many more errors there were. */
    long errorsOmitted();

    /** The bound that cut the results, once they have run out. */
    Optional<TruncatedReason> truncatedReason();

    /** What may be a slip in the options, such as a dot name without {@code hidden}, once the results have run out. */
    default List<String> hints() {
        return List.of();
    }

    /** Stops the work. Any thread may call it. */
    @Override
    void close();
}
