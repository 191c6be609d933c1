package dev.trawl.archive;

import static dev.trawl.archive.SampleArchives.contents;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.Invocation;
import dev.trawl.inventory.Inventory;
import dev.trawl.path.FileSet;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Unprivileged;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Summary;
import dev.trawl.walk.Summary.Cut;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What goes into an archive, and what a failure leaves behind. */
class PackTest {
    @TempDir
    Path temp;

    private Path base;
    private Path archive;

    @BeforeEach
    void makeOlderArchive() {
        base = tree(temp.resolve("base"));
        archive = tree(temp.resolve("out"), "a.tgz: older").resolve("a.tgz");
    }

    @Test
    void aMatchedDirectoryComesWholeLessWhatIsExcludedOrIgnored() throws IOException {
        tree(base, ".gitignore: *.o", "src/.env", "src/a.c", "src/a.o", "src/tmp/x", "other");
        assertThat(names(Trawl.find(base, "src").exclude("tmp").respectGitignore()))
                .containsExactly("src/", "src/.env", "src/a.c");
    }

    @Test
    void theResultCountsWhatWentIn() throws IOException {
        Shell.lines(tree(base, "a: 12345", "d/b: 678", "l -> a"), "mkfifo pipe");
        PackResult packed = Archives.pack(Trawl.find(base), archive);
        assertThat(packed)
                .isEqualTo(new PackResult(archive, 4, 8, Files.size(archive), List.of("pipe"), packed.summary()));
        assertThat(packed.summary())
                .extracting(Summary::filesRead, Summary::bytesRead, Summary::isComplete)
                .containsExactly(2L, 8L, true);
    }

    @Test
    void theArchiveHoldsNeitherItselfNorItsOlderSelfButDoesHoldANamesake() throws IOException {
        tree(base, "a.tgz: older", "d/a.tgz: another");
        archive = base.resolve("d/../a.tgz");
        assertThat(names(Trawl.find(base))).containsExactly("d/", "d/a.tgz");
    }

    @Test
    void followedLinksArePackedAsWhatTheyLeadTo() throws IOException {
        tree(base, "d/f: text", "dir -> d", "file -> d/f");
        Archives.pack(Trawl.find(base).followLinks(), archive);
        Archives.unpack(archive, temp.resolve("copy"));
        assertThat(contents(temp.resolve("copy")))
                .containsExactly("d/", "d/f: text", "dir/", "dir/f: text", "file: text");
    }

    @ParameterizedTest
    @ValueSource(strings = {"b.zip", "b.TAR.GZ"})
    void theSameTreeGivesTheSameBytesAndTheLevelChangesThem(String name) throws IOException {
        Shell.lines(base, "seq 100000 > a; seq 5000 > b");
        Path packed = temp.resolve(name);
        long usual = Archives.pack(Trawl.find(base), packed).archiveBytes();
        byte[] first = Files.readAllBytes(packed);
        Archives.pack(Trawl.find(base), packed);
        assertThat(packed).hasBinaryContent(first);
        PackResult stored =
                Archives.pack(Trawl.find(base), packed, PackOptions.defaults().level(0));
        assertThat(stored.archiveBytes()).isGreaterThan(stored.bytes()).isGreaterThan(2 * usual);
    }

    @Test
    void aBoundThatKeepsEntriesOutIsReportedAndNoFileIsCutShort() throws IOException {
        Query all = Trawl.find(tree(base, "a: 123", "b: 456"));
        assertThat(Archives.pack(all.maxBytes(6).limit(2), archive).summary().cut())
                .isEmpty();
        assertThat(Archives.pack(all.limit(1), archive).summary().cut()).contains(Cut.LIMIT);
        assertThat(Archives.pack(all.maxBytes(5), archive).summary().cut()).contains(Cut.MAX_BYTES);
        assertThat(Shell.lines(temp, "tar xOf out/a.tgz")).containsExactly("123");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFileBeyondTheSystemsLongestPathIsPacked(boolean portable) throws IOException {
        Shell.lines(
                base,
                "d=$(printf 'd%.0s' $(seq 250)); for i in $(seq 20); do mkdir $d && cd $d; done; echo deep > f; ln -s f l");
        try {
            Archives.pack(portable ? Trawl.find(base).portable() : Trawl.find(base), archive);
        } finally {
            Shell.lines(base, "rm -rf ddd*");
        }
        assertThat(Shell.lines(temp, "tar xOf out/a.tgz")).containsExactly("deep");
        assertThat(Shell.lines(temp, "tar tvf out/a.tgz").getLast()).endsWith("d/l -> f");
    }

    @Test
    void namesAroundTheLengthOfTarsFieldSurvive() throws IOException {
        Shell.lines(base, """
                for n in $(seq 95 102); do
                    d=$(printf 'd%.0s' $(seq $n)); mkdir $d; echo $n > $d/file; ln -s $d/file l$n; ln $d/file h$n
                done
                """);
        Archives.pack(Trawl.find(base), archive);
        Archives.unpack(archive, temp.resolve("ours"));
        assertThat(Shell.lines(temp, "mkdir theirs; tar xf out/a.tgz -C theirs; cat {ours,theirs}/{l,h}99"))
                .containsExactly("99", "99", "99", "99");
        assertThat(Shell.run(temp, "for copy in ours theirs; do diff -r --no-dereference $copy '" + base + "'; done"))
                .isEqualTo(new Shell.Ran(0, "", ""));
    }

    @Test
    void anOlderArchiveIsNotPackedByWayOfALink() throws IOException {
        tree(base, "a", "latest -> " + archive);
        assertThat(names(Trawl.find(base).followLinks())).containsExactly("a");
    }

    @Test
    void anUnknownSuffixIsRefusedWithThoseThatAreKnown() throws IOException {
        assertFails(() -> Archives.pack(Trawl.find(base), archive.resolveSibling("a.rar")))
                .hasMessageContaining(".zip, .jar, .tar, .tar.gz, .tar.xz");
    }

    @Test
    void findingNothingKeepsTheOlderArchive() throws IOException {
        assertFails(() -> Archives.pack(Trawl.find(tree(base, "a"), "typo"), archive))
                .hasMessageContaining("nothing to pack");
        assertFails(() -> Archives.pack(Trawl.find(base.resolve("typo")), archive))
                .isInstanceOf(NoSuchFileException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"d", "d/secret"})
    void whatCannotBeReadFailsThePackUnlessItMayBeSkipped(String locked) throws Exception {
        Shell.lines(tree(base, "a", "d/secret", "z"), "chmod 0 " + locked);
        assertFails(() -> Unprivileged.call(() -> Archives.pack(Trawl.find(base), archive)))
                .isInstanceOf(AccessDeniedException.class);

        List<EntryError> errors = new ArrayList<>();
        PackResult packed = Unprivileged.call(() ->
                Archives.pack(Trawl.find(base), archive, PackOptions.defaults().skipUnreadable(errors::add)));
        assertThat(packed.summary())
                .extracting(Summary::errors, Summary::filesRead, Summary::isComplete)
                .containsExactly(1L, 2L, false);
        Shell.lines(base, "chmod 700 " + locked);
        assertThat(errors)
                .containsExactly(new EntryError(base.resolve(locked), EntryError.Reason.DENIED, "Permission denied"));
        assertThat(Shell.lines(temp, "tar tf out/a.tgz")).containsExactly("a", "d/", "z");
    }

    @Test
    void zipDoesNotRenameAFileThatItCannotSpell() throws IOException {
        Shell.lines(base, "touch $'caf\\xe9'");
        assertFails(() -> Archives.pack(Trawl.find(base), archive.resolveSibling("a.zip")))
                .hasMessageContaining("not UTF-8; use tar");
    }

    @Test
    void filesThatVanishShrinkOrGrowBeforeTheirTurnAreTakenAsTheyAreThenWithAWarning() throws IOException {
        tree(base, "a", "gone: 1", "grows: 1", "shrinks: 12345");
        List<ArchiveWarning> warnings = new ArrayList<>();
        PackResult packed = Archives.pack(
                Trawl.find(base),
                archive,
                meanwhile("rm -f gone; printf 123 > grows; printf 1 > shrinks").onWarning(warnings::add));
        assertThat(packed.summary().errors()).isEqualTo(3);
        assertThat(warnings)
                .extracting(ArchiveWarning::reason)
                .hasSize(3)
                .containsOnly(ArchiveWarning.Reason.FILE_CHANGED);
        Archives.unpack(archive, temp.resolve("copy"));
        assertThat(contents(temp.resolve("copy"))).containsExactly("a", "grows: 123", "shrinks: 1");
    }

    @Test
    void aFileThatIsRewrittenWhileItIsReadIsReportedAndFailsTheSet() throws IOException {
        Shell.lines(base, "truncate -s 1M disk; touch -d 2001-01-01 disk");
        PackOptions rewriting = meanwhile("printf new | dd of=disk conv=notrunc status=none");
        FileSet set = FileSet.of(Trawl.find(base));
        assertFails(() -> Archives.pack(set, archive, rewriting)).hasMessageContaining("disk changed while");
        Shell.lines(base, "touch -d 2001-01-01 disk");
        List<ArchiveWarning> warnings = new ArrayList<>();
        assertThat(Archives.pack(Trawl.find(base), archive, rewriting.onWarning(warnings::add))
                        .summary()
                        .isComplete())
                .isFalse();
        assertThat(warnings).extracting(ArchiveWarning::reason).containsExactly(ArchiveWarning.Reason.FILE_CHANGED);
    }

    @Test
    void aFolderThatIsRenamedBeforeItsTurnIsReportedOnce() throws IOException {
        tree(base, "a", "z/1", "z/2");
        List<String> warnings = new ArrayList<>();
        Archives.pack(
                Trawl.find(base),
                archive,
                meanwhile("[ -e y ] || mv z y").onWarning(warning -> warnings.add(warning.message())));
        assertThat(warnings)
                .containsExactly(archive + ": " + base + "/z vanished after it was listed, and is left out");
    }

    @Test
    void whatAKilledRunLeftIsNotPacked() throws IOException {
        tree(base, "a", "d/.trawl-9f3a.tmp: half", ".trawl-notes.tmp");
        List<ArchiveWarning> warnings = new ArrayList<>();
        PackResult packed =
                Archives.pack(Trawl.find(base), archive, PackOptions.defaults().onWarning(warnings::add));
        assertThat(Shell.lines(temp, "tar tf " + archive)).containsExactly(".trawl-notes.tmp", "a", "d/");
        assertThat(warnings).extracting(ArchiveWarning::reason).containsExactly(ArchiveWarning.Reason.UNFINISHED_FILE);
        assertThat(packed.summary().isComplete()).isTrue();
    }

    @Test
    void aSetIsPackedAsItWasListedOrNotAtAll() throws IOException {
        tree(base, "web/.htaccess", "web/a: 1", "web/b: 2");
        FileSet set = FileSet.of(Trawl.find(base, "web", "a"));
        tree(base, "web/a: 123");
        assertFails(() -> Archives.pack(set, archive)).hasMessageContaining("web/a changed after it was listed");
        Archives.pack(FileSet.of(Trawl.find(base, "web", "a")), archive);
        assertThat(Shell.lines(temp, "tar tf " + archive)).containsExactly("web/", "web/a");
    }

    @Test
    void aFileThatGrowsWhileItIsReadIsTakenAtItsEarlierLengthWithAWarning() throws IOException {
        Shell.lines(base, "truncate -s 1M log");
        List<ArchiveWarning> warnings = new ArrayList<>();
        PackResult packed = Archives.pack(
                Trawl.find(base), archive, meanwhile("echo more >> log").onWarning(warnings::add));
        assertThat(packed.bytes()).isEqualTo(1 << 20);
        assertThat(packed.summary().isComplete()).isFalse();
        assertThat(warnings).extracting(ArchiveWarning::reason).containsExactly(ArchiveWarning.Reason.FILE_GREW);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.tar", "a.zip"})
    void aFileThatIsLongerThanItsStatedSizeIsPackedWhole(String name) throws Exception {
        Shell.require("test -r /proc/self/environ");
        ProcessBuilder builder = new ProcessBuilder("cat");
        builder.environment().clear();
        for (int i = 0; i < 6; i++) {
            builder.environment().put("FILLER" + i, "x".repeat(100_000));
        }
        Process idle = builder.start();
        try {
            Path proc = Path.of("/proc/" + idle.pid());
            Archives.pack(Trawl.find(proc, "environ").maxDepth(0), temp.resolve(name));
            Archives.unpack(temp.resolve(name), base);
            assertThat(Files.readAllBytes(base.resolve("environ")))
                    .hasSizeGreaterThan(600_000)
                    .isEqualTo(Files.readAllBytes(proc.resolve("environ")));
        } finally {
            idle.destroy();
        }
    }

    @Test
    void aFileThatShrinksWhileItIsReadIsNotPadded() throws IOException {
        Shell.lines(base, "truncate -s 1M log");
        assertFails(() -> Archives.pack(Trawl.find(base), archive, meanwhile("truncate -s 300K log")))
                .hasMessageContaining("log shrank");
    }

    @Test
    void anInterruptKeepsTheOlderArchive() throws IOException {
        Shell.lines(base, "truncate -s 1M a");
        PackOptions interrupting =
                PackOptions.defaults().onProgress(now -> Thread.currentThread().interrupt());
        assertThatThrownBy(() -> Archives.pack(Trawl.find(base), archive, interrupting))
                .isInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(contents(archive.getParent())).containsExactly("a.tgz: older");
    }

    @Test
    void aFullDiskKeepsTheOlderArchiveAndNamesIt() throws IOException {
        Shell.lines(base, "head -c 3M /dev/urandom > noise");
        try (FileSystem disk = Jimfs.newFileSystem(
                Configuration.unix().toBuilder().setMaxSize(100_000).build())) {
            archive = tree(disk.getPath("/out"), "a.tgz: older").resolve("a.tgz");
            assertFails(() -> Archives.pack(Trawl.find(base), archive)).hasMessage("/out/a.tgz: out of disk space");
        }
    }

    @Test
    void relativePathsStartAtTheWorkingDirectoryOfTheQuerysCaller() throws IOException {
        tree(base, "a");
        Invocation caller = (Invocation) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Invocation.class}, (proxy, method, arguments) -> {
                    if (method.isDefault()) {
                        return InvocationHandler.invokeDefault(proxy, method, arguments);
                    }
                    return switch (method.getName()) {
                        case "workingDirectory" -> base;
                        case "equals" -> false;
                        default -> method.invoke(Invocation.ofProcess(), arguments);
                    };
                });
        Query here = Engine.find(caller, Path.of("."));
        assertThat(Inventory.save(here, Path.of("list.csv")).rows()).isEqualTo(1);
        assertThat(Archives.pack(here, Path.of("b.tar")).archive()).isEqualTo(Path.of("b.tar"));
        assertThat(Shell.lines(base, "tar tf b.tar")).containsExactly("a", "list.csv");
        assertThatThrownBy(() -> Archives.pack(here, Path.of("typo/b.tar"))).hasMessage("typo/b.tar");
    }

    @Test
    void noThreadOutlivesAPackWhetherItEndsOrFails() throws IOException {
        Shell.lines(base, "truncate -s 2M a");
        Archives.pack(Trawl.find(base), temp.resolve("a.zip"));
        assertFails(() -> Archives.pack(Trawl.find(base), archive, meanwhile("truncate -s 1M a")));
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("trawl-deflate"));
    }

    private PackOptions meanwhile(String script) {
        return PackOptions.defaults().onProgress(now -> Shell.lines(base, script));
    }

    private List<String> names(Query query) throws IOException {
        Archives.pack(query, archive);
        return Shell.lines(temp, "tar tf " + archive);
    }

    /** Also asserts that the older archive is whole, with nothing left beside it. */
    private AbstractThrowableAssert<?, ? extends Throwable> assertFails(ThrowingCallable packing) throws IOException {
        AbstractThrowableAssert<?, ? extends Throwable> failure = assertThatThrownBy(packing);
        assertThat(contents(archive.getParent())).containsExactly("a.tgz: older");
        return failure;
    }
}
