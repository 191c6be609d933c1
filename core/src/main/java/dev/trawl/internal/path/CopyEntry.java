package dev.trawl.internal.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An entry that waits to be copied, and where it goes.
 *
 * @param ancestors the directories above it, which a followed link must not lead back to; null where none is followed
 */
record CopyEntry(
        Path source,
        Path target,
        boolean followsLinks,
        @Nullable Ancestor ancestors) {
    /** A directory's identity, and the directories above that one. */
    record Ancestor(Object key, @Nullable Ancestor above) {}

    CopyEntry(Path source, Path target, boolean followsLinks) {
        this(source, target, followsLinks, null);
    }

    /** Reads the source's attributes through a spelling that the system takes. */
    BasicFileAttributes attributes(Path reachable) throws IOException {
        return followsLinks
                ? Files.readAttributes(reachable, BasicFileAttributes.class)
                : Files.readAttributes(reachable, BasicFileAttributes.class, NOFOLLOW_LINKS);
    }

    /** Lists the source, which is a directory. */
    List<CopyEntry> children(Path reachable, BasicFileAttributes attributes) throws IOException {
        Ancestor chain = null;
        if (followsLinks) {
            Object key = attributes.fileKey() == null ? reachable.toRealPath() : attributes.fileKey();
            for (Ancestor ancestor = ancestors; ancestor != null; ancestor = ancestor.above) {
                if (ancestor.key.equals(key)) {
                    throw new FileSystemException(
                            source.toString(), null, "Leads back to a directory above it, so the copy would never end");
                }
            }
            chain = new Ancestor(key, ancestors);
        }
        List<CopyEntry> children = new ArrayList<>();
        for (Path name : new OpenDirectory.ByPath(reachable).names()) {
            children.add(new CopyEntry(source.resolve(name), child(target, name), followsLinks, chain));
        }
        return children;
    }

    /** An entry of a directory, by a name from any file system. */
    static Path child(Path directory, Path name) throws IOException {
        if (name.getFileSystem().equals(directory.getFileSystem())) {
            return directory.resolve(name);
        }
        try {
            Path spelled = Names.path(directory.getFileSystem(), Names.bytes(name));
            // A backslash or a drive letter is a plain part of a name on one system, and not on another.
            if (spelled.getRoot() == null
                    && spelled.getNameCount() == 1
                    && !List.of("", ".", "..").contains(spelled.toString())) {
                return directory.resolve(spelled);
            }
        } catch (InvalidPathException unspellable) {
            // It is refused below.
        }
        throw new FileSystemException(name.toString(), directory.toString(), "Not a name that the target can hold");
    }
}
