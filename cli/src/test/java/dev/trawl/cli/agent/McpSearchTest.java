package dev.trawl.cli.agent;

import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Cli;
import dev.trawl.testkit.Peer;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class McpSearchTest {
    @TempDir
    Path root;

    private Session session;

    @BeforeEach
    void start() throws IOException {
        session = new Session(root, "--tools=code");
    }

    @AfterEach
    void stop() throws IOException {
        session.close();
    }

    private String search(String arguments) throws IOException {
        return session.text("search", arguments);
    }

    private List<String> files(String arguments) throws IOException {
        return search("'pattern': 'hit', 'output': 'files', " + arguments)
                .lines()
                .toList();
    }

    @Test
    void ignoreFilesApplyAndHiddenNamesOtherThanGitAreIncluded() throws IOException {
        tree(root, ".gitignore: out\n", ".ignore: *.min\n", "out/a: hit", "a.min: hit", ".ci/b: hit", "c/.git/d: hit");
        assertThat(files("'glob': '*'")).containsExactly(".ci/b");
        assertThat(files("'ignored': true")).containsExactly(".ci/b", "a.min", "out/a");
        assertThat(files("'path': 'out'")).containsExactly("out/a");
        assertThat(files("'path': 'a.min'")).containsExactly("a.min");
        assertThat(files("'path': 'c/.git'")).containsExactly("c/.git/d");
    }

    @Test
    void aRepositoryIsNotSubjectToAnotherAboveIt() throws IOException {
        tree(root, ".git/", ".gitignore: *\n", "app/.git/", "app/a: hit");
        try (Session app = new Session(root.resolve("app"), "--tools=code")) {
            assertThat(app.text("search", "'pattern': 'hit'")).isEqualTo("a\n1:hit");
        }
    }

    @Test
    void pathAndGlobMustBothHold() throws IOException {
        tree(root, "a.js: hit", "src/a.js: hit", "src/a.test.js: hit", "src/x/b.js: hit", "src/[id]/c.css: hit");
        assertThat(files("'path': 'src', 'glob': ['!*.test.js', '*.js']")).containsExactly("src/a.js", "src/x/b.js");
        for (String glob : List.of("src/x/*", "x/*", "./x/*", root + "/src/x/**", "**/x/*.{js,ts}")) {
            assertThat(files("'path': 'src', 'glob': '" + glob + "'")).as(glob).containsExactly("src/x/b.js");
        }
        assertThat(files("'glob': '[\\'*.css\\', \\'b.*\\']'")).containsExactly("src/[id]/c.css", "src/x/b.js");
        assertThat(files("'glob': 'src/[id]/c.css'")).containsExactly("src/[id]/c.css");
        assertThat(files("'glob': '!src'")).containsExactly("a.js");
        assertThat(files("'path': 'a.js', 'glob': '*.js'")).containsExactly("a.js");
        assertThat(files("'path': 'a.js', 'glob': '*.c'")).containsExactly("No matches: glob leaves out a.js.");
    }

    @Test
    void filesAreDecodedAsGrepDecodesThem() throws IOException {
        tree(root, "crlf: a\r\nné\r\n\r\nb\r\n", "cr: a\rné\rb");
        Files.write(root.resolve("latin"), "a\nné\nb".getBytes(ISO_8859_1));
        Files.write(root.resolve("wide"), "\uFEFFa\r\nné\r\nb".getBytes(UTF_16LE));
        String note =
                "\n[latin is not UTF-8, and was read as windows-1252; if that looks wrong, set encoding, such as gbk"
                        + " or shift_jis]";
        assertThat(search("'pattern': '^né$'")).isEqualTo("cr\n2:né\n\ncrlf\n2:né\n\nlatin\n2:né\n\nwide\n2:né" + note);
        assertThat(search("'pattern': '^$'")).isEqualTo("crlf\n3:");
        for (String pattern : List.of("a\\nné", "a\\\\nn.$", "a\\r\\nné")) {
            assertThat(search("'pattern': '" + pattern + "'"))
                    .isEqualTo("cr\n1:a\n2:né\n\ncrlf\n1:a\n2:né\n\nlatin\n1:a\n2:né\n\nwide\n1:a\n2:né" + note);
        }
    }

    @Test
    void aBackslashAndAnNArePlainTextWhereTheyAreMeantSo() throws IOException {
        tree(root, "a: say(x\\n)\nx\n)\n");
        assertThat(search("'pattern': 'x\\\\n)', 'literal': true")).isEqualTo("a\n1:say(x\\n)");
        assertThat(search("'pattern': 'x\\\\\\\\n'")).isEqualTo("a\n1:say(x\\n)");
    }

    @Test
    void aLongLineIsClippedRoundItsMatch() throws IOException {
        tree(
                root,
                "a: " + "😀".repeat(5000) + "hit" + "é".repeat(5000) + "\n" + "y".repeat(301) + "\n" + "z".repeat(900)
                        + "hit");
        assertThat(search("'pattern': 'hit', 'context': 1").lines())
                .containsExactly(
                        "a",
                        "1:…" + "😀".repeat(100) + "hit" + "é".repeat(197) + "…",
                        "2-" + "y".repeat(300) + "…",
                        "3:…" + "z".repeat(297) + "hit");
    }

    @Test
    void aCutReplyGivesTheTotal() throws IOException {
        tree(root, "a: " + "hit\n".repeat(150), "b: hit", "c: hit\nhit");
        assertThat(search("'pattern': 'hit'"))
                .containsPattern("\n100:hit\n\\[100 of 153 lines in 3 files; cursor=\\w+]$");
        assertThat(search("'pattern': 'hit', 'limit': 153")).endsWith("2:hit");
        assertThat(search("'pattern': 'hit', 'limit': 0")).isEqualTo("[0 of 153 lines in 3 files]");
        assertThat(search("'pattern': 'hit', 'limit': 1, 'output': 'files'")).startsWith("a\n[1 of 3 files; cursor=");
        assertThat(session.textPages("search", "'pattern': 'hit', 'limit': 1, 'output': 'count'")
                        .get(1))
                .startsWith("b:1\n[1 of 3 files with 153 lines, after the first 1; cursor=");
    }

    @Test
    void anEmptyReplySaysWhatWouldMatch() throws IOException {
        tree(
                root,
                ".gitignore: out\n",
                "out/a: built\n",
                "src/a.c: Alpha\ncall(x)\nif\n  go\n",
                "b.h: beta",
                "bin: \0");
        Map<String, String> replies = Map.of(
                "'pattern': 'alpha'", "1 with ignore_case",
                "'pattern': 'built'", "1 with ignored",
                "'pattern': 'call(x)'", "1 with literal",
                "'pattern': 'A.pha', 'literal': true", "1 without literal",
                "'pattern': 'Alpha\\\\|beta'", "2 with | in place of \\|",
                "'pattern': 'Alp', 'word': true", "1 without word",
                "'pattern': 'if\\\\s+go'", "1 with multiline",
                "'pattern': 'if.*go', 'multiline': true", "1 with (?s) first, which lets . cross lines");
        for (Map.Entry<String, String> reply : replies.entrySet()) {
            assertThat(search(reply.getKey()))
                    .isEqualTo("No matches in 3 files (1 binary skipped); " + reply.getValue() + ".");
        }
        assertThat(search("'pattern': 'beta', 'path': 'src'")).isEqualTo("No matches in 1 file; 1 without path.");
        assertThat(search("'pattern': 'beta', 'glob': '*.c'")).isEqualTo("No matches in 1 file; 1 without glob.");
        assertThat(search("'pattern': 'x', 'path': 'bin'"))
                .isEqualTo("No matches: bin is a binary file, and was not searched.");
    }

    @Test
    void wordBesidePunctuationSaysWhatItLoses() throws IOException {
        tree(root, "a: drop(x)\ndrop(y)\ndrop()\ndropped\n");
        for (String pattern : List.of("'pattern': 'drop(', 'literal': true", "'pattern': 'drop\\\\('")) {
            assertThat(search(pattern + ", 'word': true"))
                    .startsWith("a\n3:drop()\n[")
                    .endsWith("; 3 without word]");
        }
        assertThat(search("'pattern': '(drop)', 'word': true")).doesNotContain("[");
        assertThat(search("'pattern': 'drop(x)', 'literal': true, 'word': true"))
                .isEqualTo("a\n1:drop(x)");
    }

    @Test
    void aPastedMessageGetsItsLongestStartThatMatches() throws IOException {
        tree(root, "a: could not find it", "b: log(could not open socket %d: %s)");
        for (String literal : List.of("true", "false")) {
            assertThat(search("'pattern': 'could not open socket 7: busy', 'literal': " + literal))
                    .isEqualTo("No matches in 2 files; its start 'could not open socket ' is in b.");
        }
        assertThat(search("'pattern': 'could it be something else'")).isEqualTo("No matches in 2 files.");
    }

    @Test
    void aRefusalNamesThisToolsArguments() throws IOException {
        Map<String, String> refusals = Map.of(
                "'pattern': 'call('", "this ( is never closed; for plain text, set literal",
                "'pattern': 'a(?=b)'", "is not supported; for plain text, set literal",
                "'pattern': 'a\\\\x0ab'", "so set multiline;",
                "'pattern': 'a', 'glob': '[a'", "glob: bad glob '[a'",
                "'pattern': 'a', 'ignorecase': true", "did you mean 'ignore_case'?",
                "'pattern': 'a', 'output_mode': 'files'", "did you mean 'output'?",
                "'pattern': 'a', 'output': 'content'", "one of lines, files, count",
                "'pattern': 'a', 'path': 'a\\u0000'", "path: ",
                "'pattern': 'a', 'cursor': 'abc'", "cursor: it does not come from this search");
        for (Map.Entry<String, String> refusal : refusals.entrySet()) {
            assertThat(session.textRefusal("search", refusal.getKey()))
                    .contains(refusal.getValue())
                    .doesNotContain(" -", "\n");
        }
    }

    @Test
    void whatCannotBeReadIsNamed() {
        tree(root, "a: hit", "b: hit", "c/d: hit");
        Shell.Ran ran = Cli.script(root, """
                chmod 0 b c
                echo '{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"search","arguments":{"pattern":"hit"}}}' |
                    trawl mcp --tools code --no-index
                chmod 700 b c
                """);
        assertThat(Session.text(JsonDocuments.parse(ran.out()).required("result"), false))
                .isEqualTo("a\n1:hit\n[could not read b (Permission denied) and 1 more]");
    }

    @Test
    void aCursorOutlivesItsFileAndItsServer() throws IOException {
        tree(root, "a: hit", "b: hit\nhit", "c: hit");
        String cursor = Session.cursorOf(search("'pattern': 'hit', 'limit': 2"));
        tree(root, "0: hit");
        assertThat(session.textRefusal("search", "'pattern': 'hi'" + cursor)).startsWith("cursor: ");
        try (Session other = new Session(root, "--tools=code")) {
            assertThat(other.text("search", "'pattern': 'hit'" + cursor)).isEqualTo("b\n2:hit\n\nc\n1:hit");
            Files.delete(root.resolve("b"));
            assertThat(other.text("search", "'pattern': 'hit'" + cursor)).isEqualTo("c\n1:hit");
        }
        assertThat(search("'pattern': 'hit'" + cursor)).isEqualTo("c\n1:hit");
    }

    @Test
    void pagesThatAreCutByTheirSizeLoseAndRepeatNothing() throws IOException {
        tree(
                root,
                "a: " + ("x".repeat(250) + "\n").repeat(300) + "hit\n" + ("y".repeat(250) + "\n").repeat(300),
                "b: hit");
        List<String> pages = session.textPages("search", "'pattern': 'hit', 'context': 999");
        assertThat(pages).hasSizeGreaterThan(4);
        assertThat(joined(pages, true).stream().map(line -> line.replaceFirst("(\\d+).*", "$1")))
                .containsExactlyElementsOf(
                        Stream.concat(IntStream.rangeClosed(1, 601).mapToObj(n -> "a " + n), Stream.of("b 1"))
                                .toList());
    }

    @Test
    void everyReplyIsRipgrepsAndPagesAddUpToIt() {
        Peer.RIPGREP.require();
        Seeds.check(60, random -> {
            Path place = Files.createTempDirectory(root, "tree");
            for (int i = random.nextInt(1, 8); i > 0; i--) {
                tree(
                        place,
                        Seeds.join(random, 0, 2, "d/", "d-e/", ".h/") + Seeds.pick(random, "a.c", "b.h", "d.c") + ": "
                                + Seeds.join(
                                        random,
                                        1,
                                        30,
                                        "foo\n",
                                        "Foo bar\n",
                                        "food\n",
                                        "\n",
                                        "x\n",
                                        "y\n",
                                        "z\n",
                                        "é bar\n"));
            }
            compare(random, root.relativize(place).toString());
        });
    }

    private void compare(Random random, String path) throws IOException {
        String pattern = Seeds.pick(random, "foo", "bar$", "\\<f\\w+", "o\\nx", "^x|é");
        String output = Seeds.pick(random, "lines", "lines", "lines", "files", "count");
        int context = random.nextInt(3);
        boolean anyCase = random.nextBoolean();
        boolean word = random.nextInt(4) == 0;
        String glob = Seeds.pick(random, "*", "*.c", "!d");
        String expected = Shell.run(
                        root,
                        "rg --no-config --hidden --no-ignore --sort path -n --heading -C" + context
                                + (pattern.contains("\\n") ? " -U" : "") + (anyCase ? " -i" : "") + (word ? " -w" : "")
                                + Map.of("lines", "", "files", " -l", "count", " -c")
                                        .get(output)
                                + " -g '" + glob + "' '" + pattern + "' " + path)
                .out();
        String arguments = "'pattern': '" + pattern.replace("\\", "\\\\") + "', 'path': '" + path + "', 'glob': '"
                + glob + "', 'output': '" + output + "', 'context': " + context + ", 'ignore_case': " + anyCase
                + ", 'word': " + word;
        String whole = search(arguments + ", 'limit': 1000");
        if (expected.isEmpty()) {
            assertThat(whole).startsWith("No matches in ");
            return;
        }
        assertThat(whole + "\n").as(arguments).isEqualTo(expected);
        List<String> pages = session.textPages("search", arguments + ", 'limit': " + random.nextInt(1, 6));
        boolean headed = output.equals("lines");
        List<String> all = joined(List.of(whole), headed);
        assertThat(joined(pages, headed)).as(arguments).isEqualTo(all);
        long total = headed
                ? all.stream().filter(line -> line.matches("\\S+ \\d+:.*")).count()
                : all.size();
        long files = all.stream().map(line -> line.split(" ", -1)[0]).distinct().count();
        assertThat(pages.subList(0, pages.size() - 1))
                .allSatisfy(page -> assertThat(page).contains(" of " + total + " ", " " + files + " file"));
    }

    /** The results of some pages. Where files have headings, each line gets its file's. */
    private static List<String> joined(List<String> pages, boolean headed) {
        List<String> all = new ArrayList<>();
        for (String page : pages) {
            for (String file : page.replaceFirst("\n\\[.*]$", "").split("\n\n", -1)) {
                String heading = file.lines().findFirst().orElseThrow();
                file.lines()
                        .skip(headed ? 1 : 0)
                        .filter(line -> !line.equals("--"))
                        .forEach(line -> all.add(headed ? heading + " " + line : line));
            }
        }
        return all;
    }
}
