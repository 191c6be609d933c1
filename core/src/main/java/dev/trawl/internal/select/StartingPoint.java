package dev.trawl.internal.select;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.WrappingProvider;
import java.nio.file.Path;

/**
 * A directory to walk, or a file to take, that the caller named. No glob or ignore rule applies to the place itself.
 *
 * @param typed what is printed for it, or before the relative paths in it
 */
public record StartingPoint(String typed, Path path, Form form) {
    public enum Form {
        PATH,
        STANDARD_INPUT,
        /** An empty word, which names nothing. */
        EMPTY
    }

    public static StartingPoint of(Path path) {
        return new StartingPoint(Names.text(path), WrappingProvider.plain(path), Form.PATH);
    }

    /** A word of a command line, where {@code -} is standard input. */
    public static StartingPoint ofWord(String word) {
        return word.equals("-")
                ? new StartingPoint("<stdin>", Path.of("<stdin>"), Form.STANDARD_INPUT)
                : new StartingPoint(word, Names.path(word), word.isEmpty() ? Form.EMPTY : Form.PATH);
    }
}
