package dev.trawl.docs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual, by its path from the clone's root. */
record DocPage(String name, String text) {
    static final Path ROOT = Path.of(System.getProperty("trawl.root")).normalize();

    private static final Pattern FENCE = Pattern.compile("(?ms)^ *(`{3,})(\\w*)\\n(.*?)^ *\\1$");

    /** A piece of code, and the file and line where it starts. */
    record Example(String file, long line, String code) {
        static Example at(String file, String text, MatchResult match, int group) {
            long line = text.substring(0, match.start(group))
                            .chars()
                            .filter(c -> c == '\n')
                            .count()
                    + 1;
            return new Example(file, line, match.group(group));
        }

        @Override
        public String toString() {
            return file + ":" + line;
        }
    }

    static DocPage named(String name) {
        try {
            return new DocPage(name, Files.readString(ROOT.resolve(name)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<DocPage> all() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of("README.md", "CONTRIBUTING.md"),
                            docs.map(page -> "docs/" + page.getFileName()).filter(page -> page.endsWith(".md")))
                    .map(DocPage::named)
                    .toList();
        }
    }

    List<Example> blocks(String language) {
        return FENCE.matcher(text)
                .results()
                .filter(block -> block.group(2).equals(language))
                .map(block -> Example.at(name, text, block, 3))
                .toList();
    }

    /** The targets of its links and pictures. */
    List<String> links() {
        return inProse("\\]\\(([^)\\s]+)\\)").toList();
    }

    /** Its headings, as GitHub spells them in links. */
    List<String> anchors() {
        return inProse("(?m)^#+ (.*)")
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private Stream<String> inProse(String regex) {
        String prose = FENCE.matcher(text).replaceAll("");
        return Pattern.compile(regex).matcher(prose).results().map(match -> match.group(1));
    }
}
