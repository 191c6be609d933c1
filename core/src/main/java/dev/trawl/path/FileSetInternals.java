package dev.trawl.path;

import dev.trawl.Query;
import dev.trawl.internal.path.SetContents;
import dev.trawl.internal.spi.FileSetAccess;
import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.SetReader;
import dev.trawl.internal.walk.Queries;
import dev.trawl.walk.Entry;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives the other modules their way into a {@link FileSet}. */
final class FileSetInternals extends FileSetAccess<Query, FileSet> {
    @Override
    public Invocation invocation(FileSet set) {
        return set.files().origin().invocation();
    }

    @Override
    public SetReader read(FileSet set) throws IOException {
        return new SetContents(set.files(), set.listing.manner(), set.listing.summary(), null);
    }

    @Override
    public SetReader listAndRead(Query query) throws IOException {
        return FileSetListing.read(query);
    }

    @Override
    public void refuseAmbiguousNames(Query query) throws IOException {
        AmbiguousPatterns.refuseNames(Queries.optionsOf(query), false);
    }

    @Override
    public @Nullable Instant cutOff(Query query, boolean newer) {
        return FileSetListing.cutOff(query, newer);
    }

    @Override
    public void forEachUnfiltered(Query query, List<String> patterns, Consumer<Entry> action) {
        AmbiguousPatterns.forEachUnfiltered(Queries.optionsOf(query), patterns, action);
    }
}
