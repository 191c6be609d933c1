package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.mcp.CodeFlags.ENCODING;
import static dev.trawl.agent.internal.mcp.CodeFlags.IGNORE_CASE;
import static dev.trawl.agent.internal.mcp.CodeFlags.LITERAL;
import static dev.trawl.agent.internal.mcp.CodeFlags.MULTILINE;
import static dev.trawl.agent.internal.mcp.CodeFlags.PATTERN;
import static dev.trawl.agent.internal.mcp.CodeFlags.WORD;

import dev.trawl.Query;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.run.Failures;
import dev.trawl.grep.FileCount;
import dev.trawl.grep.GrepOptions;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.search.ReadSpec;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.RegexSpec.Flag;
import dev.trawl.internal.search.SearchSpec;
import dev.trawl.internal.search.Sink;
import dev.trawl.internal.search.SinkLines;
import dev.trawl.internal.select.SearchRun;
import java.nio.charset.Charset;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The pattern of a {@code search} call: ripgrep's syntax, on files that are decoded as {@code trawl grep} decodes them. */
final class ContentSearch {

    /** What a reply says of lines that hold stray bytes. */
    static final String NOT_UTF_8 =
            "not UTF-8, and was read as windows-1252; if that looks wrong, set encoding, such as gbk or shift_jis";

    private static final int FILE_WEIGHT = 128;

    private final RegexSpec regex;
    private final ReadSpec reading;
    final boolean spansLines;

    /** Throws {@link dev.trawl.grep.RegexException} if the pattern does not compile. */
    ContentSearch(Request call) {
        // The searcher makes every line ending a line feed.
        String pattern = call.get(PATTERN).replace("\r\n", "\n");
        Set<Flag> flags = EnumSet.of(Flag.WINDOWS_1252, Flag.CRLF);
        Map.of(LITERAL, Flag.FIXED, IGNORE_CASE, Flag.IGNORE_CASE, WORD, Flag.WORD, MULTILINE, Flag.MULTI_LINE)
                .forEach((option, flag) -> flags.addAll(call.get(option) ? Set.of(flag) : Set.of()));
        if (pattern.contains("\n")
                || (!call.get(LITERAL) && pattern.replace("\\\\", "").contains("\\n"))) {
            flags.add(Flag.MULTI_LINE);
        }
        regex = new RegexSpec(List.of(pattern), RegexSpec.Syntax.RIPGREP, flags);
        spansLines = Engine.compile(regex).spansLines();
        reading = new ReadSpec(ReadSpec.Rules.TEXT, ReadSpec.Binary.SKIP, encodingOf(call), false, null);
    }

    /** The encoding that a call of {@code search} or {@code read} names, if any. */
    static @Nullable Charset encodingOf(Request call) {
        String name = call.find(ENCODING);
        return name == null || name.isEmpty()
                ? null
                : Failures.blaming(
                        ENCODING,
                        () -> GrepOptions.of("").encoding(name).encoding().orElseThrow());
    }

    <R> void lines(Query files, int context, Sink.Factory<R> sinks, Consumer<R> results) {
        run(files, new SearchSpec(regex, reading, Set.of(), context, context, Long.MAX_VALUE), sinks, results);
    }

    /** Counts up to so many matching lines in each file or, as ripgrep does, matches where they may span lines. */
    void counts(Query files, long enough, Consumer<FileCount> results) {
        SearchSpec.Flag how = spansLines ? SearchSpec.Flag.NO_LINE_NUMBERS : SearchSpec.Flag.COUNT_ONLY;
        run(files, new SearchSpec(regex, reading, Set.of(how), 0, 0, enough), Counter::new, results);
    }

    private static <R> void run(Query files, SearchSpec spec, Sink.Factory<R> sinks, Consumer<R> results) {
        try (SearchRun<R> run = Engine.search(files, spec, sinks)) {
            for (R result = run.next(); result != null; result = run.next()) {
                results.accept(result);
            }
        }
    }

    private static final class Counter implements Sink {
        private final Output<FileCount> file;
        private long matches;

        Counter(Output<FileCount> file) {
            this.file = file;
        }

        @Override
        public boolean matched(SinkLines lines) {
            matches += Math.max(1, lines.matches().length / 2);
            return true;
        }

        @Override
        public void end(End end) {
            if (end.matchedLines() > 0) {
                file.emit(new FileCount(file.entry(), matches > 0 ? matches : end.matchedLines()), FILE_WEIGHT);
            }
        }
    }
}
