package dev.trawl.cli.archive;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Cli;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Unprivileged;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveCommandsTest {
    @TempDir
    Path temp;

    private Path base;
    private Path archive;
    private Path out;

    @BeforeEach
    void makeTree() {
        base = tree(temp.resolve("base"), "src/.env: 12", "src/a: 345", "other");
        archive = temp.resolve("a.tar");
        out = temp.resolve("out");
    }

    @Test
    void eachCommandSaysWhatItDidAndNothingElse() {
        assertThat(pack("src"))
                .isEqualTo(new Shell.Ran(0, "Packed 3 entries (5 B) into " + archive + " (10.0 KB)\n", ""));
        assertThat(names()).containsExactly("src/", "src/.env", "src/a");
        assertThat(unpack()).isEqualTo(new Shell.Ran(0, "Unpacked 3 entries (5 B) into " + out + "\n", ""));
        assertThat(unpack("--overwrite").out()).endsWith(", replacing 2\n");
        assertThat(out.resolve("src/a")).hasContent("345");
    }

    @Test
    void aDotPacksEverything() {
        assertThat(pack(".", "-E", "a").err()).isEmpty();
        assertThat(names()).containsExactly("other", "src/", "src/.env");
    }

    @Test
    void aNameThatMatchesNothingIsPointedOut() {
        assertThat(pack("a", "other", "ohter"))
                .extracting(Shell.Ran::status, Shell.Ran::err)
                .containsExactly(1, "trawl: nothing matches 'ohter'\n");
        assertFails(pack(temp + "/a.tar"), "--base");
        assertFails(pack("*.c"), "found nothing to pack");
        assertThat(names()).containsExactly("other", "src/a");
        assertThat(pack("src", "other", "-E", "other").err()).contains("'other' is not packed, since it is excluded");
        assertThat(pack("src", temp.toString()).err()).contains("outside the base");
        assertThat(pack("src", "other/").status()).isEqualTo(1);
        assertThat(pack("src", "dta", "--json").out()).contains("UNREADABLE", "nothing matches 'dta'");
    }

    @Test
    void aNameWhoseFilesAFilterDropsIsNoSlip() {
        assertThat(pack("src", "other", "*.none", "-t", "f", "--min-size", "3").err())
                .isEmpty();
        assertThat(pack("SRC/A", "Other", "--ignore-case").err()).isEmpty();
    }

    @Test
    void aPathMeansTheEntryThatItNames() {
        tree(base, "app/[id]/p.tsx", "app/[id]/q.css", "a{b", "deep/other");
        assertThat(pack("app/[id]", "a{b", base + "/other", "../base/src/./a").err())
                .isEmpty();
        assertThat(names()).containsExactly("app/[id]/", "app/[id]/p.tsx", "app/[id]/q.css", "a{b", "other", "src/a");
        assertThat(pack(base + "/app/[id]/*.tsx").err()).isEmpty();
        assertThat(names()).containsExactly("app/[id]/p.tsx");
        assertThat(pack(base.toString()).err()).isEmpty();
        assertThat(names()).hasSize(11);
    }

    @Test
    void aNameThatAsAGlobMatchesAnotherIsRefused() {
        tree(base, "app/[id]/p.tsx", "app/i/q.tsx");
        assertFails(pack("app/[id]"), "write 'app/\\[id]'");
        assertThat(archive).doesNotExist();
        assertThat(pack("app/\\[id]").status()).isZero();
        assertThat(names()).containsExactly("app/[id]/", "app/[id]/p.tsx");
    }

    @Test
    void aNameThatAlsoMatchesDeeperDownGetsAHint() {
        tree(base, "src/src/b", "vendor/src/c");
        assertThat(pack("src"))
                .extracting(Shell.Ran::status, Shell.Ran::err)
                .containsExactly(
                        0,
                        "trawl: hint: 'src' also matched deeper down, as 'vendor/src'; write './src' for just the one in the base\n");
        assertThat(pack("./src").err()).isEmpty();
        assertThat(pack("src", "vendor").err()).isEmpty();
    }

    @Test
    void badUsageNamesTheRightForm() {
        assertFails(Cli.run("pack"), "trawl pack files.zip");
        assertFails(Cli.run("pack", temp + "/src"), ".zip, .jar, .tar, .tar.gz, .tar.xz");
        assertFails(pack("--level", "10"), "from 0 to 9");
        assertFails(Cli.run("unpack"), "--to DIR");
        assertFails(unpack(), "No such file");
        assertFails(unpack("--to", ""), "write a directory");
        assertFails(unpack("--max-bytes", "big"), "big");
    }

    @Test
    void eachRefusalNamesTheFlagThatLiftsIt() {
        tree(base, "up -> ../elsewhere");
        pack();
        assertFails(unpack("--max-bytes", "4"), "--max-bytes");
        assertFails(unpack("--max-entries", "4"), "--max-entries");
        assertFails(unpack(), "--allow-outside-links");
        assertThat(out).doesNotExist();
        assertThat(unpack("--allow-outside-links", "--max-bytes", "1K").status())
                .isZero();
        assertFails(unpack("--allow-outside-links"), "--overwrite");
    }

    @Test
    void theErrorPolicyDecidesWhatAnUnreadableFileDoes() throws Exception {
        Shell.lines(base, "chmod 0 src/a");
        assertThat(Unprivileged.call(() -> pack("--on-error", "raise")).status())
                .isEqualTo(1);
        assertThat(archive).doesNotExist();
        Shell.Ran warned = Unprivileged.call(() -> pack());
        assertThat(warned.status()).isEqualTo(1);
        assertThat(warned.err()).isEqualTo("trawl: " + base + "/src/a: Permission denied\n");
        assertThat(names()).containsExactly("other", "src/", "src/.env");
        assertThat(Unprivileged.call(() -> pack("--on-error", "ignore")).status())
                .isZero();
    }

    @Test
    void anArchiveThatABoundCutShortIsCalledIncomplete() {
        Shell.Ran ran = pack("--max-bytes", "4");
        assertThat(ran.status()).isEqualTo(1);
        assertThat(ran.err()).contains("--max-bytes", "incomplete");
    }

    @Test
    void namesSurviveALocaleThatCannotSpellThem() {
        Shell.Ran ran = Cli.script(temp, """
                mkdir -p é/in && cd é && echo x > in/ü && ln -s ü in/ö && export LC_ALL=C
                trawl pack ä.zip in > /dev/null && trawl unpack ä.zip --to ß && readlink ß/in/ö && cat ß/in/ü""");
        assertThat(ran).isEqualTo(new Shell.Ran(0, "Unpacked 3 entries (2 B) into ß\nü\nx\n", ""));
    }

    @Test
    void aWriteThatTheSystemRefusesLeavesEverythingAsItWas() {
        Shell.Ran ran = Cli.script(temp, """
                truncate -s 3M base/big && tar cf a.tar base && mkdir out && echo older > out/b.tar && ulimit -f 1024
                trawl unpack a.tar --to out; echo $?; trawl pack out/b.tar --base base; echo $?; ls -A out; cat out/*""");
        assertThat(ran.lines()).containsExactly("2", "2", "b.tar", "older");
        assertThat(ran.err()).isEqualTo("trawl: 'out/base/big': File too large\ntrawl: 'out/b.tar': File too large\n");
    }

    /** The archive's last file is a hole so large that the signal always comes first. */
    @Test
    void ctrlCLeavesEverythingAsItWas() {
        Shell.Ran ran = Cli.script(temp, """
                stop() {
                    local sign=$1; shift; env --default-signal=INT "${TRAWL[@]}" "$@" &
                    until compgen -G "$sign" > /dev/null || ! kill -0 $!; do sleep 0.01; done
                    kill -INT $!; wait $!; echo $?
                }
                truncate -s 7G base/zeros && { tar cf - -C base other src zeros | head -c 20K > a.tar; truncate -s 8G a.tar; }
                mkdir out && echo old > out/other && echo older > out/b.tgz
                stop 'out/.trawl-*/new/zeros' unpack a.tar --to out --overwrite
                stop 'out/.trawl-*' pack out/b.tgz --base base
                ls -A out; cat out/b.tgz out/other""");
        assertThat(ran.lines()).containsExactly("130", "130", "b.tgz", "other", "older", "old");
    }

    private Shell.Ran pack(String... more) {
        return run(Stream.of("pack", archive.toString(), "--base", base.toString()), more);
    }

    private Shell.Ran unpack(String... more) {
        return run(Stream.of("unpack", archive.toString(), "--to", out.toString()), more);
    }

    private static Shell.Ran run(Stream<String> start, String... more) {
        return Cli.run(Stream.concat(start, Stream.of(more)).toArray(String[]::new));
    }

    private List<String> names() {
        return Shell.lines(temp, "tar tf a.tar");
    }

    private static void assertFails(Shell.Ran ran, String text) {
        assertThat(ran.err()).contains(text).hasLineCount(1);
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.out()).isEmpty();
    }
}
