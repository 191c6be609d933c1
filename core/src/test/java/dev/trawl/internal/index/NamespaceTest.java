package dev.trawl.internal.index;

import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trawl.LiveIndex;
import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.internal.feed.ChangeFeed;
import dev.trawl.internal.feed.FanotifyFeed;
import dev.trawl.internal.feed.InotifyFeed;
import dev.trawl.internal.feed.WatchHog;
import dev.trawl.internal.source.Source;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What needs mounts or limits of its own. Each case runs in a JVM inside new user and mount namespaces. */
@EnabledOnOs(OS.LINUX)
@EnabledForJreRange(minVersion = 22)
class NamespaceTest {
    private static final String OVERLAY = "mkdir -p lower upper work merged && mount -t overlay none"
            + " -o lowerdir=lower,upperdir=upper,workdir=work,userxattr merged";

    private static final String AS_ROOT = "--user --map-root-user ";
    private static final String IMAGE =
            "truncate -s 8M image && mkfs.ext4 -qF -b 4096 -O encrypt image && mkdir disk && mount -o loop image disk";

    /** Adds a key to the file system here, gives it to a directory, or removes it and fails if a file stays in use. */
    private static final String FSCRYPT = """
            import fcntl, os, struct, sys
            disk = os.open('.', os.O_RDONLY)
            key = bytearray(struct.pack('II32sII32x', 2, 0, b'', 64, 0) + bytes(range(64)))
            fcntl.ioctl(disk, 0xC0506617, key)
            if sys.argv[1] == 'encrypt':
                fcntl.ioctl(os.open('secret', os.O_RDONLY), 0x800C6613, bytes([2, 1, 4, 0, 0, 0, 0, 0]) + key[8:24])
            if sys.argv[1] == 'lock':
                removal = key[:40] + bytes(24)
                fcntl.ioctl(disk, 0xC0406618, removal)
                sys.exit(struct.unpack_from('I', removal, 40)[0])
            """;

    private static final InstantSource LATER = InstantSource.offset(InstantSource.system(), Duration.ofHours(1));

    @TempDir
    Path folder;

    private void run(String name, String setUp) {
        run(name, AS_ROOT, setUp);
    }

    /** Skips the test unless the set-up, which is tried in namespaces of its own, is allowed here. */
    private void run(String name, String namespaces, String setUp) {
        Path scratch = tree(folder.resolve("trial"), "file");
        String unshare = "unshare --mount " + namespaces;
        assumeTrue(Shell.run(scratch, unshare + "sh -c '" + setUp + "'").status() == 0, "it is not allowed here");
        Shell.Ran ran = Shell.run(
                tree(folder.resolve("run"), "file"),
                Map.of("CLASSPATH", System.getProperty("java.class.path")),
                "timeout -sKILL 60 " + unshare
                        + "'%s/bin/java' -XX:TieredStopAtLevel=1 --enable-native-access=ALL-UNNAMED '%s' %s"
                                .formatted(System.getProperty("java.home"), NamespaceTest.class.getName(), name));
        // An overlay leaves a work directory that not even its owner may list.
        Shell.run(folder, "chmod -R u+rwx .");
        assertThat(ran.lines()).as(ran.err()).containsExactly("passed");
    }

    public static void main(String[] arguments) throws Exception {
        NamespaceTest.class
                .getDeclaredMethod(arguments[0], Path.class)
                .invoke(null, Path.of("").toRealPath());
        System.out.println("passed");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mountsAreSeen",
                "aFullDiskLeavesNothingBehind",
                "anotherDeviceIsAnotherFile",
                "aDirectoryMountedTwiceHasTwoListings",
                "removableDrivesAreLeftAlone",
                "stampsOfAnUnknownFileSystemAreNotTrusted"
            })
    void withMounts(String name) {
        run(name, "mount -t tmpfs none /sys/dev/block && mount -t tmpfs none /media");
    }

    @ParameterizedTest
    @ValueSource(strings = {"aLinkedLowerFileStaysTrue", "aMappedWriteToAnOverlayIsSeen"})
    void withAnOverlay(String name) {
        run(name, OVERLAY);
    }

    @Test
    void withALimitOfItsOwn() {
        run("watchesAreSharedAndGivenBack", "echo 200 > /proc/sys/user/max_inotify_watches");
    }

    /** With a {@code /proc} of their own, the processes share watches with none outside. */
    @Test
    void withSeveralProcesses() {
        run(
                "processesTogetherLeaveHalf",
                AS_ROOT + "--pid --kill-child --mount-proc ",
                "echo 200 > /proc/sys/user/max_inotify_watches");
    }

    @Test
    void withFewWatchesAndMarks() {
        run(
                "marksTakeOverWithinHalfOfTheirLimit",
                "echo 200 > /proc/sys/user/max_fanotify_marks && python3 -c \"import ctypes; exit(ctypes.CDLL(None).fanotify_init(0x200, 0) < 0)\" && [ $(stat -fc %T .) = ext2/ext3 ]");
    }

    /** Only the real root may mount an image. */
    @Test
    void withAnEncryptedDirectory() {
        run(
                "anEncryptedDirectoryIsLeftAlone",
                "",
                "python3 -V && test -e /sys/fs/ext4/features/encryption && " + IMAGE);
    }

    static void anEncryptedDirectoryIsLeftAlone(Path here) throws Exception {
        Files.writeString(here.resolve("fscrypt.py"), FSCRYPT);
        Shell.lines(here, IMAGE);
        Path root = tree(here.resolve("disk"), "plain: other", "secret/");
        try (Indexed indexed = new Indexed(root)) {
            indexed.learn();
            Shell.lines(root, "python3 ../fscrypt.py encrypt && mkdir secret/in && echo fresh > secret/in/file");
            for (int round = 0; round < 2; round++) {
                indexed.learn();
                assertThat(indexed.hits("fresh")).isEqualTo(1);
                assertThat(indexed.status().files()).isEqualTo(1);
                Shell.lines(root, "python3 ../fscrypt.py lock");
                indexed.learn();
                assertThat(indexed.hits("fresh")).isZero();
                Shell.lines(root, "python3 ../fscrypt.py unlock");
            }
            assertThat(indexed.notices).containsExactly(FallbackReason.ENCRYPTED.reason);
        }
        IndexDirectory stored = new IndexDirectory(here.resolve("index"), IndexDirectory.SIZE_LIMIT);
        StoredIndexTest.build(stored, root, Source::open, LATER);
        assertThat(stored.trees().getFirst().files()).isEqualTo(1);
        assertThatThrownBy(() -> StoredIndexTest.build(stored, root.resolve("secret"), Source::open, LATER))
                .hasMessageContaining("encrypted");
    }

    static void stampsOfAnUnknownFileSystemAreNotTrusted(Path here) throws Exception {
        Path root = tree(here.resolve("root"), "file: local", "other/");
        Shell.lines(root, "mount -t ramfs none other && echo foreign > other/file");
        try (Indexed indexed = Indexed.portable(root, Indexed.AMPLE_MEMORY, LATER)) {
            indexed.learn();
            assertThat(indexed.grep("fresh").bytesRead()).isEqualTo("foreign\n".length());
            assertThat(indexed.notices).containsExactly(FallbackReason.FOREIGN_FILE_SYSTEM.reason);
        }
    }

    static void aFullDiskLeavesNothingBehind(Path here) throws Exception {
        Path root = StoredIndexTest.plant(here.resolve("root"));
        Shell.lines(here, "mkdir index && mount -t tmpfs -o size=8k,mode=700 none index");
        IndexDirectory stored = new IndexDirectory(here.resolve("index"), IndexDirectory.SIZE_LIMIT);
        assertThatThrownBy(() -> StoredIndexTest.build(stored, root, Source::open, LATER))
                .hasMessageContaining("No space left");
        assertThat(stored.path()).isEmptyDirectory();
        StoredIndexTest.read(Trawl.find(root), stored, LATER, "only_in_7_");
    }

    /** Each new tmpfs hands out the same inodes. One that stays mounted elsewhere keeps its device number. */
    static void anotherDeviceIsAnotherFile(Path here) throws Exception {
        Path root = here.resolve("root");
        IndexDirectory stored = new IndexDirectory(here.resolve("index"), IndexDirectory.SIZE_LIMIT);
        Shell.lines(here, "mkdir root");
        for (String word : List.of("stale", "fresh", "newer")) {
            Indexed.awaitTick(here);
            Shell.lines(
                    here,
                    (word.equals("newer") ? "umount root; " : "") + "mount -t tmpfs none root; echo " + word
                            + " > root/file");
            assertThat(StoredIndexTest.read(Trawl.find(root), stored, LATER, word))
                    .isPositive();
            StoredIndexTest.build(stored, root, Source::open, LATER);
        }
        Shell.lines(here, "mount -t ramfs none root");
        assertThatThrownBy(() -> StoredIndexTest.build(stored, root, Source::open, LATER))
                .hasMessageContaining("cannot be indexed");
    }

    /** By this clock no stamp settles, so only a watch or a mark can spare a file. */
    static void marksTakeOverWithinHalfOfTheirLimit(Path here) throws Exception {
        makeMoreFilesThanWatches(here);
        Shell.lines(here, "echo 200 > /proc/sys/user/max_fanotify_marks");
        InstantSource early = InstantSource.offset(InstantSource.system(), Duration.ofHours(-1));
        ChangeFeed feed = new FanotifyFeed(new InotifyFeed(10, Indexed.lockFile(), early), 100, Indexed.lockFile());
        try (Indexed indexed = new Indexed(here.resolve("root"), feed, early)) {
            indexed.learn();
            assertThat(indexed.status().files()).isBetween(101L, 110L);
            Shell.lines(here, "mount -t tmpfs none other");
            assertThat(indexed.grep("fresh").bytesRead()).isGreaterThanOrEqualTo(290 * 6);
            indexed.catalog().review();
            indexed.learn();
            assertThat(indexed.status().files()).isBetween(101L, 110L);
            Shell.lines(here, "for f in root/*; do ln $f link; echo fresh > link; rm link; done");
            assertThat(indexed.hits("fresh")).isEqualTo(300);
        }
    }

    static void mountsAreSeen(Path here) throws Exception {
        Path root = tree(here.resolve("root"), "a/b/file: stale", "a/other: other");
        try (Indexed indexed = new Indexed(root)) {
            List<Long> hits = new ArrayList<>();
            for (String change : List.of(
                    "mount -t tmpfs none a/b && echo fresh > a/b/file",
                    "mv a moved",
                    "umount moved/b",
                    "echo fresh > ../one && mount --bind ../one moved/other",
                    "mv moved a",
                    "umount a/other",
                    "mount -t ramfs none a/b && mkdir a/b/c && echo fresh > a/b/c/file")) {
                indexed.learn();
                indexed.learn();
                assertThat(indexed.notices).isEmpty();
                Shell.lines(root, change);
                hits.add(indexed.hits("fresh"));
            }
            assertThat(hits).containsExactly(1L, 1L, 0L, 1L, 1L, 0L, 1L);
            assertThat(indexed.notices).containsExactly(FallbackReason.FOREIGN_FILE_SYSTEM.reason);
        }
    }

    static void aDirectoryMountedTwiceHasTwoListings(Path here) throws Exception {
        Path root = tree(here.resolve("root"), "a/sub/file: under", "a/plain: under", "b/", "c/");
        Shell.lines(
                root,
                "mount --bind a b && mount --bind a c && mount -t tmpfs none b/sub && echo over > b/sub/other"
                        + " && mount --bind b/sub/other b/plain");
        try (Indexed indexed = new Indexed(root)) {
            for (int round = 0; round < 3; round++) {
                assertThat(indexed.hits("under")).isEqualTo(4);
                assertThat(indexed.hits("over")).isEqualTo(2);
                Query others = Trawl.find(root, "other");
                assertThat(indexed.over(others).list()).containsExactly(root.resolve("b/sub/other"));
                indexed.settle();
            }
        }
    }

    static void removableDrivesAreLeftAlone(Path here) throws Exception {
        tree(here, "disk/file: text", "bound/", "devices/usb1/sdz/removable: 0");
        Shell.lines(
                here,
                "mount -t tmpfs none /media && mkdir /media/stick && mount -t tmpfs none /media/stick"
                        + " && echo text > /media/stick/file && mount -t tmpfs none /sys/dev/block"
                        + " && mount --bind disk bound"
                        + " && ln -s \"$PWD/devices/usb1/sdz\" \"/sys/dev/block/$(mountpoint -d bound)\"");
        List<Path> drives = new ArrayList<>(List.of(Path.of("/media/stick")));
        if (!Shell.lines(here, "mountpoint -d bound").getFirst().startsWith("0:")) {
            drives.add(here.resolve("bound"));
        }
        try (SharedIndex pool = SharedIndexTest.pool(Indexed.AMPLE_MEMORY, Indexed.AMPLE_WATCHES)) {
            for (Path drive : drives) {
                SharedIndexTest.search(pool, drive, 3);
                Shell.lines(here, "umount " + drive);
            }
            assertThat(pool.status())
                    .hasSameSizeAs(drives)
                    .allMatch(tree -> tree.reason().equals(FallbackReason.REMOVABLE.reason) && tree.watches() == 0);
        }
    }

    /** An overlay needs the namespace's right to override permissions, which {@link Shell} gives up. */
    private static void mountOverlay(Path here) throws Exception {
        ProcessBuilder mount = new ProcessBuilder("sh", "-c", OVERLAY).directory(here.toFile());
        assertThat(mount.inheritIO().start().waitFor()).isZero();
    }

    static void aLinkedLowerFileStaysTrue(Path here) throws Exception {
        tree(here, "lower/one: stale");
        Shell.lines(here, "ln lower/one lower/two && seq " + IndexCatalog.MAX_RECENT + " > list");
        mountOverlay(here);
        Indexed.awaitTick(here);
        Shell.lines(here, "cd merged && xargs touch < ../list");
        try (Indexed indexed = new Indexed(here.resolve("merged"), Indexed.AMPLE_MEMORY, 100, LATER)) {
            indexed.learn();
            assertThat(indexed.grep("fresh").bytesRead()).isZero();
            // Remounting drops the dentries of this one file system.
            Shell.lines(here, "mount --options-mode ignore -o remount merged && echo fresh >> merged/one");
            assertThat(indexed.hits("fresh")).isEqualTo(1);
        }
    }

    static void aMappedWriteToAnOverlayIsSeen(Path here) throws Exception {
        tree(here, "lower/log: stale");
        mountOverlay(here);
        try (Indexed indexed = new Indexed(here.resolve("merged"))) {
            indexed.learn();
            try (Arena arena = Arena.ofConfined()) {
                // The only event comes now, as the descriptor is closed.
                ByteBuffer map = Indexed.map(here.resolve("merged/log"), arena);
                map.put(0, "dirty".getBytes(UTF_8));
                indexed.learn();
                map.put(0, "fresh".getBytes(UTF_8));
            }
            assertThat(indexed.hits("fresh")).isEqualTo(1);
        }
    }

    static void watchesAreSharedAndGivenBack(Path here) throws Exception {
        makeMoreFilesThanWatches(here);
        Path root = here.resolve("root");
        Path lockFile = Indexed.lockFile();
        try (Indexed first = new Indexed(root, new InotifyFeed(100, lockFile, LATER), LATER);
                Indexed second = new Indexed(root, new InotifyFeed(100, lockFile, LATER), LATER);
                Indexed third = new Indexed(root, new InotifyFeed(100, lockFile, LATER), LATER);
                WatchHog others = new WatchHog(here.resolve("other"))) {
            for (Indexed indexed : List.of(first, second, third)) {
                indexed.learn();
            }
            assertThat(others.takeAll()).isBetween(100, 110);

            // The one that holds the fewest notices first. Nobody searches, so the largest one's own thread must
            // follow.
            second.catalog().review();
            while (first.status().watches() > 45) {
                Thread.sleep(50);
            }
            assertThat(others.takeAll()).isGreaterThanOrEqualTo(40);
            assertThat(first.grep("fresh").bytesRead()).isZero();
            Shell.lines(root, "for f in *; do echo fresh > $f; done");
            assertThat(first.hits("fresh")).isEqualTo(300);
        }
    }

    private static void makeMoreFilesThanWatches(Path here) {
        Shell.lines(here, "echo 200 > /proc/sys/user/max_inotify_watches && mkdir root other && seq 300 > list");
        Shell.lines(here, "for d in root other; do while read n; do echo stale > $d/$n; done < list; done");
    }

    static void processesTogetherLeaveHalf(Path here) throws Exception {
        makeMoreFilesThanWatches(here);
        List<Process> processes = new ArrayList<>();
        try (WatchHog others = new WatchHog(here.resolve("other"))) {
            int first = startIndexing(here, processes);
            assertThat(first).isBetween(80, 100);
            assertThat(first + startIndexing(here, processes) + startIndexing(here, processes))
                    .isBetween(first + 1, 100);

            // What a killed process held comes free at once.
            processes.getFirst().destroyForcibly().waitFor();
            assertThat(startIndexing(here, processes)).isBetween(70, 100);
            assertThat(others.takeAll()).isGreaterThanOrEqualTo(100);
        } finally {
            processes.forEach(Process::destroyForcibly);
        }
    }

    /** Starts a process that indexes the root, and returns how many watches it then holds. */
    private static int startIndexing(Path here, List<Process> started) throws IOException {
        started.add(new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "-XX:TieredStopAtLevel=1",
                        "--enable-native-access=ALL-UNNAMED",
                        NamespaceTest.class.getName(),
                        "holdAnIndex")
                .directory(here.resolve("root").toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start());
        return Integer.parseInt(started.getLast().inputReader().readLine());
    }

    static void holdAnIndex(Path root) throws Exception {
        try (LiveIndex index = LiveIndex.open(root, Indexed.AMPLE_MEMORY, why -> {})) {
            assertThat(index.find().grep("stale")).hasSize(300);
            assertThat(index.awaitComplete(Duration.ofMinutes(1))).isTrue();
            System.out.println(index.status().watches());
            System.in.readAllBytes();
        }
    }
}
