package dev.trawl;

import dev.trawl.grep.GrepOptions;
import dev.trawl.internal.grep.CompiledSearch;
import dev.trawl.internal.grep.Searches;
import dev.trawl.internal.regex.CompiledRegex;
import dev.trawl.internal.scan.LineRangeScan;
import dev.trawl.internal.spi.LineRange;
import dev.trawl.internal.spi.RegexSpec;
import dev.trawl.internal.spi.SearchPattern;
import dev.trawl.internal.spi.SearchSpec;
import dev.trawl.internal.spi.Searcher;
import dev.trawl.internal.spi.Sink;
import dev.trawl.internal.walk.Results;
import dev.trawl.walk.Summary;
import java.io.IOException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Gives the other modules their way to the searcher. */
final class QuerySearcher implements Searcher<Query, GrepOptions> {
    @Override
    public SearchSpec specOf(GrepOptions options) {
        return Searches.specOf(options);
    }

    @Override
    public SearchPattern compile(RegexSpec regex) {
        return CompiledRegex.of(regex);
    }

    @Override
    public <R> Run<R> search(Query files, SearchSpec spec, Sink.Factory<R> sinks) {
        Results<R> results = new CompiledSearch(files.options, spec).start(sinks);
        return new Run<>() {
            @Override
            public @Nullable R next() {
                return results.next();
            }

            @Override
            public Summary summary() {
                return results.summary();
            }

            @Override
            public void close() {
                results.close();
            }
        };
    }

    @Override
    public LineRange readLines(Query file, @Nullable Charset encoding, long first, int maxLines, int maxLineBytes)
            throws IOException {
        return LineRangeScan.read(file.options, encoding, first, maxLines, maxLineBytes);
    }
}
