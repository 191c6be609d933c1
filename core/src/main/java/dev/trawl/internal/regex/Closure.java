package dev.trawl.internal.regex;

import dev.trawl.internal.regex.Assertion.Neighbour;
import java.util.Arrays;

/** Follows an {@link Nfa} as far as it goes at one position, and lists the states that wait for a character. */
final class Closure {
    /** The waiting states, the preferred one first. */
    int[] states = new int[16];

    /** The positions of groups on the way to each of them, where they are tracked. */
    int[][] slots = new int[16][];

    /** The slot that the tracked ones start at. */
    int firstSlot;

    int count;
    boolean accepts;
    int[] acceptedSlots = UNTRACKED;

    static final int[] UNTRACKED = {};

    private final Nfa nfa;
    private final int[] visits;
    private int visit;
    private int[] forks = new int[16];
    private int[][] forkSlots = new int[16][];
    private Neighbour before = Neighbour.NONE;
    private Neighbour after = Neighbour.NONE;
    private int position;

    Closure(Nfa nfa) {
        this.nfa = nfa;
        visits = new int[nfa.size];
    }

    void reset(Neighbour before, Neighbour after, int position) {
        this.before = before;
        this.after = after;
        this.position = position;
        count = 0;
        accepts = false;
        if (++visit == Integer.MAX_VALUE) {
            Arrays.fill(visits, 0);
            visit = 1;
        }
    }

    /** With {@code firstOnly}, a match rules out the paths that are less preferred. */
    void add(int start, int[] startSlots, boolean firstOnly) {
        int state = start;
        int[] saved = startSlots;
        for (int pending = 0; !(accepts && firstOnly); ) {
            boolean goesOn = visits[state] != visit;
            visits[state] = visit;
            int argument = nfa.arguments[state];
            switch (goesOn ? nfa.types[state] : -1) {
                case Nfa.FORK -> {
                    if (pending == forks.length) {
                        forks = Arrays.copyOf(forks, 2 * pending);
                        forkSlots = Arrays.copyOf(forkSlots, 2 * pending);
                    }
                    forkSlots[pending] = saved;
                    forks[pending++] = argument;
                }
                case Nfa.ASSERT -> goesOn = nfa.assertions.get(argument).holds(before, after);
                case Nfa.SAVE -> {
                    if (argument >= firstSlot && argument - firstSlot < saved.length) {
                        saved = saved.clone();
                        saved[argument - firstSlot] = position;
                    }
                }
                case -1 -> {}
                default -> {
                    reach(state, saved);
                    goesOn = false;
                }
            }
            if (goesOn) {
                state = nfa.nexts[state];
            } else if (pending == 0) {
                return;
            } else {
                state = forks[--pending];
                saved = forkSlots[pending];
            }
        }
    }

    private void reach(int state, int[] saved) {
        if (state == Nfa.ACCEPT) {
            accepts = true;
            acceptedSlots = saved;
            return;
        } else if (count == states.length) {
            states = Arrays.copyOf(states, 2 * count);
            slots = Arrays.copyOf(slots, 2 * count);
        }
        slots[count] = saved;
        states[count++] = state;
    }

    /** Keeps the waiting states that take a symbol, and moves each of them past it. */
    void step(Alphabet.Symbol symbol) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (symbol.sets.get(nfa.arguments[states[i]])) {
                slots[kept] = slots[i];
                states[kept++] = nfa.nexts[states[i]];
            }
        }
        count = kept;
    }
}
