package dev.trawl.code;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.jimfs.Jimfs;
import dev.trawl.Query;
import dev.trawl.Trawl;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DefinitionsTest {
    private static final String CART = """
            class Cart {
                int size;
                Cart() {}
                int total() {
                    return size;
                }

            }
            // The end.
            """;

    @TempDir
    Path base;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(base.resolve(name), text);
    }

    private static List<String> find(Query files, String... names) {
        try (Stream<DefinitionHits> found = Definitions.find(files, names)) {
            return found.map(hits -> hits.file().name() + " "
                            + hits.definitions().stream()
                                    .map(Definition::qualifiedName)
                                    .toList()
                            + hits.outline()
                                    .problem()
                                    .map(Outline.Problem::message)
                                    .orElse(""))
                    .toList();
        }
    }

    @Test
    void findsDefinitionsAndNotUses() throws IOException {
        write("Cart.java", CART);
        write("Use.java", "class Use { int x = new Cart().total(); }");
        write("notes.txt", "int total() {}");
        write("sum.py", "def total(): pass\ndef subtotal(): pass\n");
        Query files = Trawl.find(base);
        assertThat(find(files, "total")).containsExactly("Cart.java [Cart.total]", "sum.py [total]");
        assertThat(find(files, "Cart::total", "Cart#size")).containsExactly("Cart.java [Cart.size, Cart.total]");
        assertThat(find(files, "Cart")).containsExactly("Cart.java [Cart]");
        assertThat(find(files, "Cart.Cart")).containsExactly("Cart.java [Cart.Cart]");
        assertThat(find(files, "art.total")).isEmpty();
        assertThatIllegalArgumentException().isThrownBy(() -> Definitions.find(files, " "));
    }

    @Test
    void findsOperatorsAndHeadings() throws IOException {
        write("a.cc", "struct P { T* operator->() { return p; } };");
        write("a.md", "# Use Node.js\n");
        assertThat(find(Trawl.find(base), "P::operator->", "Use Node.js"))
                .containsExactly("a.cc [P.operator->]", "a.md [Use Node.js]");
    }

    @Test
    void aSearchTellsOfAFileThatItCannotParse() throws IOException {
        write("big.c", "int total;" + " ".repeat(SourceFile.MAX_BYTES));
        assertThat(find(Trawl.find(base), "total")).containsExactly("big.c []too large to parse: the limit is 4 MiB");
    }

    @Test
    void aUseNeedsNoParse() {
        String text = "void f(struct item *a)\n{\n\tif (!make(a))\n\t\tfree(a,\n\t\t\tNONE);\n}\n";
        assertThat(List.of("f", "item", "make", "free", "NONE"))
                .filteredOn(SourceFile.of(Language.C, text)::mayDefine)
                .containsExactly("f");
    }

    @Test
    void theInnermostDefinitionEnclosesALine() {
        Outline outline = Definitions.outline(Language.JAVA, CART);
        assertThat(Stream.of(1, 2, 3, 5, 7, 9)
                        .map(line ->
                                outline.enclosing(line).map(Definition::name).orElse("none")))
                .containsExactly("Cart", "Cart", "Cart", "total", "Cart", "none");
    }

    @Test
    void decodesAsASearchDoes() throws IOException {
        String text = "# é\r\ndef café():\r\n    pass";
        for (byte[] bytes : List.of(
                text.getBytes(UTF_16),
                text.getBytes(ISO_8859_1),
                text.replace("\n", "").getBytes(UTF_16))) {
            Outline outline = Definitions.outline(Files.write(base.resolve("a.py"), bytes));
            assertThat(outline.definitions())
                    .containsExactly(new Definition("café", "", DefinitionKind.FUNCTION, "def café()", 0, 1, 2, 2, 3));
            assertThat(outline.lines(2, 9)).containsExactly("def café():", "    pass");
        }
    }

    @Test
    void anOutlineIsKeptUntilItsFileChangesAtAll() throws IOException {
        Path file = write("a.py", "def one(): pass\n");
        FileTime time = Files.getLastModifiedTime(file);
        assertThat(Definitions.outline(file)).isSameAs(Definitions.outline(file));
        Files.setLastModifiedTime(write("a.py", "def two(): pass\n"), time);
        assertThat(Definitions.outline(file).definitions())
                .map(Definition::name)
                .containsExactly("two");
    }

    @Test
    void theCacheDropsWhatWasUsedLongestAgo() {
        OutlineCache cache = new OutlineCache(600);
        Outline outline = Definitions.outline(Language.MARKDOWN, "");
        for (String text : List.of("a", "b", "c")) {
            cache.put(Language.C, text, outline);
            assertThat(cache.get(Language.C, "a")).isSameAs(outline);
        }
        assertThat(cache.get(Language.C, "b")).isNull();
    }

    @Test
    void readsAnyFileSystem() throws IOException {
        try (FileSystem memory = Jimfs.newFileSystem()) {
            Path file = Files.writeString(memory.getPath("Cart.java"), CART).toAbsolutePath();
            assertThat(find(Trawl.find(file.getParent()), "total")).containsExactly("Cart.java [Cart.total]");
        }
    }

    @Test
    void staysWithinTheRoots() throws IOException {
        Path outside = write("Cart.java", CART);
        Path root = Files.createDirectory(base.resolve("root"));
        Path link = Files.createSymbolicLink(root.resolve("Link.java"), outside);
        Query confined = Trawl.find(root).confineTo(List.of(root));
        assertThat(Definitions.outline(link).named("total")).hasSize(1);
        assertThatIOException().isThrownBy(() -> Definitions.outline(confined, link));
        assertThatIOException().isThrownBy(() -> Definitions.outline(confined, outside));
    }

    @Test
    void saysWhyAFileHasNoOutline() throws IOException {
        assertThat(Stream.of(write("a.txt", "x"), write("a.c", "\0"), write("a.go", "}{ )("), write("A.class", "x")))
                .map(file -> Definitions.outline(file).problem().orElseThrow().reason())
                .containsExactly(
                        Outline.Reason.OTHER_LANGUAGE,
                        Outline.Reason.BINARY,
                        Outline.Reason.BROKEN,
                        Outline.Reason.BROKEN);
        assertThatIOException().isThrownBy(() -> Definitions.outline(base.resolve("missing.txt")));
        assertThatIOException().isThrownBy(() -> Definitions.outline(base));
    }
}
