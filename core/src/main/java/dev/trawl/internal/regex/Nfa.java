package dev.trawl.internal.regex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A nondeterministic automaton by Thompson's construction, with some states for reading forwards and others for
 * reading backwards. It steps by characters, or by bytes if the regex can tell the bytes of a character apart.
 */
final class Nfa {
    /** The state that ends a match. */
    static final int ACCEPT = 0;

    /** Takes a character from the set that its argument numbers. */
    static final byte CONSUME = 1;
    /** Goes on to its next state or, failing that, to its argument. */
    static final byte FORK = 2;
    /** Goes on if the assertion that its argument numbers holds. */
    static final byte ASSERT = 3;
    /** Notes the position in the slot that its argument numbers: twice a group's number, and one more for its end. */
    static final byte SAVE = 4;

    final List<CharSet> sets = new ArrayList<>();
    final List<Assertion> assertions = new ArrayList<>();
    final boolean byBytes;
    final int start;
    final int reverseStart;

    byte[] types = new byte[32];
    int[] nexts = new int[32];
    int[] arguments = new int[32];
    int size = 1;

    private final Map<CharSet, Integer> setNumbers = new HashMap<>();
    private final Map<Integer, CharSet> literals = new HashMap<>();
    private boolean backwards;

    Nfa(Regex regex) {
        byBytes = splitsCharacters(regex);
        Regex factored = CommonPrefixes.factorAll(regex);
        factored = byBytes ? new ByteSteps().rewrite(factored) : factored;
        start = build(factored, ACCEPT);
        backwards = true;
        reverseStart = build(factored, ACCEPT);
    }

    private static boolean splitsCharacters(Regex regex) {
        for (Regex part : regex.parts()) {
            if (splitsCharacters(part)) {
                return true;
            }
        }
        return regex instanceof Regex.OneByte
                || (regex instanceof Assertion assertion && assertion.holdsInsideCharacters());
    }

    private int add(byte type, int next, int argument) {
        if (size == types.length) {
            types = Arrays.copyOf(types, size + size / 2);
            nexts = Arrays.copyOf(nexts, types.length);
            arguments = Arrays.copyOf(arguments, types.length);
        }
        types[size] = type;
        nexts[size] = next;
        arguments[size] = argument;
        return size++;
    }

    /** The state that matches the regex and then goes to {@code next}. */
    private int build(Regex regex, int next) {
        List<Regex> parts = regex.parts();
        int state = next;
        if (regex instanceof Regex.Sequence) {
            for (int i = 0; i < parts.size(); i++) {
                state = build(parts.get(backwards ? i : parts.size() - 1 - i), state);
            }
        } else if (regex instanceof Regex.Choice) {
            state = build(parts.isEmpty() ? new Regex.OneOf(CharSet.of()) : parts.getLast(), next);
            for (int i = parts.size() - 2; i >= 0; i--) {
                state = add(FORK, build(parts.get(i), next), state);
            }
        } else if (regex instanceof Regex.Repeat repeat) {
            state = repeat(repeat, next);
        } else if (regex instanceof Regex.Group group) {
            state = backwards
                    ? build(group.body(), next)
                    : add(SAVE, build(group.body(), add(SAVE, next, 2 * group.number() + 1)), 2 * group.number());
        } else if (regex instanceof Assertion assertion) {
            state = add(ASSERT, next, number(assertion));
        } else {
            state = character(regex, next);
        }
        return state;
    }

    private int number(Assertion assertion) {
        for (int i = 0; i < assertions.size(); i++) {
            if (assertions.get(i).kind() == assertion.kind()
                    && assertions.get(i).unicode() == assertion.unicode()) {
                return i;
            }
        }
        assertions.add(assertion);
        return assertions.size() - 1;
    }

    private int repeat(Regex.Repeat repeat, int next) {
        int state = next;
        int required = repeat.min();
        if (repeat.max() == Regex.UNBOUNDED) {
            int loop = add(FORK, next, next);
            int body = build(repeat.body(), loop);
            (repeat.greedy() ? nexts : arguments)[loop] = body;
            // Entered at its fork, a loop would prefer a longer pass through its body to an empty one that comes first.
            state = required-- > 0 ? body : mayBeEmpty(repeat.body()) ? optional(body, next, repeat) : loop;
        }
        for (int i = repeat.min(); i < repeat.max(); i++) {
            state = optional(build(repeat.body(), state), next, repeat);
        }
        for (int i = 0; i < required; i++) {
            state = build(repeat.body(), state);
        }
        return state;
    }

    /** Whether it could match without taking a character, if its assertions held. */
    private static boolean mayBeEmpty(Regex regex) {
        if (regex instanceof Regex.Repeat repeat && repeat.min() == 0) {
            return true;
        }
        int empty = 0;
        for (Regex part : regex.parts()) {
            empty += mayBeEmpty(part) ? 1 : 0;
        }
        boolean character =
                regex instanceof Regex.Literal || regex instanceof Regex.OneOf || regex instanceof Regex.OneByte;
        return regex instanceof Regex.Choice
                ? empty > 0
                : !character && empty == regex.parts().size();
    }

    private int optional(int body, int next, Regex.Repeat repeat) {
        return repeat.greedy() ? add(FORK, body, next) : add(FORK, next, body);
    }

    private int character(Regex regex, int next) {
        if (!(regex instanceof Regex.Literal literal)) {
            return add(CONSUME, next, number(((Regex.OneOf) regex).characters()));
        }
        // The rules of folding are few, and a code point takes 21 bits.
        int key = (literal.folding().compareTo(CaseFolding.NONE) << 21)
                | literal.folding().fold(literal.codePoint());
        CharSet set = literals.get(key);
        if (set == null) {
            set = CharSet.of(literal.folding().cases(literal.codePoint()));
            literals.put(key, set);
        }
        return add(CONSUME, next, number(set));
    }

    private int number(CharSet set) {
        Integer known = setNumbers.putIfAbsent(set, sets.size());
        if (known == null) {
            sets.add(set);
        }
        return known == null ? sets.size() - 1 : known;
    }
}
