package dev.trawl.internal.glob;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.name.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The part of a glob between two slashes, which matches one name. */
final class Segment {
    /** Tokens are characters, or these. */
    static final int STAR = -1;

    static final int ANY_CHARACTER = -2;
    /** The first character class; the others count down from it. */
    static final int FIRST_CLASS = -3;

    private enum Shape {
        LITERAL,
        /** Literals on either side of one star: a prefix, a suffix, both, or anything at all. */
        ONE_STAR,
        GENERAL
    }

    private final int[] tokens;
    private final List<CharacterClass> classes;
    private final Spelling spelling;
    private final Shape shape;
    private final byte[] prefix;
    private final byte[] suffix;

    Segment(int[] tokens, List<CharacterClass> classes, Spelling spelling) {
        this.tokens = tokens;
        this.classes = classes;
        this.spelling = spelling;
        int head = 0;
        while (head < tokens.length && isPlain(tokens[head])) {
            head++;
        }
        int tail = tokens.length;
        while (tail > head && isPlain(tokens[tail - 1])) {
            tail--;
        }
        prefix = bytes(0, head);
        suffix = bytes(tail, tokens.length);
        if (head == tokens.length) {
            shape = Shape.LITERAL;
        } else {
            shape = tail == head + 1 && tokens[head] == STAR ? Shape.ONE_STAR : Shape.GENERAL;
        }
    }

    private static boolean isPlain(int token) {
        // A stray byte compared as a byte could match the middle of a character.
        return token >= 0 && !Utf8.isStrayByte(token);
    }

    private byte[] bytes(int from, int to) {
        return new String(tokens, from, to - from).getBytes(spelling.unicode ? UTF_8 : ISO_8859_1);
    }

    /** The runs of plain characters, with a slash before one that starts the name and after one that ends it. */
    List<String> literals() {
        List<String> runs = new ArrayList<>();
        for (int from = 0, to; from < tokens.length; from = to + 1) {
            to = from;
            while (to < tokens.length && isPlain(tokens[to])) {
                to++;
            }
            if (to > from) {
                StringBuilder run = new StringBuilder(from == 0 ? "/" : "").append(new String(tokens, from, to - from));
                runs.add(run.append(to == tokens.length ? "/" : "").toString());
            }
        }
        return runs;
    }

    /** The bits that {@link #signature(byte[], int, int)} has for every name that matches. */
    long signature() {
        long bits = 0;
        int previous = '/';
        for (int i = 0; i <= tokens.length; i++) {
            int token = i == tokens.length ? '/' : tokens[i] < 0x80 ? tokens[i] : STAR;
            bits |= previous >= 0 && token >= 0 ? bit(previous, token) : 0;
            previous = token;
        }
        return bits;
    }

    /** A bit for each pair of neighbouring bytes, where a slash stands before and after the name. */
    static long signature(byte[] name, int from, int to) {
        long bits = 0;
        int previous = '/';
        for (int i = from; i < to; i++) {
            bits |= bit(previous, name[i]);
            previous = name[i];
        }
        return bits | bit(previous, '/');
    }

    private static long bit(int first, int second) {
        return 1L << (11 * first + second);
    }

    boolean isLiteral(String text) {
        return shape == Shape.LITERAL && Arrays.equals(prefix, text.getBytes(UTF_8));
    }

    boolean matches(byte[] name, int from, int to) {
        int spare = to - from - prefix.length - suffix.length;
        if (spare < 0 || !holds(name, to - suffix.length, suffix) || !holds(name, from, prefix)) {
            return false;
        }
        return shape == Shape.ONE_STAR || (shape == Shape.LITERAL ? spare == 0 : matchesTokens(name, from, to));
    }

    private static boolean holds(byte[] name, int at, byte[] literal) {
        for (int i = literal.length - 1; i >= 0; i--) {
            if (name[at + i] != literal[i]) {
                return false;
            }
        }
        return true;
    }

    /** Only the latest star ever takes more, since it can absorb what an earlier one would: no blow-up. */
    private boolean matchesTokens(byte[] name, int from, int to) {
        int token = 0;
        int at = from;
        int afterStar = -1;
        int starEnd = 0;
        while (at < to) {
            if (token < tokens.length && tokens[token] == STAR) {
                afterStar = ++token;
                starEnd = at;
            } else if (token < tokens.length && accepts(tokens[token], characterAt(name, at, to))) {
                token++;
                at = next(name, at, to);
            } else if (afterStar >= 0) {
                token = afterStar;
                starEnd = next(name, starEnd, to);
                at = starEnd;
            } else {
                return false;
            }
        }
        return token == tokens.length || (token == tokens.length - 1 && tokens[token] == STAR);
    }

    private boolean accepts(int token, int character) {
        return token >= 0
                ? token == character
                : token == ANY_CHARACTER || classes.get(FIRST_CLASS - token).matches(character);
    }

    private int characterAt(byte[] name, int at, int to) {
        return spelling.unicode ? Utf8.characterAt(name, at, to) : name[at] & 0xFF;
    }

    private int next(byte[] name, int at, int to) {
        return at + (spelling.unicode ? Utf8.length(Utf8.characterAt(name, at, to)) : 1);
    }
}
