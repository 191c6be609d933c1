package dev.trawl.internal.regex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds needles such as {@code 0000-00-00}, in which a small class stands for any of its members. Each is in every match
 * in ASCII text. In other text a class such as {@code \d} has members of other lengths.
 */
final class AsciiShapes {
    /** A class whose members differ in more bits rules out too little. Digits differ in four. */
    private static final int MAX_FREE_BITS = 4;

    private final List<Needle> shapes = new ArrayList<>();
    private final byte[] bytes = new byte[Needle.MAX_BYTES];
    private final byte[] masks = new byte[Needle.MAX_BYTES];
    private int length;

    /** The start of a regex is enough, and nested repeats would otherwise take for ever. */
    private int stepsLeft = 200;

    private AsciiShapes() {}

    static List<Needle> of(Regex regex) {
        AsciiShapes finder = new AsciiShapes();
        finder.add(regex);
        finder.endShape();
        return finder.shapes;
    }

    private void add(Regex regex) {
        if (--stepsLeft < 0) {
            endShape();
        } else if (regex instanceof Regex.Literal literal) {
            add(CharSet.of(literal.folding().cases(literal.codePoint())));
        } else if (regex instanceof Regex.OneOf set) {
            add(set.characters());
        } else if (regex instanceof Regex.Sequence || regex instanceof Regex.Group) {
            for (Regex part : regex.parts()) {
                add(part);
            }
        } else if (regex instanceof Regex.Repeat repeat) {
            addRequiredCopies(repeat);
            if (repeat.max() != repeat.min()) {
                // The first copies adjoin what comes before, and the last ones what follows.
                endShape();
                addRequiredCopies(repeat);
            }
        } else if (!(regex instanceof Assertion)) {
            endShape();
        }
    }

    private void addRequiredCopies(Regex.Repeat repeat) {
        for (int i = 0; i < repeat.min() && stepsLeft >= 0; i++) {
            add(repeat.body());
        }
    }

    private void add(CharSet set) {
        int inAll = 0xFF;
        int inAny = 0;
        for (int member = 0; member < 0x80; member++) {
            if (set.contains(member)) {
                inAll &= member;
                inAny |= member;
            }
        }
        int free = inAll ^ inAny;
        // An empty class has all its bits free. What ends a line need not be one byte.
        if (Integer.bitCount(free) > MAX_FREE_BITS || set.contains('\n') || set.contains('\r') || set.contains(0)) {
            endShape();
            return;
        } else if (length == bytes.length) {
            endShape();
        }
        bytes[length] = (byte) inAll;
        masks[length++] = (byte) ~free;
    }

    /** Keeps what was gathered, if it has a class and also a byte to probe for. */
    private void endShape() {
        int classes = 0;
        for (int i = 0; i < length; i++) {
            classes += Needle.isClass(bytes[i], masks[i]) ? 1 : 0;
        }
        if (classes > 0 && classes < length) {
            shapes.add(new Needle(Arrays.copyOf(bytes, length), Arrays.copyOf(masks, length), false));
        }
        length = 0;
    }
}
