package dev.trawl.internal.glob;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Utf8;
import java.text.Normalizer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Which spellings of a name count as the same. Patterns and names are both brought to one before they meet. */
enum Spelling {
    /** Git's: a character is a byte. */
    BYTES(false, false),
    /** Git's under {@code core.ignoreCase}, which knows only ASCII. */
    BYTES_ANY_CASE(false, true),
    /** A character is a code point of the composed form. */
    UNICODE(true, false),
    UNICODE_ANY_CASE(true, true);

    final boolean unicode;
    final boolean anyCase;

    Spelling(boolean unicode, boolean anyCase) {
        this.unicode = unicode;
        this.anyCase = anyCase;
    }

    /** The name in the common spelling, or null if it has that already. */
    byte @Nullable [] respell(byte[] name, int from, int to) {
        if (unicode && !Utf8.isAscii(name, from, to)) {
            String composed = Normalizer.normalize(Names.decode(name, from, to), Normalizer.Form.NFC);
            StringBuilder folded = new StringBuilder();
            for (int i = 0; i < composed.length(); i = composed.offsetByCodePoints(i, 1)) {
                folded.appendCodePoint(fold(composed.codePointAt(i)));
            }
            return Names.encode(folded.toString());
        }
        if (!anyCase) {
            return null;
        }
        byte[] lower = Arrays.copyOfRange(name, from, to);
        for (int i = 0; i < lower.length; i++) {
            if (lower[i] >= 'A' && lower[i] <= 'Z') {
                lower[i] = (byte) (lower[i] | 0x20);
            }
        }
        return lower;
    }

    int fold(int character) {
        return hasCases(character) ? Character.toLowerCase(Character.toUpperCase(character)) : character;
    }

    boolean hasCases(int character) {
        return anyCase && (unicode || character < 0x80);
    }
}
