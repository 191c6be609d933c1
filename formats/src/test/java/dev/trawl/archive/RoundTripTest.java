package dev.trawl.archive;

import static dev.trawl.archive.SampleArchives.contents;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.trawl.Trawl;
import dev.trawl.internal.archive.EntryName;
import dev.trawl.internal.archive.Member;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Unprivileged;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A tree comes back the same, whether Trawl or the system's tool does the packing or the unpacking. */
class RoundTripTest {
    private static final String AWKWARD_TREE = """
            long=$(printf 'n%.0s' $(seq 200))
            mkdir -p empty .hidden "$long/$long" read-only sealed private
            echo text > 'with space'; echo a > café; echo b > 日本語; echo c > 'back\\slash'; echo d > ./-dash
            echo deep > "$long/$long/é$long"; echo e > .hidden/.env; echo f > read-only/file; : > nothing
            seq 200000 > numbers; echo '#!/bin/sh' > run.sh; echo g > old; echo h > future
            ln -s run.sh link; ln -s ../numbers private/up; ln -s nowhere broken; ln -s "$long/$long/é$long" far
            find . -exec touch -h -d @1700000001 {} +
            touch -d @86401 old; touch -d @2500000001 future
            chmod 755 run.sh; chmod 400 café; chmod 666 nothing; chmod 700 private; chmod 555 read-only sealed
            """;
    /** What zip, or Info-ZIP's handling of it, does not keep. */
    private static final String FOR_TAR_ONLY = """
            ln numbers hard; ln -P link hard-link; echo i > $'bad\\xff'; echo j > $'new\\nline'
            echo k > "$(printf 'b%.0s' $(seq 150))"$'\\xe9'; ln -s $'bad\\xff' to-bad; echo l > ancient; echo m > remote
            touch -d @-86400 ancient; touch -d @9000000000 remote
            """;

    @TempDir
    Path temp;

    private Path source;

    @BeforeEach
    void makeSource() {
        source = tree(temp.resolve("source"));
    }

    @AfterEach
    void allowRemoval() {
        Shell.lines(temp, "chmod -R u+rwX .");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.tar", "a.tar.gz", "a.zip"})
    void trawlReadsWhatTrawlWrites(String name) throws Exception {
        makeAwkwardTree(name);
        Archives.pack(Trawl.find(source), temp.resolve(name));
        Unprivileged.call(() -> Archives.unpack(temp.resolve(name), temp.resolve("out")));
        assertThat(listing(temp.resolve("out"))).isEqualTo(listing(source));
    }

    @ParameterizedTest
    @CsvSource({"a.tar, tar -xpf", "a.tgz, tar -xzpf", "a.zip, TZ=Asia/Tokyo unzip -q"})
    void theSystemReadsWhatTrawlWrites(String name, String command) throws IOException {
        makeAwkwardTree(name);
        // As root, tar counts on overriding permissions, which the tests' shell may not.
        Shell.lines(source, "chmod u+w read-only");
        Archives.pack(Trawl.find(source), temp.resolve(name));
        Shell.lines(tree(temp.resolve("out")), command + " ../" + name);
        assertThat(listing(temp.resolve("out"))).isEqualTo(listing(source));
    }

    @ParameterizedTest
    @CsvSource({"a.tar, tar --format=gnu -cf", "a.tgz, tar --format=pax -czf", "a.zip, TZ=Asia/Tokyo zip -qry"})
    void trawlReadsWhatTheSystemWrites(String name, String command) throws IOException {
        makeAwkwardTree(name);
        Shell.lines(source, command + " ../" + name + " .");
        Archives.unpack(temp.resolve(name), temp.resolve("out"));
        assertThat(listing(temp.resolve("out"))).isEqualTo(listing(source));
    }

    @ParameterizedTest
    @ValueSource(longs = {-86401, 0, 315532799, 2147483647, 2147483648L, 4294967297L, 9000000001L})
    void zipKeepsTimesOnBothSidesOfEachOfItsLimits(long seconds) throws IOException {
        Shell.lines(source, "touch -d @" + seconds + " file");
        Archives.pack(Trawl.find(source), temp.resolve("a.zip"));
        Archives.unpack(temp.resolve("a.zip"), temp.resolve("out"));
        assertThat(Shell.lines(temp, "stat -c %Y out/file")).containsExactly(Long.toString(seconds));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.tar", "a.tgz", "a.zip"})
    void filesOfSizesAroundEachBufferKeepTheirBytes(String name) throws IOException {
        Random random = new Random(3);
        for (int edge : new int[] {1, 512, 64 << 10, 256 << 10, ZipBatch.BYTES}) {
            for (int size = edge - 1; size <= edge + 1; size++) {
                byte[] bytes = new byte[size];
                random.ints(Math.min(size, 70_000), 0, Math.max(1, size))
                        .forEach(at -> bytes[at] = (byte) random.nextInt());
                Files.write(source.resolve("f" + size), bytes);
            }
        }
        Archives.pack(
                Trawl.find(source), temp.resolve(name), PackOptions.defaults().level(1));
        Archives.unpack(temp.resolve(name), temp.resolve("out"));
        assertThat(listing(temp.resolve("out"))).isEqualTo(listing(source));
        Shell.lines(source, (name.endsWith("zip") ? "unzip -tq ../" : "tar --list -f ../") + name);
    }

    @Test
    void aZipOfMoreEntriesThanSixteenBitsCountIsReadByOthers() throws IOException {
        Path zip = temp.resolve("a.zip");
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(zip));
                ZipWriter writer = new ZipWriter(out, 1, 2)) {
            for (int i = 0; i < 70_000; i++) {
                writer.begin(new Member(new EntryName("f" + i), new Member.File(0), 0644, Instant.EPOCH), 0, 0);
                writer.end();
            }
            writer.finish();
        }
        assertThat(Shell.lines(temp, "unzip -tqq a.zip && unzip -Z1 a.zip | wc -l"))
                .containsExactly("70000");
        SampleArchives.assertRefused(
                ArchiveException.Reason.TOO_MANY_ENTRIES,
                zip,
                source,
                UnpackOptions.defaults().maxEntries(69_999));
    }

    @Test
    void inMemoryFileSystemsOfEachKindWork() throws IOException {
        for (Configuration kind : List.of(Configuration.unix(), Configuration.osX(), Configuration.windows())) {
            try (FileSystem disk = Jimfs.newFileSystem(kind)) {
                Path base = tree(disk.getPath("in"), "a: text", "d/e/", "d/f: more", "l -> d/f");
                for (String name : List.of("a.zip", "a.tgz")) {
                    Archives.pack(Trawl.find(base), disk.getPath(name));
                    Archives.unpack(disk.getPath(name), disk.getPath("out-" + name));
                    assertThat(contents(disk.getPath("out-" + name))).isEqualTo(contents(base));
                }
            }
        }
    }

    private void makeAwkwardTree(String archive) {
        Shell.lines(source, "set -e\n" + AWKWARD_TREE + (archive.endsWith(".zip") ? "" : FOR_TAR_ONLY));
    }

    /** Kind, mode, link count, time, target and checksum. A link's own time is left out, as unzip does not set it. */
    private static List<String> listing(Path directory) {
        return Shell.lines(directory, """
                (find . -mindepth 1 -type l -printf '%p -> %l\\n' -o -printf '%p %y %m %n %Ts\\n'
                 find . -type f -exec md5sum {} +) | cat -v | sort""");
    }
}
