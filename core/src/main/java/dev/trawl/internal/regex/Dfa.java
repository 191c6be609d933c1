package dev.trawl.internal.regex;

import dev.trawl.internal.regex.Assertion.Neighbour;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A deterministic automaton whose table is filled in as texts need it. A full table is emptied, so memory is bounded
 * and time stays linear. One thread uses it at a time.
 *
 * <p>A state is the index of its row, which has an entry for each symbol. An entry that is not negative is the next
 * state. A negative one has flags and a state; without flags it is not worked out yet, and names its own row.
 * Assertions look at the next character, so a match shows one step after its end.
 */
final class Dfa {
    enum Mode {
        /** Tells whether a line matches, and starts afresh at the next. The first state starts a line. */
        LINES,
        /** Finds where the leftmost match ends. */
        FORWARD,
        /** Reads back from there, and finds where it starts. */
        REVERSE
    }

    /** Before it, the table has a copy of {@link Alphabet#ofByte}, which spares a scan some registers. */
    static final int FIRST_ROW = 256;

    /** A match ends before the symbol. */
    static final int MATCH = 1;
    /** No match can follow. */
    static final int DEAD = 2;
    /** A line has ended, and no match is under way. */
    static final int IDLE = 4;

    private static final int FLAG_BITS = 3;
    private static final int UNKNOWN = -1;

    /** In a state's list, stands last for a match that starts at the next character. */
    private static final int RESTART = -1;

    /** Sizes in ints. */
    private static final int MIN_CAPACITY = 1 << 20;

    private static final int MAX_CAPACITY = 8 << 20;
    private static final int STATE_OVERHEAD = 24;

    /** The states of the {@link Nfa} that one state here stands for, and the character that led to them. */
    private static final class Subset {
        final int[] states;
        final Neighbour last;

        Subset(int[] states, Neighbour last) {
            this.states = states;
            this.last = last;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Subset that && last == that.last && Arrays.equals(states, that.states);
        }

        @Override
        public int hashCode() {
            return 31 * Arrays.hashCode(states) + last.hashCode();
        }
    }

    int[] table;

    /** How often the table was emptied, which makes every state but the one just returned meaningless. */
    int generation;

    private final Mode mode;
    private final Nfa nfa;
    private final Alphabet alphabet;
    private final Closure closure;
    private final int capacity;
    private final List<Subset> subsets = new ArrayList<>();
    private final Map<Subset, Integer> rows = new HashMap<>();
    private int[] starts = {};
    private int width;
    private int used;

    Dfa(Mode mode, Nfa nfa, Alphabet alphabet, Closure closure) {
        this.mode = mode;
        this.nfa = nfa;
        this.alphabet = alphabet;
        this.closure = closure;
        capacity = Math.clamp(128L * nfa.size, MIN_CAPACITY, MAX_CAPACITY);
        table = Arrays.copyOf(alphabet.ofByte, 2 * FIRST_ROW);
        clear();
    }

    static boolean has(int entry, int flag) {
        return (~entry & flag) != 0;
    }

    /** The next state in a negative entry. */
    static int state(int entry) {
        return ~entry >> FLAG_BITS;
    }

    long bytesHeld() {
        return 4L * (table.length + used - subsets.size() * width);
    }

    /** After this, and until the alphabet grows, {@link #table} has an entry for every symbol. */
    void makeRoomForAllSymbols() {
        if (alphabet.size() > width) {
            clear();
        }
    }

    /** The state to begin in, given the symbol on the side that is not going to be read. */
    int start(int behind) {
        makeRoomForAllSymbols();
        if (starts[behind] == UNKNOWN) {
            int[] states = {mode == Mode.REVERSE ? nfa.reverseStart : RESTART};
            starts[behind] = row(new Subset(states, last(alphabet.symbol(behind))));
        }
        return starts[behind];
    }

    /** The entry for a state and a symbol. It may replace {@link #table}. */
    int step(int state, int symbol) {
        int entry = symbol < width ? table[state + symbol] : UNKNOWN;
        return entry >= 0 || has(entry, MATCH | DEAD | IDLE) ? entry : fill(state, symbol);
    }

    private int fill(int state, int symbol) {
        alphabet.cancellation.check();
        Subset from = subsets.get((state - FIRST_ROW) / width);
        int row = state;
        if (symbol >= width || used + width > capacity) {
            clear();
            row = row(from);
        }
        int entry = entry(from, alphabet.symbol(symbol));
        table[row + symbol] = entry;
        return entry;
    }

    private int entry(Subset from, Alphabet.Symbol symbol) {
        boolean endsLine = mode == Mode.LINES && symbol.endsLine;
        if (mode == Mode.REVERSE) {
            closure.reset(symbol.asPrevious, from.last, 0);
        } else {
            // An LF must show as itself, or a line would seem to start after the CR before it.
            boolean crlf = symbol.asNext == Neighbour.LF && !alphabet.seesTextEnds;
            closure.reset(from.last, endsLine && !crlf ? Neighbour.NONE : symbol.asNext, 0);
        }
        boolean restarts = false;
        for (int state : from.states) {
            restarts = state == RESTART;
            closure.add(restarts ? nfa.start : state, Closure.UNTRACKED, mode != Mode.REVERSE);
        }
        if (mode == Mode.LINES && (closure.accepts || endsLine)) {
            return closure.accepts ? ~MATCH : FIRST_ROW;
        }
        closure.step(symbol);
        restarts &= !closure.accepts;
        int[] states = Arrays.copyOf(closure.states, closure.count + (restarts ? 1 : 0));
        if (mode != Mode.FORWARD) {
            // Their order does not matter here, and one order makes fewer states.
            Arrays.sort(states, 0, closure.count);
        }
        if (restarts) {
            states[closure.count] = RESTART;
        }
        int flags = (closure.accepts ? MATCH : 0)
                | (states.length == 0 ? DEAD : 0)
                | (restarts && closure.count == 0 && symbol.endsLine ? IDLE : 0);
        int row = row(new Subset(states, last(symbol)));
        return flags == 0 ? row : ~((row << FLAG_BITS) | flags);
    }

    private Neighbour last(Alphabet.Symbol symbol) {
        return nfa.assertions.isEmpty() ? Neighbour.NONE : mode == Mode.REVERSE ? symbol.asNext : symbol.asPrevious;
    }

    private int row(Subset subset) {
        int row = FIRST_ROW + subsets.size() * width;
        Integer known = rows.putIfAbsent(subset, row);
        if (known != null) {
            return known;
        } else if (row + width > table.length) {
            table = Arrays.copyOf(table, Math.max(row + 8 * width, Math.min(row + row / 2, capacity)));
        }
        Arrays.fill(table, row, row + width, ~(row << FLAG_BITS));
        subsets.add(subset);
        used += width + subset.states.length + STATE_OVERHEAD;
        return row;
    }

    private void clear() {
        generation++;
        subsets.clear();
        rows.clear();
        used = 0;
        // Characters beyond ASCII bring new symbols, and each widening costs the whole table.
        width = alphabet.size() <= width ? width : alphabet.size() + 4 + width / 2;
        starts = new int[width];
        Arrays.fill(starts, UNKNOWN);
        start(Alphabet.END);
    }
}
