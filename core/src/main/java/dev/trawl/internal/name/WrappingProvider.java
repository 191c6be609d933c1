package dev.trawl.internal.name;

import java.nio.file.Path;

/** A file system provider whose paths only wrap another provider's, so that the walker can look through them. */
public interface WrappingProvider {
    Path unwrap(Path path);

    /** The wrapped path, or the path itself if it wraps none. */
    static Path plain(Path path) {
        return path.getFileSystem().provider() instanceof WrappingProvider wrapper ? wrapper.unwrap(path) : path;
    }
}
