package dev.trawl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Shell.Ran;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A parent such as Node may leave a standard stream non-blocking. Here dd does so. */
class NonBlockingStreamsTest {
    /** The reader stalls once the first byte has come, and the writer once it has been read, so the command must wait. */
    private static final String TOOLS = """
            unblock_output() { dd oflag=nonblock count=0 status=none </dev/null; }
            unblock_input() { dd iflag=nonblock count=0 status=none; }
            stalling() { dd bs=1 count=1 status=none; sleep 0.3; cat; }
            """;

    @TempDir
    Path base;

    @BeforeEach
    void requireGnuDd() {
        Shell.require("dd");
    }

    @ParameterizedTest
    @ValueSource(strings = {"grep '' lines", "rg '' lines", "find lines -j2 -x cat"})
    void allTheOutputArrives(String words) {
        Ran ran = Cli.script(base, TOOLS + """
                seq 100000 >lines
                { unblock_output; trawl %s || echo failed; } | stalling | sed 's/.*://' | cmp - lines
                """.formatted(words));
        assertThat(ran).isEqualTo(new Ran(0, "", ""));
    }

    @Test
    void allTheErrorsArrive() {
        Ran ran = Cli.script(base, TOOLS + "{ unblock_output; trawl rg x $(seq 3000) 2>&1; } | stalling | wc -l");
        assertThat(ran.lines()).containsExactly("3000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"grep ping -", "rg ping", "mcp"})
    void inputThatComesLateIsRead(String words) {
        Ran ran = Cli.script(base, TOOLS + """
                # The blanks are more than a pipe holds, so the pause starts once the command is reading.
                requests() { printf '%%100000s'; sleep 0.5; echo '{"jsonrpc":"2.0","id":"late","method":"ping"}'; }
                requests | { unblock_input; trawl %s; } | grep -c late
                """.formatted(words));
        assertThat(ran).isEqualTo(new Ran(0, "1\n", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"find", "rg --files", "mcp"})
    void aFailedWriteToAPipeIsAnErrorUnlessTheReaderLeft(String words) {
        // Standard output is the wrong end of a pipe.
        Ran ran = Cli.script(base, """
                touch a
                trawl %s <<<'{"jsonrpc":"2.0","id":1,"method":"ping"}' 1< <(true)
                """.formatted(words));
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).containsOnlyOnce("cannot write the output: Bad file descriptor");
    }
}
