package dev.trawl.cli.agent;

import static dev.trawl.cli.agent.JsonDocuments.cut;
import static dev.trawl.cli.agent.JsonDocuments.each;
import static dev.trawl.cli.agent.JsonDocuments.names;
import static dev.trawl.cli.agent.JsonDocuments.printed;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Cli;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** {@code outline}, {@code symbol} and {@code grep -p}, as text and as JSON. */
class DefinitionCommandsTest {
    @TempDir
    Path base;

    @BeforeEach
    void plant() {
        tree(base, "notes.txt: total\n", "app/test_cart.py: def total():\n    pass\n", """
                src/Cart.java: class Cart {
                    /** The sum. */
                    int total() {
                        return 1;
                    }
                    int tax = total();
                    /** A total. */
                    int other() { return 2; }
                }
                """);
    }

    @Test
    void anOutlineNamesItsFilesUnlessThereIsOne() {
        String cart = "1-9 class Cart\n  3-5 int total()\n  6-6 int tax = total()\n  8-8 int other()\n";
        assertThat(Cli.in(base, "outline", "src/Cart.java")).isEqualTo(new Shell.Ran(0, cart, ""));
        assertThat(Cli.in(base, "outline", ".").out())
                .isEqualTo("app/test_cart.py\n1-2 def total()\n\nsrc/Cart.java\n" + cart);
        assertThat(Cli.in(base, "outline", "*.java", "--limit=1").out()).isEqualTo("src/Cart.java\n1-9 class Cart\n");
    }

    @Test
    void aNamedFileWithNoOutlineIsAnError() {
        Shell.Ran ran = Cli.in(base, "outline", "notes.txt", "app");
        assertThat(ran.status()).isEqualTo(1);
        assertThat(ran.out()).contains("def total()");
        assertThat(ran.err()).startsWith("trawl: notes.txt: not in a language").hasLineCount(1);
        assertThat(Cli.in(base, "outline", "missing.py").status()).isEqualTo(2);
        assertThat(Cli.in(base, "outline", "-").err()).contains("give a file");
        assertThat(Cli.in(base, "outline").err()).contains("outline needs a file");
    }

    @Test
    void theMembersOfAnArchiveAreParsed() {
        Cli.in(base, "pack", "a.zip", "app/*.py");
        String member = "a.zip!/app/test_cart.py";
        assertThat(Cli.in(base, "outline", member).out()).isEqualTo("1-2 def total()\n");
        assertThat(Cli.in(base, "outline", "--archives", "a.zip").out()).isEqualTo(member + "\n1-2 def total()\n");
        assertThat(Cli.in(base, "symbol", "--archives", "total", "a.zip").out())
                .isEqualTo(member + "\n1:def total():\n2:    pass\n");
        assertThat(Cli.in(base, "grep", "-p", "--archives", "pass", "a.zip").out())
                .startsWith(member + "=1=def total");
    }

    @Test
    void aSymbolIsPrintedWithItsCommentAndTestsComeLast() {
        assertThat(Cli.in(base, "symbol", "total").out()).isEqualTo("""
                src/Cart.java
                @3-5 Cart.total
                2:    /** The sum. */
                3:    int total() {
                4:        return 1;
                5:    }

                app/test_cart.py
                @1-2 total
                1:def total():
                2:    pass
                """);
        assertThat(Cli.in(base, "symbol", "Basket.total", "src"))
                .isEqualTo(
                        new Shell.Ran(1, "", "trawl: no definition of 'Basket.total'; src/Cart.java has Cart.total\n"));
        assertThat(Cli.in(base, "symbol", "total", "missing").status()).isEqualTo(2);
    }

    @Test
    void jsonHasTheFieldsOfEachDefinition() {
        JsonNode outline = printed("outline", "src/Cart.java", "--base=" + base, "--json", "--limit=2");
        assertThat(names(outline)).containsExactly("src/Cart.java", "src/Cart.java");
        assertThat(each(outline, "results", "kind")).containsExactly("class", "method");
        assertThat(each(outline, "results", "container")).containsExactly("", "Cart");
        assertThat(cut(outline)).isEqualTo("limit");
        JsonNode symbol = printed("symbol", "total", "app", "src", "--base=" + base, "--json");
        assertThat(names(symbol)).containsExactly("src/Cart.java", "app/test_cart.py");
        assertThat(each(symbol, "results", "text")).endsWith("def total():\n    pass");
        assertThat(each(printed("outline", "notes.txt", "--base=" + base, "--json"), "errors", "code"))
                .containsExactly("UNREADABLE");
        assertThat(printed("grep", "-p", "return 1", "--base=" + base, "--json")
                        .requiredAt("/results/0/enclosing/end_line")
                        .asInt())
                .isEqualTo(5);
    }

    @Test
    void aClassIsNamedAgainAfterOneOfItsMethods() {
        Shell.Ran ran = Cli.in(base, "grep", "-p", "total|return 1", "src", "notes.txt");
        assertThat(ran.out()).isEqualTo("""
                src/Cart.java=1=class Cart {
                src/Cart.java:3:    int total() {
                src/Cart.java:4:        return 1;
                src/Cart.java=1=class Cart {
                src/Cart.java:6:    int tax = total();
                src/Cart.java:7:    /** A total. */
                notes.txt:1:total
                """);
        assertThat(ran.status()).isZero();
        assertThat(ran.err()).contains("no definitions from notes.txt: not in a language");
    }

    /** Git guesses by indentation, which is right for the bodies of top-level functions. */
    @Test
    void showFunctionPrintsWhatGitGrepDoes() {
        Shell.require("git --version");
        Seeds.check(25, random -> {
            Path folder = Files.createTempDirectory(base, "c");
            for (String name : List.of("a.c", "b.c")) {
                StringBuilder text = new StringBuilder();
                for (int i = 0; i < 4; i++) {
                    text.append("void f" + i + "(void) {\n")
                            .append(Seeds.join(random, 0, 7, "\thit();\n", "\tmiss();\n", "\tmiss();\n", "\n"))
                            .append("}\n");
                }
                Files.writeString(folder.resolve(name), text);
            }
            String context = Seeds.pick(random, "-n", "-n", "-A1", "-A3", "-B1", "-B4", "-C1", "-C2", "-C3");
            assertThat(Cli.in(folder, "grep", "-p", context, "hit").out())
                    .as(context)
                    .isEqualTo(Shell.run(folder, "git grep --no-index -n -p " + context + " hit")
                            .out());
        });
    }
}
