package dev.trawl.internal.ignore;

import java.nio.file.Path;

/**
 * Where a work tree keeps its git data.
 *
 * @param common what a linked work tree shares with the main one: the settings and the excludes
 */
record Repository(Path gitDirectory, Path common) {
    private static final String POINTER = "gitdir: ";

    /** Takes a git directory, or a file that points to one. */
    static Repository at(Path git, Problems problems) {
        String pointer = IgnoreFile.firstLine(git, problems);
        Path directory = pointer.startsWith(POINTER)
                ? GitConfig.resolve(git.resolveSibling(""), pointer.substring(POINTER.length()))
                : git;
        return new Repository(
                directory,
                GitConfig.resolve(directory, IgnoreFile.firstLine(directory.resolve("commondir"), problems)));
    }

    Path excludeFile() {
        return common.resolve("info").resolve("exclude");
    }
}
