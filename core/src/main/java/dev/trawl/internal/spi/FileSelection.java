package dev.trawl.internal.spi;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The files to search, chosen by ripgrep's rules. In order of precedence they are: the globs; {@code .rgignore},
 * {@code .ignore}, {@code .gitignore}, {@code .git/info/exclude}, git's global file and the extra ignore files; the
 * types; and that hidden names are skipped. A rule that lets a name in does so even if it is hidden.
 *
 * @param operands as typed; none means the working directory, and {@code -} standard input. No rule applies to them.
 * @param globs as in an ignore file in the working directory, but with {@code !} to skip. The last match decides, and
 *     once any glob lets files in, those that none matches are skipped.
 * @param ignoreFiles read as if they were in the working directory; a later one outranks an earlier one
 * @param maxDepth where 0 is the operands themselves
 * @param warnings told, on any thread, of a line in an ignore file that is no glob, or of an extra file that is missing
 */
public record FileSelection(
        List<String> operands,
        Set<Flag> flags,
        List<Glob> globs,
        List<String> ignoreFiles,
        FileTypes types,
        Order order,
        boolean reverse,
        int maxDepth,
        Consumer<String> warnings) {
    /** A switch that is off unless it is given. */
    public enum Flag {
        HIDDEN,
        /** A directory is entered through every link to it. A link to an ancestor, or to nothing, is an error. */
        FOLLOW_LINKS,
        ONE_FILE_SYSTEM,
        /** Neither {@code .ignore} nor {@code .rgignore} is read. */
        NO_IGNORE_DOT,
        /** None of git's three kinds of file is read. */
        NO_IGNORE_VCS,
        NO_IGNORE_EXCLUDE,
        NO_IGNORE_GLOBAL,
        /** No file above an operand is read. */
        NO_IGNORE_PARENT,
        /** Git's files count outside a repository too. */
        NO_REQUIRE_GIT,
        IGNORE_FILES_ANY_CASE,
        /** Skips {@code .git} whatever the other rules say. */
        SKIP_GIT_DIRECTORY,
        /** As {@link QueryAccess#withoutOwnOutput}. */
        SKIP_OWN_OUTPUT,
        /** A glob that lets a name in does not bring back what an ignore file names. */
        IGNORE_FILES_OUTRANK_GLOBS
    }

    /** Operands keep their order under {@link #NONE} and a rising {@link #PATH}. The others sort all files as one list. */
    public enum Order {
        NONE,
        PATH,
        MODIFIED,
        ACCESSED,
        CREATED
    }

    public record Glob(String text, boolean ignoreCase) {}

    public FileSelection {
        operands = List.copyOf(operands);
        flags = Set.copyOf(flags);
        globs = List.copyOf(globs);
        ignoreFiles = List.copyOf(ignoreFiles);
    }

    public boolean has(Flag flag) {
        return flags.contains(flag);
    }
}
