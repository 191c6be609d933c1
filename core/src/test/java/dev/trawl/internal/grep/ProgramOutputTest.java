package dev.trawl.internal.grep;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.trawl.Query;
import dev.trawl.TestInvocation;
import dev.trawl.Trawl;
import dev.trawl.grep.GrepOptions;
import dev.trawl.grep.LineHit;
import dev.trawl.internal.archive.Compression;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.search.ReadSpec;
import dev.trawl.internal.search.SearchSpec;
import dev.trawl.testkit.Leaks;
import dev.trawl.testkit.Shell;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that are read through a decompressor or a preprocessor. */
class ProgramOutputTest {
    private static final GrepOptions NEEDLE = GrepOptions.of("needle").searchZip();

    @TempDir
    Path base;

    private final List<EntryError> errors = new ArrayList<>();

    private Query find() {
        return Trawl.find(base).onError(errors::add);
    }

    @AfterEach
    void nothingIsLeft() {
        assertThat(Leaks.under(base)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"gzip, gz", "bzip2, bz2", "xz, xz", "xz --format=lzma, lzma", "lz4, lz4", "brotli -q 1, br", "zstd, zst"
    })
    void eachFormatIsSearched(String packer, String ending) {
        Shell.require("command -v " + packer.split(" ", -1)[0]);
        Shell.lines(base, "{ seq 100000; echo needle; } | " + packer + " -c > f." + ending + "; echo needle > plain");

        assertThat(find().grep(NEEDLE).map(LineHit::lineNumber)).containsExactly(100_001L, 1L);
        assertThat(find().filesWithMatches(GrepOptions.of("^1$").searchZip())).hasSize(1);
        assertThat(errors).isEmpty();
    }

    @Test
    void everyMemberOfAGzipFileIsRead() {
        Shell.lines(base, "{ echo needle | gzip; echo needle | gzip; } > f.gz");

        assertThat(find().grep(NEEDLE)).hasSize(2);
    }

    @Test
    void aDamagedFileIsNamed() {
        Shell.require("command -v xz");
        Shell.lines(
                base, "echo needle > a.gz; seq 99999 | gzip | head -c 999 > b.gz; seq 99999 | xz | head -c 999 > c.xz");

        assertThat(find().grep(NEEDLE)).isEmpty();
        assertThat(errors)
                .map(error -> base.relativize(error.path()) + ": " + error.message())
                .satisfiesExactly(
                        a -> assertThat(a).startsWith("a.gz: cannot be decompressed"),
                        b -> assertThat(b).isEqualTo("b.gz: cannot be decompressed: it ends too soon"),
                        c -> assertThat(c)
                                .startsWith(
                                        Compression.XZ.isBuiltIn()
                                                ? "c.xz: cannot be decompressed"
                                                : "c.xz: 'xz' failed with status 1: ")
                                .doesNotContain("\n"));
    }

    @Test
    void aMissingDecompressorIsAnError() {
        assumeFalse(Compression.XZ.isBuiltIn(), "the formats module is on the class path");
        tree(base, "f.xz: needle");
        Query query = new TestInvocation(base, Map.of("PATH", base.toString())).asks(find());

        assertThat(query.grep(NEEDLE)).isEmpty();
        assertThat(errors).singleElement().matches(error -> error.message().contains("'xz': there is no such program"));
    }

    @Test
    void aPreprocessorGetsTheNamesBytesAndTheCallersSurroundings() {
        Shell.lines(base, """
                mkdir -p $'w\\xe9/in' && cd $'w\\xe9'
                echo one > $'in/a\\xff $x\\n' && echo needle > in/other
                printf '#!/bin/sh\\necho needle $(cat) $(cat "$1") "$V" "${HOME-none}"\\n' > pre && chmod +x pre
                """);
        Map<String, String> environment = Map.of("PATH", "/bin:/usr/bin", "V", "\uDCFE'");
        Query query = new TestInvocation(base.resolve(Names.path("w\uDCE9")), environment).find("in");

        assertThat(Transcript.of(
                        query, through("./pre", entry -> entry.name().startsWith("a")), CompiledSearch.Sizes.DEFAULT))
                .filteredOn(call -> call.startsWith("match"))
                .containsExactly("match 1 0 needle one one \u00FE' none\n", "match 1 0 needle\n");
    }

    @Test
    @Timeout(20)
    void aProgramThatNeverEndsIsStoppedWithTheSearch() {
        tree(base, "needle: x");

        assertThat(Transcript.of(
                        find(), through("yes", entry -> true).withMaxCountPerFile(2), CompiledSearch.Sizes.DEFAULT))
                .hasSize(3);
        assertThat(errors).isEmpty();
    }

    private static SearchSpec through(String program, Predicate<Entry> appliesTo) {
        ReadSpec.Preprocessor pre = new ReadSpec.Preprocessor(program, appliesTo);
        return Searches.specOf(NEEDLE)
                .withReading(new ReadSpec(ReadSpec.Rules.BYTES, ReadSpec.Binary.STOP_AT_FIRST_NUL, null, false, pre));
    }
}
