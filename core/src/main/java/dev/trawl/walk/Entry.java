package dev.trawl.walk;

import java.nio.file.Path;
import java.time.Instant;

/**
 * A file, directory or link that a walk found. It stays valid after the walk, and any thread may use it.
 *
 * {@snippet :
 * try (Stream<Entry> logs = Trawl.find("/var/log", "*.log").entries()) {
 *     logs.forEach(log -> System.out.println(log.relativePath() + " " + log.size()));
 * }
 * }
 *
 * <p>Only Trawl implements this interface, and it may gain methods.
 */
public interface Entry {
    /** The base as it was given, then the relative path. It keeps the bytes of a name that is not UTF-8. */
    Path path();

    /** The path from the base, with {@code /} between names. Bytes that are not UTF-8 become U+FFFD. */
    String relativePath();

    /** The exact bytes of {@link #relativePath}. */
    byte[] relativeBytes();

    /** The last name of {@link #relativePath}. */
    String name();

    /** 0 for the base's direct children. */
    int depth();

    /** The entry's kind, or its target's if it is a link that was followed. Never {@link Kind#EXECUTABLE}. */
    Kind kind();

    /** Whether the entry has this kind. A followed link is a link and has its target's kind. */
    boolean is(Kind kind);

    /** Whether it is a regular file, or a link to one that was followed. */
    default boolean isFile() {
        return is(Kind.FILE);
    }

    /** Whether it is a directory, or a link to one that was followed. */
    default boolean isDirectory() {
        return is(Kind.DIRECTORY);
    }

    /** Whether it is a symbolic link, followed or not. */
    default boolean isLink() {
        return is(Kind.LINK);
    }

    /** The entry's metadata, or its target's if it is a link that was followed. */
    Metadata metadata();

    /** The size in bytes of a file, and 0 for anything else. */
    default long size() {
        return kind() == Kind.FILE ? metadata().size() : 0;
    }

    /** When the contents last changed. */
    default Instant modified() {
        return metadata().modified();
    }

    /** As {@link #path}, for tools that read bean properties, such as Jackson. */
    default Path getPath() {
        return path();
    }

    /** As {@link #relativePath}, for tools that read bean properties, such as Jackson. */
    default String getRelativePath() {
        return relativePath();
    }

    /** As {@link #kind}, for tools that read bean properties, such as Jackson. */
    default Kind getKind() {
        return kind();
    }

    /** As {@link #size}, for tools that read bean properties, such as Jackson. */
    default long getSize() {
        return size();
    }
}
