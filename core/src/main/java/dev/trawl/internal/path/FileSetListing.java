package dev.trawl.internal.path;

import dev.trawl.internal.file.SetReader;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.Filter;
import dev.trawl.internal.select.RunSummary;
import dev.trawl.internal.walk.MetadataFilters;
import dev.trawl.internal.walk.NamedFilter;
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
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One run of a query, kept for acting on.
 *
 * @param summary how the run ended
 * @param everything whether the query takes all that its base holds
 */
public record FileSetListing(ListedFiles files, Summary summary, SetContents.Manner manner, boolean everything) {
    public static FileSetListing in(ListingHolder set) {
        return set.listing;
    }

    /** Opens the files of the list, for a caller that reads them itself. */
    public SetReader read(@Nullable Duration timeout) throws IOException {
        return new SetContents(files, manner, summary, timeout);
    }

    /** The list ends before the file that would take it past {@code maxBytes}. */
    public static FileSetListing of(QueryOptions options, long maxBytes) throws IOException {
        Walk.refuseMembers(options);
        // A walk looks past its limit, to learn whether that cut anything, only if somebody listens.
        QueryOptions walk = options.with(options.callbacks().plusFinish(summary -> {}))
                .with(options.access().withoutIndex());
        ListedFiles.Builder files = new ListedFiles.Builder();
        try (Results<Entry> found = Walk.start(walk, Visitors.entries(true))) {
            ListedFiles.Origin origin =
                    ListedFiles.Origin.of(options.base(), options.invocation(), options.has(Behaviour.FOLLOW_LINKS));
            Entry entry = found.next();
            for (long left = maxBytes; entry != null && entry.size() <= left; entry = found.next()) {
                left -= maxBytes == Long.MAX_VALUE ? 0 : entry.size();
                files.add(entry);
            }
            Summary end = found.summary();
            Optional<Summary.Cut> cut = entry == null ? end.cut() : Optional.of(Summary.Cut.MAX_BYTES);
            boolean confined = options.has(Behaviour.STRICT_BASE)
                    || !options.selection().roots().isEmpty();
            return new FileSetListing(
                    files.build(origin),
                    new RunSummary(end.entriesSeen(), 0, 0, end.errors(), cut, Optional.empty()),
                    new SetContents.Manner(options.access().portable(), confined),
                    matchesEverything(options));
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    public static @Nullable Instant cutOff(FileSelection selection, boolean newer) {
        for (Filter filter : selection.filters()) {
            if (((NamedFilter) filter).test() instanceof MetadataFilters.Modified time && time.after() == newer) {
                return time.moment().at(Instant.now());
            }
        }
        return null;
    }

    public static boolean matchesEverything(QueryOptions options) {
        return options.selection().filters().stream()
                        .allMatch(named -> named.method().equals("minDepth"))
                && options.selection().tests().isEmpty()
                && options.selection().listed() == null
                && (options.selection().kinds().isEmpty()
                        || options.selection().kinds().contains(Kind.DIRECTORY))
                && (options.selection().patterns().isEmpty()
                        || options.selection().patterns().stream().anyMatch(glob -> glob.matches("(\\./)?\\*[*/]*")));
    }

    /** The guard for a removal in a base. It is asked at once, if the removal would empty the base. */
    public static RemovalGuard guard(Invocation invocation, Path base, boolean everything) throws IOException {
        RemovalGuard guard = RemovalGuard.of(invocation);
        if (everything && Files.exists(base)) {
            guard.checkClearable(base.toRealPath());
        }
        return guard;
    }
}
