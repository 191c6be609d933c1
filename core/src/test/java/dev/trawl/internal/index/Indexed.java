package dev.trawl.internal.index;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Internals;
import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.grep.GrepOptions;
import dev.trawl.internal.spi.IndexPool;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** An index whose limits a test sets, and searches that are checked against the same ones without it. */
final class Indexed implements AutoCloseable {
    static final long AMPLE_MEMORY = 64 << 20;
    static final int AMPLE_WATCHES = 10_000;

    final List<String> notices = new CopyOnWriteArrayList<>();
    final TreeIndex index;
    private final Path root;

    Indexed(Path root) throws IOException {
        this(root, AMPLE_MEMORY, AMPLE_WATCHES, InstantSource.system());
    }

    Indexed(Path root, long budget, int watches, InstantSource clock) throws IOException {
        this(root, resources(budget, watches, clock));
    }

    Indexed(Path root, Index.Resources resources) throws IOException {
        this.root = root;
        index = new TreeIndex(root, resources, notices::add);
    }

    /** With a lock file of its own, so that other indexes on this machine take nothing from it. */
    static Index.Resources resources(long budget, int watches, InstantSource clock) throws IOException {
        Path lockFile = Files.createTempFile("trawl-quota", null);
        lockFile.toFile().deleteOnExit();
        return new Index.Resources(budget, watches, lockFile, clock, () -> OpenWriters.of("self"));
    }

    /** Maps a file for writing. The map keeps it open, though its descriptor is closed. */
    static ByteBuffer map(Path file, Arena arena) throws IOException {
        try (FileChannel channel = FileChannel.open(file, READ, WRITE)) {
            return channel.map(FileChannel.MapMode.READ_WRITE, 0, channel.size(), arena)
                    .asByteBuffer();
        }
    }

    /** Waits until the next change to any file would get a later time than the last. */
    static void awaitTick(Path scratch) {
        Shell.lines(scratch, "touch .tick; until touch .tock; [ .tock -nt .tick ]; do :; done; rm .tick .tock");
    }

    IndexPool.TreeStatus status() {
        return index.status();
    }

    IndexStore store() {
        return index.index.store;
    }

    /** Does now what otherwise follows a search every few seconds. */
    void sweep() throws InterruptedException {
        index.index.indexer.sweepSoon();
        settle();
    }

    Query over(Query plain) {
        return Internals.with(plain, options -> options.index = index);
    }

    Answer grep(String regex) {
        return grep(Trawl.find(root), GrepOptions.of(regex));
    }

    Answer grep(Query plain, GrepOptions search) {
        Answer answer = Answer.ofGrep(over(plain), search);
        assertThat(answer.seen()).isEqualTo(Answer.ofGrep(plain, search).seen());
        return answer;
    }

    /** How many lines match. */
    long hits(String regex) {
        return grep(regex).seen().stream()
                .filter(line -> line.startsWith(root.toString()))
                .count();
    }

    /** Covers the whole tree, and waits until it is indexed. */
    void learn() throws InterruptedException {
        grep("absent");
        settle();
    }

    void settle() throws InterruptedException {
        assertThat(index.awaitComplete(TimeUnit.MINUTES.toNanos(5))).isTrue();
    }

    @Override
    public void close() {
        index.close();
    }
}
