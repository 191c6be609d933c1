package dev.trawl.internal.grep;

import dev.trawl.grep.FileCount;
import dev.trawl.grep.GrepOptions;
import dev.trawl.grep.LineHit;
import dev.trawl.internal.regex.CompiledRegex;
import dev.trawl.internal.search.ReadSpec;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.SearchSpec;
import dev.trawl.internal.search.SearchSpec.Flag;
import dev.trawl.internal.search.Sink;
import dev.trawl.internal.search.SinkLines;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.walk.Entry;
import java.util.HashSet;
import java.util.Set;

/** Starts the library's kinds of search, on the files of a walk or on a stream in their place. */
public final class Searches {
    private static final int FILE_WEIGHT = 128;

    private final QueryOptions walk;
    private final GrepOptions options;
    private final SearchSpec spec;

    public Searches(QueryOptions walk, GrepOptions options) {
        this.walk = walk;
        this.options = options;
        spec = specOf(options);
    }

    public static SearchSpec specOf(GrepOptions options) {
        Set<RegexSpec.Flag> flags = new HashSet<>();
        addIf(options.isFixedString(), RegexSpec.Flag.FIXED, flags);
        addIf(options.isIgnoreCase(), RegexSpec.Flag.IGNORE_CASE, flags);
        addIf(options.isSmartCase() && !options.isIgnoreCase(), RegexSpec.Flag.SMART_CASE, flags);
        addIf(options.isWord(), RegexSpec.Flag.WORD, flags);
        addIf(options.isMultiline(), RegexSpec.Flag.MULTI_LINE, flags);
        ReadSpec reading = new ReadSpec(
                ReadSpec.Rules.TEXT,
                options.isBinaryAsText() ? ReadSpec.Binary.AS_TEXT : ReadSpec.Binary.SKIP,
                options.encoding().orElse(null),
                options.isSearchZip(),
                null);
        Set<Flag> how = new HashSet<>();
        addIf(options.isInvert(), Flag.INVERT, how);
        addIf(options.isAllMatch(), Flag.ALL_MATCH, how);
        return new SearchSpec(
                new RegexSpec(options.patterns(), RegexSpec.Syntax.RE2, flags),
                reading,
                how,
                options.linesBefore(),
                options.linesAfter(),
                Long.MAX_VALUE);
    }

    private static <F> void addIf(boolean wanted, F flag, Set<F> flags) {
        if (wanted) {
            flags.add(flag);
        }
    }

    public Results<LineHit> lines() {
        CompiledSearch search = new CompiledSearch(walk, spec);
        Results<LineHit> hits = search.start(new Sink.Factory<>() {
            @Override
            public Sink begin(Sink.Output<LineHit> file) {
                return new HitSink(search, options.isOnlyMatching(), file);
            }
        });
        return hits.capped(options.countCap(), null);
    }

    public Results<Entry> files() {
        return filesThat(true, counting(1));
    }

    public Results<Entry> filesWithoutMatch() {
        return filesThat(false, counting(1).with(Flag.EVERY_FILE));
    }

    private Results<Entry> filesThat(boolean match, SearchSpec firstOnly) {
        Results<Entry> files = new CompiledSearch(walk, firstOnly).start(new Sink.Factory<>() {
            @Override
            public Sink begin(Sink.Output<Entry> file) {
                return new Sink() {
                    @Override
                    public void end(End end) {
                        if (match ? end.matchedLines() > 0 : end.matchedLines() == 0 && end.complete()) {
                            file.emit(file.entry(), FILE_WEIGHT);
                        }
                    }
                };
            }
        });
        return files.capped(options.countCap(), null);
    }

    public Results<FileCount> counts() {
        boolean countsMatches = !options.isInvert()
                && (options.isOnlyMatching() || CompiledRegex.of(spec.regex()).spansLines());
        // One past the cap is enough to tell that the cap cut something.
        long enough = Math.max(options.countCap(), options.countCap() + 1);
        SearchSpec counted = countsMatches ? withoutContext(enough).with(Flag.NO_LINE_NUMBERS) : counting(enough);
        Results<FileCount> counts = new CompiledSearch(walk, counted).start(new Sink.Factory<>() {
            @Override
            public Sink begin(Sink.Output<FileCount> file) {
                return new CountSink(file);
            }
        });
        return counts.capped(options.countCap(), new Results.Measure<>() {
            @Override
            public long of(FileCount result) {
                return result.count();
            }

            @Override
            public FileCount reduced(FileCount result, long count) {
                return new FileCount(result.entry(), count);
            }
        });
    }

    private SearchSpec counting(long enough) {
        // In a multi-line search the limit is on the regex's matches, which are not what an inverted one selects.
        return withoutContext(options.isMultiline() && options.isInvert() ? Long.MAX_VALUE : enough)
                .with(Flag.COUNT_ONLY);
    }

    private SearchSpec withoutContext(long maxCount) {
        return new SearchSpec(spec.regex(), spec.reading(), spec.flags(), 0, 0, maxCount);
    }

    /** Counts the matches in the lines that it is given or, if it is given none, the lines. */
    private static final class CountSink implements Sink {
        private final Sink.Output<FileCount> file;
        private long matches;

        CountSink(Sink.Output<FileCount> file) {
            this.file = file;
        }

        @Override
        public boolean matched(SinkLines lines) {
            matches += Math.max(1, lines.countMatches(Math.max(lines.textEnd(), lines.end() - 1)));
            return true;
        }

        @Override
        public void end(End end) {
            file.emit(new FileCount(file.entry(), matches > 0 ? matches : end.matchedLines()), FILE_WEIGHT);
        }
    }
}
