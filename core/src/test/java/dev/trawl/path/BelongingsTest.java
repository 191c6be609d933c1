package dev.trawl.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Unprivileged;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Owners, special bits, ACLs and extended attributes, as getfacl and getfattr show them, and as cp -a and mv keep them. */
class BelongingsTest {
    private static final String WITH_LIBC = "";
    private static final String WITHOUT_LIBC = "PROGRAM=${PROGRAM/--enable-native-access=ALL-UNNAMED/}\n";

    /** Root, with no more rights than any owner of a file. */
    private static final String PLAIN_USER = "setpriv --clear-groups --bounding-set=-all --inh-caps=-all ";

    private static final String SHOW = """
            show() (cd "$1" && find . | sort | while read -r f; do
                stat -c "%n %F %a %u:%g $2" "$f"; [ -L "$f" ] || { getfacl -cn "$f"; getfattr -d "$f"; }
            done)
            """;

    private static final String TREE = """
            mkdir -p source/{shared,sticky,frozen,theirs}
            for f in acl setid plain shared/early readonly; do echo old > source/$f; done
            ln -s plain source/link
            if [ $(id -u) = 0 ]; then chown -h 12:34 source/{theirs,setid,link}; chgrp 34 source/shared; fi
            chmod 600 source/acl; setfacl -m u:56:rw source/acl
            chmod 6777 source/setid; chmod 640 source/plain source/shared/early
            chmod 2770 source/shared; setfacl -m g:78:rx,d:u:56:rx source/shared
            chmod 1777 source/sticky
            setfattr -n user.note -v kept source/{acl,shared,frozen}
            chmod 444 source/readonly; chmod 555 source/frozen
            find source -exec touch -h -d 2020-02-02 {} +
            """;

    @TempDir
    Path base;

    @BeforeEach
    void needsAcls() {
        Shell.require("setfacl --version && getfattr --version");
        assumeTrue(
                Shell.run(base, "touch t; setfacl -m u:1:r t && setfattr -n user.a t && rm t")
                                .status()
                        == 0,
                "this file system has no ACLs or extended attributes");
    }

    private List<String> show(String directory, String more) {
        return Shell.lines(base, SHOW + "show " + directory + " " + more);
    }

    private static void needsToDropRights() {
        assumeTrue(Unprivileged.isRoot() && Shell.has(PLAIN_USER + "true"), "needs root and setpriv");
    }

    @ParameterizedTest
    @ValueSource(strings = {WITH_LIBC, WITHOUT_LIBC})
    void aReplacementKeepsAllAndInheritsNothing(String libc) {
        Shell.lines(base, TREE);
        List<String> before = show("source", "");

        Program.run(base, libc + "$PROGRAM replace source/acl replace source/setid replace source/shared/early");

        assertThat(show("source", "")).isEqualTo(before).contains("user:56:rw-", "user.note=\"kept\"");
        assertThat(Shell.lines(base, "stat -c %s source/{acl,setid,shared/early}"))
                .containsOnly("1048576");
    }

    @ParameterizedTest
    @ValueSource(strings = {WITH_LIBC, WITHOUT_LIBC})
    void aReplacementIsRefusedWhereItWouldLetAnotherGroupIn(String libc) {
        needsToDropRights();
        Shell.lines(base, "echo old | tee secret public > setuid; chown 0:34 secret public; chown 12 setuid");
        Shell.lines(base, "chmod 640 secret; chmod 644 public; chmod 4666 setuid");

        assertThat(Program.run(base, libc + PLAIN_USER + "$PROGRAM replace secret replace setuid replace public"))
                .containsExactly(
                        "OTHER secret: A replacement cannot be given the same group; write it in place, as writeText and writeBytes do",
                        "OTHER setuid: A replacement cannot be given the same owner; write it in place, as writeText and writeBytes do",
                        "public");
        assertThat(Shell.lines(base, "ls -A; cat secret setuid"))
                .containsExactly("public", "secret", "setuid", "old", "old");
    }

    @Test
    void withNeitherLibcNorSetfaclADefaultAclIsNotInherited() {
        assertThat(Program.runWithOwnMounts(base, WITHOUT_LIBC + """
                        mkdir d; echo old | tee source > d/f; chmod 640 source d/f; setfacl -m d:u:56:rwx d
                        mount --bind /dev/null $(command -v setfacl)
                        $PROGRAM replace d/f copyInto d/copy; ls -A d; stat -c %a d/copy
                        """))
                .containsExactly(
                        "OTHER d/f: A replacement would inherit its directory's default ACL; install setfacl, or write it in place, as writeText and writeBytes do",
                        "d/copy",
                        "copy",
                        "f",
                        "600");
    }

    @Test
    void aMountedFileSaysWhatToCallInstead() {
        assertThat(
                        Program.runWithOwnMounts(
                                base,
                                "echo old > real; touch hosts; mount --bind real hosts; $PROGRAM replace hosts; ls -A; cat hosts"))
                .containsExactly(
                        "OTHER hosts: Is a mount point, which no rename can replace atomically; write it in place, as writeText and writeBytes do",
                        "hosts",
                        "real",
                        "old");
    }

    @ParameterizedTest
    @ValueSource(strings = {WITH_LIBC, WITHOUT_LIBC})
    void aCopyAndAMoveToAnotherMountKeepWhatCpAndMvKeep(String libc) {
        Shell.lines(base, TREE + "mkdir out; setfacl -m d:u:90:rx out; cp -a source by-cp");

        Program.runWithOwnMounts(base, libc + """
                mkdir other; mount --bind other other; cp -a source spare; mv spare other/by-mv
                $PROGRAM copyInto copy copyInto out/copy moveInto other/moved
                """);

        assertThat(show("copy", "%Y")).isEqualTo(show("by-cp", "%Y")).contains("default:user:56:r-x");
        assertThat(show("other/moved", "%Y")).isEqualTo(show("other/by-mv", "%Y"));
        assertThat(Shell.lines(base, "getfacl -cn out/copy/plain")).noneMatch(line -> line.contains(":90:"));
        assertThat(base.resolve("source")).doesNotExist();
    }

    @Test
    void aPlainUsersCopyGrantsNothingToItsNewOwnerOrGroup() {
        needsToDropRights();
        Shell.lines(base, """
                mkdir source; cd source; touch setid grouped readonly; setfattr -n user.note -v kept readonly
                chown 12:34 setid; chown 0:34 grouped; chmod 6755 setid; chmod 640 grouped; chmod 444 readonly; chmod 555 .
                """);

        Program.run(base, PLAIN_USER + "$PROGRAM copyInto copy");

        assertThat(Shell.lines(base, "cd copy; stat -c '%n %a' . *; getfattr --only-values -n user.note readonly"))
                .containsExactly(". 555", "grouped 600", "readonly 444", "setid 755", "kept");
    }

    @Test
    void whereAnAclCannotBeHeldTheCopyIsPrivate() {
        assumeTrue(Runtime.version().feature() > 21, "needs native access");
        assertThat(Program.runWithOwnMounts(base, """
                        mkdir ram; mount -t ramfs none ram; touch source; chmod 600 source; setfacl -m u:56:rw source
                        $PROGRAM copyInto ram/copy; stat -c %a source ram/copy
                        """)).containsExactly("ram/copy", "660", "600");
    }

    @Test
    void aTemporaryDirectoryGoesWithItsReadOnlyDirectories() throws Exception {
        Shell.lines(base, "mkdir outside; chmod 555 outside");
        TempPath work = TempPath.directoryIn(base);
        Shell.lines(
                work.path(),
                "mkdir -p a/b/c; touch a/b/c/f; ln -s ../../outside a/l; chmod 0 a/b/c; chmod 444 a/b; chmod 555 a .");

        boolean stillInterrupted = Unprivileged.call(() -> {
            Thread.currentThread().interrupt();
            work.close();
            return Thread.interrupted();
        });

        assertThat(stillInterrupted).isTrue();
        assertThat(Files.exists(work.path())).isFalse();
        assertThat(Shell.lines(base, "stat -c %a outside")).containsExactly("555");
    }
}
