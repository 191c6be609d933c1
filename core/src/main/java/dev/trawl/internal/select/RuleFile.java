package dev.trawl.internal.select;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file of ignore rules that the caller named. A pipe gives its rules only once, and one query may walk several times,
 * so they are kept here. Otherwise a later walk would take what they protect.
 */
public final class RuleFile {
    private final Path path;
    private byte @Nullable [] piped;

    public RuleFile(Path path) {
        this.path = path;
    }

    public Path path() {
        return path;
    }

    /** What the file gave, if it has been read and cannot be read again. */
    public synchronized byte @Nullable [] piped() {
        return piped;
    }

    public synchronized void keep(byte[] contents) {
        piped = contents;
    }
}
