package dev.trawl.internal.walk;

import dev.trawl.internal.select.FileSelection;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.ErrorPolicy;
import dev.trawl.walk.Summary;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Who hears of a run's errors, progress and end.
 *
 * @param onWarning told, on any thread, of a line in an ignore file that is no glob, or of a missing ignore file
 */
public record Callbacks(
        ErrorPolicy errorPolicy,
        @Nullable Consumer<? super EntryError> onError,
        @Nullable Consumer<String> onWarning,
        List<Consumer<? super Summary>> onProgress,
        List<Consumer<? super Summary>> onFinish) {
    /** Errors go to the log. */
    public static final Callbacks DEFAULT = new Callbacks(ErrorPolicy.WARN, null, null, List.of(), List.of());

    /** For a short internal search, which reports no errors or progress. */
    public static final Callbacks SILENT = DEFAULT.withErrors(ErrorPolicy.IGNORE, null);

    public Callbacks withErrors(ErrorPolicy policy, @Nullable Consumer<? super EntryError> callback) {
        return new Callbacks(policy, callback, onWarning, onProgress, onFinish);
    }

    public Callbacks withWarnings(Consumer<String> callback) {
        return new Callbacks(errorPolicy, onError, callback, onProgress, onFinish);
    }

    public Callbacks withListeners(List<Consumer<? super Summary>> progress, List<Consumer<? super Summary>> finish) {
        return new Callbacks(errorPolicy, onError, onWarning, progress, finish);
    }

    public Callbacks plusProgress(Consumer<? super Summary> callback) {
        return withListeners(FileSelection.plus(onProgress, List.of(callback)), onFinish);
    }

    public Callbacks plusFinish(Consumer<? super Summary> callback) {
        return withListeners(onProgress, FileSelection.plus(onFinish, List.of(callback)));
    }
}
