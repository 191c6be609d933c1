package dev.trawl;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.grep.GrepOptions;
import dev.trawl.report.TreeOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** Checks that Jackson 2 and 3, with no module or setting, write every kind of result, and write it alike. */
class ResultsAsJsonTest {
    @TempDir
    Path base;

    private Query query;

    @BeforeEach
    void plant() {
        query = Trawl.find(tree(base, "a.txt: one\ntwo\n", "sub/b.txt: one\ntwo\n"));
    }

    private static JsonNode json(Object result) throws IOException {
        ObjectMapper three = new ObjectMapper();
        JsonNode written = three.readTree(three.writeValueAsString(result));
        JsonNode byTwo = three.readTree(new com.fasterxml.jackson.databind.ObjectMapper().writeValueAsString(result));
        assertThat((Object) byTwo).isEqualTo(written);
        return written;
    }

    private static void holds(Object result, String pointer, String value) throws IOException {
        assertThat(json(result).at(pointer).toString())
                .as(pointer + " in " + json(result))
                .isEqualTo(value);
    }

    @Test
    void aHitHasItsPlaceItsTextAndItsContext() throws IOException {
        Object hit = query.grep(GrepOptions.of("w").before(1)).toList().getFirst();
        assertThat(json(hit).propertyNames())
                .containsExactlyInAnyOrder(
                        "path", "lineNumber", "byteOffset", "text", "matches", "before", "after", "encoding");
        holds(hit, "/path", '"' + base.resolve("a.txt").toUri().toString() + '"');
        holds(hit, "/lineNumber", "2");
        holds(hit, "/text", "\"two\"");
        holds(hit, "/matches/0/start", "1");
        holds(hit, "/before", "[\"one\"]");
    }

    @Test
    void anEntryShowsNothingOfTheWalker() throws IOException {
        List<?> entries = query.entries().toList();
        assertThat(json(entries).get(0).propertyNames())
                .containsExactlyInAnyOrder("path", "relativePath", "kind", "size", "file", "directory", "link");
        holds(entries, "/2/relativePath", "\"sub/b.txt\"");
        holds(entries, "/2/size", "8");
    }

    @Test
    void reportsHaveTheirFiguresAndTheirSummaries() throws IOException {
        holds(query.count(), "/lines", "4");
        holds(query.count(), "/summary/complete", "true");
        holds(query.limit(1).count(), "/summary/cut", "\"LIMIT\"");
        holds(query.totalSize(), "/bytes", "16");
        holds(query.stats(), "/extensions/0/extension", "\"txt\"");
        holds(query.largestFiles(1), "/items/0/bytes", "8");
        holds(query.duplicates(), "/groups/0/files/1/relativePath", "\"sub/b.txt\"");
        holds(query.fuzzy("subb", 1), "/entries/0/relativePath", "\"sub/b.txt\"");
        holds(query.countMatches(GrepOptions.of("o")).toList(), "/0/count", "2");
        holds(query.treeLines(TreeOptions.defaults().compact()).toList(), "/1/text", "\"├── sub/\"");
        assertThat(json(query.tree()).get("text").asString()).contains("b.txt");
    }
}
