package dev.trawl.walk;

import static dev.trawl.testkit.Seeds.pick;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Query;
import dev.trawl.TestInvocation;
import dev.trawl.Trawl;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.FileTypes;
import dev.trawl.internal.select.Order;
import dev.trawl.internal.select.RipgrepSelection;
import dev.trawl.internal.select.SelectedFile;
import dev.trawl.internal.select.StartingPoint;
import dev.trawl.testkit.Peer;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares the files of a selection with what the real {@code rg --files} lists. */
class FileSelectionTest {
    private static final String[] NAMES = {"a", "b", "A", ".h", ".c", ".py", "é", "[", "x y"};
    private static final String[] GLOBS = {
        "a",
        "b",
        "A",
        ".h",
        "*",
        "*",
        "**",
        "?",
        ".c",
        "é",
        "[ab]",
        "[!a]",
        "[]a-]",
        "{a,b}",
        "{a,}",
        "{*.c,b/a}",
        "\\[",
        "x y"
    };

    /** Each flag with the behaviours that it switches from ripgrep's defaults. */
    private static final Map<String, List<Behaviour>> FLAGS = new TreeMap<>(Map.of(
            "--hidden",
            List.of(Behaviour.HIDDEN),
            "--follow",
            List.of(Behaviour.FOLLOW_LINKS),
            "--one-file-system",
            List.of(Behaviour.ONE_FILE_SYSTEM),
            "--no-ignore-dot",
            List.of(Behaviour.DOT_IGNORE, Behaviour.RGIGNORE),
            "--no-ignore-vcs",
            List.of(Behaviour.GITIGNORE),
            "--no-ignore-exclude",
            List.of(Behaviour.NO_GIT_EXCLUDE),
            "--no-ignore-global",
            List.of(Behaviour.NO_GIT_GLOBAL),
            "--no-ignore-parent",
            List.of(Behaviour.NO_PARENT_IGNORE_FILES),
            "--no-require-git",
            List.of(Behaviour.NO_REQUIRE_GIT),
            "--ignore-file-case-insensitive",
            List.of(Behaviour.IGNORE_FILES_ANY_CASE)));

    @TempDir
    Path temporary;

    @BeforeAll
    static void needsRipgrep15() {
        Peer.RIPGREP.require();
    }

    @Test
    void theBuiltInTypesAreRipgreps() {
        assertThat(FileTypes.builtIn().add("web:include:html,css").clear("c").definitions().entrySet().stream()
                        .map(type -> type.getKey() + ": " + String.join(", ", type.getValue())))
                .containsExactlyElementsOf(
                        Shell.lines(temporary, "rg --type-add web:include:html,css --type-clear c --type-list"));
    }

    @Test
    void randomRulesOnRandomTrees() {
        Seeds.check(25, random -> {
            Path top = Files.createTempDirectory(temporary.toRealPath(), "");
            Path work = top.resolve("work");
            List<String> entries = Walks.randomEntries(random, 70, NAMES);
            List<String> directories = new ArrayList<>(List.of("", ""));
            entries.stream().filter(entry -> entry.endsWith("/")).forEach(directories::add);
            tree(work, entries.toArray(String[]::new));
            tree(
                    top,
                    "home/.config/git/ignore: " + rules(random),
                    "extra: " + rules(random),
                    pick(random, ".git/", ".gitignore: " + rules(random), ".ignore: " + rules(random)));
            for (int i = 0; i < 8; i++) {
                String directory = directories.get(random.nextInt(random.nextBoolean() ? 3 : directories.size()));
                tree(
                        work,
                        directory
                                + pick(
                                        random,
                                        ".gitignore",
                                        ".gitignore",
                                        ".ignore",
                                        ".rgignore",
                                        ".git/info/exclude",
                                        ".jj/x")
                                + ": " + rules(random));
            }
            for (int i = 0; i < 2; i++) {
                Path target = random.nextInt(6) == 0
                        ? top.resolve("missing")
                        : work.resolve(any(random, random.nextBoolean() ? entries : directories));
                Files.createSymbolicLink(work.resolve(any(random, directories) + "link" + i), target);
            }
            // Ripgrep leaves files with equal times in no order.
            for (Path file : Trawl.find(work).hidden().kinds(Kind.FILE).list()) {
                Files.setLastModifiedTime(file, FileTime.fromMillis(random.nextInt(Integer.MAX_VALUE)));
            }
            for (int i = 0; i < 8; i++) {
                compare(
                        new TestInvocation(
                                work, Map.of("HOME", top + "/home", "XDG_CONFIG_HOME", "", "RIPGREP_CONFIG_PATH", "")),
                        entries,
                        random);
            }
        });
    }

    private static String any(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String glob(Random random) {
        return pick(random, "", "", "!")
                + pick(random, "", "", "", "/", "**/", Seeds.join(random, 1, 1, GLOBS) + "/")
                + Seeds.join(random, 1, 2, GLOBS)
                + pick(random, "", "", "", "/", "/**");
    }

    private static String rules(Random random) {
        return Stream.generate(() -> glob(random) + pick(random, "", "", "", "", " ", "\r", "[", "{"))
                .limit(random.nextInt(4))
                .collect(Collectors.joining("\n"));
    }

    private static void compare(TestInvocation caller, List<String> entries, Random random) {
        List<String> words = new ArrayList<>();
        List<String> flags =
                FLAGS.keySet().stream().filter(flag -> random.nextInt(5) == 0).toList();
        words.addAll(flags);
        List<FileSelection.Glob> globs = new ArrayList<>();
        for (boolean anyCase : List.of(false, false, true)) {
            if (random.nextInt(5) == 0) {
                globs.add(new FileSelection.Glob(glob(random), anyCase));
                words.add((anyCase ? "--iglob=" : "--glob=") + globs.getLast().text());
            }
        }
        FileTypes types = FileTypes.builtIn();
        while (random.nextInt(5) == 0) {
            String type = pick(random, "c", "py", "all");
            boolean wanted = random.nextBoolean();
            types = wanted ? types.select(type) : types.negate(type);
            words.add((wanted ? "--type=" : "--type-not=") + type);
        }
        List<String> extra = random.nextInt(4) == 0 ? List.of("../extra") : List.of();
        extra.forEach(file -> words.add("--ignore-file=" + file));
        int depth = random.nextInt(6) == 0 ? random.nextInt(3) : 99;
        Order.Key order = random.nextInt(5) == 0 && !flags.contains("--follow") ? Order.Key.MODIFIED : Order.Key.PATH;
        boolean reverse = random.nextInt(5) == 0;
        words.addAll(List.of(
                "--max-depth=" + depth,
                (reverse ? "--sortr=" : "--sort=") + order.name().toLowerCase(Locale.ROOT)));
        List<String> operands = new ArrayList<>();
        while (random.nextInt(5) < 2) {
            operands.add(pick(random, "", "", "./", "../work/", caller.workingDirectory() + "/")
                    + (random.nextInt(4) == 0 ? pick(random, ".", "missing") : any(random, entries)));
        }
        words.addAll(operands);

        String command = words.stream().collect(Collectors.joining("' '", "rg --files '", "'"));
        Shell.Ran rg = Shell.run(caller.workingDirectory(), caller.environment(), command);
        List<EntryError> errors = new ArrayList<>();
        FileSelection selection = RipgrepSelection.of(
                        operands.stream().map(StartingPoint::ofWord).toList())
                .withOverrides(globs, types)
                .withMaxDepth(depth - 1);
        for (String flag : flags) {
            for (Behaviour behaviour : FLAGS.get(flag)) {
                selection = selection.with(behaviour, !selection.has(behaviour));
            }
        }
        for (String file : extra) {
            selection = selection.plusIgnoreFile(Path.of(file));
        }
        Query query = Engine.select(caller, selection, new Order(order, reverse), warning -> {})
                .onError(errors::add);
        Stream<String> listed = (random.nextBoolean() ? query : query.portable())
                .entries()
                .map(file -> Names.decode(((SelectedFile) file).displayPath()));
        assertThat(listed).as(command).containsExactlyElementsOf(rg.lines());
        assertThat(!errors.isEmpty()).as("%s: %s %s", command, rg.err(), errors).isEqualTo(rg.status() == 2);
    }
}
