package dev.trawl.internal.source;

import dev.trawl.internal.archive.ListedMember;
import dev.trawl.internal.archive.Member;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The files of a tar, in any order. A compressed tar can only be read from its start, and a walk wants its members by
 * name. So they are cut into batches in the walk's order, and one pass brings a whole batch into memory.
 */
final class TarContents {
    static final long BATCH_BYTES = Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 16);

    /** The contents by number, while the listing has kept them all. */
    private @Nullable Map<Integer, byte[]> listed;

    private long listedBytes;
    private final ArchiveTree archive;
    private final Map<Integer, Batch> batches = new HashMap<>();
    /** The two that were read last, since threads cross from one to the next at different times. */
    private final Deque<Batch> recent = new ArrayDeque<>();

    private static final class Batch {
        final Map<Integer, ListedMember> members = new TreeMap<>();
        long bytes;
        /** Why the last reading did not get all of them. */
        @Nullable
        IOException failure;

        SoftReference<@Nullable Map<Integer, byte[]>> contents = new SoftReference<>(null);
    }

    /** If the files are wanted and are few, the pass that lists them reads them too. */
    TarContents(ArchiveTree archive, boolean wanted) {
        this.archive = archive;
        listed = wanted ? new HashMap<>() : null;
    }

    /** Takes the member that the handle has just listed. */
    void add(ListedMember member, ArchiveHandle handle) throws IOException {
        listedBytes += member.size();
        listed = listedBytes > BATCH_BYTES ? null : listed;
        if (listed != null && member.type() instanceof Member.File) {
            listed.put(member.number(), handle.readAll(member));
        }
    }

    /** Null for a file that is too large to hold. */
    synchronized byte @Nullable [] of(ListedMember file, ArchiveCursor cursor) throws IOException {
        if (file.size() > BATCH_BYTES) {
            return null;
        } else if (batches.isEmpty()) {
            Batch last = cut(archive.top, new Batch());
            last.contents = new SoftReference<>(listed);
            listed = null;
        }
        Batch batch = Objects.requireNonNull(batches.get(file.number()));
        Map<Integer, byte[]> contents = batch.contents.get();
        if (contents == null) {
            if (recent.size() == 2) {
                recent.removeFirst().contents.clear();
            }
            contents = read(batch, cursor);
            batch.contents = new SoftReference<>(contents);
            recent.addLast(batch);
        }
        byte[] bytes = contents.get(file.number());
        if (bytes == null) {
            throw Objects.requireNonNull(batch.failure);
        }
        return bytes;
    }

    /** Puts the files below a folder in batches, and returns the last. */
    private Batch cut(MemberNode folder, Batch first) {
        Batch batch = first;
        for (MemberNode node : new TreeMap<>(folder.children).values()) {
            ListedMember file = node.listed;
            if (node.kind == Kind.DIRECTORY) {
                batch = cut(node, batch);
            } else if (node.kind == Kind.FILE && file != null && file.size() <= BATCH_BYTES) {
                batch = batch.bytes + file.size() > BATCH_BYTES ? new Batch() : batch;
                batch.bytes += file.size();
                batch.members.put(file.number(), file);
                batches.putIfAbsent(file.number(), batch);
            }
        }
        return batch;
    }

    private Map<Integer, byte[]> read(Batch batch, ArchiveCursor cursor) throws IOException {
        Map<Integer, byte[]> contents = new HashMap<>();
        ArchiveHandle handle =
                cursor.source.take(archive, batch.members.values().iterator().next(), cursor);
        try {
            for (ListedMember file : batch.members.values()) {
                handle.moveTo(file);
                contents.put(file.number(), handle.readAll(file));
            }
        } catch (IOException failure) {
            batch.failure = failure;
        } finally {
            cursor.source.giveBack(handle, contents.size() == batch.members.size());
        }
        return contents;
    }
}
