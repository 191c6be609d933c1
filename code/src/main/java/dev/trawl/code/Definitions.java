package dev.trawl.code;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.code.Outline.Reason;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.Cancellation;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The front door to definitions in code. Any thread may call it.
 *
 * {@snippet :
 * try (Stream<DefinitionHits> found = Definitions.find(Trawl.find("src").respectGitignore(), "Cart.total")) {
 *     found.forEach(hits -> hits.definitions().forEach(each ->
 *             hits.outline().lines(each.commentLine(), each.endLine()).forEach(System.out::println)));
 * }
 * }
 *
 * <p>A file that cannot be parsed is no failure: its outline has a {@linkplain Outline#problem problem}.
 */
public final class Definitions {
    private Definitions() {}

    /** The outline of a file. */
    public static Outline outline(Path file) throws IOException {
        return outline(Trawl.find(file), file);
    }

    /** The outline of a file, such as one that a query found. The file must lie within the query's roots, if it has any. */
    public static Outline outline(Query within, Path file) throws IOException {
        return outline(within, file, null);
    }

    /**
     * As {@link #outline(Query, Path)}, for a file in a known encoding.
     *
     * @param encoding null to go by the file's contents, as a search does
     */
    public static Outline outline(Query within, Path file, @Nullable Charset encoding) throws IOException {
        return SourceFile.read(within, file, encoding)
                .outline(Engine.invocation(within).cancellation());
    }

    /** The outline of a text that is in no file, such as an editor's. */
    public static Outline outline(Language language, String text) {
        return language == Language.CLASS_FILE
                ? new Outline(language, Reason.BROKEN, "a class file is no text")
                : SourceFile.of(language, text).outline(new Cancellation());
    }

    /**
     * Finds where names are defined, as {@link Outline#named} reads them, in the order of the walk. A file that may
     * define one but cannot be parsed is a result too. Class files count only inside an archive, or as the query's
     * base. The query's limit counts files. Close the stream.
     *
     * @throws IllegalArgumentException for no name, or one that is blank or has a line break
     */
    public static Stream<DefinitionHits> find(Query files, String... names) {
        return new NameSearch(files, List.of(names)).start();
    }
}
