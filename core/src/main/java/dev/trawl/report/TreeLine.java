package dev.trawl.report;

import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * One line of a tree: the root, an entry or a spacer.
 *
 * {@snippet :
 * try (Stream<TreeLine> lines = Trawl.find("/usr").treeLines(TreeOptions.defaults())) {
 *     lines.limit(20).map(TreeLine::text).forEach(System.out::println);
 * }
 * }
 *
 * <p>Only Trawl implements this interface, and it may gain methods.
 */
public interface TreeLine {
    /**
     * The whole line: the prefix, the name, {@code " -> "} and the target for a link, and the suffix. Control characters
     * and bytes that are not UTF-8 are spelled out, as {@code \n} or {@code \xff}, so no name can pass for another line.
     */
    String text();

    /** What comes before the name: the branches, and the icon. A spacer has nothing else. */
    String prefix();

    /** What comes last: a slash for a directory, the size, and why the entry could not be read. */
    String suffix();

    /** Whether this is the first line, which names the base. */
    boolean isRoot();

    /** Empty for the root and for a spacer. */
    Optional<Entry> entry();

    /** What a link holds, as it was written. */
    Optional<Path> linkTarget();

    /** The size of a file or a directory, where {@link TreeOptions#sizes} asks for it. */
    OptionalLong size();

    /** Why the directory could not be listed, or the link followed. */
    Optional<EntryError> error();

    /** As {@link #text}, for tools that read bean properties, such as Jackson. */
    default String getText() {
        return text();
    }

    /** As {@link #entry}, for tools that read bean properties, such as Jackson. */
    default @Nullable Entry getEntry() {
        return entry().orElse(null);
    }

    /** As {@link #linkTarget}, for tools that read bean properties, such as Jackson. */
    default @Nullable Path getLinkTarget() {
        return linkTarget().orElse(null);
    }

    /** As {@link #size}, for tools that read bean properties, such as Jackson. */
    default @Nullable Long getSize() {
        return size().isPresent() ? Long.valueOf(size().getAsLong()) : null;
    }

    /** As {@link #error}, for tools that read bean properties, such as Jackson. */
    default @Nullable EntryError getError() {
        return error().orElse(null);
    }
}
