package dev.trawl.internal.index;

import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Inode;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Stamp;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** The files that are in a tree now. No search can tell which stored files are gone, since each covers only some. */
final class FileCensus {
    private final Map<Inode, Long> changed = new HashMap<>();

    /** Looks at all below an absolute place that could be indexed. It throws when it is told not to go on. */
    FileCensus(Location top, Cursor disk, BooleanSupplier goesOn) throws IOException {
        Deque<Location> waiting = new ArrayDeque<>(List.of(top));
        while (!waiting.isEmpty()) {
            if (!goesOn.getAsBoolean()) {
                throw new IOException("the index was closed");
            }
            Location directory = waiting.pop();
            Stamp own = disk.stamp(directory, new byte[0]);
            for (byte[] name :
                    own == null || !own.trusted() || own.encrypted() ? List.<byte[]>of() : names(directory, disk)) {
                Stamp stamp = disk.stamp(directory, name);
                if (stamp != null && stamp.kind() == Kind.DIRECTORY) {
                    waiting.push(directory.child(name));
                } else if (stamp != null) {
                    changed.put(stamp.inode(), stamp.changed());
                }
            }
        }
    }

    private static List<byte[]> names(Location directory, Cursor disk) {
        List<byte[]> names = new ArrayList<>();
        try {
            disk.list(directory, (bytes, from, to, kind) -> names.add(Arrays.copyOfRange(bytes, from, to)));
        } catch (IOException closedToUs) {
            // Then no search reads its files either.
        }
        return names;
    }

    /** Whether the summary is of a file as it is now. */
    boolean has(FileSummary summary) {
        Long now = changed.get(summary.inode);
        return now != null && now == summary.changed;
    }
}
