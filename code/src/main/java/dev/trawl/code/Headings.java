package dev.trawl.code;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds Markdown's headings, outside fenced code, HTML comments and front matter. A heading's range is its section. */
final class Headings {
    private static final Pattern HASHES = Pattern.compile(" {0,3}(#{1,6})(?:[ \\t]|$)");
    private static final Pattern CLOSING_HASHES = Pattern.compile("(^| )#+$");
    private static final Pattern UNDERLINE = Pattern.compile(" {0,3}(=++|-++)[ \\t]*+");
    private static final Pattern FENCE = Pattern.compile("[ \\t]*+(?:(?:[-*+]|\\d++[.)]) ++)?(`{3,}+(?!.*`)|~{3,}+)");
    private static final Pattern OTHER_BLOCK =
            Pattern.compile(" {4}|\\t| *+(?:[>|<]|[-*+] |\\d++[.)] |\\*\\*\\*|___|---)");

    private record Heading(int level, String name, int line) {}

    private Headings() {}

    static Outline outline(SourceText source) {
        List<Heading> headings = find(source);
        List<Definition> definitions = new ArrayList<>();
        Deque<Integer> open = new ArrayDeque<>();
        for (int index = 0; index < headings.size(); index++) {
            Heading heading = headings.get(index);
            while (!open.isEmpty() && headings.get(open.peek()).level() >= heading.level()) {
                open.pop();
            }
            int next = index + 1;
            while (next < headings.size() && headings.get(next).level() > heading.level()) {
                next++;
            }
            int last = next < headings.size() ? headings.get(next).line() - 1 : source.lineCount();
            while (source.line(last).isBlank()) {
                last--;
            }
            String container =
                    open.isEmpty() ? "" : definitions.get(open.peek()).qualifiedName();
            String signature = "#".repeat(heading.level()) + " " + heading.name();
            int line = heading.line();
            definitions.add(new Definition(
                    heading.name(), container, DefinitionKind.HEADING, signature, open.size(), line, line, line, last));
            open.push(index);
        }
        return new Outline(Language.MARKDOWN, source, definitions, false);
    }

    private static List<Heading> find(SourceText source) {
        List<Heading> headings = new ArrayList<>();
        // The first line of the paragraph so far: 0 between blocks, and -1 in a block of another kind.
        int paragraph = 0;
        for (int number = afterFrontMatter(source); number <= source.lineCount(); number++) {
            String line = source.line(number);
            Matcher hashes = HASHES.matcher(line);
            Matcher fence = FENCE.matcher(line);
            if (hashes.lookingAt()) {
                String title = source.excerpt(source.startOf(number) + hashes.end(), source.startOf(number + 1));
                title = CLOSING_HASHES.matcher(title).replaceFirst("");
                if (!title.isEmpty()) {
                    headings.add(new Heading(hashes.group(1).length(), title, number));
                }
            } else if (paragraph > 0 && UNDERLINE.matcher(line).matches()) {
                String title = source.excerpt(source.startOf(paragraph), source.startOf(number));
                headings.add(new Heading(line.contains("=") ? 1 : 2, title, paragraph));
            } else if (fence.lookingAt()) {
                do {
                    number++;
                } while (number <= source.lineCount()
                        && !closes(source.line(number).strip(), fence.group(1)));
            } else if (line.stripLeading().startsWith("<!--")) {
                int end = source.text.indexOf("-->", source.startOf(number));
                number = end < 0 ? source.lineCount() : source.lineAt(end);
            } else if (!line.isBlank()) {
                paragraph = OTHER_BLOCK.matcher(line).lookingAt() ? -1 : paragraph == 0 ? number : paragraph;
                continue;
            }
            paragraph = 0;
        }
        return headings;
    }

    private static boolean closes(String line, String fence) {
        return line.startsWith(fence) && line.chars().allMatch(each -> each == fence.charAt(0));
    }

    private static int afterFrontMatter(SourceText source) {
        for (int number = 2; number <= source.lineCount() && source.line(1).equals("---"); number++) {
            if (source.line(number).equals("---")) {
                return number + 1;
            }
        }
        return 1;
    }
}
