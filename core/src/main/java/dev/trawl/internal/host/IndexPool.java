package dev.trawl.internal.host;

import java.nio.file.Path;
import java.util.List;

/**
 * The live indexes of a process that stays running, within one budget of memory and watches. A tree gets one when it
 * is searched for the second time, and the least recently used gives way when room runs out. Threads can share it.
 */
public interface IndexPool extends AutoCloseable {
    /** How much of its work a tree's index can do. The names are those of {@code LiveIndex.Mode}. */
    enum Coverage {
        WATCHING,
        PARTIAL,
        OFF
    }

    /** One tree at one moment, by its real path. The other fields are those of {@code LiveIndex.Status}. */
    record TreeStatus(
            Path path, Coverage mode, String reason, boolean complete, long files, long memoryBytes, int watches) {}

    /** Indexes a directory from its first search on, and always lists it. */
    void add(Path realRoot);

    /** The trees, of which none is inside another that is indexed. */
    List<TreeStatus> status();

    /** Frees all watches and memory. Queries go on without the index. */
    @Override
    void close();
}
