/**
 * Tells the index what has changed, so that a query need not look at every file.
 *
 * <p>A {@link dev.trawl.internal.feed.ChangeFeed} watches files and directories by their identity. Its one promise is a
 * barrier: when {@code catchUp} returns, every change that had completed before has been reported, or the watch has
 * been reported lost. So the index watches first and reads afterwards, and a change is either in what it read or comes
 * at a later barrier. A system whose events may arrive late cannot keep that promise, and gets no feed.
 *
 * <p>A watch ends at its first event, so a busy file cannot flood the queue. A feed may also refuse a watch, or give one
 * up. That costs only time, since the index then checks the file's stamp on each query. Having no feed at all is the
 * same thing for every file.
 *
 * <p>{@code InotifyFeed} is the feed for Linux, which queues an event before the call that made the change returns.
 * {@code FanotifyFeed} takes the files that it has no room for. {@code WatchQuota} keeps all of a user's Trawl processes
 * within half of that user's watches, and of the marks. Mounting makes no event, so {@code MountPoints} follows the
 * mount table.
 */
@NullMarked
package dev.trawl.internal.feed;

import org.jspecify.annotations.NullMarked;
