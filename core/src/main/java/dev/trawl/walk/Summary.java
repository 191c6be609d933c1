package dev.trawl.walk;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How far a query has come, or how it ended.
 *
 * {@snippet :
 * Trawl.find("/").timeout(Duration.ofSeconds(1))
 *         .onFinish(summary -> summary.cut().ifPresent(why -> System.err.println("incomplete: " + why)))
 *         .list();
 * }
 *
 * <p>Only Trawl implements this interface, and it may gain methods.
 */
public interface Summary {
    /** Why a query ended before it had covered everything. More may be added. */
    enum Cut {
        /** There are more results than the limit. */
        LIMIT,
        /** There are more matching lines than the search's cap. */
        MAX_COUNT,
        /** It read as many bytes as it may. */
        MAX_BYTES,
        /** Its time ran out. */
        TIMEOUT,
        /** Its stream was closed, its thread was interrupted, or an exception ended it. */
        CLOSED
    }

    /** The entries in the directories that were listed, whether they matched or not. */
    long entriesSeen();

    /** The files whose contents were searched or counted. */
    long filesRead();

    /** The bytes read from those files. */
    long bytesRead();

    /** The entries that could not be read, under any {@link ErrorPolicy}. */
    long errors();

    /** Why the query ended early; empty if it did not, or has not ended. */
    Optional<Cut> cut();

    /** Where time or bytes ran out, for {@code Query.startAt}. A file that was read in part is read again. */
    Optional<byte[]> resumeAt();

    /** Whether nothing was cut and no entry failed. */
    default boolean isComplete() {
        return cut().isEmpty() && errors() == 0;
    }

    /** As {@link #entriesSeen}, for tools that read bean properties, such as Jackson. */
    default long getEntriesSeen() {
        return entriesSeen();
    }

    /** As {@link #filesRead}, for tools that read bean properties, such as Jackson. */
    default long getFilesRead() {
        return filesRead();
    }

    /** As {@link #bytesRead}, for tools that read bean properties, such as Jackson. */
    default long getBytesRead() {
        return bytesRead();
    }

    /** As {@link #errors}, for tools that read bean properties, such as Jackson. */
    default long getErrors() {
        return errors();
    }

    /** As {@link #cut}, for tools that read bean properties, such as Jackson. */
    default @Nullable Cut getCut() {
        return cut().orElse(null);
    }
}
