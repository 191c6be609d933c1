package dev.trawl.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LauncherTest {
    private Clone clone;

    @BeforeEach
    void makeClone(@TempDir Path temp) throws IOException {
        clone = new Clone(temp);
    }

    @Test
    void theFirstRunBuildsAndKeepsThatOffStandardOutput() {
        Shell.Ran first = clone.run("\"$CLONE/trawl\" find '* *' ''");

        assertThat(first.out()).isEqualTo("one [find] [* *] []\n");
        assertThat(first.err()).startsWith("trawl: building").hasLineCount(1);
        assertThat(clone.run("\"$CLONE/trawl\" find")).isEqualTo(new Shell.Ran(0, "one [find]\n", ""));
        assertThat(clone.builds()).isOne();
    }

    @Test
    void itRunsThroughLinksFromAnyDirectoryAndAfterAMove() {
        Shell.Ran ran = clone.run("""
                ln -s "../${CLONE##*/}/trawl" tools/first; ln -s first tools/trawl
                (cd / && trawl link)
                ./it*/trawl relative
                (cd "$CLONE" && sh trawl bare)
                mv "$CLONE" moved; moved/trawl moved
                """);

        assertThat(ran.lines()).containsExactly("one [link]", "one [relative]", "one [bare]", "one [moved]");
        assertThat(clone.builds()).isOne();
    }

    @Test
    void twoAtOnceShareOneBuild() {
        Shell.Ran ran =
                clone.run("export BUILD_SECONDS=0.3; \"$CLONE/trawl\" a >a & \"$CLONE/trawl\" b >b; wait; cat a b");

        assertThat(ran.lines()).containsExactly("one [a]", "one [b]");
        assertThat(clone.builds()).isOne();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            printf two >Main.java  | twoextra
            printf new >Other.java | onenewextra
            rm Z.java              | one
            """)
    void aChangedAddedOrRemovedSourceIsBuilt(String change, String built) {
        Shell.Ran ran = clone.run("cd \"$CLONE/cli/src/main\"; printf extra >Z.java; \"$CLONE/trawl\" a; sleep 0.02; "
                + change + "; \"$CLONE/trawl\" b");

        assertThat(ran.lines()).containsExactly("oneextra [a]", built + " [b]");
    }

    @Test
    void aFailedBuildShowsItsErrorsAndDoesNotRunTheOlderOne() {
        clone.run("\"$CLONE/trawl\" find; sleep 0.02; echo broken >\"$CLONE/cli/src/main/Main.java\"");

        Shell.Ran ran = clone.run("\"$CLONE/trawl\" find");

        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.out()).isEmpty();
        assertThat(ran.err())
                .contains("[ERROR] Main.java is broken", "/.build/log")
                .doesNotContain("chatter");
    }

    @Test
    void withoutAJdkItSaysHowToGetOne() {
        // The copy looks for the system's JDKs in the made-up home, where there are none.
        Shell.Ran ran = clone.run("""
                sed -E 's# /(usr|opt|home|Library)/# "$HOME"/#g' "$ROOT/scripts/jdk.sh" >"$CLONE/scripts/jdk.sh"
                unset TRAWL_JAVA_HOME JAVA_HOME
                "$CLONE/trawl" find
                """);

        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).startsWith("trawl: found no JDK 25; install one").hasLineCount(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Library/Java/JavaVirtualMachines/temurin-25.jdk/Contents/Home",
                "usr/local/opt/openjdk@25/libexec/openjdk.jdk/Contents/Home",
                "opt/homebrew/opt/openjdk/libexec/openjdk.jdk/Contents/Home"
            })
    void aJdkIsFoundWhereMacOsAndHomebrewPutIt(String place) {
        Shell.Ran ran = clone.run("""
                sed -E 's# /(usr|opt|home)/# "$HOME"/\\1/#g; s# /Library/# "$HOME"/none/#' "$ROOT/scripts/jdk.sh" >jdk.sh
                unset TRAWL_JAVA_HOME JAVA_HOME
                mkdir -p %1$s; mv jdk/* %1$s; . ./jdk.sh; require_jdk; echo "$JAVA_HOME"
                """.formatted(place));

        assertThat(ran.lines()).containsExactly(clone.home + "/" + place);
    }

    @Test
    void aLinkNamedRgRunsThatCommand() {
        assertThat(clone.run("ln -s \"$CLONE/trawl\" rg; ./rg word").lines()).containsExactly("one [rg] [word]");
    }

    @Test
    void aChosenJdkThatIsTooOldIsNotPassedOver() {
        Shell.Ran ran = clone.run("echo 'JAVA_VERSION=\"21.0.1\"' >jdk/release; \"$CLONE/trawl\" find");

        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains("TRAWL_JAVA_HOME", "is no JDK 25").hasLineCount(1);
    }
}
