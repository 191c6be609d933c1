package dev.trawl.path;

import static dev.trawl.testkit.Seeds.pick;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Query;
import dev.trawl.TestInvocation;
import dev.trawl.testkit.Seeds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Over random trees and every spelling of an exclude, nothing excluded goes, and just what the preview lists does. */
class CleanupPropertyTest {
    private static final String[] FOLDERS = {"out", "src", "keep", "[id]", "{a,b}", "a b", ".cache", "!x", "r*"};
    private static final String[] FILES = {"a.log", "Plan [final].log", "b?.log", "c.txt", ".d.log", "e\\f.log"};

    @TempDir
    Path temporary;

    @Test
    void nothingExcludedGoesAndThePreviewIsExact() {
        int[] totals = new int[2];
        Seeds.check(100, random -> {
            try (TempPath round = TempPath.directoryIn(temporary.toRealPath())) {
                check(random, round.path().unwrap(), totals);
            }
        });
        if (Integer.getInteger("trawl.seed") == null) {
            assertThat(totals[0]).as("files that were deleted").isGreaterThan(100);
            assertThat(totals[1]).as("files that only an exclude saved").isGreaterThan(25);
        }
    }

    private static void check(Random random, Path top, int[] totals) throws IOException {
        Path work = top.resolve("work");
        Path project = work.resolve("project");
        for (int i = 0; i < 14; i++) {
            String folders = Seeds.join(
                    random, 0, 3, Stream.of(FOLDERS).map(name -> name + "/").toArray(String[]::new));
            tree(project, folders + pick(random, FILES) + ": " + "x".repeat(1 + random.nextInt(3)));
        }
        tree(top, "alias -> work/project");
        List<Path> before = entries(project);
        List<Path> folders = before.stream().filter(Files::isDirectory).toList();
        Path base = random.nextInt(3) > 0 ? project : folders.get(random.nextInt(folders.size()));
        Path typedBase = switch (random.nextInt(4)) {
            case 0 -> base;
            case 1 -> top.resolve("alias").resolve(project.relativize(base));
            default -> work.relativize(base);
        };
        String[] patterns = pick(random, "*.log", "out", "* .*", "out src *.txt", "**/keep/**", "*/")
                .split(" ");
        Query plain = new TestInvocation(work, Map.of("HOME", top.toString())).find(typedBase.toString(), patterns);
        plain = random.nextBoolean() ? plain.hidden() : plain;
        plain = random.nextInt(4) == 0 ? plain.minSize(2) : plain;

        Query query = plain;
        List<Path> excluded = new ArrayList<>();
        List<String> spellings = new ArrayList<>();
        for (int left = random.nextInt(4); left > 0; left--) {
            Path entry = before.get(random.nextInt(before.size()));
            excluded.add(entry);
            spellings.add(spell(random, entry, base, typedBase, work));
            query = query.exclude(spellings.getLast());
        }
        String story = List.of(patterns) + " in " + typedBase + " less " + spellings;
        CleanResult preview;
        try {
            totals[1] += (int) Cleanup.preview(plain).files();
            preview = Cleanup.preview(query);
        } catch (IllegalArgumentException refused) {
            throw new AssertionError(story, refused);
        }
        assertThat(entries(project)).as(story).isEqualTo(before);
        Map<Path, Long> sizes = new HashMap<>();
        for (Path entry : before) {
            if (Files.isRegularFile(entry)) {
                sizes.put(entry, Files.size(entry));
            }
        }

        CleanResult result = Cleanup.delete(query);

        List<Path> gone = new ArrayList<>(before);
        gone.removeAll(entries(project));
        assertThat(gone).as(story).noneMatch(entry -> excluded.stream().anyMatch(entry::startsWith));
        assertThat(result.failures()).as(story).isEmpty();
        assertThat(result.items()).as(story).isEqualTo(preview.items());
        for (CleanResult.Item item : preview.items()) {
            Path listed = base.resolve(item.relativePath());
            List<Long> files = gone.stream()
                    .filter(entry -> entry.startsWith(listed))
                    .map(sizes::get)
                    .filter(Objects::nonNull)
                    .toList();
            assertThat(files).as(story + ": " + item).hasSize((int) item.files());
            assertThat(files.stream().mapToLong(size -> size).sum())
                    .as(story + ": " + item)
                    .isEqualTo(item.bytes());
            assertThat(gone.contains(listed)).as(story + ": " + item).isEqualTo(item.whole());
            gone.removeIf(entry -> entry.startsWith(listed));
        }
        assertThat(gone).as(story + ": deleted, but not listed").isEmpty();
        totals[0] += (int) result.files();
        totals[1] -= (int) result.files();
    }

    /** One of the ways in which a user may name an entry. */
    private static String spell(Random random, Path entry, Path base, Path typedBase, Path work) {
        Path top = work.getParent();
        List<String> ways = new ArrayList<>(List.of(
                entry.toString(),
                work.relativize(entry).toString(),
                "./" + work.relativize(entry),
                "../work/" + work.relativize(entry),
                "~/" + top.relativize(entry),
                top.resolve("alias")
                        .resolve(work.resolve("project").relativize(entry))
                        .toString()));
        if (!base.startsWith(entry)
                || Stream.of(typedBase.toString().split("/"))
                        .anyMatch(entry.getFileName().toString()::equals)) {
            ways.add(entry.getFileName().toString());
        }
        if (entry.startsWith(base) && !entry.equals(base)) {
            String relative = base.relativize(entry).toString();
            ways.addAll(List.of(
                    relative,
                    "./" + relative,
                    typedBase + "/" + relative,
                    "./" + relative.replaceAll("[*?\\[\\]{}\\\\]", "\\\\$0")));
        }
        return ways.get(random.nextInt(ways.size())) + (Files.isDirectory(entry) && random.nextBoolean() ? "/" : "");
    }

    private static List<Path> entries(Path top) throws IOException {
        try (Stream<Path> all = Files.walk(top)) {
            return all.sorted().toList();
        }
    }
}
