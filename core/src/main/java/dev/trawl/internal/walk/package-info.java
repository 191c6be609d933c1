/**
 * The walker: it lists a tree, chooses entries by a selection, and hands them to a visitor.
 *
 * <h2>One walk</h2>
 *
 * <ol>
 *   <li>{@link dev.trawl.internal.walk.Walk} takes a {@link dev.trawl.internal.walk.QueryOptions}. {@code WalkScope}
 *       finds the directory that holds every place, called the anchor, and a source is opened there.
 *   <li>A {@code ListTask} lists one directory. Names stay bytes, and a name that no glob can match is dropped before
 *       an object is made for it. The directory's own ignore files are read next.
 *   <li>The entries are sorted and shared out in ranges, so that one huge directory still uses every thread.
 *   <li>In a {@code RangeTask}, {@code EntrySelector} decides whether each entry is a result and whether it is entered.
 *       It asks the cheapest questions first, and reads metadata only for a filter that needs it.
 *   <li>A {@link dev.trawl.internal.walk.Visitor} turns each chosen entry into results. A listing, a search and a size
 *       report differ only in their visitor. Each subdirectory becomes another task.
 *   <li>{@link dev.trawl.internal.walk.Results} takes them in order on the caller's thread. It applies the limit, the
 *       timeout and the error policy there, so a cut falls in the same place at any thread count.
 * </ol>
 *
 * <h2>Why it is built this way</h2>
 *
 * <p>Rules travel down with the walk. A {@code Directory} holds the globs and ignore rules as they stand in it, so an
 * entry is judged by its name alone and no path is ever matched whole.
 *
 * <p>The walker does not know which command line dialect made the selection. It asks about one behaviour at a time.
 *
 * <p>An entry has a path, which is what the user sees, and a location, which holds no link. The walk opens only
 * locations. A directory that is swapped for a link therefore leads nowhere.
 *
 * <p>An archive is read by a source of its own, around the others. {@code ArchiveFolders} puts a folder beside the file,
 * and from there on its members are entries like any others.
 *
 * <p>An index takes part through a {@link dev.trawl.internal.walk.Shortcut}. It can only hide entries that cannot give
 * a result, so the same code makes the answer with an index and without one.
 */
@NullMarked
package dev.trawl.internal.walk;

import org.jspecify.annotations.NullMarked;
