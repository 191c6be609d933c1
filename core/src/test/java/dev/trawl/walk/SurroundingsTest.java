package dev.trawl.walk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.grep.GrepOptions;
import dev.trawl.grep.LineHit;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Trees;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the library in a JVM of its own, with no locale or with mounts of its own. */
class SurroundingsTest {
    @TempDir
    Path here;

    /** Searches each base that it is given with both listers, and prints the relative path and the text of each line. */
    public static final class Child {
        private Child() {}

        public static void main(String[] bases) throws IOException {
            for (String base : bases) {
                Query query = Trawl.find(base).respectGitignore().onError(ErrorPolicy.RAISE);
                for (Query lister : List.of(query, query.portable())) {
                    for (LineHit hit :
                            lister.grep(GrepOptions.of(".").binaryAsText()).toList()) {
                        System.out.write(hit.entry().relativeBytes());
                        System.out.println(":" + hit.text());
                    }
                }
            }
        }
    }

    private List<String> run(String wrapper, String script) {
        Map<String, String> variables = Map.of(
                "SCRIPT",
                script,
                "CHILD",
                "%s/bin/java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC --enable-native-access=ALL-UNNAMED -cp %s %s"
                        .formatted(
                                System.getProperty("java.home"),
                                System.getProperty("java.class.path"),
                                Child.class.getName()));
        Shell.Ran ran = Shell.run(here, variables, "timeout 120 " + wrapper + " bash -ec \"$SCRIPT\"");
        assertThat(ran.status()).as(ran.err()).isZero();
        return ran.lines();
    }

    @Test
    void withNoLocaleTheHomeTheWorkingDirectoryAndGitsExcludesAreFound() {
        Trees.tree(
                here,
                "josé/.gitconfig: [core]\nexcludesFile = ~/exclusões",
                "josé/exclusões: sécret",
                "josé/src/.git/",
                "josé/src/sécret: hidden",
                "josé/src/café: shown");

        assertThat(run("", "cd josé/src; env -i HOME=\"${PWD%/*}\" GIT_CONFIG_NOSYSTEM=1 $CHILD '~/src' . ../src"))
                .hasSize(6)
                .containsOnly("café:shown");
    }

    @Test
    void aPipeOrADeviceThatIsMountedOverAFileIsNotRead() {
        String unshare = "unshare --map-root-user --mount";
        assumeTrue(Shell.run(here, unshare + " true").status() == 0, "mounting is not allowed here");
        Trees.tree(here, "base/device", "base/file", "base/pipe", "base/plain: plain", "other: mounted");

        assertThat(run(unshare, """
            mkfifo fifo; exec 3<>fifo; echo piped >&3
            mount --bind fifo base/pipe; mount --bind /dev/zero base/device; mount --bind other base/file
            $CHILD base
            read -r -t 1 left <&3; echo "$left"
            """))
                .containsExactly("file:mounted", "plain:plain", "file:mounted", "plain:plain", "piped");
    }
}
