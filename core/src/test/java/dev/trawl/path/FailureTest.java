package dev.trawl.path;

import static dev.trawl.path.Disk.contents;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.trawl.Trawl;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Unprivileged;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.ResourceBundle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Full disks, read-only mounts, denied files and signals, all real. */
class FailureTest {
    @TempDir
    Path base;

    private record Recorder(List<Throwable> debugged) implements System.Logger {
        @Override
        public String getName() {
            return "recorder";
        }

        @Override
        public boolean isLoggable(Level level) {
            return level == Level.DEBUG;
        }

        @Override
        public void log(Level level, ResourceBundle bundle, String message, Throwable thrown) {
            debugged.add(thrown);
        }

        @Override
        public void log(Level level, ResourceBundle bundle, String format, Object... parameters) {}
    }

    @Test
    void aFailureIsLoggedOnceToThePathsOwnLoggerOrTheDefault() {
        Recorder own = new Recorder(new ArrayList<>());
        Recorder shared = new Recorder(new ArrayList<>());
        TypedPath.setDefaultLogger(shared);
        try {
            TypedPath missing = TypedPath.of(base).withLogger(own).resolve("missing");
            Throwable read = catchThrowable(missing::readText);
            Throwable viaFiles = catchThrowable(() -> Files.delete(missing));
            Throwable other = catchThrowable(TypedPath.of(base, "missing")::list);
            assertThat(own.debugged).containsExactly(read, viaFiles);
            assertThat(shared.debugged).containsExactly(other);
        } finally {
            TypedPath.setDefaultLogger(null);
        }
    }

    @Test
    void aDeepCopyOrMergeNeedsFewDescriptors() {
        assertThat(Program.run(base, """
                        deep=$(printf 'd/%.0s' {1..200}); mkdir -p source/$deep; echo 1 > source/$deep/a
                        (ulimit -n 32; $PROGRAM copyInto copy); echo 2 > source/$deep/b
                        (ulimit -n 32; $PROGRAM mergeInto copy); diff -r source copy; cat copy/$deep/*
                        """)).containsExactly("copy", "copy", "1", "2");
    }

    @Test
    void copyMergeAndWalkGoPastTheLongestPath() throws IOException {
        String down =
                "level=$(printf '%0200d/' {1..15}); down() { cd $1; for i in 1 2 3; do mkdir -p $level; cd $level; done; }; ";
        TypedPath top = TypedPath.of(base);
        try {
            Shell.lines(base, down + "mkdir source; down source; echo 1 > a; chmod 640 a; ln -s a link");
            top.resolve("source").copyTo(top.resolve("copy"));
            Shell.lines(base, down + "down source; mkdir d; echo 2 > d/b");
            top.resolve("source").copyTo(top.resolve("copy"), StandardCopyOption.REPLACE_EXISTING);
            top.resolve("chosen").copyFrom(Trawl.find(base.resolve("source"), "b"));
            assertThat(Shell.lines(base, down + "(down copy; ls -A; cat link d/b; stat -c %a a); down chosen; cat d/b"))
                    .containsExactly("a", "d", "link", "1", "2", "640", "2");
            assertThat(top.resolve("copy").walk().flatMap(step -> step.files().stream()))
                    .allMatch(file -> file.startsWith(base) && file.toString().length() > 9000)
                    .map(TypedPath::name)
                    .containsExactly("a", "link", "b");
        } finally {
            top.clear();
        }
    }

    @Test
    void aSignalDuringACopyLeavesNoTemporaryFolder() {
        Shell.lines(base, "mkdir -p out source/{a..j}/{a..j}; touch source/{a..j}/{a..j}/{1..9}");
        assertThat(Program.run(base, """
        set -m; $PROGRAM copyForever out/copy >/dev/null & job=$!
        until compgen -G 'out/.trawl-*/tree/?/?' > /dev/null || ! kill -0 $job; do sleep 0.01; done
        kill -INT $job; wait $job; echo $?; ls -A out | grep -c trawl; find source -type f | wc -l
        """)).containsExactly("130", "0", "900");
    }

    @Test
    void aFullDiskIsNamedAndCostsNoOldData() {
        tree(base, "small/", "source/a");
        assertThat(Program.runWithOwnMounts(base, """
                        mount -t tmpfs -o size=64k none small; echo old > small/a.txt; head -c 1M /dev/zero > source/big
                        $PROGRAM replace small/a.txt moveInto small/moved write small/fill validate small/a.txt validate small/d/new.txt
                        ls -A small source; cat small/a.txt
                        """))
                .containsExactly(
                        "NO_SPACE small/a.txt: No space left on device",
                        "NO_SPACE small/moved: No space left on device",
                        "NO_SPACE small/fill: No space left on device",
                        "[NO_SPACE small/a.txt: No space left on device]",
                        "[NO_SPACE small/d/new.txt: No space left on device]",
                        "small:",
                        "a.txt",
                        "fill",
                        "",
                        "source:",
                        "a",
                        "big",
                        "old");
    }

    @Test
    void aReadOnlyMountIsNamed() {
        tree(base, "fixed/");
        assertThat(Program.runWithOwnMounts(
                        base, "mount -t tmpfs -o ro none fixed; $PROGRAM write fixed/a validate fixed why fixed/a/b"))
                .containsExactly(
                        "READ_ONLY fixed/a: Read-only file system",
                        "[READ_ONLY fixed: Read-only file system]",
                        "Read-only file system");
    }

    @Test
    void aMoveToAnotherDeviceKeepsModesOrDoesNotHappen() {
        tree(base, "other/", "source/d/run", "source/link -> d");
        assertThat(Program.runWithOwnMounts(base, """
                        mount -t tmpfs none other; chmod 751 source/d/run; chmod 710 source/d; mkfifo -m 600 source/pipe
                        $PROGRAM moveInto other/t; ls -A other; ls source; rm source/pipe
                        $PROGRAM moveInto other/t; ls; find other/t -mindepth 1 -printf '%P %y %m\\n' | sort
                        """))
                .containsExactly(
                        "OTHER other/t: Is a device, pipe or socket, which is not copied",
                        "d",
                        "link",
                        "pipe",
                        "other/t",
                        "other",
                        "d d 710",
                        "d/run f 751",
                        "link l 777");
    }

    @Test
    void aReadOnlyFileIsNotReplacedAndTheUmaskNarrowsAMode() {
        tree(base, "locked: old");
        assertThat(
                        Program.run(
                                base,
                                "chmod 444 locked; umask 027; $PROGRAM replace locked why locked mkdir775 a/b; stat -c %a a/b; cat locked"))
                .containsExactly("DENIED locked: Permission denied", "Permission denied", "a/b", "750", "old");
    }

    @Test
    void aSignalDuringAnAtomicWriteLeavesTheOldFileAndNoOther() throws IOException {
        tree(base, "d/a: old");
        assertThat(Program.run(base, """
                        set -m; $PROGRAM hang d/a & job=$!
                        while [ ! -e ready ] && kill -0 $job; do sleep 0.05; done
                        ls -A d | wc -l; kill -TERM $job; wait $job; echo $?
                        """)).containsExactly("2", "143");
        assertThat(contents(base.resolve("d"))).containsExactly("a: old");
    }

    @Test
    void whenNoCandidateWillDoEachHasItsReason() {
        tree(base, "closed/", "locked.txt", "file");
        Shell.lines(base, "chmod 555 closed locked.txt; mkfifo pipe");
        WriteValidator validator = WriteValidator.of(
                base + "/closed", base + "/locked.txt", base + "/file/a", base + "/pipe", "/dev/null");
        assertThatThrownBy(() -> Unprivileged.call(validator::first)).hasMessage("""
                        No candidate can be written:
                          BASE/closed: Permission denied
                          BASE/locked.txt: Permission denied
                          BASE/file/a: Not a directory
                          BASE/pipe: Not a regular file, so it would not keep the data
                          /dev/null: Not a regular file, so it would not keep the data\
                        """.replace("BASE", base.toString()));
    }

    @Test
    void aWritableFileInAClosedDirectoryPassesUnaltered() throws Exception {
        tree(base, "closed/app.log: kept");
        Shell.lines(base, "touch -d @5 closed/app.log; chmod 555 closed");
        assertThat(Unprivileged.call(WriteValidator.of(base.resolve("closed/app.log"))::first)
                        .readText())
                .isEqualTo("kept");
        assertThat(Shell.lines(base, "chmod 755 closed; stat -c %Y closed/app.log"))
                .containsExactly("5");
    }
}
