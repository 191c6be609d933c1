package dev.trawl.cli.resident;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.trawl.testkit.Shell;
import java.nio.file.Path;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks how the client and the script that stands in for it start a JVM for one command. */
@EnabledOnOs(OS.LINUX)
@ParameterizedClass
@ValueSource(strings = {"trawl", "script"})
class OwnJvmTest {
    @Parameter
    String launcher;

    @TempDir
    Path base;

    private Shell.Ran run(String folder, String script) {
        tree(base, "a: hit\n");
        try (TestInstallation installation = new TestInstallation(folder)) {
            return installation.run(
                    base, "export TRAWL_RESIDENT=0; T=$(readlink -f \"$INSTALLED\")/bin/" + launcher + "\n" + script);
        }
    }

    @Test
    void neitherTheLocaleNorJavasVariablesMatter() {
        Shell.Ran ran = run("$'jos\\303\\251'", """
                export JAVA_TOOL_OPTIONS=-XX:+UseG1GC JDK_JAVA_OPTIONS=-Xbad _JAVA_OPTIONS=-Dnoise=1 LC_ALL=C
                "$T" grep hit
                """);

        assertThat(ran).isEqualTo(new Shell.Ran(0, "a:1:hit\n", ""));
    }

    @Test
    void aWordIsNeverTakenForAnArgumentFile() {
        Shell.Ran ran = run("'a #\"b'", "echo @a >b; \"$T\" grep @a b; \"$T\" @a");

        assertThat(ran.out()).isEqualTo("b:1:@a\n");
        assertThat(ran.err()).contains("unknown command '@a'");
    }

    @Test
    void aProgramGetsTheCallersLimitOnOpenFiles() {
        Shell.Ran ran = run("installed", """
                ulimit -Sn 777; printf '#!/bin/sh\\nulimit -Sn' >limit; chmod +x limit
                "$T" find a -x ./limit; "$T" rg --pre ./limit . a
                """);

        assertThat(ran).isEqualTo(new Shell.Ran(0, "777\n777\n", ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A=1",
                "'BASH_FUNC_f%%=() {  :\n}' A.B=\"it's \\$x\" 1st= $'\\xff=\\xfe' EMPTY= $'ENDS=\\n\\n'",
                "PWD=/elsewhere OLDPWD=/none SHLVL=7 _=x IFS=: OPTIND=5 PPID=1 PS1=p PATH=/nowhere",
                "LC_ALL=C LANGUAGE=de JAVA_TOOL_OPTIONS=-Xbad LD_LIBRARY_PATH=/none"
            })
    void aProgramGetsExactlyTheCallersEnvironment(String variables) {
        Shell.Ran ran = run("installed", """
                given=(env -i TRAWL_RESIDENT=0 %s)
                printed() { "${given[@]}" "$@" | sort -z | cat -v; }
                diff <(printed /bin/cat /proc/self/environ a) <(printed "$T" find a -x /bin/cat /proc/self/environ)
                """.formatted(variables));

        assertThat(ran).isEqualTo(new Shell.Ran(0, "", ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "export TRAWL_JAVA_OPTIONS=-Xbad",
                "export TRAWL_JAVA_OPTIONS=-XX:+UseG1GC",
                "ulimit -v 200000",
                "rm \"$INSTALLED/lib/trawl.jar\"",
                "sleep 0.02; echo damaged >\"$INSTALLED/lib/trawl.jar\""
            })
    void aJvmThatCannotStartIsNotTakenForNoMatch(String cause) {
        // A sanitizer reserves terabytes of addresses.
        assumeFalse(cause.startsWith("ulimit") && System.getProperty("trawl.cflags") != null);

        Shell.Ran ran = run("installed", cause + "; \"$T\" grep hit");

        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.out()).isEmpty();
        assertThat(ran.err()).startsWith("trawl: ").hasLineCount(1);
        assertThat(base.toFile().list()).containsExactly("a");
    }

    @Test
    void aDeletedWorkingDirectoryFailsOnlyTheCommandsThatNeedIt() {
        Shell.Ran ran = run("installed", """
                top=$PWD; mkdir gone; cd gone; rmdir ../gone
                "$T" find --base "$top" --format '{name}'; "$T" find; echo $?
                """);

        assertThat(ran.lines()).containsExactly("a", "2");
        // Where the launcher is a script, the shell complains before its first line runs.
        assertThat(ran.err().lines().filter(line -> launcher.equals("trawl") || !line.contains("getcwd")))
                .singleElement(InstanceOfAssertFactories.STRING)
                .startsWith("trawl: ")
                .contains("working directory");
    }
}
