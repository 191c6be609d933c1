package dev.trawl.path;

import static dev.trawl.path.Disk.contents;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.trawl.Query;
import dev.trawl.TestInvocation;
import dev.trawl.Trawl;
import dev.trawl.path.CleanResult.Item;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Unprivileged;
import dev.trawl.walk.ErrorPolicy;
import dev.trawl.walk.Kind;
import dev.trawl.walk.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@ExtendWith(Disk.Closer.class)
class CleanupTest {
    @TempDir
    Path base;

    /** Deletes, after checking that a preview touches nothing and foretells the result. */
    private static CleanResult clean(Query query) throws IOException {
        List<String> before = contents(query.base());
        CleanResult preview = Cleanup.preview(query);
        assertThat(contents(query.base())).isEqualTo(before);
        CleanResult result = Cleanup.delete(query);
        assertThat(result.items()).isEqualTo(preview.items());
        assertThat(result.failures()).isEmpty();
        return result;
    }

    @Test
    void theSummaryTellsWhetherMatchesWereLeft() throws IOException {
        Query one = Trawl.find(tree(base, "a.o", "b.o"), "*.o").limit(1);
        assertThat(clean(one).summary().cut()).contains(Summary.Cut.LIMIT);
        assertThat(clean(one).summary().isComplete()).isTrue();
        assertThat(base).isEmptyDirectory();
    }

    @ParameterizedTest
    @EnumSource(Disk.class)
    void aMatchedDirectoryGoesWholeButNotWhatItsLinksLeadTo(Disk disk) throws IOException {
        Path top = tree(
                disk.base(base),
                disk.held(
                        "p/out/.h: 12",
                        "p/out/out/a: 345",
                        "p/out/l -> ../../keep",
                        "keep/a",
                        "q/out: 6",
                        ".git/out/a"));
        CleanResult result = clean(Trawl.find(top, "out").followLinks().maxDepth(1));
        assertThat(result.items())
                .extracting(Item::relativePath, Item::kind, Item::files, Item::bytes, Item::whole)
                .containsExactly(
                        tuple("p/out", Kind.DIRECTORY, disk.hasLinks() ? 3L : 2L, 5L, true),
                        tuple("q/out", Kind.FILE, 1L, 1L, true));
        assertThat(contents(top)).containsExactly(".git/", ".git/out/", ".git/out/a", "keep/", "keep/a", "p/", "q/");
    }

    @ParameterizedTest
    @EnumSource(Disk.class)
    void whatIsExcludedSurvivesDeepInsideAMatch(Disk disk) throws IOException {
        Path top = tree(
                disk.base(base),
                "out/.a/b/c/d/e/x.keep",
                "out/.a/b/y",
                "out/c/z",
                "out/saved/1",
                "out/p/2",
                "two/out/z");
        CleanResult result = clean(Trawl.find(top, "out")
                .exclude("*.keep", "out/saved")
                .prune(entry -> entry.name().equals("p")));
        assertThat(result.items()).extracting(Item::whole).containsExactly(false, true);
        assertThat(contents(top).stream().filter(entry -> !entry.endsWith("/")))
                .containsExactly("out/.a/b/c/d/e/x.keep", "out/p/2", "out/saved/1");
        assertThat(top.resolve("out/c")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "build .cache | .cache build",
                "* | .cache .gitignore build sub",
                ".* | .cache .gitignore",
                ".git* *.git | .gitignore",
                ".git | .git sub/.git",
                ".git/index.lock build | .git/index.lock build",
                "{.hg/store,build} | .hg/store build",
                "**/.svn/** | sub/.svn/build"
            })
    void aRepositorysFolderIsSearchedOnlyByAPatternThatNamesIt(String patterns, String expected) throws IOException {
        tree(
                base,
                ".git/refs/heads/build",
                ".git/index.lock",
                ".hg/store/a",
                ".hg/build",
                "sub/.svn/build",
                "sub/.git: gitdir: elsewhere",
                ".cache/a",
                ".gitignore",
                "build/a");
        assertThat(clean(Trawl.find(base, patterns.split(" ")).hidden()).items())
                .extracting(Item::relativePath)
                .containsExactly(expected.split(" "));
    }

    @Test
    void aFilterDoesNotPickFilesOutOfARepositoryUnlessThatIsTheBase() throws IOException {
        tree(base, "vendor/.git/HEAD: 12", "vendor/.git/old.lock: 12", "vendor/a: 12");
        clean(Trawl.find(base, "vendor").hidden().minSize(1));
        clean(Trawl.find(base.resolve("vendor/.git"), "*.lock").hidden());
        assertThat(contents(base)).containsExactly("vendor/", "vendor/.git/", "vendor/.git/HEAD: 12");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "dist/* !dist/site.css | write --exclude 'dist/site.css'",
                "scan[12].png | write 'scan\\[12].png'",
                "dist page{1,2} | 'page{1,2}' is a name here",
                "app/[id]/*.tmp | write 'app/\\[id]/*.tmp'"
            })
    void anAmbiguousPatternIsRefusedBeforeAnythingGoes(String patterns, String advice) throws IOException {
        tree(
                base,
                "dist/a.js",
                "dist/site.css",
                "scan[12].png",
                "scan1.png",
                "a/page{1,2}",
                "b/page1",
                "app/[id]/a.tmp",
                "app/d/a.tmp");
        List<String> before = contents(base);
        Query query = Trawl.find(base, patterns.split(" "));
        assertThatThrownBy(() -> Cleanup.preview(query)).hasMessageContaining(advice);
        assertThatThrownBy(() -> Cleanup.delete(query)).isInstanceOf(IllegalArgumentException.class);
        assertThat(contents(base)).isEqualTo(before);
    }

    @Test
    void aPatternWithOneMeaningIsNotRefused() throws IOException {
        tree(base, "!draft", "scan[12].png", "scan1.png", "what?", "other");
        clean(Trawl.find(base, "!draft", "\\!none", "scan\\[12\\].png", "what?"));
        assertThat(contents(base)).containsExactly("other", "scan1.png");
    }

    @Test
    void aBaseOfTheWrongDeclaredKindIsRefused() throws IOException {
        tree(base, "a.o");
        assertThatThrownBy(() -> Cleanup.delete(Trawl.find(TypedPath.of(base).asFile(), "*.o")))
                .isInstanceOf(WrongKindException.class);
        assertThat(contents(base)).containsExactly("a.o");
    }

    @Test
    void manyMatchesComeBackAsTheWalkGaveThem() throws IOException {
        Path top = Disk.UNIX.base(base);
        for (int i = 0; i < 300; i++) {
            tree(top, "d" + i % 7 + "/e" + i + (i % 3 == 0 ? ".o/a: 12" : ".o: 12"), "d" + i % 7 + "/kept");
        }
        Query query = Trawl.find(top, "*.o").exclude("kept");
        List<Path> found = query.list();
        CleanResult result = clean(query);
        assertThat(result.items()).extracting(Item::path).hasSize(300).isEqualTo(found);
        assertThat(result.bytes()).isEqualTo(600);
        assertThatThrownBy(result.items()::clear).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void whatGitIgnoresSurvivesEvenWhenTheIgnoreFileGoesFirst() throws IOException {
        tree(base, ".gitignore: *.env", "out/.gitignore: secret", "out/d/secret", "out/d/a.env", "out/d/b");
        clean(Trawl.find(base, "out", "./.gitignore")
                .hidden()
                .respectGitignore()
                .threads(1));
        assertThat(contents(base.resolve("out"))).containsExactly("d/", "d/a.env", "d/secret");
    }

    @Test
    void anIgnoreFileThatCannotBeReadStopsTheCleanup() {
        tree(base, "out/d/.gitignore: secret", "out/d/secret");
        Shell.lines(base, "chmod 0 out/d/.gitignore");
        Query query = Trawl.find(base, "out").respectGitignore().onError(ErrorPolicy.IGNORE);
        assertThatThrownBy(() -> Unprivileged.call(() -> Cleanup.delete(query)))
                .hasMessageEndingWith(".gitignore: Permission denied, so what git ignores is not known");
        assertThat(base.resolve("out/d/secret")).exists();
    }

    @Test
    void anotherIgnoreFileProtectsInsideAMatchAndStopsTheCleanupIfUnreadable() throws IOException {
        tree(base, "out/.ignore: secret", "out/secret", "out/a");
        Query query = Trawl.find(base, "out").respectIgnoreFiles();
        Shell.lines(base, "chmod 0 out/.ignore");
        assertThatThrownBy(() -> Unprivileged.call(() -> Cleanup.delete(query)))
                .hasMessageEndingWith("so what it protects is not known");
        Shell.lines(base, "chmod 644 out/.ignore");
        clean(query);
        assertThat(contents(base)).containsExactly("out/", "out/secret");
    }

    @Test
    void nothingGoesFromABaseThatLiesInWhatIsExcluded() throws IOException {
        tree(base, "keep/sub/a.log");
        TestInvocation caller = new TestInvocation(base, Map.of("HOME", base.toString()));
        for (String exclude : List.of("keep", "k*/", "./keep", "keep/sub", "~/keep", base + "/keep")) {
            assertThat(Cleanup.delete(caller.find("keep/sub", "*.log").exclude(exclude))
                            .items())
                    .as(exclude)
                    .isEmpty();
        }
        assertThat(Cleanup.delete(caller.find("keep/sub", "*.log").exclude("other"))
                        .items())
                .hasSize(1);
    }

    @Test
    void withAFilterOnlyFilesThatPassItGo() throws IOException {
        tree(base, "logs/big: 12345", "logs/d/big: 12345", "logs/small: 1", "logs/link -> small", "big: 12345");
        clean(Trawl.find(base, "logs").minSize(5));
        assertThat(contents(base))
                .containsExactly("big: 12345", "logs/", "logs/d/", "logs/link -> small", "logs/small: 1");
        Shell.lines(base, "touch -d 2001-01-01 logs logs/d big");
        clean(Trawl.find(base, "*").olderThan("1d"));
        assertThat(contents(base)).containsExactly("logs/", "logs/d/", "logs/link -> small", "logs/small: 1");
    }

    @Test
    void kindsFiltersAndLimitsChooseTheMatchesAndNotTheirContents() throws IOException {
        tree(
                base,
                "a/pom.xml",
                "a/target/target/x",
                "b/target/x",
                "c/pom.xml",
                "c/target/x",
                "d/pom.xml",
                "d/target/x");
        clean(Trawl.find(base, "target")
                .kinds(Kind.DIRECTORY)
                .filter(entry -> Files.exists(entry.path().resolveSibling("pom.xml")))
                .limit(2));
        assertThat(Shell.lines(base, "ls -d */target")).containsExactly("b/target", "d/target");
    }

    @Test
    void namesThatAreNotUtf8AreToldApart() throws IOException {
        Shell.lines(base, "mkdir -p $'\\xe8/out' $'\\xe9/out'; touch $'\\xe8/out/\\xff' $'\\xe9/out/keep'");
        assertThat(Cleanup.delete(Trawl.find(base, "out").exclude("keep")).failures())
                .isEmpty();
        assertThat(Shell.lines(base, "find . | cat -v | sort"))
                .containsExactly(".", "./M-h", "./M-i", "./M-i/out", "./M-i/out/keep");
    }

    @Test
    void leavesWhatFindAndRmWouldLeave() throws IOException {
        Random random = new Random(3);
        String[] names = {"a", "a.b", "a b", "out", "out-2", "keep", ".h"};
        for (int round = 0; round < 10; round++) {
            String[] entries = new String[25];
            for (int i = 0; i < entries.length; i++) {
                entries[i] = random.ints(1 + random.nextInt(7), 0, names.length)
                                .mapToObj(n -> names[n] + "/")
                                .collect(Collectors.joining())
                        + List.of("", "f", "g.tmp").get(random.nextInt(3));
            }
            Path ours = tree(base.resolve("ours" + round), entries);
            Path theirs = tree(base.resolve("theirs" + round), entries);
            String spared = round % 2 == 0 ? "keep" : "nothing";
            Query query = Trawl.find(ours, "out", "*.tmp");
            clean(spared.equals("keep") ? query.exclude(spared) : query);
            Shell.lines(theirs, "spared=" + spared + "\n" + """
                    find . -mindepth 1 \\( -name $spared -o -name '.*' \\) -prune -o \\( -name out -o -name '*.tmp' \\) -prune -print |
                    while read -r match; do
                        find "$match" -name $spared -prune -o -print | tac | xargs -d '\\n' rm -d 2>/dev/null || true
                    done
                    """);
            assertThat(contents(ours)).as(List.of(entries).toString()).isEqualTo(contents(theirs));
        }
    }

    @Test
    void reportsWhatItCannotDeleteAndGoesOn() throws Exception {
        tree(base, "a/out/locked/f", "a/out/closed/g", "a/out/h", "b/out/i");
        Shell.lines(base, "chmod 555 a/out/locked; chmod 0 a/out/closed");
        CleanResult result = Unprivileged.call(() -> Cleanup.delete(Trawl.find(base, "out")));
        Shell.lines(base, "chmod 755 a/out/*");
        assertThat(result.failures())
                .extracting(failure -> base.relativize(failure.path()).toString(), PathFailure::cause)
                .containsExactly(
                        tuple("a/out/closed", PathFailure.Cause.DENIED),
                        tuple("a/out/locked/f", PathFailure.Cause.DENIED));
        assertThat(result.items())
                .extracting(Item::files, Item::whole)
                .containsExactly(tuple(1L, false), tuple(1L, true));
    }

    @Test
    void sparesMountsAndTheHomeAndCopesWithDepth() {
        tree(base, "data/kept", "one/out/a", "one/out/bind/", "two/out/", "home/me/kept");
        assertThat(Program.runWithOwnMounts(base, """
                        mount --bind data one/out/bind
                        level=$(printf 'name/%.0s' {1..500})
                        (cd two/out; for i in 1 2 3; do mkdir -p $level; cd $level; touch f; done)
                        ulimit -n 128; $PROGRAM clean out clean home; find . -type f | sort; ls two
                        cd home/me; $PROGRAM clean '*'; ls
                        """))
                .containsExactly(
                        "[one/out/bind: Is a mount point, which is never entered]",
                        "[home: Refusing to delete a directory that holds the home directory]",
                        "./data/kept",
                        "./home/me/kept",
                        "./one/out/bind/kept",
                        "OTHER *: Refusing to delete the home directory",
                        "kept");
    }
}
