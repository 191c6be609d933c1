package dev.trawl.cli.agent;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Cli;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The definitions of the code tools, and {@code find}, {@code read} and {@code list}. */
class McpCodeToolsTest {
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

    private List<String> find(String arguments) throws IOException {
        return session.text("find", arguments).lines().toList();
    }

    private void plant(String format, int count) {
        tree(
                root,
                IntStream.range(0, count)
                        .mapToObj(n -> format.replace("#", Integer.toString(n)))
                        .toArray(String[]::new));
    }

    @Test
    void theDefinitionsAreShortAndTheFlagChoosesTheTools() throws IOException {
        assertThat(session.tools()).containsOnlyKeys("search", "find", "read", "list", "outline", "symbol");
        assertThat(session.request("tools/list", Map.of()).toString())
                .hasSizeLessThanOrEqualTo(5000)
                .doesNotContain("outputSchema");
        assertThat(session.tools().values())
                .allMatch(tool -> tool.requiredAt("/annotations/readOnlyHint").asBoolean());
        try (Session classic = new Session(root);
                Session all = new Session(root, "--tools=all")) {
            assertThat(classic.tools()).hasSize(6).doesNotContainKey("search");
            assertThat(all.tools())
                    .hasSize(12)
                    .containsAllEntriesOf(classic.tools())
                    .containsAllEntriesOf(session.tools());
        }
    }

    @Test
    void aGlobIsMatched() throws IOException {
        tree(root, ".gitignore: out\n", "out/c.py", "a.py", "src/b.py", "src/test/t.js", "test.md", "l.py -> a.py");
        assertThat(find("'query': '*.py'")).containsExactly("a.py", "l.py", "src/b.py");
        assertThat(find("'query': '*.py', 'path': 'out'")).containsExactly("out/c.py");
        assertThat(find("'query': 'test*'")).containsExactly("src/test/", "test.md");
        assertThat(find("'query': 'test*/'")).containsExactly("src/test/");
        assertThat(find("'query': 'src/**'")).containsExactly("src/b.py", "src/test/", "src/test/t.js");
        assertThat(find("'query': '{a,b}.py'")).containsExactly("a.py", "src/b.py");
        assertThat(find("'query': 'c.p?'")).containsExactly("No path matches the glob 'c.p?'; 1 with ignored.");
        assertThat(find("'query': 'test/*.js'").getFirst()).endsWith("; 1 as **/test/*.js.");
        assertThat(find("'query': '*.MD'").getFirst()).endsWith("; 1 in any case, as *.[mM][dD].");
        assertThat(find("'query': '.*\\\\.md$'").getFirst()).endsWith("; 1 as the glob *.md.");
    }

    @Test
    void otherTextIsRanked() throws IOException {
        tree(
                root,
                ".gitignore: out\n",
                "out/zebra",
                "app/[id]/page.tsx",
                "app/i/page.tsx",
                "src/UserController.java",
                "user/control/x");
        for (String query :
                List.of("usercontroller", "UserContorller", "src/usrctrl", root + "/src/UserController.java")) {
            assertThat(find("'query': '" + query + "'")).as(query).startsWith("src/UserController.java");
        }
        assertThat(find("'query': 'src/user', 'path': 'src'")).containsExactly("src/UserController.java");
        assertThat(find("'query': 'app/[id]/page.tsx'")).startsWith("app/[id]/page.tsx");
        assertThat(find("'query': '[id]/page'")).startsWith("app/[id]/page.tsx");
        assertThat(find("'query': 'control/'")).containsExactly("user/control/");
        assertThat(find("'query': 'zebra'")).containsExactly("No path resembles 'zebra'; 1 with ignored.");
        assertThat(session.textRefusal("find", "'query': ' '")).startsWith("query: ");
    }

    @Test
    void thePagesOfFindAddUpEvenIfAFileComesBetweenThem() throws IOException {
        plant("d#/name#.c", 120);
        for (String query : List.of("'query': 'name'", "'query': '[dn]*'")) {
            List<String> all = find(query + ", 'limit': 1000");
            List<String> pages = session.textPages("find", query);
            assertThat(pages.getFirst()).contains("\n[50 of " + all.size() + " paths; cursor=");
            assertThat(pages.stream().flatMap(String::lines).filter(line -> !line.startsWith("[")))
                    .containsExactlyElementsOf(all);
            tree(root, "a/name");
            assertThat(find(query + Session.cursorOf(pages.getFirst()))).startsWith(all.get(50));
            Files.delete(root.resolve("a/name"));
        }
    }

    @Test
    void readGivesARangeAndSaysWhereItLies() throws IOException {
        tree(root, "long: " + "x\n".repeat(940), "short: a\r\n\r\nb", "empty");
        assertThat(session.text("read", "'path': 'long'"))
                .startsWith("1:x\n")
                .endsWith("\n200:x\n[lines 1-200 of 940]");
        assertThat(session.text("read", "'path': 'long', 'offset': 940")).isEqualTo("940:x\n[lines 940-940 of 940]");
        assertThat(session.text("read", "'path': 'long', 'offset': 941")).isEqualTo("long has only 940 lines.");
        assertThat(session.text("read", "'path': 'short', 'offset': 0")).isEqualTo("1:a\n2:\n3:b");
        assertThat(session.text("read", "'path': 'empty'")).isEqualTo("empty is empty.");
    }

    @Test
    void aPathMayBePastedWithItsLines() throws IOException {
        tree(root, "src/a.c: x\ny\nz\n");
        Files.writeString(root.resolve("src/a.c:1"), "a name with a colon");
        for (String path :
                List.of("src/a.c:3", "src/a.c:3:7", "`src/a.c#L3`", "file://" + root + "/src/a.c:3: error")) {
            assertThat(session.text("read", "'path': '" + path + "'")).as(path).isEqualTo("3:z\n[lines 3-3 of 3]");
        }
        assertThat(session.text("read", "'path': 'src/a.c:1-2'")).isEqualTo("1:x\n2:y\n[lines 1-2 of 3]");
        assertThat(session.text("read", "'path': 'src/a.c:3', 'offset': 2, 'limit': 1"))
                .startsWith("2:y\n[");
        assertThat(session.text("read", "'path': 'src/a.c:1'")).isEqualTo("1:a name with a colon");
        assertThat(session.text("search", "'pattern': 'x', 'path': 'src/a.c:3'"))
                .isEqualTo("1:x");
        assertThat(session.textRefusal("read", "'path': 'lib/a.c:3'"))
                .startsWith("lib/a.c does not exist; nearest: src/a.c");
        assertThat(session.textRefusal("read", "'path': 'file:///no/such:3'")).contains("outside the allowed roots");
    }

    @Test
    void oneLookAlikeIsOpenedAndSeveralAreSpelledOut() throws IOException {
        tree(root, "e\u0301te\u0301/at 9\u202Fpm: one", "a\u00A0b: two", "a\u202Fb: three");
        assertThat(session.text("read", "'path': 'été/at 9 pm'"))
                .isEqualTo("1:one\n[the path is spelled e\\u0301te\\u0301/at 9\\u202fpm]");
        assertThat(session.text("search", "'pattern': 'one', 'path': 'été'")).endsWith("1:one");
        assertThat(session.textRefusal("read", "'path': 'a b'")).contains("nearest: ", "a\\u00a0b", "a\\u202fb");
        assertThat(session.text("read", "'path': 'a\\\\u202fb'")).isEqualTo("1:three");
    }

    @Test
    void aFileThatIsNotUtf8IsNamedAndCanBeDecoded() throws IOException {
        Files.writeString(root.resolve("g.c"), "int total; // 计算订单总价\n", Charset.forName("GBK"));
        assertThat(session.text("read", "'path': 'g.c'")).contains("[the file is not UTF-8", "set encoding");
        assertThat(session.text("read", "'path': 'g.c', 'encoding': 'gbk'")).isEqualTo("1:int total; // 计算订单总价");
        assertThat(session.text("search", "'pattern': 'total'")).contains("[g.c is not UTF-8", "set encoding");
        assertThat(session.text("search", "'pattern': '订单'")).isEqualTo("No matches in 1 file; 1 with encoding=gbk.");
        assertThat(session.text("search", "'pattern': '订单', 'encoding': 'gbk'"))
                .isEqualTo("g.c\n1:int total; // 计算订单总价");
        assertThat(session.textRefusal("read", "'path': 'g.c', 'encoding': 'x'"))
                .startsWith("encoding: unknown");
    }

    @Test
    void aGlobThroughALinkSaysHowToEnterIt(@TempDir Path outside) throws IOException {
        tree(root, "store/docs/a.md: hit", "views/live -> ../store", "views/out -> " + outside);
        String hint = "views/live is a link, and links are not entered; give it as path";
        assertThat(find("'query': 'views/live/**/*.md'").getFirst()).contains(hint);
        assertThat(find("'query': 'live/**/*.md', 'path': 'views'").getFirst()).contains(hint);
        assertThat(session.text("search", "'pattern': 'hit', 'glob': './views/*/docs/*'"))
                .contains(hint);
        assertThat(find("'query': 'views/live/**/*.md', 'path': 'views/live'")).containsExactly("views/live/docs/a.md");
        assertThat(find("'query': 'views/out/*.md'").getFirst()).doesNotContain("link");
    }

    @Test
    void readClipsLongLinesAndStopsWhereTheReplyIsFull() throws IOException {
        tree(root, "a: " + ("x".repeat(9000) + "\n").repeat(100));
        assertThat(session.text("read", "'path': 'a'"))
                .endsWith("\n15:" + "x".repeat(2000)
                        + "…\n[lines 1-15 of 100; 15 long lines clipped; limit=1 shows more of one]");
        assertThat(session.text("read", "'path': 'a', 'limit': 1"))
                .isEqualTo("1:" + "x".repeat(9000) + "\n[lines 1-1 of 100]");
    }

    @Test
    void readHoldsNoMoreThanTheLinesThatItGives() {
        Shell.Ran ran = Cli.script(root, """
                seq -f 'line number %.0f of a log' 5000000 > log
                echo '{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"read","arguments":{"path":"log","offset":5000000}}}' |
                    JAVA_TOOL_OPTIONS=-Xmx48m TRAWL_JAVA_OPTIONS=-Xmx48m trawl mcp --tools code --no-index
                """);
        assertThat(Session.text(JsonDocuments.parse(ran.out()).required("result"), false))
                .isEqualTo("5000000:line number 5000000 of a log\n[lines 5000000-5000000 of 5000000]");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aReplyThatCannotBeWrittenIsAnError() {
        Shell.Ran ran = Cli.script(root, """
                echo '{"jsonrpc":"2.0","id":1,"method":"ping"}' | trawl mcp --no-index 2>&1 >/dev/full || echo $?
                """);
        assertThat(ran.out().lines()).containsExactly("trawl: cannot write the output: No space left on device", "2");
    }

    @Test
    void whatCannotBeReadGetsAShortAnswer() throws IOException {
        tree(root, ".gitignore: out\n", "out/bundle.js", "src/main/parser.c", "src/main/lexer.c", "bin: a\0b");
        Shell.lines(root, "mkfifo pipe");
        Map<String, String> answers = Map.of(
                "bin", " is a binary file of 3 bytes.",
                "pipe", " is a pipe, socket or device, and is never opened.",
                "src", " is a directory; use list for what it holds.",
                "src/main/parsr.c", " does not exist; nearest: src/main/parser.c",
                "src/mian/lexer.c", " does not exist; nearest: src/main/lexer.c",
                "lib/lexer.cpp", " does not exist; nearest: src/main/lexer.c",
                "bundle.js", " does not exist; nearest: out/bundle.js",
                "bin/qqq", " does not exist.",
                "src/*.c", " does not exist; path takes no glob, but search's glob and find's query do.");
        for (Map.Entry<String, String> answer : answers.entrySet()) {
            assertThat(session.textRefusal("read", "'path': '" + answer.getKey() + "'"))
                    .isEqualTo(answer.getKey() + answer.getValue());
        }
        assertThat(session.textRefusal("list", "'path': 'bin'")).isEqualTo("bin is a file; use read for its lines.");
        assertThat(session.textRefusal("search", "'pattern': 'a', 'path': 'pipe'"))
                .contains("never opened");
    }

    @Test
    void anAwkwardNameIsPrintedSoThatReadTakesIt() throws IOException {
        Shell.lines(root, "mkdir '~'; for f in $'a\\nb' $'r\\xe9s' - 'c\\n' '~/d' '[e]'; do echo hit > \"./$f\"; done");
        List<String> paths = session.text("search", "'pattern': 'hit', 'output': 'files'")
                .lines()
                .toList();
        assertThat(paths).containsExactly("-", "[e]", "a\\nb", "c\\n", "r\\xe9s", "./~/d");
        for (String path : paths) {
            assertThat(session.text("read", "'path': '" + path.replace("\\", "\\\\") + "'"))
                    .isEqualTo("1:hit");
        }
    }

    @Test
    void aSmallTreeIsListedWhole() throws IOException {
        tree(
                root,
                ".git/HEAD",
                ".gitignore: *.o\n",
                "README",
                "empty/",
                "obj/a.o",
                "src/main/java/A.java",
                "src/main/java/x/B.java");
        assertThat(session.text("list", "")).isEqualTo("""
                empty/ (0 files)
                obj/ (0 files)
                src/main/java/
                  x/
                    B.java
                  A.java
                .gitignore
                README""");
        assertThat(session.text("list", "'path': 'src', 'depth': 1")).isEqualTo("src/\n  main/ (2 files)");
        assertThat(session.text("list", "'path': 'obj'")).isEqualTo("No entries in obj; 1 with ignored.");
        assertThat(session.text("list", "'path': 'obj', 'ignored': true")).isEqualTo("obj/\n  a.o");
    }

    @Test
    void whatDoesNotFitIsFoldedAndTheTopLevelIsWhole() throws IOException {
        plant("a/file-#.txt", 1000);
        plant("m/sub/file-#.txt", 1000);
        tree(root, "z/last.txt");
        assertThat(session.text("list", "")).isEqualTo("""
                a/ (1000 files)
                m/sub/ (1000 files)
                z/
                  last.txt
                [5 of 2005 entries; give a folded directory as path to open it]""");
        assertThat(session.text("list", "'path': 'a'").lines()).hasSize(1001);
    }

    @Test
    void aTopLevelTooLargeForAReplyKeepsItsDirectories() throws IOException {
        plant("x".repeat(100) + "#", 400);
        tree(root, "z/last.txt");
        assertThat(session.text("list", ""))
                .startsWith("z/ (1 file)\nxxx")
                .endsWith(" of 402 entries; use find for the rest]");
    }
}
