package dev.trawl.cli.agent;

import static dev.trawl.cli.agent.JsonDocuments.each;
import static dev.trawl.cli.agent.JsonDocuments.parse;
import static dev.trawl.cli.agent.JsonDocuments.printed;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.agent.Agent;
import dev.trawl.agent.FileMatch;
import dev.trawl.agent.Search;
import dev.trawl.agent.WalkOptions;
import dev.trawl.cli.Cli;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What a caller most likely meant is either done or named, in every face. */
class SlipsTest {
    @TempDir
    Path base;

    @BeforeEach
    void plant() {
        tree(
                base,
                "app/[id]/page.tsx: hit\n",
                "app/d/page.tsx: hit\n",
                ".github/ci.yml: hit\n",
                "a.py: List<int> hit\n",
                "env/.gitignore: *\n",
                "env/lib/x.js: x\n",
                ".git/HEAD: ref: refs/heads/main\n",
                "old.log.gz: \0",
                "current -> app");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            find .github/*.yml               => --hidden
            find !a.py                       => --exclude a.py
            find current/d/*.tsx             => --follow
            count --base env/lib --gitignore => --gitignore
            grep x env/lib --gitignore       => --gitignore
            grep \\<int\\>                   => \\b
            grep ^.{,3}$                     => {0,3}
            tree --pattern .github           => --hidden
            grep hit *.py !b*.py             => --exclude 'b*.py'
            grep hit --regex a --regex b     => --regex 'a|b'
            grep -L hit                      => --files-without-match
            grep zipped                      => --search-zip
            find page                        => '*page*'
            find --min-size 1                => --type f
            """)
    void textAndJsonGiveTheSameHint(String line, String advice) {
        String err = Cli.in(base, line.split(" ", -1)).err();
        JsonNode hints =
                parse(Cli.in(base, (line + " --json").split(" ", -1)).out()).required("hints");
        assertThat(err).contains(advice);
        assertThat(hints.valueStream().map(hint -> "trawl: hint: " + hint.asString()))
                .containsExactlyElementsOf(err.lines().toList());
    }

    @Test
    void overMcpAndInJavaAHintNamesTheField() throws IOException {
        try (Session session = new Session(base, "--no-index")) {
            assertThat(session.call("find_files", "'pattern': '.github/*.yml'")
                            .get("hints")
                            .toString())
                    .contains("add hidden to");
            assertThat(session.call("count_lines", "'pattern': 'current/d/*'")
                            .get("hints")
                            .toString())
                    .contains("add follow_symlinks");
            assertThat(session.call("find_files", "'pattern': 'page'")
                            .get("hints")
                            .toString())
                    .contains("'*page*'");
            assertThat(session.call("grep_content", "'pattern': 'zipped'")
                            .get("hints")
                            .toString())
                    .contains("1 compressed file was skipped");
            assertThat(session.call("grep_content", "'pattern': 'hit', 'paths': ['*.py', '!b*']")
                            .get("hints")
                            .toString())
                    .contains("write exclude 'b*'");
            assertThat(session.call("grep_content", "'pattern': 'hit'").get("hints"))
                    .isEmpty();
        }
        try (Search<FileMatch> search = Agent.search(
                WalkOptions.builder().base(base).patterns(".github").build())) {
            assertThat(search.stream()).isEmpty();
            assertThat(search.hints()).singleElement().asString().contains("add hidden to");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            grep_content => 'pattern': 'hit', 'paths': ['app/[id]/page.tsx'] => app/[id]/page.tsx
            grep_content => 'pattern': 'hit', 'paths': 'app/[id]'            => app/[id]/page.tsx
            grep_content => 'pattern': 'hit', 'paths': '[ab].py'             => a.py
            grep_content => 'pattern': 'hit', 'paths': ['app/[cd]/*']        => app/d/page.tsx
            grep_content => 'pattern': 'hit', 'paths': ' [\\'*.py\\'] '      => a.py
            find_files   => 'pattern': 'app/[id]/page.tsx'                   => app/[id]/page.tsx
            find_files   => 'pattern': '*.tsx', 'exclude': '[\\'d\\']'       => app/[id]/page.tsx
            """)
    void aPathThatExistsIsNoGlobAndAListMayComeAsText(String tool, String arguments, String found) throws IOException {
        try (Session session = new Session(base, "--no-index")) {
            assertThat(each(session.call(tool, arguments), "results", "relative_path"))
                    .containsExactly(found);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "ignoreCase, ignore_case",
        "contxt, context",
        "gitignore, respect_gitignore",
        "path, paths",
        "follow, follow_symlinks"
    })
    void anUnknownArgumentGetsTheNearest(String typed, String meant) throws IOException {
        try (Session session = new Session(base, "--no-index")) {
            assertThat(session.refusal("grep_content", "'pattern': 'x', '" + typed + "': 1")
                            .get("message")
                            .asString())
                    .contains("did you mean '" + meant + "'?");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            grep --fixed-string --word hit --count-only => grep -F -w hit -c
            grep --invert nothing --before 1 --after=1  => grep -v nothing -B1 -A1
            grep hit *.PY --case-insensitive            => grep hit *.py
            find *.PY --case-insensitive --null         => find *.py -0
            find *.js --gitignore --no-gitignore        => find *.js
            tsize --unit KB                             => tsize --unit kb
            """)
    void rglobsSpellingsAreAliases(String theirs, String ours) {
        Shell.Ran ran = Cli.in(base, theirs.split(" ", -1));
        assertThat(ran).isEqualTo(Cli.in(base, ours.split(" ", -1)));
        assertThat(ran.out()).isNotEmpty();
    }

    @Test
    void everyFaceCanKeepOnlyWhatGitIgnores() throws IOException {
        assertThat(Cli.in(base, "find", "-t", "f", "--only-ignored").lines()).containsExactly("env/lib/x.js");
        try (Session session = new Session(base)) {
            assertThat(each(
                            session.call("grep_content", "'pattern': '.', 'only_ignored': true"),
                            "results",
                            "relative_path"))
                    .containsExactly("env/lib/x.js");
        }
        WalkOptions ignored = WalkOptions.builder().base(base).onlyIgnored(true).build();
        assertThat(ignored.onlyIgnored()).isTrue();
        assertThat(Agent.searchAll(ignored).results())
                .map(FileMatch::relativePath)
                .containsExactly("env/lib", "env/lib/x.js");
    }

    @Test
    void theGapsAgainstTheContractAreClosed() {
        String line = Cli.in(base, "count", "--jsonl").out();
        assertThat(line).hasLineCount(1);
        assertThat(parse(line)).isEqualTo(parse(Cli.in(base, "count", "--json").out()));
        assertThat(printed("describe", "top")
                        .get("options")
                        .valueStream()
                        .map(option -> option.get("name").asString() + "=" + option.required("default")))
                .contains("number=10", "base=\".\"", "hidden=false", "exclude=[]", "limit=null", "on_error=\"warn\"");
        assertThat(printed("schema", "--all")
                        .at("/error_code/enum")
                        .valueStream()
                        .map(JsonNode::asString))
                .containsExactly(
                        "PERM", "UNREADABLE", "BINARY", "TIMEOUT", "REGEX", "BAD_PREDICATE", "UNSUPPORTED_PLATFORM");
    }
}
