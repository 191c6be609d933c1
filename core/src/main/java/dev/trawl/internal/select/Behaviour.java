package dev.trawl.internal.select;

import java.util.Set;

/** A switch of a {@link FileSelection}. Each is off unless it is given. */
public enum Behaviour {
    /** Names that start with a dot are chosen and entered. */
    HIDDEN,
    /** A hidden name is chosen if an override, a type or an ignore file lets it in. */
    RULES_REVEAL_HIDDEN,
    /** Patterns, excludes and the name's regex do not tell case apart. */
    IGNORE_CASE,
    /** An exclude is taken in every sense that it could have, as it must be before a deletion. */
    BROAD_EXCLUDES,
    /** A directory that a pattern matches brings all that it holds. */
    WITH_CONTENTS,
    /** A directory that is a result is not entered. */
    SKIP_INSIDE_MATCHES,
    /** Zip and tar files are entered, and a pattern that matches one brings all its members. */
    INSIDE_ARCHIVES,
    /** No mount is entered. */
    ONE_FILE_SYSTEM,
    /** Sizes are the blocks that entries of every kind take. */
    DISK_USAGE,
    /** Skips {@code .git}, whatever the other rules say. */
    SKIP_GIT_DIRECTORY,
    /** Skips the regular file that standard output is, which a search would read for ever. */
    SKIP_OWN_OUTPUT,
    /** Nothing that resolves outside the base, or outside the places, is read or entered. */
    STRICT_BASE,
    /** No filter applies to a file that is a place. */
    UNFILTERED_PLACES,
    /** A place that is given twice, or lies inside another, is walked once. */
    DISTINCT_PLACES,

    FOLLOW_LINKS,
    /** A link is followed before any rule is asked. One that leads to nothing, or to an ancestor, is an error. */
    REPORT_BAD_LINKS,
    /** Under {@link #REPORT_BAD_LINKS}, a link that leads to nothing stays a plain link after all. */
    KEEP_BROKEN_LINKS,
    /** A directory is entered through every link to it, unless the walk is inside that directory already. */
    ENTER_EVERY_LINK,
    /** A link to a directory counts as a directory for the kinds, though it is not followed. */
    MARK_DIRECTORY_LINKS,

    /** Skips what {@code .gitignore}, {@code .git/info/exclude} and git's global file name. */
    GITIGNORE,
    /** Keeps only what git's files name. It overrules {@link #GITIGNORE}. */
    ONLY_IGNORED,
    /** Skips what {@code .ignore} files name. They outrank git's. */
    DOT_IGNORE,
    /** Skips what {@code .rgignore} files name. They outrank all others. */
    RGIGNORE,
    /** Skips what {@code .fdignore} files name. They rank as {@code .rgignore} files do. */
    FDIGNORE,
    /** Ignore files are found and parsed as ripgrep does it, and not as git does. The next five vary that. */
    RIPGREP_IGNORE_FORMAT,
    NO_GIT_EXCLUDE,
    NO_GIT_GLOBAL,
    /** No file above a place is applied. */
    NO_PARENT_IGNORE_FILES,
    /** Git's files count outside a repository too. */
    NO_REQUIRE_GIT,
    IGNORE_FILES_ANY_CASE,
    /** In the first place and below it, the overrides start at that place, and not in the working directory. */
    OVERRIDES_FROM_FIRST_PLACE,
    /** An override that lets a name in does not bring back what an ignore file names. */
    IGNORE_FILES_OUTRANK_OVERRIDES;

    static final Set<Behaviour> READING_IGNORE_FILES = Set.of(GITIGNORE, ONLY_IGNORED, DOT_IGNORE, RGIGNORE, FDIGNORE);
}
