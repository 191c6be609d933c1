package dev.trawl.cli.agent;

import static dev.trawl.cli.agent.JsonDocuments.cut;
import static dev.trawl.cli.agent.JsonDocuments.each;
import static dev.trawl.cli.agent.JsonDocuments.names;
import static dev.trawl.cli.agent.JsonDocuments.parse;
import static dev.trawl.cli.agent.JsonDocuments.printed;
import static dev.trawl.cli.agent.JsonDocuments.refusal;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Cli;
import dev.trawl.testkit.Shell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** {@code --json} and {@code --jsonl}. Each document is validated against its command's schema as it is read. */
class JsonCommandsTest {
    @TempDir
    Path base;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lcount          | /lines                   | 3
            tsize --unit=kb | /bytes                   | 6
            stats           | /extensions/0/extension  | c
            top             | /results/0/relative_path | d/a.c
            top --dirs      | /results/0/relative_path | d
            inventory       | /results/1/relative_path | d/a.c
            clean *.c       | /results/0/bytes         | 4
            tree            | /truncated               | false
            """)
    void reportsPrintTheirDocuments(String command, String pointer, String value) {
        tree(base, "d/a.c: 1\n2\n", "b.h: 3\n");
        assertThat(printed(words(command)).requiredAt(pointer).asString()).isEqualTo(value);
        assertThat(base.resolve("d/a.c")).exists();
    }

    @Test
    void commandsThatWriteSayWhatTheyDid() {
        tree(base, "in/a: 123", "in/d/b: 4");
        String archive = base + "/x.zip";
        assertThat(printed("pack", archive, "--base=" + base + "/in", "--json")
                        .get("bytes")
                        .asInt())
                .isEqualTo(4);
        assertThat(printed("unpack", archive, "--to=" + base + "/out", "--json")
                        .get("entries")
                        .asInt())
                .isEqualTo(3);
        assertThat(refusal("unpack", archive, "--to=" + base + "/out", "--json")
                        .get("message")
                        .asString())
                .contains("--overwrite");
        JsonNode cleaned = printed("clean", "d", "--base=" + base + "/out", "--yes", "--json");
        assertThat(cleaned.get("deleted").asBoolean()).isTrue();
        assertThat(base.resolve("out/d")).doesNotExist();
        assertThat(printed("info", archive, "--json").toString()).contains("x.zip");
        assertThat(printed("dirs", "app", "--json").get("user_config_dir").asString())
                .endsWith("/app");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            find --limit=3           | 3 | whole
            find --limit=2           | 2 | limit
            find --limit=0           | 0 | limit
            find --timeout=0         | 0 | timeout
            find --max-file-size=4   | 2 | whole
            grep x -m6               | 6 | whole
            grep x -m5               | 5 | max_count
            grep x --limit=1         | 1 | limit
            grep x -l --limit=3      | 3 | whole
            grep x --max-bytes=12    | 6 | whole
            grep x --max-bytes=6     | 3 | max_bytes
            grep x --max-file-size=2 | 1 | whole
            grep x a b -m3           | 3 | whole
            grep x a b -m1           | 1 | max_count
            grep x a b --limit=1     | 1 | limit
            grep x a b c --max-bytes=6 | 3 | max_bytes
            """)
    void aResultIsTruncatedOnlyIfSomethingWasLeftOut(String command, int results, String reason) {
        tree(base, "a: x\n", "b: x\nx\n", "c: x\nx\nx\n");
        JsonNode document = printed(words(command));
        assertThat(names(document)).hasSize(results);
        assertThat(cut(document)).isEqualTo(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            grep (                   | REGEX         | fixed_string
            grep                     | BAD_PREDICATE | needs a regex
            grep x nothing           | UNREADABLE    | No such file
            grep x ..                | PERM          | outside the base
            grep x -q                | BAD_PREDICATE | --quiet
            find --typo              | BAD_PREDICATE | --typo
            find --limit=-1          | BAD_PREDICATE | --limit
            find [                   | BAD_PREDICATE | bad glob
            find --min-size=big      | BAD_PREDICATE | bad size
            find --newer-than-file=/nothing | UNREADABLE | No such file
            count --encoding=none    | BAD_PREDICATE | encoding
            fnd                      | BAD_PREDICATE | did you mean
            """)
    void everyFailureIsTheEnvelope(String command, String code, String message) {
        JsonNode error = refusal(words(command));
        assertThat(error.get("code").asString()).isEqualTo(code);
        assertThat(error.get("message").asString()).contains(message);
    }

    @Test
    void aMissingBaseIsUnreadable() {
        for (String command : List.of("find", "count", "tree", "dupes", "inventory", "stats", "top", "tsize")) {
            JsonNode error = refusal(command, "--base=" + base + "/none", "--json");
            assertThat(error.get("code").asString()).isEqualTo("UNREADABLE");
            assertThat(error.get("path").asString()).isEqualTo(base + "/none");
        }
        assertThat(refusal("describe", "none").get("code").asString()).isEqualTo("BAD_PREDICATE");
    }

    @Test
    void theBaseIsStrictUnlessAFlagSaysOtherwise() {
        tree(base, "in/link -> ../out", "in/file -> ../out/a", "out/a: secret");
        String in = "--base=" + base + "/in";
        JsonNode strict = printed("grep", "secret", in, "-L", "--json");
        assertThat(names(strict)).isEmpty();
        assertThat(each(strict, "errors", "code")).containsExactly("PERM", "PERM");
        assertThat(refusal("grep", "secret", in, "file", "--json").get("code").asString())
                .isEqualTo("PERM");
        assertThat(names(printed("grep", "secret", in, "-L", "--json", "--no-strict-base")))
                .containsExactly("file", "link/a");
    }

    @Test
    void fiftyErrorsAreListedAndBinaryOnesGiveWay() {
        Shell.lines(base, "for i in {10..69}; do printf '\\0' >$i; done; echo x | tee y >z; chmod 0 z");
        Shell.Ran ran = Cli.script(base, """
                for flag in '' --no-include-errors --on-error=raise; do
                    trawl grep x --json $flag | tr -d '\\n'; echo
                done
                """);
        JsonNode listed = parse(ran.lines().get(0));
        assertThat(names(listed)).containsExactly("y");
        assertThat(each(listed, "errors", "code")).hasSize(50).endsWith("BINARY", "PERM");
        assertThat(listed.get("errors_omitted").asInt()).isEqualTo(11);
        assertThat(parse(ran.lines().get(1)).get("errors")).isEmpty();
        // The match in y was found first, and must not stand before the envelope.
        assertThat(JsonDocuments.errorOf(parse(ran.lines().get(2))).get("path").asString())
                .endsWith("/z");
    }

    @Test
    void aLongLineIsCentredOnItsMatch() {
        tree(base, "a: " + "b".repeat(3000) + "\n" + "😀".repeat(3000) + "hit" + "😀".repeat(3000));
        JsonNode match = printed(words("grep hit -B1")).requiredAt("/results/0");
        assertThat(match.get("content").asString()).isEqualTo("😀".repeat(499) + "hit" + "😀".repeat(499));
        assertThat(match.requiredAt("/before/0").asString()).isEqualTo("b".repeat(2000));
        assertThat(match.get("content_truncated").asBoolean()).isTrue();
    }

    @Test
    void aTerminalGetsNoControlCharacters() {
        tree(base, "a: \u001b[2J \u009b \u202e \u007f");
        String shown = Cli.onTerminal(words("grep J")).out();
        assertThat(shown).doesNotContain("\u001b", "\u009b", "\u202e", "\u007f");
        assertThat(parse(shown)).isEqualTo(printed(words("grep J")));
    }

    @Test
    void aMillionMatchesFitInASmallHeap() {
        assertThat(Cli.script(base, """
                        yes x | head -1000000 >a
                        small() { "${TRAWL[0]}" -Xmx48m "${TRAWL[@]:1}" "$@"; }
                        small grep x --jsonl | grep -c '"kind":"match"'
                        small grep x --json | grep -c '"line_number"'
                        """).lines()).containsExactly("1000000", "1000000");
    }

    @Test
    void onlyWhatNeedsALibraryLoadsIt() {
        tree(base, "a: x");
        assertThat(Cli.script(base, """
                        loads() {
                            "${TRAWL[0]}" -Xlog:class+load "${TRAWL[@]:1}" "$@" </dev/null |
                                grep -oE ' (dev.trawl.agent.internal.(json|mcp)|tools.jackson.(core|databind)|io.modelcontextprotocol|reactor)\\.' |
                                sort -u | paste -sd ''
                        }
                        loads find; loads grep x; loads find --json
                        """).lines())
                .containsExactly("", "", " dev.trawl.agent.internal.json. tools.jackson.core.");
    }

    private String[] words(String command) {
        List<String> words = new ArrayList<>(List.of(command.split(" ", -1)));
        words.addAll(List.of("--base=" + base, "--json"));
        return words.toArray(String[]::new);
    }
}
