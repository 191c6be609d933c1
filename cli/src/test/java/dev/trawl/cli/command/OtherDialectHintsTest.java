package dev.trawl.cli.command;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Cli;
import dev.trawl.testkit.Shell.Ran;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherDialectHintsTest {
    @TempDir
    Path base;

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            grep -E foo|bar a       => 0 => -E is --exclude here
            grep -rE ^foo none      => 1 => -E is --exclude here
            grep foo\\|bar          => 1 => for a choice write a|b
            grep -e x -e \\<foo\\>  => 1 => use --word
            grep foo\\nbar          => 1 => add --multiline
            grep foo --include=*.c  => 2 => give the glob as an operand
            find . -name *.c        => 2 => give the glob as an operand
            find -maxdepth 1        => 2 => --max-depth N
            grep -E foo|bar         => 2 => -E is --exclude here
            grep -rL foo            => 0 => write --files-without-match
            find -t java            => 2 => --lang java
            find -type f            => 2 => as in --type f
            find *.c --and *.h      => 2 => must pass every filter
            grep foo --and bar      => 2 => pipe one search into another
            find --regex a --regex b => 0 => only 'b' counts
            grep foo --follow       => 0 => ''
            find -d 1 -d 2          => 0 => ''
            grep foo -E *.{o,a}     => 0 => ''
            grep bar|a\\|b          => 0 => ''
            grep -F foo\\|bar       => 1 => ''
            grep foo\\\\n           => 1 => ''
            """)
    void whatAnotherProgramWouldMeanIsNamed(String words, int status, String note) {
        tree(base, "a: foo\nbar\n");
        Ran ran = Cli.run(Stream.concat(Stream.of(words.split(" ", -1)), Stream.of("--base", base.toString()))
                .toArray(String[]::new));
        assertThat(ran.status()).isEqualTo(status);
        assertThat(ran.err()).hasLineCount(note.isEmpty() ? 0 : 1).contains(note);
    }
}
