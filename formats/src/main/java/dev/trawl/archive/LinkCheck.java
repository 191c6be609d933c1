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

    /** A name to go by, and the link in whose text it stands. */
    private record Step(String name, EntryName link) {}

    /** The link whose own text leads out of the target when this one is followed, or null if it stays inside. */
    @Nullable
    EntryName wayOut(EntryName link) throws IOException {
        Deque<Step> ahead = new ArrayDeque<>();
        link.segments().forEach(name -> ahead.add(new Step(name, link)));
        EntryName here = EntryName.ROOT;
        for (int links = 0; !ahead.isEmpty() && links <= MAX_LINKS; ) {
            Step step = ahead.removeFirst();
            if (step.name.equals("..")) {
                if (here.equals(EntryName.ROOT)) {
                    return step.link;
                }
                here = here.parent();
                continue;
            }
            EntryName next = here.child(step.name);
            Path text = linkAt(next);
            if (text == null) {
                here = next;
            } else if (text.getRoot() != null) {
                return next;
            } else {
                links++;
                EntryName.of(text).segments().reversed().forEach(name -> ahead.addFirst(new Step(name, next)));
            }
        }
        return null;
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
