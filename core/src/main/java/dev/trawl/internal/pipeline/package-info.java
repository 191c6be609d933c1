/**
 * Runs a tree of steps on several threads, and gives their results in the order that one thread would.
 *
 * <h2>The problem</h2>
 *
 * <p>A walk is fast only if many threads list and read at once. Its results must still come depth first, at once, and
 * in bounded memory. Sorting at the end would give up the last two.
 *
 * <h2>How it works</h2>
 *
 * <p>A {@link dev.trawl.internal.pipeline.Step} is a short piece of work, such as listing one directory. It writes to
 * its thread's {@link dev.trawl.internal.pipeline.Lane}: results, and further steps that it forks. The output of a step
 * is thus a list in which each fork holds the place of what that fork will give. The consumer reads these nested lists
 * depth first, so the order never depends on timing.
 *
 * <p>The steps that have not finished form a ring, in the same order. A free thread takes the earliest, because the
 * consumer will need that one soonest. Each {@code Node} is one step's place in the ring, and later holds its output.
 *
 * <p>The consumer is one of the threads. When its next result is not ready, it runs a step itself. Other threads start
 * only after a few steps have run, so a small job starts none. They end when they are idle. Each step that waited for a
 * disk allows one more thread, up to a limit, which keeps many reads in flight when the page cache is cold.
 *
 * <h2>What follows from that</h2>
 *
 * <ul>
 *   <li>Memory is bounded. Threads stop working ahead once 8 MiB of results wait for the consumer.
 *   <li>A step must be short. Long work forks its own remainder, which is also where a timeout can cut it.
 *   <li>A step that depends on all earlier ones says so with {@code inOrder}. It then runs on the consumer's thread.
 *   <li>An exception takes the place of a result, so the consumer gets everything before it first.
 * </ul>
 */
@NullMarked
package dev.trawl.internal.pipeline;

import org.jspecify.annotations.NullMarked;
