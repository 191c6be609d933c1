package dev.trawl.path;

import dev.trawl.internal.path.Creation;
import java.io.IOException;
import java.lang.System.Logger;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import org.jspecify.annotations.Nullable;

/**
 * What a typed path hands on to the paths that are made from it.
 *
 * @param ownLogger null for the default one
 * @param appDirectory the directory from {@link AppDirs} that it started at, which a write inside it makes
 * @param isPrivate whether that directory, and any missing one above it, gets the mode 0700
 */
record PathSettings(@Nullable Logger ownLogger, @Nullable Path appDirectory, boolean isPrivate) {
    static final PathSettings NONE = new PathSettings(null, null, false);

    private static volatile @Nullable Logger defaultLogger;

    static void setDefaultLogger(@Nullable Logger logger) {
        defaultLogger = logger;
    }

    Logger logger() {
        Logger chosen = ownLogger == null ? defaultLogger : ownLogger;
        return chosen == null ? System.getLogger("dev.trawl.path") : chosen;
    }

    PathSettings withLogger(Logger logger) {
        return new PathSettings(logger, appDirectory, isPrivate);
    }

    /** The attributes with which to make a directory when the caller gave none. */
    FileAttribute<?>[] modeOf(Path directory) {
        return isPrivate && appDirectory != null && appDirectory.normalize().startsWith(directory.normalize())
                ? Creation.mode(directory, 0700)
                : new FileAttribute<?>[0];
    }

    Creation creation() {
        return new Creation(this::modeOf, made -> {});
    }

    /** Makes the parents of a path that is about to be written, if it belongs to an application's directory. */
    void prepareToWrite(Path path) throws IOException {
        if (appDirectory != null && path.normalize().startsWith(appDirectory.normalize())) {
            creation().parents(path);
        }
    }
}
