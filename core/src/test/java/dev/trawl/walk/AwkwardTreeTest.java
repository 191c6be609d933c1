package dev.trawl.walk;

import static dev.trawl.testkit.Trees.tree;
import static dev.trawl.walk.Walks.names;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trawl.Query;
import dev.trawl.grep.LineHit;
import dev.trawl.internal.source.Sources;
import dev.trawl.testkit.Leaks;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Unprivileged;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Odd names, odd entries, denied ones, faults and a tree that changes, on the disk. */
@ParameterizedClass
@EnumSource(
        value = Lister.class,
        names = {"NATIVE", "WITHOUT_OPENAT2", "PORTABLE", "PORTABLE_STRICT"})
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AwkwardTreeTest {
    @Parameter
    Lister lister;

    @TempDir
    Path base;

    private final List<String> errors = new ArrayList<>();
    private Summary ending;

    @AfterEach
    void nothingIsLeftOpen() {
        List<String> held = Leaks.under(base);
        // JUnit cannot remove what lies past the longest path.
        Shell.lines(base, "chmod -R u+rwx . && find . -mindepth 1 -delete");
        assertThat(held).isEmpty();
    }

    private Query find(String... globs) {
        return lister.find(base, globs)
                .onError(error -> errors.add(base.relativize(error.path()) + " " + error.reason()))
                .onFinish(summary -> ending = summary);
    }

    /** Runs a script just before the first such call to the source. */
    private Query changing(Query query, String callAndPath, String script) {
        AtomicBoolean done = new AtomicBoolean();
        return Sources.withFault(query.threads(1), (call, path) -> {
            if (callAndPath.equals(call + " " + path) && !done.getAndSet(true)) {
                Shell.lines(base, script);
            }
        });
    }

    @Test
    void theNativeListerIsReallyInUse() {
        boolean asked = lister == Lister.NATIVE || lister == Lister.WITHOUT_OPENAT2;
        assertThat(find().isNative()).isEqualTo(asked && Runtime.version().feature() >= 22);
    }

    @Test
    void aLinkPastTheLongestPathIsFollowedOrReported() {
        Shell.lines(base, "n=$(printf n%.0s {1..255}); for i in {1..20}; do mkdir $n; cd $n; done; : >f; ln -s f link");
        assertThat(find().followLinks().kinds(Kind.FILE).list()).hasSize(find().isNative() ? 2 : 1);
        assertThat(errors).hasSize(find().isNative() ? 0 : 1).allMatch(error -> error.endsWith("link UNREADABLE"));
    }

    @Test
    void aFileThatComesInShortPiecesIsReadToItsEnd() throws IOException {
        // It has size 0, and each read gives less than a page.
        Path maps = Path.of("/proc/self/smaps");
        assumeTrue(Files.exists(maps));
        assertThat(lister.find(maps.getParent(), "./smaps").grep("^VmFlags").count())
                .isGreaterThan(50);
    }

    @Test
    void namesThatAreNotUtf8KeepTheirBytes() throws IOException {
        Shell.lines(base, "mkdir $'d\\xff'; echo one >$'d\\xff/\\xe9.c'; echo two >$'d\\xff/\\xe8.c'; : >$'a\\n\\\\b'");
        assertThat(find().entries().map(entry -> new String(entry.relativeBytes(), ISO_8859_1)))
                .containsExactly("a\n\\b", "dÿ", "dÿ/è.c", "dÿ/é.c");
        assertThat(names(find("d?/?.c"))).containsExactly("d\uFFFD/\uFFFD.c", "d\uFFFD/\uFFFD.c");
        assertThat(Files.readString(find("*.c").list().getLast())).isEqualTo("one\n");
        assertThat(find().grep("o").map(LineHit::text)).containsExactly("two", "one");
    }

    @Test
    void pathsOverFourKilobytesAreReached() {
        String name = "n".repeat(255);
        Shell.lines(base, """
                for i in {1..40}; do mkdir %1$s && cd %1$s; done
                echo needle >f; echo needle >ignored; echo ignored >.gitignore; ln -s f link
                """.formatted(name));
        String deep = (name + "/").repeat(40);
        assertThat(names(find().kinds(Kind.FILE).minSize(7).respectGitignore())).containsExactly(deep + "f");
        assertThat(find("f").grep("needle").map(LineHit::path)).containsExactly(base.resolve(deep + "f"));
        assertThat(errors).isEmpty();
    }

    @Test
    void aLinkPastFourKilobytesIsFollowedOrElseReported() {
        String name = "n".repeat(255);
        Shell.lines(base, "for i in {1..20}; do mkdir " + name + " && cd " + name + "; done; : >f; ln -s f link");
        Query query = find("link").followLinks().kinds(Kind.FILE);
        // NIO reads a link only by its whole path.
        assertThat(query.list()).hasSize(query.isNative() ? 1 : 0);
        assertThat(errors).hasSize(query.isNative() ? 0 : 1);
    }

    @Test
    void depthCostsNoStackAndNoDescriptors() {
        Shell.lines(base, "p=$(printf 'd/%.0s' {1..600}); mkdir -p $p; echo needle >${p}f");
        AtomicInteger most = new AtomicInteger();
        Query watched = find("f")
                .threads(2)
                .filter(entry -> most.accumulateAndGet(Leaks.descriptors(base).size(), Math::max) > 0);
        assertThat(watched.grep("needle").map(hit -> hit.entry().depth())).containsExactly(600);
        assertThat(most.get()).isLessThan(8);
    }

    @Test
    void pipesAndDevicesAreListedAndNeverOpened() {
        Shell.lines(tree(base, "zero -> /dev/zero", "toPipe -> pipe", "text: x"), "mkfifo pipe");
        assertThat(names(find().followLinks().kinds(Kind.OTHER))).containsExactly("pipe", "toPipe", "zero");
        assertThat(find().followLinks().grep("").map(LineHit::text)).containsExactly("x");
    }

    @Test
    void whatIsDeniedIsReportedInOrderAndTheWalkGoesOn() throws Exception {
        Shell.lines(tree(base, "a/f: x", "b: x", "c/f: x", "d: x"), "chmod 0 a b; chmod 400 c");
        assertThat(Unprivileged.call(() -> find().grep("x").map(LineHit::path).toList()))
                .containsExactly(base.resolve("d"));
        assertThat(errors).containsExactly("a DENIED", "b DENIED", "c/f DENIED");
        assertThat(ending.errors()).isEqualTo(3);
    }

    @Test
    void aDeniedDirectoryThatIsNotNeededIsNoError() throws Exception {
        Shell.lines(tree(base, "denied/f", "src/f"), "chmod 0 denied");
        for (Query query :
                List.of(find("src/*"), find("f").exclude("denied"), find("src").maxDepth(0))) {
            assertThat(Unprivileged.call(query::list)).hasSize(1);
        }
        assertThat(errors).isEmpty();
    }

    @Test
    void thePolicySaysWhoHearsOfAnError() throws Exception {
        Shell.lines(tree(base, "a", "denied/f", "z"), "chmod 0 denied");
        assertThat(Unprivileged.call(() -> names(find().onError(ErrorPolicy.IGNORE))))
                .containsExactly("a", "denied", "z");
        assertThat(errors).isEmpty();
        assertThat(ending.isComplete()).isFalse();

        List<Path> given = new ArrayList<>();
        assertThatThrownBy(() -> Unprivileged.call(() -> find().onError(ErrorPolicy.RAISE)
                        .paths()
                        .map(given::add)
                        .toList()))
                .isInstanceOf(UncheckedIOException.class)
                .hasCauseInstanceOf(AccessDeniedException.class);
        assertThat(given).containsExactly(base.resolve("a"), base.resolve("denied"));
        assertThat(errors).containsExactly("denied DENIED");
    }

    @Test
    void aDiskFaultCostsOnlyItsEntry() {
        tree(base, "list/f: x", "open: x", "read: x", "stat: x", "z: x");
        Query faulty = Sources.withFault(find().minSize(1), (call, path) -> {
            if (path.startsWith(call)) {
                throw new IOException("Input/output error");
            }
        });
        assertThat(faulty.grep("x").map(LineHit::path)).containsExactly(base.resolve("z"));
        assertThat(errors).containsExactly("list UNREADABLE", "open UNREADABLE", "read UNREADABLE", "stat UNREADABLE");
    }

    @Test
    void aFaultInTheMiddleOfAFileKeepsTheHitsBeforeIt() {
        tree(base, "big: x\n" + "-\n".repeat(500_000) + "x\n", "next: x");
        AtomicInteger reads = new AtomicInteger();
        Query faulty = Sources.withFault(find(), (call, path) -> {
            if (call.equals("read") && path.equals("big") && reads.incrementAndGet() == 3) {
                throw new IOException("Input/output error");
            }
        });
        assertThat(faulty.grep("x").map(hit -> hit.entry().name() + ":" + hit.lineNumber()))
                .containsExactly("big:1", "next:1");
        assertThat(errors).containsExactly("big UNREADABLE");
    }

    @Test
    void whatVanishesIsSkipped() {
        tree(base, "a: x", "b: x", "d/f: x", "e/f: x", "z: x");
        assertThat(names(changing(find().kinds(Kind.FILE), "stat a", "rm -r b d e; : >e")))
                .containsExactly("a", "z");
        assertThat(changing(find(), "open a", "rm a").grep("x")).hasSize(1);
        assertThat(errors).isEmpty();
    }

    @Test
    void aFileThatBecomesAPipeOrALinkIsSkipped() {
        tree(base, "a: x", "b: x", "z: x");
        assertThat(changing(find(), "open a", "rm a b; mkfifo a; ln -s z b")
                        .grep("x")
                        .map(LineHit::path))
                .containsExactly(base.resolve("z"));
        assertThat(errors).isEmpty();
    }

    @Test
    void aDirectoryThatIsSwappedForALinkDoesNotLeadOutOfAStrictBase() {
        tree(base, "in/d/e/f: inside", "out/e/secret: outside");
        Query strict = lister.find(base.resolve("in")).strictBase();
        assertThat(names(changing(strict, "list d/", "mv in/d moved; ln -s ../out in/d")))
                .containsExactly("d");
        Shell.lines(base, "rm in/d; mv moved in/d");
        assertThat(names(changing(strict, "list d/e/", "mv in/d moved; ln -s ../out in/d")))
                .doesNotContain("d/e/secret");
    }

    @Test
    void aFileThatShrinksOrGrowsIsReadAsFarAsItGoes() {
        for (String change : List.of("truncate -s 10 big", "echo last >>big")) {
            tree(base, "big: " + "line\n".repeat(100_000));
            AtomicInteger reads = new AtomicInteger();
            Query query = Sources.withFault(find(), (call, path) -> {
                if (call.equals("read") && reads.incrementAndGet() == 2) {
                    Shell.lines(base, change);
                }
            });
            long hits = query.grep("^l").count();
            assertThat(change.startsWith("echo") ? hits == 100_001 : hits > 0 && hits < 100_000)
                    .as("%d after %s", hits, change)
                    .isTrue();
        }
        assertThat(errors).isEmpty();
    }

    @Test
    void filesThatClaimToBeEmptyAreRead() throws IOException {
        Path process = Path.of("/proc/self");
        assertThat(Files.size(process.resolve("status"))).isZero();
        Query status = lister.find(process, "./status");
        assertThat(status.grep("^Pid:").map(LineHit::text))
                .containsExactly("Pid:\t" + ProcessHandle.current().pid());
        // The kernel gives this one a page at a time, so a short read is not its end.
        assertThat(lister.find(process, "./maps").grep("\\[stack]")).hasSize(1);
    }
}
