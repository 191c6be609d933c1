package dev.trawl.internal.report;

import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.IoFailures;
import dev.trawl.internal.spi.OutputFilter;
import dev.trawl.walk.Entry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;

/** {@link OutputFilter} for this process. */
public final class OutputFile implements Predicate<Entry> {
    private final OutputFilter filter;

    public OutputFile(Path... paths) throws IOException {
        filter = new OutputFilter(Invocation.ofProcess(), paths);
    }

    @Override
    public boolean test(Entry entry) {
        return filter.test(entry);
    }

    public static IOException naming(Path target, IOException failure) {
        return IoFailures.naming(target, failure);
    }
}
