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
    private static final int MIN_STRIDE = 12;

    private static final int FREE_STOPS = 24;

    private final Dfa dfa;
    private final Alphabet alphabet;
    private final char terminator;
    private final int[] positions = new int[LANES];
    private final int[] states = new int[LANES];
    private final int[] bounds = new int[LANES + 1];
    private final LineList[] found = {new LineList(), new LineList(), new LineList(), new LineList()};

    LineScanner(Dfa dfa, Alphabet alphabet, char terminator) {
        this.dfa = dfa;
        this.alphabet = alphabet;
        this.terminator = terminator;
    }

    /** Adds the matching lines, and may stop once the list has {@code max}. */
    void scan(byte[] chunk, int from, int to, int max, LineList lines) {
        for (int start = from, end; start < to && lines.size() < max; start = end) {
            end = to - start <= BLOCK + BLOCK / 2 ? to : Bytes.lineEnd(chunk, start + BLOCK, to, terminator);
            if (end - start < MIN_BLOCK) {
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
        int[] symbols = alphabet.ofByte;
        int[] table = dfa.table;
        int state = 0;
        for (int at = from; at < to; ) {
            int next = table[state + symbols[chunk[at] & 0xFF]];
            if (next >= 0) {
                at++;
            } else if (next == ~Dfa.MATCH || (next = dfa.step(state, alphabet.at(chunk, from, at, to))) < 0) {
                return at;
            } else {
                at += alphabet.length;
                table = dfa.table;
            }
            state = next;
        }
        return from < to && chunk[to - 1] != terminator && dfa.step(state, Alphabet.END) < 0 ? to - 1 : -1;
    }

    /** Leaves each lane's matches in {@link #found}, and how far it got in {@link #positions}. */
    private void scanTogether(byte[] chunk, int from, int to) {
        bounds[0] = from;
        for (int lane = 0; lane < LANES; lane++) {
            int share = Math.max(bounds[lane], from + (to - from) / LANES * (lane + 1));
            bounds[lane + 1] = lane == LANES - 1 ? to : Bytes.lineEnd(chunk, share, to, terminator);
            positions[lane] = bounds[lane];
            states[lane] = 0;
            found[lane].clear();
        }
        int generation = dfa.generation;
        for (int credit = FREE_STOPS * MIN_STRIDE; credit > 0; credit -= MIN_STRIDE) {
            int room = Integer.MAX_VALUE;
            for (int lane = 0; lane < LANES; lane++) {
                room = Math.min(room, bounds[lane + 1] - positions[lane]);
            }
            int steps = stepTogether(chunk, room);
            credit += steps;
            for (int lane = 0; lane < LANES; lane++) {
                positions[lane] += steps;
            }
            if (steps == room) {
                return;
            }
            for (int lane = 0; lane < LANES; lane++) {
                stepWithCare(chunk, lane);
                if (dfa.generation != generation) {
                    return;
                }
            }
        }
    }

    private void stepWithCare(byte[] chunk, int lane) {
        int at = positions[lane];
        int next = dfa.step(states[lane], alphabet.at(chunk, bounds[lane], at, bounds[lane + 1]));
        states[lane] = Math.max(next, 0);
        if (next >= 0) {
            positions[lane] += alphabet.length;
        } else {
            positions[lane] = Bytes.lineEnd(chunk, at, bounds[lane + 1], terminator);
            found[lane].add(Bytes.lineStart(chunk, bounds[lane], at, terminator), positions[lane]);
        }
    }

    /** Steps all lanes until one meets an entry that needs care, and returns how many steps came before that. */
    private int stepTogether(byte[] chunk, int room) {
        int[] symbols = alphabet.ofByte;
        int[] table = dfa.table;
        int a = states[0];
        int b = states[1];
        int c = states[2];
        int d = states[3];
        int atA = positions[0];
        int atB = positions[1];
        int atC = positions[2];
        int atD = positions[3];
        int steps = 0;
        for (; steps < room; steps++) {
            int nextA = table[a + symbols[chunk[atA + steps] & 0xFF]];
            int nextB = table[b + symbols[chunk[atB + steps] & 0xFF]];
            int nextC = table[c + symbols[chunk[atC + steps] & 0xFF]];
            int nextD = table[d + symbols[chunk[atD + steps] & 0xFF]];
            if ((nextA | nextB | nextC | nextD) < 0) {
                break;
            }
            a = nextA;
            b = nextB;
            c = nextC;
            d = nextD;
        }
        states[0] = a;
        states[1] = b;
        states[2] = c;
        states[3] = d;
        return steps;
    }
}
