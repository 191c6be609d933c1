package dev.trawl.internal.walk;

import static java.util.Objects.requireNonNull;

import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.PathList;
import dev.trawl.internal.source.Cursor;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the names that a {@link PathList} has in a directory, in place of all that the directory holds. */
final class ListedNames {
    private ListedNames() {}

    /** Returns the folders of archives, and an entry with an error for each listed path that cannot be reached. */
    static List<WalkEntry> give(Directory directory, QueryOptions options, Cursor cursor, Cursor.Listener listener) {
        List<WalkEntry> own = new ArrayList<>();
        for (Map.Entry<String, PathList.Node> child :
                requireNonNull(directory.listed).children().entrySet()) {
            byte[] name = Names.encode(child.getKey());
            PathList.Node node = child.getValue();
            EntryError obstacle;
            try {
                Kind kind = cursor.kind(directory.location, name);
                if (!listener.name(name, 0, name.length, kind)) {
                    break;
                }
                obstacle = node.children().isEmpty() ? null : obstacle(new WalkEntry(directory, name, kind), options);
            } catch (IOException failure) {
                WalkEntry archive = archiveOf(name, directory, cursor);
                if (archive != null) {
                    if (!options.has(Behaviour.INSIDE_ARCHIVES)
                            || !directory.listed.child(archive.name).isListed()) {
                        own.add(ArchiveFolders.folderOf(archive));
                    }
                    continue;
                }
                obstacle = Worker.errorOf(directory.path(name), failure);
                if (node.isListed() && !directory.excludes.matches(name, false)) {
                    own.add(failure(directory, name, obstacle));
                }
            }
            if (obstacle != null && !directory.excludes.matches(name, true)) {
                for (Path below : node.below(obstacle.path())) {
                    own.add(failure(directory, name, new EntryError(below, obstacle.reason(), obstacle.message())));
                }
            }
        }
        return own;
    }

    /** The archive that a name such as {@code a.jar!} stands for, if that is there. */
    private static @Nullable WalkEntry archiveOf(byte[] folder, Directory directory, Cursor cursor) {
        byte[] name = ArchiveNames.archiveOf(folder);
        try {
            return name != null && cursor.kind(directory.location, name) == Kind.FILE
                    ? new WalkEntry(directory, name, Kind.FILE)
                    : null;
        } catch (IOException missing) {
            return null;
        }
    }

    /** Why the walk cannot go on through an entry, or null if it can. */
    private static @Nullable EntryError obstacle(WalkEntry entry, QueryOptions options) {
        boolean link = entry.kind == Kind.LINK;
        if (link && !options.has(Behaviour.FOLLOW_LINKS)) {
            return new EntryError(
                    entry.path(), EntryError.Reason.UNREADABLE, "lies behind a link, which is not followed");
        }
        return entry.kind == Kind.DIRECTORY || (link && Files.isDirectory(entry.absolutePath()))
                ? null
                : new EntryError(entry.path(), EntryError.Reason.UNREADABLE, "Not a directory");
    }

    private static WalkEntry failure(Directory directory, byte[] name, EntryError error) {
        WalkEntry entry = new WalkEntry(directory, name, Kind.OTHER);
        entry.error = error;
        return entry;
    }
}
