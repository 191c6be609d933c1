package dev.trawl.internal.grep;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trawl.Query;
import dev.trawl.internal.search.SearchSpec;
import dev.trawl.internal.search.Sink;
import dev.trawl.internal.search.SinkLines;
import dev.trawl.internal.walk.Queries;
import java.util.List;
import java.util.Objects;

/** A sink that writes down each call. */
record Transcript(Sink.Output<String> file) implements Sink {
    static List<String> of(Query query, SearchSpec spec, CompiledSearch.Sizes sizes) {
        return new CompiledSearch(Queries.optionsOf(query), spec, sizes)
                .<String>start(Transcript::new)
                .toList();
    }

    /** Shows only the first difference. */
    static void assertSame(List<String> actual, List<String> expected, Object about) {
        for (int i = 0; i < Math.max(actual.size(), expected.size()); i++) {
            String one = i < actual.size() ? actual.get(i) : null;
            String other = i < expected.size() ? expected.get(i) : null;
            if (!Objects.equals(one, other)) {
                throw new AssertionError("call " + i + " of " + about + ": " + one + ", not " + other);
            }
        }
    }

    @Override
    public boolean matched(SinkLines lines) {
        return note("match", lines);
    }

    @Override
    public boolean context(SinkLines line) {
        return note("context", line);
    }

    private boolean note(String kind, SinkLines lines) {
        String text = new String(lines.bytes(), lines.start(), lines.end() - lines.start(), ISO_8859_1);
        file.emit(kind + " " + lines.number() + " " + lines.offset() + " " + text, text.length());
        return true;
    }

    @Override
    public void contextBreak() {
        file.emit("--", 1);
    }

    @Override
    public void end(End end) {
        file.emit("end " + end.matchedLines() + " " + end.bytesSearched() + " " + end.binaryOffset(), 1);
    }
}
