package dev.trawl.internal.glob;

import dev.trawl.internal.name.Printable;
import java.util.Arrays;
import java.util.BitSet;

/** A bracket expression such as {@code [!a-c[:digit:]]}. */
final class CharacterClass {
    private static final int BYTES = 256;

    private final Spelling spelling;
    /** The members that fit a byte. Only these occur in an ignore file, whose classes may be megabytes long. */
    private final BitSet bytes = new BitSet();
    /** The first and the last character of each range that reaches beyond those. */
    private int[] ranges = new int[0];
    /** The next closing bracket, kept so that a run of "[:" does not look for it again and again. */
    private int close;

    private boolean negated;
    private int end;

    private CharacterClass(Spelling spelling) {
        this.spelling = spelling;
    }

    /** Reads the class whose {@code [} is at {@code open}. */
    static CharacterClass parse(String pattern, int open, Spelling spelling) {
        CharacterClass parsed = new CharacterClass(spelling);
        parsed.end = open + 1;
        parsed.read(pattern);
        return parsed;
    }

    /** The index in the pattern after the closing bracket. */
    int end() {
        return end;
    }

    boolean matches(int character) {
        boolean listed = has(character) || (spelling.hasCases(character) && has(Character.toUpperCase(character)));
        return listed != negated;
    }

    private boolean has(int character) {
        if (character < BYTES) {
            return bytes.get(character);
        }
        for (int i = 0; i < ranges.length; i += 2) {
            if (character >= ranges[i] && character <= ranges[i + 1]) {
                return true;
            }
        }
        return false;
    }

    private void read(String pattern) {
        negated = pattern.startsWith("!", end) || pattern.startsWith("^", end);
        end += negated ? 1 : 0;
        // A bracket in first place is a member, not the end.
        do {
            if (!readNamedClass(pattern)) {
                readRange(pattern);
            }
        } while (!pattern.startsWith("]", end));
        end++;
    }

    private void readRange(String pattern) {
        int low = readCharacter(pattern);
        int high = low;
        if (pattern.startsWith("-", end) && !pattern.startsWith("-]", end)) {
            end++;
            high = readCharacter(pattern);
        }
        if (high < low && spelling.unicode) {
            throw new MalformedGlob("a range runs backwards; write it as in '[a-z]'");
        }
        // Git takes a backward range as its first character alone.
        add(low, Math.max(low, high));
    }

    private int readCharacter(String pattern) {
        end += pattern.startsWith("\\", end) ? 1 : 0;
        if (end >= pattern.length()) {
            throw new MalformedGlob("a [ is never closed; write '[a-c]' for a choice, or '\\[' for the bracket");
        }
        int character = pattern.codePointAt(end);
        end += Character.charCount(character);
        return character;
    }

    private boolean readNamedClass(String pattern) {
        if (!pattern.startsWith("[:", end)) {
            return false;
        }
        close = close < 0 || close > end ? close : pattern.indexOf(']', end);
        if (close < end + 3 || pattern.charAt(close - 1) != ':') {
            return false;
        }
        String name = pattern.substring(end + 2, close - 1);
        String bounds = PosixClasses.bounds(name);
        if (bounds.isEmpty()) {
            throw new MalformedGlob(
                    "there is no class " + Printable.quoted("[:" + name + ":]") + "; write one such as '[[:digit:]]'");
        }
        for (int i = 0; i < bounds.length(); i += 2) {
            add(bounds.charAt(i), bounds.charAt(i + 1));
        }
        end = close + 1;
        return true;
    }

    private void add(int low, int high) {
        if (low < BYTES) {
            bytes.set(low, Math.min(high + 1, BYTES));
        }
        if (high >= BYTES) {
            ranges = Arrays.copyOf(ranges, ranges.length + 2);
            ranges[ranges.length - 2] = low;
            ranges[ranges.length - 1] = high;
        }
    }
}
