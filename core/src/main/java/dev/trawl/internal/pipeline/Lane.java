package dev.trawl.internal.pipeline;

import java.util.ArrayList;
import java.util.List;

/** What one thread keeps from step to step, and where the step that it is running puts its output. */
public abstract class Lane<L extends Lane<L>> {
    private static final int STEP_OUTPUT = 256 * 1024;
    private static final int FORK_WEIGHT = 256;

    final List<Object> items = new ArrayList<>();
    final List<Node<L>> forks = new ArrayList<>();
    long weight;

    /** Adds a result that holds about so many bytes. */
    protected final void add(Object result, long bytes) {
        items.add(result);
        weight += bytes;
    }

    /** Called before each fork and at the end of each step, to add whatever the lane has held back. */
    protected void flush() {}

    public final void fork(Step<L> step) {
        flush();
        Node<L> node = new Node<>(step, step.inOrder());
        forks.add(node);
        add(node, FORK_WEIGHT);
    }

    public final boolean hasForked() {
        return !forks.isEmpty();
    }

    /** Counts memory or a descriptor that forked steps hold against the window of work done ahead. */
    public final void hold(long bytes) {
        weight += Math.min(bytes, Pipeline.WINDOW / 4);
    }

    /** Whether the step has made enough output, and should fork the rest of its work. */
    public final boolean isFull() {
        return weight >= STEP_OUTPUT;
    }

    /** Whether the step that has just run was held up by something other than a processor, so that another thread helps. */
    protected boolean wasBlocked() {
        return false;
    }

    /** Frees buffers and descriptors. */
    protected abstract void close();
}
