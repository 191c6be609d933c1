package dev.trawl.internal.walk;

import dev.trawl.internal.pipeline.Step;

/** A step of a walk. */
public interface Task<R> extends Step<Worker<R>> {
    /** Where a later walk must start to do this task and all that follows it: see {@link Bounds#startAt}. */
    byte[] position();
}
