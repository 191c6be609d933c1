package dev.trawl.agent;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.testkit.Leaks;
import dev.trawl.walk.ErrorPolicy;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only the Java face has. Its records are compared with the other faces in the command's tests. */
class AgentTest {
    @TempDir
    Path base;

    @Test
    void aSearchThatIsClosedEarlyLeavesNothingOpen() {
        tree(base, "a/1: " + "x\n".repeat(200_000), "b/2: x");
        try (Search<LineMatch> found =
                Agent.grep(GrepOptions.builder("x").walk(walk().build()).build())) {
            assertThat(found.iterator().next().lineNumber()).isEqualTo(1);
            assertThat(found.stream().limit(2).map(LineMatch::lineNumber)).containsExactly(2L, 3L);
        }
        assertThat(Leaks.descriptors(base)).isEmpty();
    }

    @Test
    void aLazySearchSaysHowItEnded() {
        tree(base, "a", "b", "c");
        Search<FileMatch> found = Agent.search(walk().limit(2).build());
        assertThat(found.stream().map(FileMatch::relativePath)).containsExactly("a", "b");
        assertThat(found.truncatedReason()).contains(TruncatedReason.LIMIT);
    }

    @Test
    void failuresAreValuesEvenWithoutIncludeErrors() {
        WalkOptions missing =
                walk().base(base.resolve("none")).includeErrors(false).build();
        List<ErrorInfo> expected =
                List.of(new ErrorInfo(ErrorCode.UNREADABLE, "No such file or directory", base.resolve("none")));
        assertThat(Agent.searchAll(missing).errors()).isEqualTo(expected);
        assertThat(Agent.grepAll(GrepOptions.builder("x").walk(missing).build()).errors())
                .isEqualTo(expected);
        assertThat(Agent.count(CountOptions.of(missing)).errors()).isEqualTo(expected);
        assertThat(Agent.findDuplicates(missing).errors()).isEqualTo(expected);
        assertThat(Agent.grepAll(GrepOptions.builder("(").walk(walk().build()).build())
                        .errors())
                .extracting(ErrorInfo::code)
                .containsExactly(ErrorCode.REGEX);
    }

    @Test
    void aBadOptionIsNamed() {
        assertThat(Agent.searchAll(walk().limit(-1).build()).errors())
                .singleElement()
                .satisfies(error -> {
                    assertThat(error.code()).isEqualTo(ErrorCode.BAD_PREDICATE);
                    assertThat(error.message()).startsWith("limit: ");
                });
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Agent.schemaFor("FileMatch"))
                .withMessageContaining("file_match");
    }

    @Test
    void raisingKeepsWhatWasFoundAndListsTheErrorOnce() {
        tree(base, "in/a", "in/b -> ../out", "in/c", "out/d");
        FileSearchResult found = Agent.searchAll(walk().base(base.resolve("in"))
                .followSymlinks(true)
                .onError(ErrorPolicy.RAISE)
                .build());
        assertThat(found.results()).extracting(FileMatch::relativePath).containsExactly("a");
        assertThat(found.errors()).extracting(ErrorInfo::code).containsExactly(ErrorCode.PERM);
        assertThat(found.truncated()).isTrue();
    }

    @Test
    void pathsAreAbsoluteAndTidyWithLinksUnresolved() {
        tree(base, "real/deep/a", "link -> real/deep");
        assertThat(paths("./real/../link/.")).containsExactly(base.resolve("link/a"));
        assertThat(paths("link/..")).containsExactly(base.resolve("link/../deep"), base.resolve("link/../deep/a"));
    }

    @Test
    void windowsHasItsOwnSpellingAndNoOwners() throws IOException {
        try (FileSystem windows = Jimfs.newFileSystem(Configuration.windows())) {
            Path top = tree(windows.getPath("C:\\top"), "d/a.txt: x");
            assertThat(Agent.toJson(
                            Agent.searchAll(walk().base(top).patterns("*.txt").build())))
                    .contains("\"path\":\"C:\\\\top\\\\d\\\\a.txt\",\"relative_path\":\"d/a.txt\"");
            assertThat(Agent.searchAll(walk().base(top).uid(0).build()).errors())
                    .extracting(ErrorInfo::code)
                    .containsExactly(ErrorCode.UNSUPPORTED_PLATFORM);
        }
    }

    @Test
    void anyOptionOfTheSchemaCanBeSetByName() {
        tree(base, "a.c: one\ntwo\n", "b.h: one\ntwo\n");
        WalkOptions.Builder sources = walk().option("extension", List.of("c"));
        assertThat(Agent.searchAll(sources.build()).results())
                .map(FileMatch::relativePath)
                .containsExactly("a.c");
        assertThat(Agent.grepAll(GrepOptions.builder("one\\ntwo")
                                .walk(sources.option("multiline", true).build())
                                .build())
                        .results())
                .map(LineMatch::content)
                .containsExactly("one\ntwo");
        assertThat(Agent.searchAll(walk().option("extention", "c").build()).errors())
                .singleElement()
                .satisfies(error -> assertThat(error.message()).contains("extention", "extension"));
    }

    @Test
    void theLibrarysResultsHaveJsonToo() {
        tree(base, "a: one\ntwo\n");
        Query query = Trawl.find(base);
        assertThat(Agent.toJson(query.count())).contains("\"files\":1", "\"lines\":2", "\"bytes_read\":8");
        assertThat(Agent.toJson(query.entries().toList())).contains("\"relative_path\":\"a\"", "\"size\":8");
        assertThat(Agent.toJson(query.grep("two").toList())).contains("\"line_number\":2", "\"text\":\"two\"");
        assertThat(Agent.toJson(List.of(query.stats(), query.totalSize(), query.duplicates())))
                .contains("\"bytes\":8");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Agent.toJson(query))
                .withMessageContaining("Query");
    }

    private List<Path> paths(String from) {
        return Agent.searchAll(walk().base(base.resolve(from)).build()).results().stream()
                .map(FileMatch::path)
                .toList();
    }

    private WalkOptions.Builder walk() {
        return WalkOptions.builder().base(base);
    }
}
