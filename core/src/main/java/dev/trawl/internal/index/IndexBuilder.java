package dev.trawl.internal.index;

import dev.trawl.internal.feed.ChangeFeed;
import dev.trawl.internal.os.OpenWriters;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Index;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Source;
import dev.trawl.internal.source.Stamp;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Stores the index of a tree, and returns when that is done. It is a live index with no feed, for one search. */
public final class IndexBuilder {
    private static final Path KEYS = Path.of("/proc/keys");

    private IndexBuilder() {}

    /**
     * Reads only the files that are not stored as they are now.
     *
     * @param search runs a search, with the index that it is given, of the files that are to be stored
     * @param notices told of each reason why a part of the tree is left out
     */
    public static void build(IndexDirectory directory, Path root, Consumer<Index> search, Consumer<String> notices)
            throws IOException {
        build(directory, root, search, notices, Source::open, InstantSource.system());
    }

    static void build(
            IndexDirectory directory,
            Path root,
            Consumer<Index> search,
            Consumer<String> notices,
            Source.Opener opener,
            InstantSource clock)
            throws IOException {
        Path real = root.toRealPath();
        refuseUnfit(real, opener);
        directory.prepare();
        for (StoredPart part : directory.partsAround(real, Map.of())) {
            try (part) {
                if (!part.verify()) {
                    Files.deleteIfExists(part.file);
                }
            }
        }
        long memory = Runtime.getRuntime().maxMemory() / 2;
        try (Coordinator index = new Coordinator(memory, ChangeFeed.none(), opener, clock, OpenWriters::ofAll);
                Source top = opener.open(Path.of("/"), false, false);
                Cursor disk = top.cursor()) {
            IndexedTree tree = new IndexedTree(false, notices);
            tree.onlyCovers = true;
            index.keeper.attach(tree, real, directory, true);
            Index covering = (source, anchor, base, use) -> {
                try {
                    return index.over(source, tree, anchor.toRealPath(), base, false);
                } catch (IOException gone) {
                    return source;
                }
            };
            search.accept(covering);
            index.indexer.awaitIdle(Long.MAX_VALUE);
            if (tree.settlesAt > 0) {
                // Files that had only just been written get one more chance.
                Thread.sleep(Math.clamp(tree.settlesAt - clock.millis(), 0, Stamp.SETTLED_MILLIS + 1));
                search.accept(covering);
                index.indexer.awaitIdle(Long.MAX_VALUE);
            }
            index.keeper.saveAndTidy(disk);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    private static void refuseUnfit(Path real, Source.Opener opener) throws IOException {
        String reason = "its file system keeps no change times that can be trusted, so it cannot be indexed";
        if (real.getFileSystem().equals(FileSystems.getDefault())) {
            try (Source source = opener.open(real, false, false);
                    Cursor disk = source.cursor()) {
                Stamp stamp = disk.stamp(Location.ANCHOR, new byte[0]);
                if (stamp != null && stamp.encrypted()) {
                    reason = "an encrypted directory is never indexed";
                } else if (!Source.isNative(real) && hasEncryptionKey()) {
                    reason = "some directory here is encrypted, and telling which needs " + Source.neededForNative();
                } else if (stamp != null && stamp.trusted()) {
                    return;
                }
            }
        }
        throw new FileSystemException(real.toString(), null, reason);
    }

    private static boolean hasEncryptionKey() {
        try {
            List<String> keys = Files.readAllLines(KEYS, StandardCharsets.ISO_8859_1);
            return keys.stream().anyMatch(key -> key.contains("fscrypt"));
        } catch (IOException noKeys) {
            return false;
        }
    }
}
