package dev.trawl.internal.regex;

import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.name.Utf8;
import dev.trawl.internal.regex.Assertion.Neighbour;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.RegexSpec.Flag;
import dev.trawl.internal.text.Windows1252;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads bytes as symbols. Characters that a regex cannot tell apart share one, and a character gets its symbol when a
 * text first holds it. One thread uses it at a time.
 */
final class Alphabet {
    /** What {@link #ofByte} has for a byte that must be read with its neighbours, by {@link #at}. */
    static final int UNDECIDED = 0;
    /** Stands beyond both ends of a text. */
    static final int END = 1;

    private static final int MAX_RARE = 4096;

    /** What the characters of one symbol share. The two neighbours differ only for a part of a character. */
    static final class Symbol {
        final BitSet sets;
        final Neighbour asNext;
        final Neighbour asPrevious;
        final boolean endsLine;

        Symbol(BitSet sets, Neighbour asNext, Neighbour asPrevious, boolean endsLine) {
            this.sets = sets;
            this.asNext = asNext;
            this.asPrevious = asPrevious;
            this.endsLine = endsLine;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Symbol that
                    && sets.equals(that.sets)
                    && asNext == that.asNext
                    && asPrevious == that.asPrevious
                    && endsLine == that.endsLine;
        }

        @Override
        public int hashCode() {
            return 31 * sets.hashCode() + asPrevious.hashCode();
        }
    }

    final int[] ofByte = new int[256];

    /** How many bytes the symbol that was read last takes. */
    int length;

    /** Whether the regex has {@code \A} or {@code \z}. */
    final boolean seesTextEnds;

    Cancellation cancellation = new Cancellation();

    private final Nfa nfa;
    private final RegexSpec spec;
    private final boolean readsWindows1252;
    private final boolean joinsCrlf;
    private final boolean seesWords;
    private final List<Symbol> symbols = new ArrayList<>();
    private final Map<Symbol, Integer> numbers = new HashMap<>();

    /** The symbols of characters with two or three bytes, by code point. */
    private int[] common = {};

    private final Map<Integer, Integer> rare = new HashMap<>();

    Alphabet(Nfa nfa, RegexSpec spec, boolean spansLines) {
        this.nfa = nfa;
        this.spec = spec;
        readsWindows1252 = spec.readsWindows1252() && !nfa.byBytes;
        boolean words = false;
        boolean anchors = false;
        for (Assertion assertion : nfa.assertions) {
            words |= assertion.isAboutWords();
            anchors |= assertion.kind() == Assertion.Kind.TEXT_START || assertion.kind() == Assertion.Kind.TEXT_END;
        }
        seesWords = words;
        seesTextEnds = anchors;
        // Without text anchors, ripgrep lets an empty match fall between CR and LF.
        joinsCrlf = !spansLines
                && !spec.has(Flag.NULL_DATA)
                && (spec.syntax() == RegexSpec.Syntax.RE2 || (spec.has(Flag.CRLF) && seesTextEnds));
        Symbol end = new Symbol(new BitSet(), Neighbour.NONE, Neighbour.NONE, true);
        symbols.add(end);
        symbols.add(end);
        for (int b = 0; b < 0x80; b++) {
            ofByte[b] = b == '\r' && joinsCrlf ? UNDECIDED : classify(b, neighbour(b));
        }
    }

    int size() {
        return symbols.size();
    }

    Symbol symbol(int number) {
        return symbols.get(number);
    }

    long bytesHeld() {
        return 4L * common.length + 64L * rare.size() + symbols.size() * (128L + nfa.sets.size() / 8);
    }

    /** The symbol that starts at an index of the text between {@code from} and {@code to}. */
    int at(byte[] text, int from, int at, int to) {
        int first = text[at];
        int symbol = first >= 0 ? ofByte[first] : knownAt(text, at, to);
        length = first >= 0 ? 1 : first < (byte) 0xE0 ? 2 : 3;
        return symbol != UNDECIDED ? symbol : decode(text, from, at, to);
    }

    /** The symbol of a character with two or three bytes that has been read before, or else {@link #UNDECIDED}. */
    int knownAt(byte[] text, int at, int to) {
        if (at + 2 >= to) {
            return UNDECIDED;
        }
        int first = text[at];
        int second = text[at + 1];
        int third = text[at + 2];
        int character;
        if (first < (byte) 0xE0) {
            character = first >= (byte) 0xC2 && second < (byte) 0xC0 ? ((first & 0x1F) << 6) | (second & 0x3F) : 0;
        } else {
            character = ((first & 0x1F) << 12) | ((second & 0x3F) << 6) | (third & 0x3F);
            character = second < (byte) 0xC0 && third < (byte) 0xC0 && character >= 0x800 ? character : 0;
        }
        return character < common.length ? common[character] : UNDECIDED;
    }

    /** The symbol that ends at an index. */
    int before(byte[] text, int from, int at, int to) {
        int start = at - 1;
        if (joinsCrlf && text[start] == '\n' && start > from && text[start - 1] == '\r') {
            start--;
        } else if (text[start] < 0 && !nfa.byBytes) {
            int lead = lead(text, from, at);
            start = lead + Utf8.length(Utf8.characterAt(text, lead, at)) == at ? lead : start;
        }
        return at(text, from, start, nfa.byBytes ? to : at);
    }

    /** Where the character that ends at an index would start. */
    private static int lead(byte[] text, int from, int at) {
        int lead = at - 1;
        while (lead > from && lead > at - 4 && Utf8.isContinuation(text[lead])) {
            lead--;
        }
        return lead;
    }

    private int decode(byte[] text, int from, int at, int to) {
        if (text[at] == '\r' && at + 1 < to && text[at + 1] == '\n') {
            length = 2;
            return ofByte['\n'];
        }
        int character = Utf8.characterAt(text, at, to);
        length = nfa.byBytes ? 1 : Utf8.length(character);
        if (length == 2 || length == 3) {
            common = common.length > 0 ? common : new int[Character.MAX_VALUE + 1];
            if (common[character] == UNDECIDED) {
                common[character] = classify(character, neighbour(character));
            }
            return common[character];
        }
        character = readsWindows1252 && Utf8.isStrayByte(character) ? Windows1252.character(character) : character;
        Neighbour asPrevious = nfa.byBytes && character >= 0x80 && seesWords ? Neighbour.INVALID : neighbour(character);
        if (seesWords && !readsWindows1252 && Utf8.isContinuation(text[at])) {
            // As in ripgrep, it counts as the character that starts before it, even one that is whole without it.
            int previous = Utf8.characterAt(text, lead(text, from, at + 1), at + 1);
            asPrevious = NamedClasses.WORD.contains(previous) ? Neighbour.OTHER_WORD : neighbour(previous);
            asPrevious = asPrevious == Neighbour.LF || asPrevious == Neighbour.CR ? Neighbour.OTHER : asPrevious;
        }
        int key = (asPrevious.compareTo(Neighbour.NONE) << 21) | character;
        Integer symbol = rare.get(key);
        if (symbol == null) {
            if (rare.size() == MAX_RARE) {
                rare.clear();
            }
            symbol = classify(character, asPrevious);
            rare.put(key, symbol);
        }
        return symbol;
    }

    private Neighbour neighbour(int character) {
        if (character == '\n' || character == '\r') {
            return character == '\n' ? Neighbour.LF : Neighbour.CR;
        } else if (seesWords && NamedClasses.WORD.contains(character)) {
            return character < 0x80 ? Neighbour.ASCII_WORD : Neighbour.OTHER_WORD;
        }
        return seesWords && Utf8.isStrayByte(character) ? Neighbour.INVALID : Neighbour.OTHER;
    }

    private int classify(int character, Neighbour asPrevious) {
        cancellation.check();
        boolean endsLine = character == spec.terminator();
        boolean ending = endsLine || (character == '\r' && spec.has(Flag.CRLF) && !spec.has(Flag.NULL_DATA));
        BitSet sets = new BitSet();
        if ((!ending || spec.has(Flag.MULTI_LINE)) && (nfa.byBytes || !Utf8.isStrayByte(character))) {
            for (int i = 0; i < nfa.sets.size(); i++) {
                if (nfa.sets.get(i).contains(character)) {
                    sets.set(i);
                }
            }
        }
        Symbol symbol = new Symbol(sets, neighbour(character), asPrevious, endsLine);
        Integer known = numbers.putIfAbsent(symbol, symbols.size());
        if (known == null) {
            symbols.add(symbol);
        }
        return known == null ? symbols.size() - 1 : known;
    }
}
