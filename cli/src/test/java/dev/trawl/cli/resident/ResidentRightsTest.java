package dev.trawl.cli.resident;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Unprivileged;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that a server lends no caller a right, and survives callers that do not keep to the protocol. */
@EnabledOnOs(OS.LINUX)
class ResidentRightsTest {
    /** Sends the server a request for {@code grep secret}, or the bytes given, and prints the first frame's type. */
    private static final String BARE_CLIENT = """
            import os, socket, struct, sys
            jar, here = sys.argv[2], os.stat(".")
            fields = [jar, os.getcwd(), here.st_dev, here.st_ino] + ["OTHER", 0, 0] * 3 + ["", 2, "grep", "secret"]
            request = b"".join(str(field).encode() + b"\\0" for field in fields)
            frame = lambda kind, payload: kind + struct.pack(">I", len(payload)) + payload
            server = socket.socket(socket.AF_UNIX)
            server.connect(sys.argv[1])
            try:
                server.sendall(eval(sys.argv[3]) if len(sys.argv) > 3 else frame(b"R", request))
                print("served" if server.recv(1) == b"1" else "refused")
            except ConnectionError:
                print("refused")
            """;

    private static final String SET_UP = """
            socket=$(trawl --resident-socket) build=$(stat -c %i-%s-%Y "$INSTALLED/lib/trawl.jar")
            bare() { "${as[@]}" /usr/bin/python3 -c "$(<../bare.py)" "$socket" "$build" "$@"; }
            """;

    private static TestInstallation installation;

    private Path base;

    @BeforeAll
    static void start() {
        installation = new TestInstallation().start();
    }

    @AfterAll
    static void stop() {
        installation.close();
    }

    @BeforeEach
    void plant(@TempDir Path temp) {
        Shell.require("test -x /usr/bin/python3");
        base = tree(temp, "bare.py: " + BARE_CLIENT, "tree/private/a: secret\n").resolve("tree");
        Shell.lines(temp, "chmod 755 . tree");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "setpriv --reuid=65534 --regid=65534 --clear-groups",
                "setpriv --groups=7",
                "setpriv --bounding-set=-chown",
                "setpriv --no-new-privs",
                "unshare --mount",
                "unshare --user --map-root-user",
                "unshare --pid --fork"
            })
    void theServerRefusesACallerWithOtherRightsThatReachesItsSocket(String wrapper) {
        assumeTrue(Shell.run(base, wrapper + " true").status() == 0, "needs: " + wrapper);

        // The modes are opened up, so that only the server's own check stands in the way.
        assertThat(installation.lines(base, SET_UP + """
                bare; chmod 711 "$XDG_RUNTIME_DIR"/{..,.} "${socket%%/*}"; chmod 777 "$socket"
                as=(%s); bare; chmod 700 "${socket%%/*}"
                """.formatted(wrapper))).containsExactly("served", "refused");
    }

    @Test
    void aCallerInAnotherMountNamespaceSeesItsOwnFiles() {
        assumeTrue(Shell.run(base, "unshare --mount true").status() == 0, "needs: unshare --mount");

        assertThat(installation.lines(base, """
                trawl grep secret
                unshare --mount sh -c 'mount -t tmpfs none private; trawl resident start >/dev/null; trawl grep secret; echo $?'
                trawl grep secret
                """)).containsExactly("private/a:1:secret", "1", "private/a:1:secret");
    }

    @Test
    void aCallerThatDroppedACapabilityCannotReadThroughAServerThatHasIt() throws Exception {
        assumeTrue(Unprivileged.isRoot(), "needs: root");
        Shell.lines(base, "chmod 000 private/a");
        try (TestInstallation own = new TestInstallation()) {
            // Unlike a script's, this process may read any file.
            own.runDirectly(base, "resident", "start");
            assertThat(own.runDirectly(base, "grep", "secret")).isEqualTo("private/a:1:secret\n");

            Shell.Ran ran = own.run(base, "trawl grep secret");

            assertThat(ran.out()).isEmpty();
            assertThat(ran.err()).containsIgnoringCase("permission denied");
            assertThat(own.runDirectly(base, "resident", "status")).contains("served: 1");
            own.runDirectly(base, "resident", "stop");
        }
    }

    @Test
    void aCallerInASandboxNeitherUsesNorStartsOne() {
        Shell.require("command -v setpriv");

        assertThat(installation.lines(base, """
                before="$(served) $(ls "$XDG_RUNTIME_DIR"/*)"
                setpriv --no-new-privs trawl grep secret
                setpriv --no-new-privs trawl resident start 2>&1 | grep -o sandbox
                [ "$before" = "$(served) $(ls "$XDG_RUNTIME_DIR"/*)" ]
                """)).containsExactly("private/a:1:secret", "sandbox");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mkdir -m 750 $d", "mkdir -m 700 real; ln -s real $d", "mkdir -m 700 $d; chown 65534 $d"})
    void aDirectoryThatIsOpenOrSomeoneElsesIsNotUsed(String make) {
        assumeTrue(Unprivileged.isRoot() || !make.contains("chown"), "needs: root");

        assertThat(installation.lines(base, """
                export XDG_RUNTIME_DIR=$XDG_RUNTIME_DIR/$RANDOM; d=trawl-$(id -u)
                (mkdir $XDG_RUNTIME_DIR; cd $XDG_RUNTIME_DIR; %s)
                trawl grep secret; trawl resident start 2>&1 | grep -o 'only you can enter'
                chown $(id -u) $XDG_RUNTIME_DIR/$d/; ls -A $XDG_RUNTIME_DIR/$d/
                """.formatted(make)))
                .containsExactly("private/a:1:secret", "only you can enter");
    }

    @Test
    void theClientTellsNothingToAListenerWithOtherRights() {
        Shell.require("command -v setpriv");

        assertThat(installation.lines(base, """
                export XDG_RUNTIME_DIR=$XDG_RUNTIME_DIR/o; socket=$(trawl --resident-socket); mkdir -p -m 700 "${socket%/*}"
                setpriv --no-new-privs /usr/bin/python3 -c 'if True:
                    import socket, sys
                    listener = socket.socket(socket.AF_UNIX); listener.bind(sys.argv[1]); listener.listen()
                    open("../ready", "w"); print(len(listener.accept()[0].recv(100)))' "$socket" >../heard &
                await '[ -e ../ready ]'; trawl grep secret; wait; cat ../heard; trawl resident stop >/dev/null
                """)).containsExactly("private/a:1:secret", "0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "b\"GET / HTTP/1.1\"",
                "b\"R\\xff\\xff\\xff\\xff\"",
                "frame(b\"R\", bytes(5000000))",
                "frame(b\"R\", b\"\")",
                "frame(b\"W\", request)",
                "frame(b\"R\", request[:-10])",
                "frame(b\"R\", request.replace(b\"OTHER\", b\"ODD\"))",
                "frame(b\"R\", b\"9\" + request)",
                "frame(b\"R\", request)[:20]"
            })
    void aMalformedOversizedOrUnfinishedRequestIsRefusedAndTheServerGoesOn(String bytes) {
        assertThat(installation.lines(base, SET_UP + "bare '" + bytes + "'; bare"))
                .containsExactly("refused", "served");
    }
}
