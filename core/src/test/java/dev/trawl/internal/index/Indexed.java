package dev.trawl.internal.index;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Internals;
import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.grep.GrepOptions;
import dev.trawl.internal.feed.ChangeFeed;
import dev.trawl.internal.feed.InotifyFeed;
import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.os.OpenWriters;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Source;
import dev.trawl.internal.source.Sources;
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
import org.jspecify.annotations.Nullable;

/** An index whose limits a test sets, and searches that are checked against the same ones without it. */
final class Indexed implements AutoCloseable {
    static final long AMPLE_MEMORY = 64 << 20;
    static final int AMPLE_WATCHES = 10_000;

    static final Source.Opener PORTABLE = (anchor, portable, strict) -> Source.open(anchor, true, strict);

    final List<String> notices = new CopyOnWriteArrayList<>();
    final TreeIndex index;
    private final Path root;
    private final boolean portable;

    Indexed(Path root) throws IOException {
        this(root, AMPLE_MEMORY, AMPLE_WATCHES, InstantSource.system());
    }

    Indexed(Path root, long budget, int watches, InstantSource clock) throws IOException {
        this(root, coordinator(budget, new InotifyFeed(watches, lockFile(), clock), clock), false);
    }

    Indexed(Path root, ChangeFeed feed, InstantSource clock) {
        this(root, coordinator(AMPLE_MEMORY, feed, clock), false);
    }

    private Indexed(Path root, Coordinator coordinator, boolean portable) {
        this(root, coordinator, portable, null);
    }

    private Indexed(Path root, Coordinator coordinator, boolean portable, @Nullable IndexDirectory kept) {
        this.root = root;
        this.portable = portable;
        index = new TreeIndex(root, coordinator, kept, notices::add);
    }

    /** With no feed and no native call, as on another system. */
    static Indexed portable(Path root, long budget, InstantSource clock) {
        return new Indexed(
                root, new Coordinator(budget, ChangeFeed.none(), PORTABLE, clock, () -> OpenWriters.of("self")), true);
    }

    /** One that starts from a stored index, and writes it. */
    static Indexed storing(Path root, IndexDirectory kept, ChangeFeed feed, InstantSource clock) {
        return new Indexed(root, coordinator(AMPLE_MEMORY, feed, clock), false, kept);
    }

    static Coordinator coordinator(long budget, ChangeFeed feed, InstantSource clock) {
        return new Coordinator(budget, feed, Source::open, clock, () -> OpenWriters.of("self"));
    }

    /** A new one, so that other indexes on this machine take nothing from the quota. */
    static Path lockFile() throws IOException {
        Path lockFile = Files.createTempFile("trawl-quota", null);
        lockFile.toFile().deleteOnExit();
        return lockFile;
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

    IndexCatalog catalog() {
        return index.coordinator.catalog;
    }

    /** Does now what otherwise follows a search every few seconds. */
    void sweep() throws InterruptedException {
        index.coordinator.indexer.sweepSoon();
        settle();
    }

    /** Does now what otherwise follows a few changes within seconds. */
    void saveNow() throws IOException {
        try (Source top = Source.open(Path.of("/"), false, false);
                Cursor disk = top.cursor()) {
            index.coordinator.keeper.saveAndTidy(disk);
        }
    }

    /** The query on the same lister, with no index. */
    Query without(Query plain) {
        return portable ? Sources.through(plain, PORTABLE) : plain;
    }

    Query over(Query plain) {
        return Internals.with(
                without(plain), options -> options.with(options.access().withIndex(index)));
    }

    Answer grep(String regex) {
        return grep(Trawl.find(root), GrepOptions.of(regex));
    }

    Answer grep(Query plain, GrepOptions search) {
        Answer answer = Answer.ofGrep(over(plain), search);
        assertThat(answer.seen())
                .isEqualTo(Answer.ofGrep(without(plain), search).seen());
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
