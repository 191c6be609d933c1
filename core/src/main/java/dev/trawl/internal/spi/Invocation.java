package dev.trawl.internal.spi;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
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
     * Opens a path that names one of the caller's descriptors, such as {@code /dev/stdin} or {@code /dev/fd/63}. Null
     * means that the path is to be opened like any other.
     */
    default @Nullable InputStream openDescriptor(Path absolute) throws IOException {
        return null;
    }

    Cancellation cancellation();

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

    /** Expands a leading {@code ~} or {@code ~user}. As in a shell, that of an unknown user stays as it is. */
    default String expandHome(String path) {
        return Home.expand(path, variable("HOME"));
    }
}
