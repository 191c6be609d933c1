package dev.trawl.code;

import dev.trawl.walk.Entry;
import java.util.List;

/**
 * The definitions of the wanted names in one file.
 *
 * {@snippet :
 * try (Stream<DefinitionHits> found = Definitions.find(Trawl.find("src"), "Cart.total")) {
 *     found.forEach(hits -> System.out.println(hits.file().path() + ": " + hits.definitions().size()));
 * }
 * }
 *
 * @param file the file
 * @param outline all its definitions, and its text
 * @param definitions in the file's order; empty if the outline has a {@linkplain Outline#problem problem}
 */
public record DefinitionHits(Entry file, Outline outline, List<Definition> definitions) {
    /** Copies the list. */
    public DefinitionHits {
        definitions = List.copyOf(definitions);
    }
}
