package dev.trawl.cli.agent;

import static dev.trawl.cli.agent.JsonDocuments.parse;
import static dev.trawl.testkit.Trees.tree;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.agent.Agent;
import dev.trawl.agent.CodeTool;
import dev.trawl.agent.Toolbox;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The tools {@code outline} and {@code symbol}, and {@code search} with {@code enclosing}. */
class McpDefinitionsTest {
    private static final String CART = """
            shop/Cart.java: package shop;

            class Cart {
                /** The sum to pay. */
                @Deprecated
                int total() {
                    return price() + 1;
                }

                int price() { return 2; }
            }
            """;

    @TempDir
    Path top;

    private Path root;
    private Session session;

    @BeforeEach
    void start() throws IOException {
        root = Files.createDirectory(top.resolve("root"));
        session = new Session(root, "--tools=code");
    }

    @AfterEach
    void stop() throws IOException {
        session.close();
    }

    private String symbol(String name) throws IOException {
        return session.text("symbol", "'name': '" + name + "'");
    }

    private static String repeated(String format, int count) {
        return IntStream.range(0, count)
                .mapToObj(n -> format.replace("#", Integer.toString(n)))
                .collect(joining());
    }

    @Test
    void anOutlineHasRangesAndSignatures() throws IOException {
        tree(root, CART, "half.py: def good():\n    pass\n\ndef bad(:\n", "a.txt: text\n", "b.py: print(1)\n");
        assertThat(session.text("outline", "'path': 'shop/Cart.java'"))
                .isEqualTo("3-11 class Cart\n  5-8 int total()\n  10-10 int price()");
        assertThat(session.text("outline", "'path': 'half.py'"))
                .startsWith("1-2 def good()")
                .endsWith("so definitions may be missing]");
        assertThat(session.text("outline", "'path': 'a.txt'")).startsWith("a.txt: not in a language");
        assertThat(session.text("outline", "'path': 'b.py'")).isEqualTo("b.py has 1 line and no definitions.");
        assertThat(session.textRefusal("outline", "'path': 'shop'")).contains("is a directory");
        assertThat(session.textRefusal("outline", "'path': 'Cart.java'")).endsWith("nearest: shop/Cart.java");
    }

    @Test
    void aLongOutlineGoesOnAtAnOffset() throws IOException {
        tree(root, "a.py: " + repeated("def a_function_with_a_long_name_#(): pass\n", 900));
        List<String> first = session.text("outline", "'path': 'a.py'").lines().toList();
        assertThat(first.getLast())
                .isEqualTo("[" + (first.size() - 1) + " of 900 definitions; offset=" + first.size() + "]");
        assertThat(session.text("outline", "'path': 'a.py', 'offset': " + first.size()))
                .hasLineCount(901 - first.size());
    }

    @Test
    void aNameDefinedOnceCostsItsPathAndItsLines() throws IOException {
        tree(root, CART, "Use.java: class Use { int x = new Cart().total(); }\n");
        for (String name : List.of("total", "Cart.total", "Cart::total", "total()", "shop.Cart.total")) {
            assertThat(symbol(name)).as(name).isEqualTo("""
                    shop/Cart.java
                    4:    /** The sum to pay. */
                    5:    @Deprecated
                    6:    int total() {
                    7:        return price() + 1;
                    8:    }""");
        }
        assertThat(session.text("symbol", "'name': ['price', 'total', 'tax']"))
                .endsWith("8:    }\n--\n10:    int price() { return 2; }\n\nNo definition of 'tax'.");
        assertThat(symbol("price, total")).isEqualTo(session.text("symbol", "'name': ['price', 'total']"));
    }

    @Test
    void functionsComeBeforeFieldsAndTestsLast() throws IOException {
        String function = ": def run(): pass\n";
        tree(root, "a/tests/x.py" + function, "a_test.py" + function, "z/latest.py" + function, "z/spec.py" + function);
        tree(root, "B.java: class B { int run; }\n", "CartTest.java: class CartTest { void run() {} }\n");
        assertThat(symbol("run").lines().filter(line -> line.matches("[a-zA-Z].*")))
                .containsExactly("z/latest.py", "z/spec.py", "B.java", "CartTest.java", "a/tests/x.py", "a_test.py");
    }

    @Test
    void whatDoesNotFitGetsALine() throws IOException {
        String body = repeated("        value = compute(#)\n", 100);
        tree(root, "a.py: " + repeated("class C#:\n    def run(self):\n" + body, 20));
        assertThat(symbol("run"))
                .startsWith("a.py\n@2-102 C0.run\n2:    def run(self):\n")
                .contains("\na.py:1940-2040 def run(self) (in C19)\n[3 of 20 definitions are whole; ");
        tree(root, "b.py: class Big:\n" + repeated("    def m#(self):\n" + body, 20));
        assertThat(symbol("Big"))
                .startsWith("b.py:1-2021 class Big\n  2-102 def m0(self)\n")
                .contains("[too long to give whole; ")
                .hasLineCount(22);
    }

    @Test
    void aMissingNameSaysWhatThereIsInstead() throws IOException {
        tree(root, CART, "run.sh: deploy() { :; }\n", ".gitignore: out\n", "out/a.py: def built(): pass\n");
        assertThat(symbol("Basket.total"))
                .isEqualTo("No definition of 'Basket.total'; 'total' has 1:\nshop/Cart.java:5-8 int total() (in Cart)");
        assertThat(symbol("deploy"))
                .isEqualTo("No definition of 'deploy'. As a word, by search:\nrun.sh\n1:deploy() { :; }");
        assertThat(symbol("built")).endsWith("1 with ignored.");
        assertThat(session.text("symbol", "'name': 'built', 'ignored': true")).startsWith("out/a.py\n");
        assertThat(session.textRefusal("symbol", "'name': ' '")).startsWith("name: ");
        assertThat(session.textRefusal("symbol", "'name': []")).startsWith("name: ");
    }

    @Test
    void aFileThatIsTooLargeIsNamedAndStillSearched() throws IOException {
        tree(root, "big.py: def rare():\n" + "    pass\n".repeat(500_000));
        String why = "[no definitions from big.py: too large to parse";
        assertThat(symbol("rare")).contains("big.py\n1:def rare():\n" + why);
        assertThat(session.text("search", "'pattern': 'rare', 'enclosing': true"))
                .startsWith("big.py\n1:def rare():\n" + why);
    }

    @Test
    void aHeadingGoesAboveTheMatchesInADefinitionOnEveryPage() throws IOException {
        tree(root, CART);
        String search = "'pattern': 'shop|int total|return', 'enclosing': true";
        assertThat(session.text("search", search)).isEqualTo("""
                shop/Cart.java
                1:package shop;
                @5-8 Cart.total
                6:    int total() {
                7:        return price() + 1;
                @10-10 Cart.price
                10:    int price() { return 2; }""");
        assertThat(session.textPages("search", search + ", 'limit': 2").getLast())
                .startsWith("shop/Cart.java\n@5-8 Cart.total\n7:");
        assertThat(session.text("search", "'pattern': 'int total', 'enclosing': true, 'context': 2"))
                .contains("4-    /** The sum to pay. */\n@5-8 Cart.total\n5-    @Deprecated\n6:");
    }

    @Test
    void aHeadingIsReadInTheEncodingOfTheSearch() throws IOException {
        Files.writeString(root.resolve("a.py"), "def 合计():\n    return hit\n", Charset.forName("GBK"));
        assertThat(session.text("search", "'pattern': 'hit', 'enclosing': true, 'encoding': 'gbk'"))
                .contains("@1-2 合计\n");
    }

    @Test
    void aClassFileIsReadAsItsDeclarations() throws IOException {
        try (InputStream compiled = Runnable.class.getResourceAsStream("Runnable.class")) {
            Files.copy(compiled, root.resolve("Runnable.class"));
        }
        assertThat(session.text("read", "'path': 'Runnable.class'"))
                .isEqualTo("1:public interface java.lang.Runnable {\n2:  public abstract void run();\n3:}");
        assertThat(session.text("read", "'path': 'Runnable.class', 'offset': 9"))
                .endsWith("has only 3 lines.");
        assertThat(session.text("outline", "'path': 'Runnable.class'")).endsWith("\n  2-2 public abstract void run()");
    }

    @Test
    void nothingOutsideTheRootIsParsed() throws IOException {
        tree(top, "secret.py: def secret(): pass\n", "root/link.py -> ../secret.py");
        assertThat(symbol("secret")).startsWith("No definition").doesNotContain("pass");
        assertThat(session.textRefusal("outline", "'path': 'link.py'")).contains("outside the allowed roots");
        assertThat(session.textRefusal("symbol", "'name': 'secret', 'path': '..'"))
                .contains("outside the allowed roots");
    }

    @Test
    void javaCallersGetTheServersToolsAndReplies() throws IOException {
        tree(root, CART);
        try (Toolbox tools = Agent.openTools(List.of(root), 0)) {
            assertThat(tools.all()).hasSameSizeAs(session.tools().values());
            for (CodeTool tool : tools.all()) {
                JsonNode served = session.tools().get(tool.name());
                assertThat(tool.description())
                        .isEqualTo(served.required("description").asString());
                assertThat(parse(tool.inputSchema())).isEqualTo(served.required("inputSchema"));
            }
            assertThat(tools.get("symbol").call("{\"name\": \"Cart\"}")).isEqualTo(symbol("Cart"));
        }
    }
}
