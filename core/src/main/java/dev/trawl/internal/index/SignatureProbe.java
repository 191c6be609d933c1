package dev.trawl.internal.index;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.regex.Requirement;
import dev.trawl.internal.text.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What a signature must show for a search to match: all of some grams, and one of each set of options. */
final class SignatureProbe {
    /** So many rows are read before any is looked at, which lets their cache misses overlap. */
    private static final int ROWS_AT_ONCE = 8;

    /** More grams than this rule out nothing more, and a long literal would cost their time in each candidate. */
    private static final int MAX_GRAMS = 256;

    private final int[] grams;
    private final SignatureProbe[][] choices;
    private final Map<StoredPart.Block, long[]> passed = new ConcurrentHashMap<>(2);

    SignatureProbe(Requirement requirement) {
        List<byte[]> runs = new ArrayList<>();
        List<SignatureProbe[]> found = new ArrayList<>();
        gather(requirement, runs, found);
        int[] hashes = new int[MAX_GRAMS];
        int count = 0;
        // Long grams are rarer, and neighbours tend to come together, so this order ends a test soonest.
        for (int length : new int[] {NGrams.LONG, NGrams.SHORT}) {
            for (int first = 0; first < NGrams.SHORT; first++) {
                for (byte[] run : runs) {
                    for (int at = first; at + length <= run.length - Bytes.PADDING; at += NGrams.SHORT) {
                        if (count < MAX_GRAMS) {
                            hashes[count++] = NGrams.hash(run, at, length);
                        }
                    }
                }
            }
        }
        grams = Arrays.copyOf(hashes, count);
        choices = found.toArray(new SignatureProbe[0][]);
    }

    /** For the signatures of folders, which hold each name between slashes. */
    static SignatureProbe ofNames(GlobSet patterns) {
        List<Requirement> globs = new ArrayList<>();
        for (List<String> literals : patterns.literals()) {
            List<Requirement> parts = new ArrayList<>();
            for (String literal : literals) {
                parts.add(new Requirement.Text(literal, false));
            }
            globs.add(new Requirement.All(parts));
        }
        return new SignatureProbe(new Requirement.Either(globs));
    }

    private static void gather(Requirement requirement, List<byte[]> runs, List<SignatureProbe[]> choices) {
        switch (requirement) {
            case Requirement.Text text -> addRuns(text, runs);
            case Requirement.All all -> all.parts().forEach(part -> gather(part, runs, choices));
            case Requirement.Either either
            when either.options().size() == 1 -> gather(either.options().getFirst(), runs, choices);
            case Requirement.Either either -> {
                SignatureProbe[] options =
                        either.options().stream().map(SignatureProbe::new).toArray(SignatureProbe[]::new);
                if (Arrays.stream(options).allMatch(SignatureProbe::isSelective)) {
                    choices.add(options);
                }
            }
        }
    }

    private static void addRuns(Requirement.Text text, List<byte[]> runs) {
        String whole = text.text();
        int start = 0;
        for (int at = 0, next; at < whole.length(); at = next) {
            int character = whole.codePointAt(at);
            next = at + Character.charCount(character);
            if (mayBeSpelledOtherwise(character) || (text.anyCase() && mayHaveUnknownCases(character))) {
                runs.add(NGrams.folded(whole.substring(start, at)));
                start = next;
            }
        }
        runs.add(NGrams.folded(whole.substring(start)));
    }

    /** Line breaks, and what stands for bytes that are not UTF-8. */
    private static boolean mayBeSpelledOtherwise(int character) {
        return character == '\n'
                || character == '\r'
                || character == 0xFFFD
                || Character.getType(character) == Character.SURROGATE;
    }

    /** SafeRE pairs a few letters that the JDK maps to nothing, and may know a later Unicode. */
    static boolean mayHaveUnknownCases(int character) {
        boolean cased = Character.isLowerCase(character) || Character.isUpperCase(character);
        return !Character.isDefined(character)
                || (cased && Character.toLowerCase(character) == Character.toUpperCase(character));
    }

    /** Whether it can rule anything out. */
    boolean isSelective() {
        return grams.length > 0 || choices.length > 0;
    }

    /** Those of some columns, in a group of 64, whose texts may match. */
    long passing(SignatureBlock block, int group, long columns) {
        long left = columns;
        for (int at = 0; at < grams.length && left != 0; ) {
            for (int end = Math.min(grams.length, at + ROWS_AT_ONCE); at < end; at++) {
                left &= block.mayHold(grams[at], group);
            }
        }
        for (SignatureProbe[] options : choices) {
            long any = 0;
            for (int i = 0; i < options.length && any != left; i++) {
                any |= options[i].passing(block, group, left & ~any);
            }
            left = any;
        }
        return left;
    }

    /** The columns of a stored block whose texts may match. It is read for the first thread that asks. */
    long[] passing(StoredPart.Block block) {
        long[] known = passed.get(block);
        if (known == null) {
            known = block.passing(this);
            passed.put(block, known);
        }
        return known;
    }

    /** Clears those of some columns whose texts cannot match, and returns them. */
    long[] passing(StoredPart.Block.Rows block, int rows, long[] columns) throws IOException {
        long any = -1;
        for (int at = 0; at < grams.length && any != 0; at++) {
            any = keep(columns, block.read(SignatureBlock.rowOf(grams[at], rows), false));
        }
        for (int at = 0; at < choices.length && any != 0; at++) {
            long[] some = new long[columns.length];
            for (SignatureProbe option : choices[at]) {
                long[] more = option.passing(block, rows, columns.clone());
                for (int group = 0; group < some.length; group++) {
                    some[group] |= more[group];
                }
            }
            any = keep(columns, some);
        }
        return columns;
    }

    /** Returns 0 if no column is left. */
    private static long keep(long[] columns, long[] kept) {
        long any = 0;
        for (int group = 0; group < columns.length; group++) {
            columns[group] &= kept[group];
            any |= columns[group];
        }
        return any;
    }
}
