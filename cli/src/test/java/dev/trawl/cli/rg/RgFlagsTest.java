package dev.trawl.cli.rg;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks the table of flags against the help of the real ripgrep. */
class RgFlagsTest {
    private static final Set<String> REFUSED = Set.of("--debug", "--trace", "--generate");

    /** A value that makes a difference, for each flag that does not take the number 1. */
    private static final Map<String, String> VALUES = Map.ofEntries(
            Map.entry("--regexp", "two"),
            Map.entry("--file", "../patterns"),
            Map.entry("--pre", "tac"),
            Map.entry("--pre-glob", "*.c"),
            Map.entry("--encoding", "utf-16le"),
            Map.entry("--engine", "pcre2"),
            Map.entry("--regex-size-limit", "1G"),
            Map.entry("--glob", "*.c"),
            Map.entry("--iglob", "*.C"),
            Map.entry("--ignore-file", "../patterns"),
            Map.entry("--type", "c"),
            Map.entry("--type-not", "c"),
            Map.entry("--type-add", "c:*.txt"),
            Map.entry("--color", "always"),
            Map.entry("--colors", "match:none"),
            Map.entry("--hostname-bin", "hostname"),
            Map.entry("--hyperlink-format", "default"),
            Map.entry("--sort", "path"),
            Map.entry("--sortr", "path"),
            Map.entry("--generate", "man"));

    /** What these print is Trawl's own, or comes in no fixed order. */
    private static final Set<String> NOT_COMPARED = Set.of("--help", "--version", "--pcre2-version", "--no-sort-files");

    @TempDir
    Path temporary;

    @Test
    void everyFlagOfRipgrepIsHonouredOrRefusedByName() throws Exception {
        RgCall.requireRipgrep15();
        Path root = tree(
                temporary.resolve("tree"), "a.c:  one One\ntwo\nones\n", ".b: one\n", "d/e.txt: one\n", "f: one\0");
        Files.writeString(temporary.resolve("patterns"), "two\na.c\n");
        String help = RgCall.in(root, "--help").ripgrep().out();
        Map<String, List<String>> commands = new TreeMap<>();
        Pattern.compile("(?m)^ {4}(?:(-.)(?: \\S+)?, )?(--[\\w-]+)(=\\S+)?$")
                .matcher(help)
                .results()
                .forEach(flag -> {
                    List<String> value =
                            flag.group(3) == null ? List.of() : List.of(VALUES.getOrDefault(flag.group(2), "1"));
                    Stream.of(flag.group(1), flag.group(2))
                            .filter(Objects::nonNull)
                            .forEach(name -> commands.put(name, value));
                });
        // The names that undo flags have no entries of their own in the help, and the completions list them all.
        Pattern.compile("(?m)^ *opts=\"(-.*)\"")
                .matcher(RgCall.in(root, "--generate=complete-bash").ripgrep().out())
                .results()
                .flatMap(list -> Stream.of(list.group(1).split(" ", -1)))
                .filter(name -> name.startsWith("-"))
                .forEach(name -> commands.putIfAbsent(name, List.of()));
        commands.putAll(Map.of("--maxdepth", List.of("1"), "--passthrough", List.of()));
        assertThat(commands).hasSizeGreaterThan(180).containsKeys("-.", "--no-pre", "--no-encoding", "--passthrough");

        for (var command : commands.entrySet()) {
            String name = command.getKey();
            List<String> words = new ArrayList<>(List.of(name));
            words.addAll(command.getValue());
            words.addAll(List.of("-e", "one"));
            RgCall call = RgCall.in(root).with(words);
            Shell.Ran ran = call.trawl();
            if (REFUSED.contains(name)) {
                assertThat(ran.status()).isEqualTo(2);
                assertThat(ran.err())
                        .startsWith("rg: " + name + " is not supported")
                        .hasLineCount(1);
            } else if (NOT_COMPARED.contains(name) || name.equals("-h") || name.equals("-V")) {
                assertThat(ran.status()).as(name).isZero();
            } else {
                Shell.Ran real = call.ripgrep();
                assertThat(ran.status() + " " + ran.out())
                        .as(name + ran.err())
                        .isEqualTo(real.status() + " " + real.out());
            }
        }
    }

    @Test
    void theHelpShowsEveryName() throws IOException {
        List<String> words = List.of(RgCall.in(temporary, "-h").trawl().out().split("[\\s,]+", -1));
        assertThat(words).contains("-.", "--maxdepth", "--no-encoding", "--no-index");
        for (RgFlag flag : RgFlag.values()) {
            assertThat(words).containsAll(flag.names());
        }
    }

    @Test
    void theManualNamesWhatIsRefused() throws IOException {
        assertThat(Files.readString(Path.of("../docs/ripgrep.md"))).contains(REFUSED);
    }
}
