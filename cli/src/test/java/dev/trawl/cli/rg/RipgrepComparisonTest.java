package dev.trawl.cli.rg;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.rg.KnownDifference.Runs;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks that random commands in random trees print the same bytes, and exit as the real ripgrep does, but for each {@link KnownDifference}. */
class RipgrepComparisonTest {
    private static final int COMMANDS_PER_TREE = 25;
    private static final int SHOWN_AROUND = 90;

    @Test
    void randomCommandsAgreeWithRipgrep(@TempDir Path temporary) {
        RgCall.requireRipgrep15();
        List<String> differences = new ArrayList<>();
        Seeds.check(40, random -> {
            RandomSearches searches = new RandomSearches(random, Files.createTempDirectory(temporary, "seed"));
            for (int i = 0; i < COMMANDS_PER_TREE && differences.size() < 25; i++) {
                RgCall caller = searches.caller();
                List<List<String>> parts = searches.parts();
                if (!run(caller, parts).agree()) {
                    Runs simplest = simplest(caller, parts);
                    if (!KnownDifference.isKnown(simplest)) {
                        differences.add(describe(simplest));
                    }
                }
            }
        });
        assertThat(String.join("\n", differences)).isEmpty();
    }

    @Test
    void casesThatRandomCommandsSeldomReachAgreeToo(@TempDir Path temporary) throws Exception {
        RgCall.requireRipgrep15();
        Path root = tree(
                temporary.resolve("tree"),
                "text/a: foo and more\nand yet more\nshort\nbar\n\nlast\n",
                "late/a: foo\n" + "filler\n".repeat(20_000) + "\0",
                "even/a: 12345678\n12345678\n",
                "main/.git/info/exclude: x",
                "main/.git/worktrees/w/commondir: ../..",
                "main/.git/modules/m/info/exclude: x",
                "absolute/.git: gitdir: " + temporary.resolve("tree/main/.git/worktrees/w"),
                "absolute/x",
                "from-here/.git: gitdir: main/.git/worktrees/w",
                "from-here/x",
                "relative/.git: gitdir: ../main/.git/worktrees/w",
                "relative/x",
                "module/.git: gitdir: " + temporary.resolve("tree/main/.git/modules/m"),
                "module/x");
        for (String command : List.of(
                "--files",
                "--files --no-require-git",
                "-M8 --vimgrep -U (?s)foo.*bar",
                "--color=always --colors=highlight:bg:red --vimgrep -U (?s)foo.*bar",
                "--color=always --colors=match:none --column -U (?s)foo.*bar",
                "--color=always --colors=match:none --column -M5 --max-columns-preview foo",
                "--files-without-match foo late",
                "-l --passthru foo late",
                "-l -v -U (?s).{9} text/a even",
                "-v -B2 -r X -U short\\n text",
                "-v -A1 -r X -U \\n\\n",
                "-p --path-separator : --hyperlink-format default foo")) {
            assertThat(difference(RgCall.in(root), List.of(List.of(command.split(" ", -1)))))
                    .isNull();
        }
    }

    @Test
    void rulesOfTheWorkingDirectoryApplyInsideAnAbsolutePathAboveIt(@TempDir Path temporary) throws Exception {
        RgCall.requireRipgrep15();
        Path root = tree(temporary.resolve("tree"), "in/w/src/gen/f", "in/w/src/g", "in/w/x/src/gen/f", "o/src/gen/f");
        for (String glob : List.of("src/gen/*", "!src/gen", "!/src", "!**/w/src", "!**/tree/o", "!w", "!/*", "!*.c")) {
            tree(temporary, "rules: " + glob.replace("!", ""), "more: !/src/g\n/x/");
            for (String flags : List.of("-g " + glob, "--ignore-file ../../../rules --ignore-file ../../../more")) {
                List<List<String>> parts = List.of(List.of(flags.split(" ", -1)), List.of("--files", root.toString()));
                assertThat(difference(RgCall.in(root.resolve("in/w")), parts)).isNull();
            }
        }
    }

    @Test
    void pcreClassesAndLookBehindsAgree(@TempDir Path temporary) throws Exception {
        RgCall.requireRipgrep15();
        Path root = tree(temporary.resolve("tree"), "a: a\nA\né\nÉ\nx\nX\n1\nlet foo\nfoo\n");
        String patterns = """
                ^[[:upper:]]+$ ^[[:lower:]] ^[[:^upper:]] ^[^[:upper:]] ^[[:upper:]x]+$ ^[^[:lower:]x] ^[\\p{Lu}[:digit:]]
                (?<=[[:upper:]t])\\s (?<!\\w+\\s)foo (?<=t\\s*)foo (?<=a|(?:t\\s){1,})foo (?<=\\X)foo (?<!\\w{1,9}\\s)foo
                (?<=(?=\\w+)let\\s)foo (?<=(?:a{0,60000}){0,60000})foo \\w+\\s(?<=t\\s)foo (?<=\\Qle\\Et?\\s)foo
                """;
        for (String pattern : patterns.strip().split("\\s+", -1)) {
            for (String flag : List.of("-s", "-i")) {
                assertThat(difference(RgCall.in(root), List.of(List.of("-P", flag, pattern))))
                        .isNull();
            }
        }
    }

    @Test
    void contextWiderThanIsGivenAtOnceAgrees(@TempDir Path temporary) throws Exception {
        RgCall.requireRipgrep15();
        Path root = tree(temporary.resolve("tree"), "a: " + ("a\n".repeat(100_000) + "b\nb\n").repeat(2) + "a\nb");
        for (String command : List.of(
                "-nb -B99999999 b",
                "-n -B70000 -A2 -v a",
                "-n -B70000 -m3 b a",
                "-nU -B70000 b\\nb",
                "-nvU -B70000 a\\n")) {
            assertThat(difference(RgCall.in(root), List.of(List.of(command.split(" ", -1)))))
                    .isNull();
        }
    }

    /** The difference that is left when no part of the command can be left out. */
    private static Runs simplest(RgCall caller, List<List<String>> parts) throws Exception {
        List<List<String>> needed = new ArrayList<>(parts);
        for (int i = needed.size() - 1; i >= 0; i--) {
            List<String> part = needed.remove(i);
            if (run(caller, needed).agree()) {
                needed.add(i, part);
            }
        }
        return run(caller, needed);
    }

    private static Runs run(RgCall caller, List<List<String>> parts) throws Exception {
        return Runs.of(caller.with(parts.stream().flatMap(List::stream).toList()));
    }

    private static @Nullable String difference(RgCall caller, List<List<String>> parts) throws Exception {
        Runs runs = run(caller, parts);
        return runs.agree() ? null : describe(runs);
    }

    private static String describe(Runs runs) {
        RgCall call = runs.call();
        Shell.Ran expected = runs.ripgrep();
        Shell.Ran actual = runs.trawl();
        int at = Math.max(
                0, Arrays.mismatch(expected.out().toCharArray(), actual.out().toCharArray()));
        return "%s %s%s%n  ripgrep %s%n  trawl   %s"
                .formatted(
                        call.directory(),
                        Printable.escape(call.words().toString(), false),
                        call.input() == null ? "" : " < " + call.directory().relativize(call.input()),
                        excerpt(expected, at),
                        excerpt(actual, at));
    }

    private static String excerpt(Shell.Ran ran, int at) {
        String out = ran.out()
                .substring(Math.max(0, at - SHOWN_AROUND), Math.min(ran.out().length(), at + SHOWN_AROUND));
        String text = Names.decode(out.getBytes(StandardCharsets.ISO_8859_1));
        return ran.status() + " "
                + Printable.escape(text + " " + ran.err().lines().findFirst().orElse(""), false);
    }
}
