package dev.trawl.code;

import dev.trawl.Query;
import dev.trawl.code.Outline.Reason;
import dev.trawl.grep.GrepOptions;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.search.SearchSpec;
import dev.trawl.internal.search.Sink;
import dev.trawl.internal.select.SelectedFile;
import dev.trawl.walk.Entry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Searches for names as words, and parses the files that may define them on the threads of that search. */
final class NameSearch implements Sink.Factory<DefinitionHits> {
    private final Query files;
    private final List<String> names;

    /** The last part of each name, which is all that a definition must spell out. */
    private final List<String> words = new ArrayList<>();

    /** The part before each of those, which the file must hold somewhere. Empty for a plain name. */
    private final List<String> containers = new ArrayList<>();

    NameSearch(Query files, List<String> names) {
        if (names.isEmpty()) {
            throw new IllegalArgumentException("give a name to look for, such as total or Cart.total");
        }
        for (String name : names) {
            if (name.isBlank() || name.contains("\n") || name.contains("\r")) {
                throw new IllegalArgumentException("a name must be one line of text, such as total or Cart.total");
            }
            String dotted = Outline.dotted(name);
            String last = dotted.substring(dotted.lastIndexOf('.') + 1).strip();
            words.add(last.isEmpty() ? name : last);
            String outer = dotted.substring(0, Math.max(0, dotted.lastIndexOf('.')));
            containers.add(outer.substring(outer.lastIndexOf('.') + 1));
        }
        this.files = files;
        this.names = names;
    }

    Stream<DefinitionHits> start() {
        GrepOptions text =
                GrepOptions.of(words.toArray(String[]::new)).fixedString().binaryAsText();
        // In a class file a name follows its length, which from 48 on can be a digit or a letter.
        boolean asWords = words.stream().allMatch(word -> word.length() < '0');
        SearchSpec spec = Engine.specOf(asWords ? text.word() : text)
                .with(SearchSpec.Flag.COUNT_ONLY)
                .withMaxCountPerFile(1);
        return Engine.search(files, spec, this).stream();
    }

    @Override
    public Sink begin(Sink.Output<DefinitionHits> output) {
        return end -> {
            DefinitionHits hits = end.matchedLines() == 0 ? null : hitsIn(output.entry());
            if (hits != null) {
                output.emit(hits, 256 + 128L * hits.outline().lineCount());
            }
        };
    }

    private @Nullable DefinitionHits hitsIn(Entry file) {
        Language language = Language.of(file.name()).orElse(null);
        // A build's own class files would only repeat its sources.
        boolean wanted =
                language == Language.CLASS_FILE ? file.path().toString().contains("!/") : language != null;
        if (!wanted && !(file instanceof SelectedFile selected && selected.wasNamed())) {
            return null;
        }
        Outline outline;
        try {
            SourceFile source = SourceFile.read(files, file.path(), null);
            if (IntStream.range(0, words.size())
                    .noneMatch(index -> source.holds(containers.get(index)) && source.mayDefine(words.get(index)))) {
                return null;
            }
            outline = source.outline(Engine.invocation(files).cancellation());
        } catch (IOException failure) {
            outline = new Outline(language, Reason.UNREADABLE, IoFailures.reason(failure));
        }
        List<Definition> found = new ArrayList<>();
        for (String name : names) {
            found.addAll(outline.named(name));
        }
        if (names.size() > 1) {
            found = found.stream()
                    .distinct()
                    .sorted(Comparator.comparingInt(Definition::startLine))
                    .toList();
        }
        return found.isEmpty() && outline.problem().isEmpty() ? null : new DefinitionHits(file, outline, found);
    }
}
