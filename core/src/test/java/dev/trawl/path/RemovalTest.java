package dev.trawl.path;

import static dev.trawl.path.Disk.contents;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.internal.path.DirectoryCursor;
import dev.trawl.internal.path.Removal;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The guards are tried only in memory, or on a made-up home and mounts inside a temporary folder. */
class RemovalTest {
    @TempDir
    Path base;

    @ParameterizedTest
    @EnumSource(names = {"UNIX", "MACOS", "WINDOWS"})
    void refusesARootAndTheEmptyPath(Disk disk) throws IOException {
        Path memory = tree(disk.base(base), "kept");
        Files.createSymbolicLink(memory.resolve("top"), memory.getRoot());
        for (Path root : List.of(memory.getRoot(), memory.resolve("../.."), memory.resolve("top/."))) {
            assertThatThrownBy(TypedPath.of(root)::remove).hasMessageEndingWith("a file-system root");
            assertThatThrownBy(TypedPath.of(root)::clear).hasMessageEndingWith("a file-system root");
            assertThatThrownBy(TypedPath.of(root)::clearFiles).hasMessageEndingWith("a file-system root");
        }
        TypedPath empty = TypedPath.of(memory.getFileSystem().getPath(""));
        assertThatThrownBy(empty::remove).hasMessage("Refusing to delete the empty path");
        assertThatThrownBy(empty::clear).hasMessage("Refusing to delete the empty path");
        assertThatThrownBy(TypedPath.of(memory, ".")::remove).hasMessageEndingWith("ends in . or ..");
        assertThat(memory.resolve("kept")).exists();
    }

    @Test
    void refusesTheHomeAndWhatHoldsIt() throws IOException {
        tree(base, "home/me/kept", "home/me/cache/a", "alias -> home");
        assertThat(
                        Program.run(
                                base,
                                "$PROGRAM remove '~' clear alias/me clear '~/cache/..' remove home remove '~/cache' remove alias"))
                .containsExactly(
                        "OTHER " + base + "/home/me: Refusing to delete the home directory",
                        "OTHER alias/me: Refusing to delete the home directory",
                        "OTHER " + base + "/home/me/cache/..: Refusing to delete the home directory",
                        "OTHER home: Refusing to delete a directory that holds the home directory",
                        base + "/home/me/cache",
                        "alias");
        assertThat(contents(base)).containsExactly("home/", "home/me/", "home/me/kept");
    }

    @Test
    void refusesWhatLiesOnTheWayToAHomeThatIsReachedByLinks() throws IOException {
        tree(base, "data/me/notes: 1", "users/me -> ../data/me", "users/you/notes: 2", "home -> users");
        List<String> before = contents(base);

        assertThat(Program.run(base, "$PROGRAM remove home remove users clear users remove data"))
                .hasSize(4)
                .allMatch(line -> line.endsWith("a directory that holds the home directory"));
        assertThat(contents(base)).isEqualTo(before);
    }

    @Test
    void knowsAnAccentedHomeAndWorkingDirectoryWithNoLocale() {
        assertThat(Program.run(base, """
        mkdir -p users/josé/old; touch users/josé/{notes,old/a}; export HOME=$PWD/users/josé LC_ALL=C
        $PROGRAM remove users clean 'jos*' clear '~' remove '~/old' config app | grep -ao 'Refusing.*directory'
        ls -A users/josé users/josé/.config/app
        cd users/josé; $PROGRAM replace new remove notes > /dev/null; ls
        """.replace("josé", "$'jos\\303\\251'")))
                .filteredOn(line -> !line.isEmpty() && !line.endsWith(":"))
                .containsExactly(
                        "Refusing to delete a directory that holds the home directory",
                        "Refusing to delete the home directory",
                        "Refusing to delete the home directory",
                        ".config",
                        "notes",
                        "c.toml",
                        "new");
    }

    @Test
    void refusesDirectoriesWhereItCannotTellWhereHomeIs() {
        tree(base, "d/kept", "file");
        assertThat(Program.run(base, """
        unset HOME; ${PROGRAM/-Duser.home=$PWD\\/home\\/me/-Duser.home=?} remove d clear d clean d remove file temp .
        find . -mindepth 1 | sort
        """))
                .containsExactly(
                        "OTHER d: Refusing to delete a directory while the home directory is not known; set HOME",
                        "OTHER d: Refusing to delete a directory while the home directory is not known; set HOME",
                        "[d: Refusing to delete a directory while the home directory is not known; set HOME]",
                        "file",
                        "closed",
                        "./d",
                        "./d/kept");
    }

    @ParameterizedTest
    @ValueSource(strings = {"build", "*"})
    void aFolderNamedTildeIsNotTheHome(String glob) {
        tree(base, "home/me/build/kept", "work/~/build/a");
        assertThat(Program.run(base, "cd work; $PROGRAM removeEach '" + glob + "'; cd ..; find . -type f"))
                .containsExactly("removed", "./home/me/build/kept");
    }

    @Test
    void neverEntersAMountNotEvenABindMount() {
        tree(base, "data/kept", "go/a", "go/bind here/", "go/d/memory/");
        assertThat(Program.runWithOwnMounts(base, """
                        mount --bind data 'go/bind here'; mount -t tmpfs none go/d/memory; touch go/d/memory/b
                        $PROGRAM remove go remove 'go/bind here'; find go -type f | sort
                        $PROGRAM clear go/d/memory; find go -type f
                        """))
                .containsExactly(
                        "[OTHER go/bind here: Is a mount point, which is never entered,"
                                + " OTHER go/d/memory: Is a mount point, which is never entered]",
                        "[OTHER go/bind here: Is a mount point, which is never entered]",
                        "go/bind here/kept",
                        "go/d/memory/b",
                        "go/d/memory",
                        "go/bind here/kept");
    }

    @Test
    void reportsEachEntryThatStaysAndDeletesTheRest() throws IOException {
        tree(base, "go/a", "go/locked/b", "go/locked/sub/c", "go/closed/d", "go/closed-and-empty/", "go/z/e");
        assertThat(Program.run(base, "chmod 555 go/locked; chmod 0 go/closed*; $PROGRAM remove go; chmod 755 go/*"))
                .containsExactly("[DENIED go/closed: Permission denied, DENIED go/locked/b: Permission denied,"
                        + " DENIED go/locked/sub: Permission denied]");
        assertThat(contents(base.resolve("go")))
                .containsExactly("closed/", "closed/d", "locked/", "locked/b", "locked/sub/");
    }

    @Test
    void needsNeitherAReadableParentNorADescriptorForEachLevel() {
        assertThat(Program.run(base, """
                        level=$(printf 'name/%.0s' {1..500})
                        mkdir -p drop/deep/{a..h}/{a..h}/{a,b}; mkfifo drop/deep/pipe
                        (cd drop/deep; for i in 1 2 3 4; do mkdir -p $level side/x; cd $level; touch f; done)
                        chmod 300 drop; (ulimit -n 24; $PROGRAM remove drop/deep); chmod 700 drop; ls -A drop
                        """)).containsExactly("drop/deep");
    }

    @Test
    void aWideTreeLeavesNoThreadOrDescriptorBehind() throws IOException {
        Shell.lines(base, "mkdir -p go/{a..f}/{a..f}/{a..c}; touch go/{a..f}/{a..f}/{a..c}/{1..3}");
        TypedPath.of(base, "go").remove();
        assertThat(base).isEmptyDirectory();
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().equals("trawl-remove"));
        assertThat(Shell.lines(
                        base,
                        "ls -l /proc/%d/fd || true"
                                .formatted(ProcessHandle.current().pid())))
                .isNotEmpty()
                .noneMatch(line -> line.contains(base.toString()));
    }

    @Test
    void swappingDirectoriesForLinksDuringARemovalCostsNothingOutside() throws Exception {
        Path keep = tree(base.resolve("keep"), "1", "2", "sub/1");
        for (int round = 0; round < 20; round++) {
            Path go = base.resolve("go" + round);
            for (int i = 0; i < 12; i++) {
                tree(go.resolve("d" + i), "1", "2", "sub/1");
            }
            Thread swapper = Thread.ofPlatform().start(() -> {
                for (int i = 0; i < 12; i++) {
                    TypedPath.of(go, "d" + i).attempt(directory -> {
                        Files.move(directory.unwrap(), base.resolve(go.getFileName() + directory.name()));
                        return Files.createSymbolicLink(directory, keep);
                    });
                }
            });
            TypedPath.of(go).attempt(TypedPath::remove);
            swapper.join();
        }
        assertThat(contents(keep)).containsExactly("1", "2", "sub/", "sub/1");
    }

    @Test
    void aDirectorySwappedForALinkIsNotFollowed() throws IOException {
        tree(base, "go/entered/a", "go/next/a", "keep/a");
        try (DirectoryCursor cursor = DirectoryCursor.inside(base.resolve("go"))) {
            cursor.enter(Path.of("entered"));
            Shell.lines(base, "cd go; for d in entered next; do mv $d $d.old; ln -s ../keep $d; done");
            cursor.deleteFile(Path.of("a"));
            cursor.leave();
            assertThatThrownBy(() -> cursor.enter(Path.of("next"))).isInstanceOf(NotDirectoryException.class);
        }
        assertThat(base.resolve("keep/a")).exists();
        assertThat(base.resolve("go/entered.old")).isEmptyDirectory();
    }

    @Test
    void climbingOutOfAMovedDirectoryStops() throws IOException {
        tree(base, "go/1/2/3/4/5/6/", "elsewhere/");
        try (DirectoryCursor cursor = DirectoryCursor.inside(base.resolve("go"))) {
            for (int level = 1; level <= 6; level++) {
                cursor.enter(Path.of("" + level));
            }
            Files.move(base.resolve("go/1/2"), base.resolve("elsewhere/2"));
            for (int level = 6; level > 2; level--) {
                cursor.leave();
            }
            assertThatThrownBy(cursor::leave).hasMessageContaining("Moved or replaced");
        }
    }

    @Test
    void anInterruptEndsTheRemovalAndItsThreadsButNotThatOfATemporaryTree() throws IOException {
        Shell.lines(base, "mkdir -p {go,temp}/{a..f}/{a..f}; touch {go,temp}/{a..f}/{a..f}/{1..3}");
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(TypedPath.of(base, "go")::remove).isInstanceOf(InterruptedIOException.class);
            assertThatThrownBy(TypedPath.of(base, "go")::clear).isInstanceOf(InterruptedIOException.class);
            assertThat(Removal.discard(base.resolve("temp"))).isEmpty();
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(base.resolve("go/f/f/3")).exists();
        assertThat(base.resolve("temp")).doesNotExist();
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().equals("trawl-remove"));
    }
}
