package dev.trawl.internal.host;

import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Who asks: a working directory, an environment, standard streams and a way to cancel. It is this process, or a client
 * of the resident process, so nothing else may read those from the JVM.
 */
public interface Invocation {
    /** The invocation of this process. */
    static Invocation ofProcess() {
        return ProcessInvocation.INSTANCE;
    }

    /** Whether the caller is this process, and not one that it serves. */
    default boolean isThisProcess() {
        return this instanceof ProcessInvocation;
    }

    /** The absolute working directory. Throws if it has been deleted. */
    Path workingDirectory() throws IOException;

    /** The variables, with their bytes kept as {@link Names#decode} keeps them. */
    Map<String, String> environment();

    InputStream in();

    /** Standard output, with no buffer. */
    OutputStream out();

    /** Standard error, with no buffer. */
    OutputStream err();

    /** What descriptor 0, 1 or 2 is attached to. */
    StreamInfo stream(int descriptor);

    /**
     * The last name in the path of the regular file that standard output is, or null if that is not known. Knowing it
     * spares a search a look at every other file.
     */
    default @Nullable String outputName() {
        return null;
    }

    Cancellation cancellation();

    /** The indexes that the caller's queries may use unasked, or null if there are none. */
    default @Nullable IndexPool indexes() {
        return null;
    }

    /** A variable's value; empty if it is not set. */
    default String variable(String name) {
        return environment().getOrDefault(name, "");
    }

    /** A path as the caller means it. Those of other file systems have a working directory of their own. */
    default Path absolute(Path path) throws IOException {
        if (path.isAbsolute() || !path.getFileSystem().equals(FileSystems.getDefault())) {
            return path.toAbsolutePath();
        }
        return workingDirectory().resolve(path);
    }

    /** As {@link #absolute}, for a caller that declares no checked exception. */
    default Path absoluteOrFail(Path path) {
        try {
            return absolute(path);
        } catch (IOException deleted) {
            throw new UncheckedIOException(deleted);
        }
    }

    /** {@code HOME} where that is set, and otherwise the account's home directory. Empty if neither is known. */
    default String home() {
        String home = variable("HOME");
        return home.isEmpty() ? Home.ofAccount() : home;
    }

    /** Expands a leading {@code ~} or {@code ~user}. As in a shell, that of an unknown user stays as it is. */
    default String expandHome(String path) {
        return path.startsWith("~") ? Home.expand(path, this) : path;
    }
}
