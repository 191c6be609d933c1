package dev.trawl.path;

import dev.trawl.Query;
import dev.trawl.internal.path.ListedFiles;
import dev.trawl.internal.path.RemovalGuard;
import dev.trawl.internal.path.SetContents;
import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.RunSummary;
import dev.trawl.internal.spi.SetReader;
import dev.trawl.internal.walk.MetadataFilters;
import dev.trawl.internal.walk.Queries;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.internal.walk.Visitors;
import dev.trawl.internal.walk.Walk;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import dev.trawl.walk.Summary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of a query, kept for acting on.
 *
 * @param summary how the run ended
 * @param everything whether the query takes all that its base holds
 */
record FileSetListing(ListedFiles files, Summary summary, SetContents.Manner manner, boolean everything) {
    /** Runs a query under its own error policy. */
    static FileSetListing of(Query query) throws IOException {
        QueryOptions options = Queries.optionsOf(query);
        options.sorted = true;
        return of(options, Long.MAX_VALUE);
    }

    /** For a caller that reads the files, and so is held to the query's bounds on bytes and time. */
    static SetReader read(Query query) throws IOException {
        QueryOptions options = Queries.optionsOf(query);
        FileSetListing listing = of(options, options.maxBytes);
        return new SetContents(listing.files, listing.manner, listing.summary, options.timeout);
    }

    /** The list ends before the file that would take it past {@code maxBytes}. */
    static FileSetListing of(QueryOptions options, long maxBytes) throws IOException {
        QueryOptions walk = options.copy();
        walk.usesIndex = false;
        // A walk looks past its limit, to learn whether that cut anything, only if somebody listens.
        List<Consumer<? super Summary>> listeners = new ArrayList<>(walk.onFinish);
        listeners.add(summary -> {});
        walk.onFinish = listeners;
        ListedFiles.Builder files = new ListedFiles.Builder();
        try (Results<Entry> found = Walk.start(walk, Visitors.entries(true))) {
            ListedFiles.Origin origin = ListedFiles.Origin.of(options.base, options.invocation, options.followLinks);
            Entry entry = found.next();
            for (long left = maxBytes; entry != null && entry.size() <= left; entry = found.next()) {
                left -= maxBytes == Long.MAX_VALUE ? 0 : entry.size();
                files.add(entry);
            }
            Summary end = found.summary();
            Optional<Summary.Cut> cut = entry == null ? end.cut() : Optional.of(Summary.Cut.MAX_BYTES);
            boolean confined = options.strictBase || !options.roots.isEmpty();
            return new FileSetListing(
                    files.build(origin),
                    new RunSummary(end.entriesSeen(), 0, 0, end.errors(), cut, Optional.empty()),
                    new SetContents.Manner(options.portable, confined),
                    matchesEverything(options));
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    static @Nullable Instant cutOff(Query query, boolean newer) {
        for (QueryOptions.NamedFilter named : Queries.optionsOf(query).entryFilters) {
            if (named.filter() instanceof MetadataFilters.Modified time && time.after() == newer) {
                return time.moment().at(Instant.now());
            }
        }
        return null;
    }

    static boolean matchesEverything(QueryOptions options) {
        return options.entryFilters.stream().allMatch(named -> named.method().equals("minDepth"))
                && options.filters.isEmpty()
                && (options.kinds.isEmpty() || options.kinds.contains(Kind.DIRECTORY))
                && (options.patterns.isEmpty()
                        || options.patterns.stream().anyMatch(glob -> glob.matches("(\\./)?\\*[*/]*")));
    }

    /** The guard for a removal in a base. It is asked at once, if the removal would empty the base. */
    static RemovalGuard guard(Invocation invocation, Path base, boolean everything) throws IOException {
        RemovalGuard guard = RemovalGuard.of(invocation);
        if (everything && Files.exists(base)) {
            guard.checkClearable(base.toRealPath());
        }
        return guard;
    }
}
