package dev.trawl.cli.rg;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.internal.host.StreamInfo;
import dev.trawl.testkit.Shell;
import java.io.OutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What editors and coding agents pass to {@code rg} prints what ripgrep prints, and stays in the resident process. */
class EditorCommandLinesTest {
    private static final String CONSULT = "--null --line-buffered --color=never --max-columns=1000 --path-separator /"
            + " --smart-case --no-heading --with-filename --line-number --search-zip";
    private static final String VIM = "--color=never --no-heading --with-filename --line-number --column --smart-case";
    private static final String CODE = "--hidden --no-require-git --ignore-case -g !**/.git -g !**/node_modules"
            + " --no-ignore-parent --follow --crlf --no-config --no-ignore-global --json";

    @TempDir
    Path folder;

    @ParameterizedTest(name = "{0}")
    @CsvSource(
            delimiter = '|',
            value = {
                "consult | " + CONSULT + " -e needle .",
                "consult, two words | " + CONSULT + " -P -e ^(?=.*needle)(?=.*packed) .",
                "Telescope | " + VIM + " -- needle",
                "Telescope's files | --files --color never",
                "snacks | " + VIM + " --max-columns=500 --max-columns-preview -g !.git --no-hidden -- needle",
                "VS Code | " + CODE + " --fixed-strings -- needle .",
                "VS Code, a regex | " + CODE
                        + " --engine auto --regexp \\bneedle(?!x)$ --before-context 1 --after-context 1 -- .",
                "opencode | --json --hidden --glob=!.git/* --glob=*.c --max-count=100 -- needle",
                "opencode's files | --files --glob=!.git/* --follow --hidden",
                "Gemini CLI | --json --hidden --ignore-case --regexp needle --context 2 --glob !node_modules --glob !*.log"
                        + " --ignore-file .geminiignore --threads 4 ."
            })
    void printsWhatRipgrepPrints(String caller, String words) throws Exception {
        RgCall.requireRipgrep15();
        Shell.require("command -v xz zstd bzip2");
        Path root = tree(
                folder.resolve("tree"),
                ".git/HEAD: needle",
                ".gitignore: build",
                ".geminiignore: long",
                ".hidden: needle",
                "build/out: needle",
                "node_modules/m.js: needle",
                "run.log: needle",
                "long: " + "x".repeat(1200) + " needle",
                "src/caf\u00e9 a.c: one\r\nNeedle\r\ntwo needle\r\nthree");
        Shell.lines(root, """
                ln -s src link; printf 'needle\\0' > binary
                for p in gzip:gz xz:xz zstd:zst bzip2:bz2; do printf 'straw\\npacked needle\\n' | ${p%:*} > notes.${p#*:}; done""");
        RgCall call = RgCall.in(root, words.split(" "));

        assertThat(call.trawl()).isEqualTo(call.ripgrep()).matches(ran -> ran.status() == 0);
        OutputStream nowhere = OutputStream.nullOutputStream();
        assertThat(RgCommand.needsOwnProcess(call.words(), call.invocation(nowhere, StreamInfo.Type.PIPE, nowhere)))
                .isFalse();
    }
}
