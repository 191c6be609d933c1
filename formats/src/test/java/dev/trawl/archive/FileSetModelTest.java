package dev.trawl.archive;

import static dev.trawl.testkit.Seeds.pick;
import static dev.trawl.testkit.Trees.tree;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.path.FileSet;
import dev.trawl.path.PathsFailedException;
import dev.trawl.path.TypedPath;
import dev.trawl.testkit.Seeds;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Lists a random query in a random tree, changes the tree, and then copies, packs and deletes. The model is a map from
 * each relative path to what is there, and the paths that the changes touched.
 */
class FileSetModelTest {
    private static final String DIRECTORY = "directory";

    @TempDir
    Path temp;

    @Test
    void copyPackAndDeleteMeanTheSameFilesAndReportEveryDifference() {
        Seeds.check(60, random -> check(random, Files.createTempDirectory(temp, "round")));
    }

    private static void check(Random random, Path round) throws IOException {
        Path base = plant(random, round.resolve("base"));
        Query query = query(random, base);
        List<String> listed = relative(base, query.list());
        FileSet set = FileSet.of(query);
        assertThat(relative(base, set.paths())).isEqualTo(listed);

        Set<String> touched = new TreeSet<>();
        for (int left = random.nextInt(4); left > 0; left--) {
            change(random, base, round.resolve("away" + left), touched);
        }
        NavigableMap<String, String> before = snapshot(base);
        List<String> stale =
                listed.stream().filter(path -> isUnder(path, touched)).toList();
        Map<String, String> intact = new TreeMap<>(before);
        intact.keySet().removeIf(path -> !listed.contains(path) || stale.contains(path));

        List<String> notCopied = failures(base, () -> set.copyTo(round.resolve("copy")));
        assertHolds(round.resolve("copy"), intact, listed);
        assertReported(stale, notCopied, touched);

        if (!intact.isEmpty()) {
            List<Path> notPacked = new ArrayList<>();
            Path archive = round.resolve(pick(random, "a.tar", "a.zip"));
            Archives.pack(set, archive, PackOptions.defaults().skipUnreadable(error -> notPacked.add(error.path())));
            Archives.unpack(
                    archive, round.resolve("unpacked"), UnpackOptions.defaults().allowOutsideLinks());
            assertHolds(round.resolve("unpacked"), intact, listed);
            assertReported(stale, relative(base, notPacked), touched);
        }
        assertThat(snapshot(base)).isEqualTo(before);

        Map<Path, Map<String, String>> outside = new TreeMap<>();
        for (int i = 1; i < 4; i++) {
            outside.put(round.resolve("away" + i), snapshot(round.resolve("away" + i)));
        }
        List<String> notDeleted = failures(base, set::delete);
        NavigableMap<String, String> expected = new TreeMap<>(before);
        for (String path : listed.reversed()) {
            if (intact.containsKey(path)
                    && expected.subMap(path + "/", path + "0").isEmpty()) {
                expected.remove(path);
            }
        }
        assertThat(snapshot(base)).isEqualTo(expected);
        assertReported(stale.stream().filter(before::containsKey).toList(), notDeleted, touched);
        for (Map.Entry<Path, Map<String, String>> away : outside.entrySet()) {
            assertThat(snapshot(away.getKey())).isEqualTo(away.getValue());
        }
    }

    private static Path plant(Random random, Path base) {
        tree(base);
        for (int left = random.nextInt(1, 25); left > 0; left--) {
            String directory = Seeds.join(random, 0, 3, "a/", "a b/", "out/", ".h/", "[id]/");
            String entry = directory + pick(random, "", "x.log", "y.log", "keep.txt", ".env", "a.b", "link");
            if (entry.endsWith("link") && Files.notExists(base.resolve(entry), NOFOLLOW_LINKS)) {
                tree(base, entry + " -> " + pick(random, "a", "x.log", "nowhere"));
            } else if (!entry.isEmpty() && !entry.endsWith("link")) {
                tree(base, entry.endsWith("/") ? entry : entry + ": " + "x".repeat(random.nextInt(1, 9)));
            }
        }
        return base;
    }

    private static Query query(Random random, Path base) {
        Query query = Trawl.find(base, pick(random, "*", "*", "*.log", "out", "a/**", "{a,out}/", "\\[id]"));
        query = random.nextBoolean() ? query.hidden() : query;
        query = random.nextBoolean() ? query.withContents() : query;
        query = random.nextBoolean() ? query.portable() : query;
        return switch (random.nextInt(8)) {
            case 0 -> query.exclude("out");
            case 1 -> query.filter(entry -> !entry.name().equals("keep.txt"));
            case 2 -> query.minSize(4);
            case 3 -> query.kinds(Kind.FILE);
            case 4 -> query.limit(5);
            case 5 -> query.maxDepth(1);
            default -> query;
        };
    }

    /** What is taken out is kept in {@code away}, so that no new entry gets its inode. */
    private static void change(Random random, Path base, Path away, Set<String> touched) throws IOException {
        List<String> paths = List.copyOf(snapshot(base).keySet());
        if (paths.isEmpty()) {
            return;
        }
        String relative = paths.get(random.nextInt(paths.size()));
        Path path = base.resolve(relative);
        Path moved = Files.createDirectory(away).resolve("moved");
        int how = random.nextInt(6);
        if (Files.isDirectory(path, NOFOLLOW_LINKS) && how < 3) {
            Files.writeString(path.resolve(away.getFileName() + ".log"), "arrived");
            return;
        }
        touched.add(relative);
        if (Files.isRegularFile(path, NOFOLLOW_LINKS) && how < 2) {
            FileTime time = Files.getLastModifiedTime(path);
            // One change shows only in the size, and the other only in the time.
            Files.writeString(path, Files.readString(path).replace('x', 'y') + (how == 0 ? "more" : ""));
            Files.setLastModifiedTime(
                    path, how == 0 ? time : FileTime.from(time.toInstant().plusMillis(1)));
            return;
        }
        Files.move(path, moved);
        if (how == 3) {
            Files.createSymbolicLink(path, moved);
        } else if (how != 4) {
            TypedPath.of(moved).copyTo(path, StandardCopyOption.COPY_ATTRIBUTES, NOFOLLOW_LINKS);
        }
    }

    /** A directory may have been made on the way to an entry that was listed. Nothing else may be there. */
    private static void assertHolds(Path directory, Map<String, String> intact, List<String> listed)
            throws IOException {
        Map<String, String> found = snapshot(directory);
        found.entrySet()
                .removeIf(entry -> entry.getValue().equals(DIRECTORY)
                        && !intact.containsKey(entry.getKey())
                        && listed.stream().anyMatch(path -> path.startsWith(entry.getKey() + "/")));
        assertThat(found).as(directory.getFileName().toString()).containsExactlyEntriesOf(intact);
    }

    /** A report of a directory covers what lay in it. */
    private static void assertReported(List<String> stale, List<String> reported, Set<String> touched) {
        assertThat(stale).allMatch(path -> isUnder(path, Set.copyOf(reported)), "reported in " + reported);
        assertThat(reported).allMatch(path -> isUnder(path, touched), "changed");
    }

    private static boolean isUnder(String path, Set<String> tops) {
        return tops.stream().anyMatch(top -> path.equals(top) || path.startsWith(top + "/"));
    }

    private interface Action {
        void run() throws IOException;
    }

    private static List<String> failures(Path base, Action action) throws IOException {
        try {
            action.run();
            return List.of();
        } catch (PathsFailedException e) {
            return relative(
                    base, e.failures().stream().map(failure -> failure.path()).toList());
        }
    }

    private static List<String> relative(Path base, List<Path> paths) {
        return paths.stream().map(path -> base.relativize(path).toString()).toList();
    }

    private static NavigableMap<String, String> snapshot(Path top) throws IOException {
        NavigableMap<String, String> entries = new TreeMap<>();
        try (Stream<Path> paths = Files.exists(top) ? Files.walk(top).skip(1) : Stream.empty()) {
            for (Path path : paths.toList()) {
                String what = Files.isSymbolicLink(path)
                        ? "-> " + Files.readSymbolicLink(path)
                        : Files.isDirectory(path) ? DIRECTORY : Files.readString(path);
                entries.put(top.relativize(path).toString(), what);
            }
        }
        return entries;
    }
}
