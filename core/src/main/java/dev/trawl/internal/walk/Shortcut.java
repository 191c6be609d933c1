package dev.trawl.internal.walk;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Lets a walk pass over the entries of one directory that cannot give a result, and still count them. An index learns
 * from each walk what it chose there, and the next walk that chooses in the same way is shown only the candidates.
 *
 * <p>The task that lists the directory makes all the calls: {@link #list}, then those that say what was read and
 * chosen, then {@link #finish}. A task that stops half way starts again from {@code list}.
 */
public interface Shortcut {
    /** An index remembers a walk of each root, and many roots would push out all the others. */
    int MAX_ROOTS = 8;

    /**
     * A source that has shortcuts. In both methods, two walks with equal {@code selection}s must choose alike from the
     * same names and ignore rules, and {@code ignoreRules} is as for {@link #enter}. Null means that there is none.
     */
    interface Provider {
        /** For a walk that reads files, and chooses them by name and kind alone. */
        @Nullable
        Shortcut toContents(Object selection, Visitor<?> visitor, @Nullable Object ignoreRules);

        /**
         * For a walk whose results all match these globs, which are the same at every depth and do not decide what is
         * entered. The selection need only cover what is entered.
         */
        @Nullable
        Shortcut toNames(Object selection, GlobSet patterns, @Nullable Object ignoreRules);
    }

    /** What a walk would have added to its totals. */
    record Skipped(long entries, long files) {}

    /** Lists in the cursor's place, and returns how many names it left out. Those count as seen. */
    int list(Cursor cursor, Location directory, Cursor.Listener listener) throws IOException;

    /** Called before an ignore file in this directory is looked at. */
    void readsRules(Cursor cursor, byte[] name);

    /** The rules here depend on more than those files, as with a {@code .git} or a link, or something failed. */
    void isUnpredictable();

    /** The entry is a result, or is given to the visitor. */
    void keeps(byte[] name);

    /** The entry must always be looked at: it has an error, or is a link in a walk that follows links. */
    void needs(byte[] name);

    /**
     * The shortcut for a subdirectory that is entered, and is not reached through a link.
     *
     * @param ignoreRules those that it inherits, as a value that is equal only if the rules are
     */
    @Nullable
    Shortcut enter(byte[] name, @Nullable Object ignoreRules);

    /**
     * Ends the listing.
     *
     * @param entries all that the walk made of the listed names, in its order
     * @return what was passed over before each of them and, last, after them all; null if nothing was
     */
    Skipped @Nullable [] finish(WalkEntry[] entries);
}
