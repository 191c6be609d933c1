package dev.trawl.internal.regex;

import java.util.Arrays;

/** A rule for which characters are cases of each other. */
enum CaseFolding {
    NONE,
    ASCII,
    /** Unicode's simple case folding. */
    SIMPLE,
    /** As Java has it: Turkish's dotted capital and dotless small letter are cases of {@code i} too. */
    WITH_TURKISH;

    /** The characters that no mapping leads to from their folded form. */
    private static final String ONE_WAY = "\u00B5\u0130\u0131\u017F\u0345\u03C2\u03D0\u03D1\u03D5\u03D6\u03F0\u03F1"
            + "\u03F4\u03F5\u1C80\u1C81\u1C82\u1C83\u1C84\u1C85\u1C86\u1C87\u1C88\u1E9B\u1E9E\u1FBE\u1FD3\u1FE3"
            + "\u2126\u212A\u212B\uFB05";

    /** The one character that stands for all the cases of this one. */
    int fold(int character) {
        if (this == NONE || character < 0x80 || this == ASCII) {
            return this != NONE && character >= 'A' && character <= 'Z' ? character | 0x20 : character;
        }
        return switch (character) {
            case 0x130, 0x131 -> this == SIMPLE ? character : 'i';
            // Unicode pairs these, though they have no single capital.
            case 0x1FD3 -> 0x390;
            case 0x1FE3 -> 0x3B0;
            case 0xFB05 -> 0xFB06;
            default -> Character.toLowerCase(Character.toUpperCase(character));
        };
    }

    /** All the cases of a character, its folded form first. */
    int[] cases(int character) {
        int folded = fold(character);
        int[] cases = {folded, 0, 0, 0, 0};
        int count = add(Character.toUpperCase(folded), cases, 1);
        if (folded >= 0x80 || folded == 'i' || folded == 'k' || folded == 's') {
            count = add(Character.toTitleCase(folded), cases, count);
            for (int i = 0; i < ONE_WAY.length() && this != NONE; i++) {
                count = add(ONE_WAY.charAt(i), cases, count);
            }
        }
        return Arrays.copyOf(cases, count);
    }

    private int add(int candidate, int[] cases, int count) {
        for (int i = 0; i < count; i++) {
            if (cases[i] == candidate) {
                return count;
            }
        }
        cases[count] = candidate;
        return fold(candidate) == cases[0] ? count + 1 : count;
    }
}
