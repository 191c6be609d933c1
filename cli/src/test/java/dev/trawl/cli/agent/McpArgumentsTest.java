package dev.trawl.cli.agent;

import static dev.trawl.cli.agent.JsonDocuments.each;
import static dev.trawl.cli.agent.JsonDocuments.names;
import static dev.trawl.cli.agent.JsonDocuments.printed;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What the tools make of their arguments. One server takes all the bad ones, and must live on. */
class McpArgumentsTest {
    @TempDir
    static Path base;

    private static Session session;

    @BeforeAll
    static void start() throws IOException {
        tree(
                base,
                ".gitignore: *.log",
                "a.log: x",
                "src/A.c: x\nxy\nX\nx.\nz\n",
                "src/d/b.c: x",
                "src/[e].h: x",
                "to -> src",
                "bin: x\0");
        Shell.lines(base, "touch -d 2001-01-01 a.log; chmod 700 bin");
        session = new Session(base);
    }

    @AfterAll
    static void stop() throws IOException {
        session.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'pattern': '*.c', 'patterns': ['*.h']       | *.c *.h
            'exclude': ['d']                            | -Ed
            'max_depth': 0                              | -d0
            'hidden': true                              | -H
            'follow_symlinks': true                     | -L
            'pattern': 'a.*', 'case_sensitive': false   | a.* -i
            'kinds': ['d', 'x']                         | -td -tx
            'min_size': 2                               | --min-size=2
            'max_size': '1B'                            | --max-size=1B
            'max_file_size': 1                          | --max-file-size=1
            'newer_than': '2002-01-01'                  | --newer-than=2002-01-01
            'older_than': '1d'                          | --older-than=1d
            'newer_than_file': 'a.log'                  | --newer-than=2002-01-01
            'perm': '700'                               | --perm=700
            'uid': 54321                                | --uid=54321
            'gid': 54321                                | --gid=54321
            'respect_gitignore': true                   | --gitignore
            'limit': 2.0, 'base': null                  | --limit=2
            """)
    void eachWalkOptionDoesWhatItsFlagDoes(String arguments, String flags) throws IOException {
        assertThat(session.call("find_files", arguments).get("results"))
                .isEqualTo(results("find " + flags))
                .isNotEqualTo(results("find"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'pattern': 'x.', 'fixed_string': true | x. -F
            'pattern': 'x', 'ignore_case': true   | x -i
            'pattern': 'x', 'word': true          | x -w
            'pattern': 'x', 'invert': true        | x -v
            'pattern': 'x', 'text': true          | x -a
            'pattern': 'x', 'max_count': 2        | x -m2
            'pattern': 'x', 'context': 2, 'before': 1 | x -C2 -B1
            'pattern': 'x', 'after': 2000000000   | x -A9
            'pattern': 'x', 'encoding': 'latin1'  | x --encoding=latin1
            'pattern': 'x', 'paths': ['src/d', 'a.log'] | x a.log src/d
            'pattern': 'x', 'paths': '*.c'        | x *.c
            """)
    void eachGrepOptionDoesWhatItsFlagDoes(String arguments, String flags) throws IOException {
        assertThat(session.call("grep_content", arguments).get("results"))
                .isEqualTo(results("grep " + flags))
                .isNotEqualTo(results("grep " + flags.split(" ", -1)[0]));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            find_files           | 'limit': -1                       | limit: expected a whole number
            find_files           | 'limit': '10'                     | limit: expected a whole number
            find_files           | 'max_depth': 1.5                  | max_depth: expected a whole number
            find_files           | 'hidden': 'yes'                   | hidden: expected true or false
            find_files           | 'patterns': [1]                   | patterns: expected a string
            find_files           | 'exclude': {}                     | exclude: expected an array
            find_files           | 'kinds': ['file']                 | kinds: expected one of f, d, l, x
            find_files           | 'path': 'src'                     | unknown field 'path'
            find_files           | 'pattern': '['                    | pattern: bad glob
            find_files           | 'min_size': 'big'                 | min_size: bad size
            find_files           | 'newer_than': '03/04/2025'        | newer_than: bad
            find_files           | 'timeout_seconds': -1             | timeout_seconds: bad timeout
            find_files           | 'base': '\\u0000'                 | base: expected a path
            find_files           | 'cursor': 'AAAAAAAAAAAA'          | cursor: it does not come from this search
            find_duplicate_files | 'cursor': '../..'                 | cursor: it does not come from this search
            grep_content         | 'paths': ['*.c']                  | pattern: this field is required
            grep_content         | 'pattern': 'x', 'encoding': 'no'  | encoding: unknown encoding
            count_lines          | 'cursor': ''                      | unknown field 'cursor'
            directory_tree       | 'on_error': 'stop'                | on_error: expected one of
            describe_subcommand  | 'name': 'none'                    | name: unknown command
            """)
    void aBadArgumentIsNamed(String tool, String arguments, String start) throws IOException {
        JsonNode error = session.refusal(tool, arguments);
        assertThat(error.get("code").asString()).isEqualTo("BAD_PREDICATE");
        assertThat(error.get("message").asString()).startsWith(start);
    }

    @Test
    void otherFailuresHaveTheirCodes() throws IOException {
        assertThat(session.refusal("grep_content", "'pattern': '('").get("code").asString())
                .isEqualTo("REGEX");
        assertThat(session.refusal("count_lines", "'base': 'none'").get("code").asString())
                .isEqualTo("UNREADABLE");
    }

    @Test
    void aHugePathIsRefusedBeforeItIsLookedFor() throws IOException {
        assertThat(session.refusal("find_files", "'base': '" + "x/".repeat(400_000) + "'")
                        .get("message")
                        .asString())
                .isEqualTo("base: a path may have at most 4096 characters");
    }

    @Test
    void pathsFromAnEarlierReplyAreUnderstood() throws IOException {
        assertThat(names(session.call("grep_content", "'pattern': 'x', 'paths': ['" + base + "/src/d/b.c']")))
                .containsExactly("src/d/b.c");
        assertThat(names(session.call("grep_content", "'pattern': 'x', 'base': '" + base + "/src/[e].h'")))
                .containsExactly("[e].h");
    }

    @Test
    void aBaseThatIsAFileIsSearchedThoughHiddenIgnoredOrALink(@TempDir Path other) throws IOException {
        tree(other, ".gitignore: *.log", "a.log: log", "d/link -> ../a.log");
        try (Session ignoring = new Session(other, "--gitignore")) {
            for (String file : List.of(".gitignore", "a.log", "d/link")) {
                JsonNode reply = ignoring.call("grep_content", "'pattern': 'log', 'base': '" + file + "'");
                assertThat(each(reply, "results", "path")).containsExactly(other + "/" + file);
                assertThat(reply.get("errors")).isEmpty();
            }
        }
    }

    @Test
    void aPathThatChoosesNoFileIsNotTakenForNoMatch() throws IOException {
        for (String path : List.of("src/typo.c", ".gitignore", "to/A.c")) {
            JsonNode reply = session.call("grep_content", "'pattern': 'x', 'paths': ['" + path + "']");
            assertThat(each(reply, "errors", "message"))
                    .singleElement()
                    .asString()
                    .startsWith("paths: no file was chosen");
        }
        assertThat(session.call("grep_content", "'pattern': 'none', 'paths': ['a.log']")
                        .get("errors"))
                .isEmpty();
        assertThat(session.call("grep_content", "'pattern': 'x', 'paths': ['*.none']")
                        .get("errors"))
                .isEmpty();
    }

    @Test
    void theGitignoreFlagOnlyChangesTheDefault() throws IOException {
        try (Session ignoring = new Session(base, "--gitignore")) {
            assertThat(names(ignoring.call("find_files", "'pattern': '*.log'"))).isEmpty();
            assertThat(names(ignoring.call("find_files", "'pattern': '*.log', 'respect_gitignore': false")))
                    .containsExactly("a.log");
        }
    }

    private static JsonNode results(String command) {
        List<String> words = new ArrayList<>(List.of(command.split(" ", -1)));
        words.addAll(List.of("--base=" + base, "--json"));
        return printed(words.toArray(String[]::new)).get("results");
    }
}
