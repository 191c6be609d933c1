package dev.trawl.internal.regex;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.name.Utf8;
import dev.trawl.internal.regex.Requirement.Text;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.RegexSpec.Flag;
import dev.trawl.internal.text.Windows1252;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the needles that rule out most text for least work, if any beat running the automaton over all of it. */
final class NeedleChooser {
    private static final int MAX_PASSES = 16;

    /** Nanoseconds that the automaton takes for a byte. */
    private static final double AUTOMATON = 0.7;

    private final CaseFolding folding;
    private final boolean readsWindows1252;

    NeedleChooser(RegexSpec spec) {
        folding = spec.has(Flag.NO_UNICODE) && spec.syntax() != RegexSpec.Syntax.RIPGREP
                ? CaseFolding.ASCII
                : spec.syntax() == RegexSpec.Syntax.RIPGREP ? CaseFolding.SIMPLE : CaseFolding.WITH_TURKISH;
        readsWindows1252 = spec.readsWindows1252();
    }

    /** Needles for a regex that is only a few strings, or else for what it requires. There may be none. */
    List<LiteralFinder> choose(Regex regex, Requirement requirement) {
        List<Text> strings = Literals.plain(regex, folding);
        List<LiteralFinder> finders =
                strings == null || strings.size() > NeedleSet.MAX_NEEDLES ? List.of() : finders(needles(strings, true));
        int passes = finders.size();
        for (LiteralFinder finder : finders) {
            passes += finder instanceof NeedleSet ? (int) (NeedleSet.PASS / Needle.PASS) : 0;
        }
        return passes > 0 && passes <= MAX_PASSES ? finders : choose(requirement);
    }

    List<LiteralFinder> choose(Requirement requirement) {
        List<Text> strings = best(requirement);
        List<LiteralFinder> finders = strings == null ? List.of() : finders(needles(strings, false));
        return cost(finders) > AUTOMATON ? List.of() : finders;
    }

    /** A needle that serves only in ASCII text, if one is worth the pass that tells that. Otherwise none. */
    static List<LiteralFinder> forAscii(Regex regex, List<LiteralFinder> usual) {
        double lowest = (usual.isEmpty() ? AUTOMATON : cost(usual)) - Needle.PASS;
        List<LiteralFinder> best = List.of();
        for (Needle shape : lowest > Needle.PASS ? AsciiShapes.of(regex) : List.<Needle>of()) {
            if (shape.cost() < lowest) {
                best = List.of(shape);
                lowest = shape.cost();
            }
        }
        return best;
    }

    /** Gives the long needles one pass together, where that is quicker than a pass for each. */
    private static List<LiteralFinder> finders(List<Needle> needles) {
        List<LiteralFinder> finders = new ArrayList<>();
        List<Needle> together = new ArrayList<>();
        for (Needle needle : needles) {
            if (needle.length() >= NeedleSet.MIN_LENGTH) {
                together.add(needle);
            } else {
                finders.add(needle);
            }
        }
        NeedleSet set = together.size() * Needle.PASS > NeedleSet.PASS ? NeedleSet.of(together) : null;
        finders.addAll(set == null ? together : List.of(set));
        return finders;
    }

    private @Nullable List<Text> best(Requirement requirement) {
        List<Text> best = null;
        if (requirement instanceof Text text) {
            best = List.of(text);
        } else if (requirement instanceof Requirement.All all) {
            double lowest = Double.MAX_VALUE;
            for (Requirement part : all.parts()) {
                List<Text> strings = best(part);
                // With one candidate there is nothing to weigh.
                double cost = strings == null
                        ? Double.MAX_VALUE
                        : all.parts().size() == 1 ? 0 : cost(finders(needles(strings, false)));
                if (cost < lowest) {
                    best = strings;
                    lowest = cost;
                }
            }
        } else if (requirement instanceof Requirement.Either either) {
            best = new ArrayList<>();
            for (Requirement option : either.options()) {
                List<Text> more = best(option);
                if (more == null || best.size() + more.size() > NeedleSet.MAX_NEEDLES) {
                    return null;
                }
                best.addAll(more);
            }
        }
        return best;
    }

    private static double cost(List<LiteralFinder> finders) {
        double cost = 0;
        for (LiteralFinder finder : finders) {
            cost += finder.cost();
        }
        return cost;
    }

    /**
     * One needle stands for all the spellings of a string that are as long as its usual one. Any other spelling holds a
     * character of another length, such as the kelvin sign for a k, or a byte of Windows-1252: those get needles too.
     */
    private List<Needle> needles(List<Text> strings, boolean areMatches) {
        List<Needle> needles = new ArrayList<>();
        List<List<byte[]>> unusual =
                List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        BitSet strayBytes = new BitSet();
        for (Text string : strings) {
            needles.add(needle(string, areMatches, unusual, strayBytes));
        }
        for (List<byte[]> spellings : unusual) {
            if (!spellings.isEmpty()) {
                byte[] bytes = new byte[spellings.getFirst().length];
                byte[] masks = new byte[bytes.length];
                merge(spellings, bytes, masks, 0);
                needles.add(new Needle(bytes, masks, false));
            }
        }
        for (int b = strayBytes.nextSetBit(0); b >= 0; b = strayBytes.nextSetBit(b + 1)) {
            needles.add(new Needle(new byte[] {(byte) b}, new byte[] {-1}, false));
        }
        return needles;
    }

    private Needle needle(Text string, boolean isMatch, List<List<byte[]>> unusual, BitSet strayBytes) {
        String text = string.text();
        byte[] bytes = new byte[Needle.MAX_BYTES];
        byte[] masks = new byte[Needle.MAX_BYTES];
        boolean exact = isMatch;
        int length = 0;
        int at = 0;
        for (; at < text.length() && length + 4 <= bytes.length; at = text.offsetByCodePoints(at, 1)) {
            int[] cases = (string.anyCase() ? folding : CaseFolding.NONE).cases(text.codePointAt(at));
            List<byte[]> usual = new ArrayList<>();
            for (int character : cases) {
                byte[] utf8 = Character.toString(character).getBytes(UTF_8);
                (utf8.length == Utf8.length(cases[0]) ? usual : unusual.get(utf8.length - 1)).add(utf8);
                byte[] legacy = readsWindows1252 && character >= 0x80
                        ? Windows1252.encode(Character.toString(character))
                        : null;
                if (legacy != null) {
                    strayBytes.set(legacy[0] & 0xFF);
                }
            }
            exact &= 1 << merge(usual, bytes, masks, length) == usual.size();
            length += usual.getFirst().length;
        }
        return new Needle(Arrays.copyOf(bytes, length), Arrays.copyOf(masks, length), exact && at == text.length());
    }

    /** Writes the bits that spellings of one length agree in, and returns the number of the others. */
    private static int merge(List<byte[]> spellings, byte[] bytes, byte[] masks, int offset) {
        byte[] first = spellings.getFirst();
        int free = 0;
        for (int i = 0; i < first.length; i++) {
            int differing = 0;
            for (byte[] spelling : spellings) {
                differing |= (spelling[i] ^ first[i]) & 0xFF;
            }
            masks[offset + i] = (byte) ~differing;
            bytes[offset + i] = (byte) (first[i] & ~differing);
            free += Integer.bitCount(differing);
        }
        return free;
    }
}
