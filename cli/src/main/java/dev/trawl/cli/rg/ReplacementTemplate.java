package dev.trawl.cli.rg;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.search.MatchFinder;
import java.util.ArrayList;
import java.util.List;

/** The text of {@code --replace}, in which {@code $1}, {@code $name} and {@code ${name}} stand for groups. */
final class ReplacementTemplate {
    /** One more than there are groups: the text before each, and the text after the last. */
    private final List<byte[]> texts = new ArrayList<>();

    private final List<String> groups = new ArrayList<>();

    ReplacementTemplate(String template) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < template.length(); ) {
            boolean braced = template.startsWith("${", i);
            int start = i + (braced ? 2 : 1);
            int end = template.charAt(i) == '$' ? endOfName(template, start) : start;
            if (end > start && (!braced || template.startsWith("}", end))) {
                texts.add(Names.encode(text.toString()));
                text.setLength(0);
                groups.add(template.substring(start, end));
                i = braced ? end + 1 : end;
            } else {
                text.append(template.charAt(i));
                i += template.startsWith("$$", i) ? 2 : 1;
            }
        }
        texts.add(Names.encode(text.toString()));
    }

    private static int endOfName(String template, int start) {
        int end = start;
        while (end < template.length()
                && template.charAt(end) < 0x80
                && (Character.isLetterOrDigit(template.charAt(end)) || template.charAt(end) == '_')) {
            end++;
        }
        return end;
    }

    /** The number in the regex of each group that the template names; -1 for one that it lacks. */
    int[] groupNumbers(MatchFinder finder) {
        int[] numbers = new int[groups.size()];
        for (int i = 0; i < numbers.length; i++) {
            try {
                numbers[i] = Integer.parseInt(groups.get(i));
            } catch (NumberFormatException named) {
                numbers[i] = finder.groupNumber(groups.get(i));
            }
        }
        return numbers;
    }

    /** Writes what replaces the finder's current match in {@code text}. */
    void expand(MatchFinder finder, int[] groupNumbers, byte[] text, PrintBuffer out) {
        for (int i = 0; i < groupNumbers.length; i++) {
            out.write(texts.get(i));
            int start = groupNumbers[i] < 0 ? -1 : finder.start(groupNumbers[i]);
            if (start >= 0) {
                out.write(text, start, finder.end(groupNumbers[i]));
            }
        }
        out.write(texts.getLast());
    }
}
