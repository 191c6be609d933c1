package dev.trawl.internal.select;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.WrappingProvider;
import java.io.File;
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
        if (word.equals("-")) {
            // Windows allows no angle bracket in a path.
            Path name = Path.of(File.separatorChar == '/' ? "<stdin>" : "(stdin)");
            return new StartingPoint("<stdin>", name, Form.STANDARD_INPUT);
        }
        return new StartingPoint(Names.withSlashes(word), Names.path(word), word.isEmpty() ? Form.EMPTY : Form.PATH);
    }
}
