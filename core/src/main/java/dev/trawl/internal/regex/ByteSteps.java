package dev.trawl.internal.regex;

import dev.trawl.internal.name.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Rewrites a regex to take one byte a step. A step still sees the whole character that starts at its byte, so a class
 * is tested at a character's first byte, and the others are passed over.
 */
final class ByteSteps {
    /** The characters that take one, two, three and four bytes. */
    private static final List<CharSet> BY_LENGTH = List.of(
            CharSet.range(0, 0x7F),
            CharSet.range(0x80, 0x7FF),
            CharSet.union(List.of(CharSet.range(0x800, 0xD7FF), CharSet.range(0xE000, 0xFFFF))),
            CharSet.range(0x10000, Character.MAX_CODE_POINT));

    private final Map<CharSet, Regex> classes = new HashMap<>();
    private final Map<CharSet, Regex> byteClasses = new HashMap<>();

    Regex rewrite(Regex regex) {
        if (regex instanceof Regex.OneByte one) {
            return byteClasses.computeIfAbsent(one.bytes(), bytes -> new Regex.OneOf(new FirstByte(bytes)));
        } else if (regex instanceof Regex.OneOf one) {
            return classes.computeIfAbsent(one.characters(), ByteSteps::steps);
        } else if (regex instanceof Regex.Literal literal) {
            int[] cases = literal.folding().cases(literal.codePoint());
            return Arrays.stream(cases).allMatch(c -> c < 0x80) ? literal : rewrite(new Regex.OneOf(CharSet.of(cases)));
        }
        return regex.withParts(regex.parts().stream().map(this::rewrite).toList());
    }

    private static Regex steps(CharSet characters) {
        List<Regex> options = new ArrayList<>();
        for (int rest = 0; rest < BY_LENGTH.size(); rest++) {
            CharSet some = characters.and(BY_LENGTH.get(rest));
            int[] listed = some.listed();
            if (listed == null || listed.length > 0) {
                Regex others = new Regex.Repeat(new Regex.OneOf(CharSet.ALL), rest, rest, true);
                options.add(new Regex.Sequence(List.of(new Regex.OneOf(some), others)));
            }
        }
        return Regex.Choice.of(options);
    }

    /** The characters whose first byte is in a set. */
    private static final class FirstByte extends CharSet {
        private final CharSet bytes;

        FirstByte(CharSet bytes) {
            this.bytes = bytes;
        }

        @Override
        boolean contains(int character) {
            return bytes.contains(
                    switch (Utf8.length(character)) {
                        case 1 -> character & 0xFF;
                        case 2 -> 0xC0 | (character >> 6);
                        case 3 -> 0xE0 | (character >> 12);
                        default -> 0xF0 | (character >> 18);
                    });
        }
    }
}
