package dev.trawl.internal.regex;

import dev.trawl.internal.text.Bytes;

/**
 * Runs a {@link Dfa} over whole lines, and lists those that match.
 *
 * <p>Each step of a table waits for the load before it, so four parts of a block are stepped side by side, for as long
 * as matches and characters beyond ASCII are few.
 */
final class LineScanner {
    private static final int LANES = 4;
    private static final int BLOCK = 64 * 1024;
    private static final int MIN_BLOCK = 512;

    /** Side by side pays while the lanes get this far, on average, between two stops. */
    private static final int MIN_STRIDE = 6;

    private static final int FREE_STOPS = 64;

    private final Dfa dfa;
    private final Alphabet alphabet;
    private final char terminator;

    /** Whether every match starts with a character beyond ASCII. */
    private final boolean skipsAscii;

    private final int[] positions = new int[LANES];
    private final int[] states = new int[LANES];
    private final int[] bounds = new int[LANES + 1];
    private final LineList[] found = {new LineList(), new LineList(), new LineList(), new LineList()};

    LineScanner(Dfa dfa, Alphabet alphabet, char terminator) {
        this.dfa = dfa;
        this.alphabet = alphabet;
        this.terminator = terminator;
        boolean idle = true;
        for (int b = 0; b < 0x80 && idle; b++) {
            idle = dfa.step(Dfa.FIRST_ROW, alphabet.at(new byte[] {(byte) b}, 0, 0, 1)) == Dfa.FIRST_ROW;
        }
        skipsAscii = idle;
    }

    /** Adds the matching lines, and may stop once the list has {@code max}. */
    void scan(byte[] chunk, int from, int to, int max, LineList lines) {
        for (int start = from, end; start < to && lines.size() < max; start = end) {
            end = to - start <= BLOCK + BLOCK / 2 ? to : Bytes.lineEnd(chunk, start + BLOCK, to, terminator);
            if (skipsAscii || end - start < MIN_BLOCK) {
                scanAlone(chunk, start, end, max, lines);
                continue;
            }
            scanTogether(chunk, start, end);
            for (int lane = 0; lane < LANES && lines.size() < max; lane++) {
                lines.addAll(found[lane]);
                int rest = positions[lane];
                // Past a last line with no terminator, its end is still to be looked at.
                boolean done = found[lane].size() > 0 && found[lane].end(found[lane].size() - 1) == rest;
                rest = done ? rest : Bytes.lineStart(chunk, bounds[lane], rest, terminator);
                scanAlone(chunk, rest, bounds[lane + 1], max, lines);
            }
        }
    }

    private void scanAlone(byte[] chunk, int from, int to, int max, LineList lines) {
        for (int start = from, at; lines.size() < max && (at = firstMatch(chunk, start, to)) >= 0; ) {
            int end = Bytes.lineEnd(chunk, at, to, terminator);
            lines.add(Bytes.lineStart(chunk, start, at, terminator), end);
            start = end;
        }
    }

    /** An index in the first line that matches, or -1. */
    int firstMatch(byte[] chunk, int from, int to) {
        dfa.makeRoomForAllSymbols();
        int state = Dfa.FIRST_ROW;
        for (int at = from; at < to; at += alphabet.length) {
            long stop = stepAlone(chunk, at, to, state);
            at = (int) stop;
            state = (int) (stop >> 32);
            if (at >= to) {
                break;
            }
            state = dfa.step(state, alphabet.at(chunk, from, at, to));
            if (state < 0) {
                return at;
            }
        }
        return from < to && chunk[to - 1] != terminator && dfa.step(state, Alphabet.END) < 0 ? to - 1 : -1;
    }

    /** Steps until an entry needs care. It returns the state in the high half, and the index in the low. */
    private long stepAlone(byte[] chunk, int from, int to, int start) {

        int[] table = dfa.table;
        int state = start;
        int at = from;
        while (at < to) {
            int first = chunk[at];
            int next;
            if (first < 0) {
                int length = first < (byte) 0xE0 ? 2 : 3;
                next = table[state + alphabet.knownAt(chunk, at, to)];
                if (next < 0) {
                    break;
                }
                at += length;
            } else if (skipsAscii && state == Dfa.FIRST_ROW) {
                at = Bytes.skipAscii(chunk, at, to);
                continue;
            } else {
                next = table[state + table[first]];
                if (next < 0) {
                    break;
                }
                at++;
            }
            state = next;
        }
        return ((long) state << 32) | at;
    }

    /** Leaves each lane's matches in {@link #found}, and how far it got in {@link #positions}. */
    private void scanTogether(byte[] chunk, int from, int to) {
        bounds[0] = from;
        for (int lane = 0; lane < LANES; lane++) {
            int share = Math.max(bounds[lane], from + (to - from) / LANES * (lane + 1));
            bounds[lane + 1] = lane == LANES - 1 ? to : Bytes.lineEnd(chunk, share, to, terminator);
            positions[lane] = bounds[lane];
            states[lane] = Dfa.FIRST_ROW;
            found[lane].clear();
        }
        int generation = dfa.generation;
        for (int credit = FREE_STOPS * MIN_STRIDE; credit > 0; credit -= MIN_STRIDE) {
            int room = Integer.MAX_VALUE;
            for (int lane = 0; lane < LANES; lane++) {
                room = Math.min(room, bounds[lane + 1] - positions[lane]);
            }
            if (room == 0) {
                return;
            }
            int steps = stepTogether(chunk, room);
            credit += steps;
            for (int lane = 0; lane < LANES; lane++) {
                // A lane that needs care has not taken its last step yet.
                positions[lane] += states[lane] < 0 ? steps - 1 : steps;
            }
            for (int lane = 0; lane < LANES; lane++) {
                if (states[lane] < 0) {
                    stepWithCare(chunk, lane);
                }
                if (dfa.generation != generation) {
                    return;
                }
            }
        }
    }

    private void stepWithCare(byte[] chunk, int lane) {
        int at = positions[lane];
        int next = states[lane];
        if (!Dfa.has(next, Dfa.MATCH)) {
            next = dfa.step(Dfa.state(next), alphabet.at(chunk, bounds[lane], at, bounds[lane + 1]));
        }
        if (next >= 0) {
            states[lane] = next;
            positions[lane] += alphabet.length;
        } else {
            states[lane] = Dfa.FIRST_ROW;
            positions[lane] = Bytes.lineEnd(chunk, at, bounds[lane + 1], terminator);
            found[lane].add(Bytes.lineStart(chunk, bounds[lane], at, terminator), positions[lane]);
        }
    }

    /** Steps all lanes until one has met a negative entry, and returns how many steps that took. */
    private int stepTogether(byte[] chunk, int room) {
        int[] table = dfa.table;
        int a = states[0];
        int b = states[1];
        int c = states[2];
        int d = states[3];
        int atA = positions[0];
        int atB = positions[1];
        int atC = positions[2];
        int atD = positions[3];
        int step = 0;
        for (; step < room; step++) {
            a = table[a + table[chunk[atA + step] & 0xFF]];
            b = table[b + table[chunk[atB + step] & 0xFF]];
            c = table[c + table[chunk[atC + step] & 0xFF]];
            d = table[d + table[chunk[atD + step] & 0xFF]];
            if ((a | b | c | d) < 0) {
                break;
            }
        }
        states[0] = a;
        states[1] = b;
        states[2] = c;
        states[3] = d;
        return Math.min(step + 1, room);
    }
}
