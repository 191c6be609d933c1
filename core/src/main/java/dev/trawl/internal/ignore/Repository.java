package dev.trawl.internal.ignore;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a work tree keeps its git data.
 *
 * @param common what a linked work tree shares with the main one: the settings and the excludes
 */
record Repository(Path gitDirectory, Path common) {
    private static final String POINTER = "gitdir: ";

    /** Takes a git directory, or a file that points to one. */
    static Repository at(Path git, Problems problems) {
        String pointer = pointerIn(git, problems);
        return in(pointer == null ? git : GitConfig.resolve(git.resolveSibling(""), pointer), problems);
    }

    /** The path that a {@code .git} file holds, or null for anything else. */
    static @Nullable String pointerIn(Path git, Problems problems) {
        String line = IgnoreFile.firstLine(git, problems);
        return line.startsWith(POINTER) ? line.substring(POINTER.length()) : null;
    }

    /** Takes a git directory. */
    static Repository in(Path directory, Problems problems) {
        return new Repository(
                directory,
                GitConfig.resolve(directory, IgnoreFile.firstLine(directory.resolve("commondir"), problems)));
    }

    Path excludeFile() {
        return common.resolve("info").resolve("exclude");
    }
}
