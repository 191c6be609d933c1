/**
 * The live index: a source over another source, which spares a walk the listings that have not changed and the files
 * that cannot match. It only rules things out. Contents, metadata and errors still come from the source below.
 *
 * <p>It has three parts, and knows no operating system.
 *
 * <ul>
 *   <li>The store keeps a summary of each file by its identity and stamp. A summary's signature is a Bloom filter of the
 *       file's {@code NGrams}, or of its members' if it is an archive. Filters of one size lie side by side in a block,
 *       so that one read tests 64 files. They start on the heap, in {@code SignatureStore}, and the {@code IndexKeeper}
 *       moves them to {@code StoredPart}s in the {@code IndexDirectory}. The store holds no name and no watch.
 *   <li>The feed, in {@link dev.trawl.internal.feed}, says what has changed.
 *   <li>The {@code Coordinator} joins them. Its {@code IndexCatalog} holds the listings, and ties each name to a summary.
 * </ul>
 *
 * <p>One rule keeps it true. A listing or a summary counts if it has been watched since before it was read, or if its
 * stamp is found the same by the query that uses it. A stamp counts only on a local file system, and only if it was two
 * seconds old at the reading, since a second change within one tick of the clock would not move it.
 *
 * <p>A query first catches up with the feed, and then walks through {@code IndexedCursor}s. Files with no summary are
 * read as usual, and the {@code BackgroundIndexer} sums them up afterwards. Even a look at each name in memory takes
 * milliseconds, so a {@code WalkMemo} remembers what a walk chose in each directory. From that, the {@code QueryPlanner}
 * leads the next such walk straight to its candidates and to what is not watched.
 *
 * <p>A process with no live index needs none of that. Its {@code StoredSource} looks up each file's stamp in the parts.
 */
@NullMarked
package dev.trawl.internal.index;

import org.jspecify.annotations.NullMarked;
