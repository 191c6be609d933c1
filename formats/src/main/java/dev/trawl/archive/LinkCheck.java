package dev.trawl.archive;

import dev.trawl.internal.archive.EntryName;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows a link as the system will once the staged tree lies over the target. Reading the link's text is not enough:
 * with {@code here -> .}, the harmless-looking {@code here/..} is outside. The file system is asked at each step, since
 * only it knows which spellings are one name.
 */
record LinkCheck(Staging staging) {
    /** More than any system follows, so a longer chain is a loop and leads nowhere. */
    private static final int MAX_LINKS = 64;

    boolean leavesTarget(EntryName link) throws IOException {
        Deque<String> ahead = new ArrayDeque<>(link.segments());
        EntryName here = EntryName.ROOT;
        for (int links = 0; !ahead.isEmpty() && links <= MAX_LINKS; ) {
            String step = ahead.removeFirst();
            if (step.equals("..")) {
                if (here.equals(EntryName.ROOT)) {
                    return true;
                }
                here = here.parent();
                continue;
            }
            Path text = linkAt(here.child(step));
            if (text == null) {
                here = here.child(step);
            } else if (text.getRoot() != null) {
                return true;
            } else {
                links++;
                EntryName.of(text).segments().reversed().forEach(ahead::addFirst);
            }
        }
        return false;
    }

    private @Nullable Path linkAt(EntryName place) throws IOException {
        for (Path path : List.of(staging.staged(place), staging.destination(place))) {
            BasicFileAttributes found = reachable(path);
            if (found != null) {
                return found.isSymbolicLink() ? Files.readSymbolicLink(path) : null;
            }
        }
        return null;
    }

    private static @Nullable BasicFileAttributes reachable(Path path) throws IOException {
        try {
            return Attributes.orNull(path);
        } catch (FileSystemException notADirectoryOrDenied) {
            return null;
        }
    }
}
