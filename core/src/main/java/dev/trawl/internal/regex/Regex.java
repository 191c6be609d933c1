package dev.trawl.internal.regex;

import java.util.List;

/** A parsed regex, in whichever syntax it was written. */
sealed interface Regex
        permits Regex.Literal,
                Regex.OneOf,
                Regex.OneByte,
                Regex.Sequence,
                Regex.Choice,
                Regex.Repeat,
                Regex.Group,
                Assertion {
    int UNBOUNDED = -1;

    /** The regexes directly inside this one. */
    default List<Regex> parts() {
        return List.of();
    }

    /** The same kind of regex around other parts. */
    default Regex withParts(List<Regex> parts) {
        if (this instanceof Repeat repeat) {
            return new Repeat(parts.getFirst(), repeat.min, repeat.max, repeat.greedy);
        } else if (this instanceof Group group) {
            return new Group(group.number, parts.getFirst());
        }
        return parts.isEmpty() ? this : this instanceof Choice ? Choice.of(parts) : new Sequence(parts);
    }

    record Literal(int codePoint, CaseFolding folding) implements Regex {}

    record OneOf(CharSet characters) implements Regex {}

    /** One byte, even from the middle of a character. The set holds values up to 255. */
    record OneByte(CharSet bytes) implements Regex {}

    record Sequence(List<Regex> parts) implements Regex {}

    /** The first option that leads to a match is taken. With none, nothing matches. */
    record Choice(List<Regex> parts) implements Regex {
        static Regex of(List<Regex> options) {
            return options.size() == 1 ? options.getFirst() : new Choice(options);
        }
    }

    record Repeat(Regex body, int min, int max, boolean greedy) implements Regex {
        /** How often the body stands in the automaton. */
        int copies() {
            return max == UNBOUNDED ? Math.max(1, min) : max;
        }

        @Override
        public List<Regex> parts() {
            return List.of(body);
        }
    }

    /** A capturing group. They are numbered from 1. */
    record Group(int number, Regex body) implements Regex {
        @Override
        public List<Regex> parts() {
            return List.of(body);
        }
    }
}
