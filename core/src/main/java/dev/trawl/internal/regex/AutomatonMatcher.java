package dev.trawl.internal.regex;

import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.text.Bytes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Matches in linear time: deterministic automata find lines and matches, and groups are worked out when asked for. */
final class AutomatonMatcher extends RegexMatcher {
    private static final int NO_MATCH = -1;

    /** Every path copies the slots that it tracks, so a regex with very many groups gets a pass for each few. */
    private static final int SLOTS_PER_PASS = 32;

    private final Nfa nfa;
    private final Alphabet alphabet;
    private final Closure closure;
    private final Dfa lineDfa;
    private final Dfa forward;
    private final Dfa reverse;
    private final LineScanner scanner;

    /** For a search across lines, what every match holds. */
    private final @Nullable Prefilter required;

    /** For a search across lines, what every match holds in its first line. */
    private final @Nullable Prefilter leading;

    private int @Nullable [] slots;

    /** Where {@link #findEnd} stopped, if it found no match. */
    private int stop;

    AutomatonMatcher(CompiledRegex regex, Nfa nfa) {
        super(regex);
        this.nfa = nfa;
        alphabet = new Alphabet(nfa, regex.spec, regex.spansLines());
        closure = new Closure(nfa);
        lineDfa = new Dfa(Dfa.Mode.LINES, nfa, alphabet, closure);
        forward = new Dfa(Dfa.Mode.FORWARD, nfa, alphabet, closure);
        reverse = new Dfa(Dfa.Mode.REVERSE, nfa, alphabet, closure);
        scanner = new LineScanner(lineDfa, alphabet, terminator);
        leading = Prefilter.of(regex.leadingNeedles);
        required = regex.spansLines() && leading == null ? Prefilter.of(regex.needles) : null;
    }

    @Override
    void open(Cancellation cancellation) {
        super.open(cancellation);
        alphabet.cancellation = cancellation;
    }

    @Override
    long bytesHeld() {
        long tables = lineDfa.bytesHeld() + forward.bytesHeld() + reverse.bytesHeld();
        return 2 * super.bytesHeld() + alphabet.bytesHeld() + tables + 4L * nfa.size;
    }

    @Override
    boolean matchesLine(byte[] chunk, int lineStart, int lineEnd) {
        return scanner.firstMatch(chunk, lineStart, lineEnd) >= 0;
    }

    @Override
    void scanLines(byte[] chunk, int from, int to, int max) {
        scanner.scan(chunk, from, to, max, lines);
    }

    @Override
    int stepAt(int at) {
        if (!regex.spec.readsWindows1252()) {
            return 1;
        }
        alphabet.at(text, from, at, to);
        return alphabet.length;
    }

    @Override
    boolean search(int at, boolean fresh) {
        slots = null;
        if (regex.needles.size() == 1 && regex.needles.getFirst() instanceof Needle needle && needle.isMatch()) {
            start = needle.find(text, at, to, to);
            end = start + needle.length();
            return start < to;
        }
        Prefilter prefilter = leading != null ? leading : required;
        if (prefilter != null && fresh) {
            prefilter.reset();
        }
        for (int begin = at; ; begin = stop) {
            int hit = prefilter == null ? to : prefilter.next(text, begin, to);
            if (hit < 0) {
                return false;
            }
            begin = leading == null ? begin : Bytes.lineStart(text, begin, hit, terminator);
            end = findEnd(begin, leading == null ? to : hit);
            if (end != NO_MATCH) {
                start = findStart(begin);
                return true;
            } else if (stop >= to) {
                return false;
            }
        }
    }

    private int symbolBefore(int at) {
        return at == from ? Alphabet.END : alphabet.before(text, from, at, to);
    }

    private int symbolAt(int at) {
        return at == to ? Alphabet.END : alphabet.at(text, from, at, to);
    }

    /** Past {@code hope}, it gives up at the first line that starts with no match under way. */
    private int findEnd(int begin, int hope) {
        int found = NO_MATCH;
        int state = forward.start(symbolBefore(begin));
        for (int at = begin; at < to; at += alphabet.length) {
            state = forward.step(state, alphabet.at(text, from, at, to));
            if (state < 0) {
                found = Dfa.has(state, Dfa.MATCH) ? at : found;
                if (Dfa.has(state, Dfa.DEAD) || (Dfa.has(state, Dfa.IDLE) && at > hope)) {
                    stop = at + alphabet.length;
                    return found;
                }
                state = Dfa.state(state);
            }
        }
        stop = to;
        state = forward.step(state, Alphabet.END);
        return state < 0 && Dfa.has(state, Dfa.MATCH) ? to : found;
    }

    private int findStart(int begin) {
        int found = end;
        int state = reverse.start(symbolAt(end));
        for (int at = end; at >= begin; at -= alphabet.length) {
            state = reverse.step(state, symbolBefore(at));
            if (state < 0) {
                found = Dfa.has(state, Dfa.MATCH) ? at : found;
                if (Dfa.has(state, Dfa.DEAD)) {
                    break;
                }
                state = Dfa.state(state);
            }
        }
        return found;
    }

    @Override
    int slot(int slot) {
        int first = slot - slot % SLOTS_PER_PASS;
        if (slots == null || closure.firstSlot != first) {
            closure.firstSlot = first;
            slots = findGroups();
        }
        return slots[slot - first];
    }

    /** Follows every path through the match at once, as Pike's machine does. */
    private int[] findGroups() {
        int[] unset = new int[Math.min(2 * regex.groups + 2, SLOTS_PER_PASS)];
        Arrays.fill(unset, -1);
        int[] states = {nfa.start};
        int[][] saved = {unset};
        Assertion.Neighbour before = alphabet.symbol(symbolBefore(start)).asPrevious;
        for (int at = start; ; at += alphabet.length) {
            cancellation.check();
            Alphabet.Symbol symbol = alphabet.symbol(symbolAt(at));
            closure.reset(before, symbol.asNext, at);
            for (int i = 0; i < states.length; i++) {
                closure.add(states[i], saved[i], true);
            }
            if (at >= end) {
                return closure.accepts ? closure.acceptedSlots : unset;
            }
            closure.step(symbol);
            states = Arrays.copyOf(closure.states, closure.count);
            saved = Arrays.copyOf(closure.slots, closure.count);
            before = symbol.asPrevious;
        }
    }
}
