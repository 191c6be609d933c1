package dev.trawl.path;

import static dev.trawl.path.Disk.contents;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.trawl.Query;
import dev.trawl.TestInvocation;
import dev.trawl.Trawl;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Unprivileged;
import dev.trawl.walk.ErrorPolicy;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(Disk.Closer.class)
class FileSetTest {
    @TempDir
    Path base;

    @ParameterizedTest
    @EnumSource(Disk.class)
    void aDirectoryGoesOnlyIfNothingElseIsInIt(Disk disk) throws IOException {
        Path top = tree(disk.base(base), "sub/keep.txt", "sub/a: 12", "web/.htaccess", "all/b: 3", "empty/");
        Query query = Trawl.find(top).filter(entry -> !entry.name().equals("keep.txt"));
        FileSet set = FileSet.of(query);
        assertThat(set.paths()).isEqualTo(query.list());
        assertThat(set.bytes()).isEqualTo(3);
        assertThat(set.delete()).containsExactly(top.resolve("sub"), top.resolve("web"));
        assertThat(contents(top)).containsExactly("sub/", "sub/keep.txt", "web/", "web/.htaccess");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNewIdentityOrSizeOrTimeSavesAFile(boolean portable) throws IOException {
        tree(base, "identity: 1", "same: 1", "size: 1", "time: 1", "kind", "vanishes");
        Shell.lines(
                base,
                "touch -d 2001-01-01 *; touch -d 2400-01-01T00:00:00.123456789 far; touch -d 1960-01-01T00:00:00.5 past; ln same twin");
        FileSet set = FileSet.of(portable ? Trawl.find(base).portable() : Trawl.find(base));
        Shell.lines(
                base,
                "cp -p identity new; mv new identity; echo >> size; touch -r same size; touch time; rm kind vanishes; mkdir kind");
        assertThat(failures(set::delete))
                .containsExactly(
                        "identity: Changed since it was listed",
                        "kind: Changed since it was listed",
                        "size: Changed since it was listed",
                        "time: Changed since it was listed");
        assertThat(Shell.lines(base, "ls")).containsExactly("identity", "kind", "size", "time");
    }

    @Test
    void nothingIsDeletedThroughALink() throws IOException {
        tree(base, "top/d/a", "top/link -> ../outside", "outside/b");
        FileSet set = FileSet.of(Trawl.find(base.resolve("top")).followLinks());
        Shell.lines(base, "mv top/d moved; ln -s ../moved top/d");
        assertThat(failures(set::delete)).hasSize(2);
        assertThat(Shell.lines(base, "ls outside/* moved/*")).containsExactly("moved/a", "outside/b");
    }

    @Test
    void aListingThatIsNotWholeIsNoSet() throws IOException {
        tree(base, "a", "b", "closed/c");
        assertThat(FileSet.of(Trawl.find(base).limit(1)).paths()).containsExactly(base.resolve("a"));
        assertThatThrownBy(() -> FileSet.of(Trawl.find(base).timeout(Duration.ZERO)))
                .hasMessageContaining("cut short");
        Shell.lines(base, "chmod 0 closed");
        assertThatThrownBy(() ->
                        Unprivileged.call(() -> FileSet.of(Trawl.find(base).onError(ErrorPolicy.IGNORE))))
                .isInstanceOf(AccessDeniedException.class);
        Shell.lines(base, "chmod 700 closed");
    }

    @Test
    void theHomeIsGuarded() throws IOException {
        tree(base, "home/me/a", "other");
        TestInvocation caller = new TestInvocation(base, Map.of("HOME", base + "/home/me"));
        assertThatThrownBy(FileSet.of(caller.find("home/me"))::delete).hasMessageEndingWith("the home directory");
        assertThatThrownBy(FileSet.of(caller.find(".", "home", "other").withContents())::delete)
                .hasMessageContaining("holds the home directory");
        assertThat(contents(base)).containsExactly("home/", "home/me/", "home/me/a");
    }

    @Test
    void threadsShareALargeSetAndAnInterruptStopsThem() throws IOException {
        Shell.lines(base, "mkdir -p {a..e}/{a..e}/{a..e}; touch {a..e}/{a..e}/{a..e}/{1..12} c/c/c/.keep");
        FileSet set = FileSet.of(Trawl.find(base));
        Thread.currentThread().interrupt();
        assertThatThrownBy(set::delete).isInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(base.resolve("e/e/e/12")).exists();
        assertThat(set.delete()).hasSize(3);
        assertThat(contents(base)).containsExactly("c/", "c/c/", "c/c/c/", "c/c/c/.keep");
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().equals("trawl-remove"));
    }

    @Test
    void aDirectoryIsOneItemInTheTrashOnlyIfAllOfItIsInTheSet() throws IOException {
        tree(base, "top/all/d/a", "top/part/.keep", "top/part/d/a", "top/part/a", "top/grown/a", "top/grown/b");
        FileSet set = FileSet.of(new TestInvocation(base, Map.of("HOME", base + "/home")).find("top"));
        Files.writeString(base.resolve("top/grown/b"), "more");
        assertThatThrownBy(set::trash).hasMessageContaining("top/grown/b: Changed since it was listed");
        assertThat(contents(base.resolve("top"))).containsExactly("grown/", "grown/b: more", "part/", "part/.keep");
        assertThat(contents(base.resolve("home/.local/share/Trash/files")))
                .containsExactlyInAnyOrder("a", "a_2", "all/", "all/d/", "all/d/a", "d/", "d/a");
    }

    @Test
    void withoutATrashNothingGoes() throws IOException {
        Path top = tree(Disk.UNIX.base(base), "a");
        assertThatThrownBy(FileSet.of(Trawl.find(top))::trash).hasMessageContaining("Has no trash");
        assertThat(top.resolve("a")).exists();
    }

    @Test
    void aPlanDeletesWhatItListedAndReportsWhatCameOrChangedSince() throws IOException {
        tree(base, "out/d/a", "out/b", "x.log", "y.log");
        CleanPlan plan = Cleanup.plan(Trawl.find(base, "out", "*.log"));
        tree(base, "out/d/new", "y.log: written", "z.log");
        CleanResult result = plan.delete();
        assertThat(result.failures())
                .extracting(this::text)
                .containsExactly("out/d: Holds something that was not listed", "y.log: Changed since it was listed");
        assertThat(result.files()).isEqualTo(3);
        assertThat(contents(base)).containsExactly("out/", "out/d/", "out/d/new", "y.log: written", "z.log");
    }

    @Test
    void aCleanupOfWhatGitIgnoresTakesNothingElse() throws IOException {
        tree(base, ".gitignore: /build/\n*.o", "build/.x/a", "src/build/B.java", "src/build/B.o", "src/c.o");
        Cleanup.delete(Trawl.find(base, "build").onlyIgnored());
        assertThat(Shell.lines(base, "find * -type f | sort; ls"))
                .containsExactly("src/build/B.java", "src/c.o", "src");
    }

    @Test
    void anIgnoreFileThatIsTooLargeToApplyStopsEverything() throws IOException {
        tree(base, "keep.log", ".gitignore: keep.log\n");
        Shell.lines(base, "truncate -s 9M .gitignore");
        Query query = Trawl.find(base, "*.log").respectGitignore();
        assertThatThrownBy(() -> FileSet.of(query)).hasMessageContaining(".gitignore");
        assertThatThrownBy(() -> Cleanup.delete(query)).hasMessageContaining(".gitignore");
        assertThat(base.resolve("keep.log")).exists();
    }

    private List<String> failures(ThrowingCallable action) {
        return catchThrowableOfType(PathsFailedException.class, action).failures().stream()
                .map(this::text)
                .toList();
    }

    private String text(PathFailure failure) {
        return base.relativize(failure.path()) + ": " + failure.reason();
    }
}
