package dev.trawl.path;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.internal.file.LongPaths;
import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.path.RealPaths;
import dev.trawl.internal.walk.Queries;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.walk.Entry;
import dev.trawl.walk.ErrorPolicy;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Lists and matches typed paths through the walker and its globs. */
final class Listings {
    private Listings() {}

    static boolean matches(TypedPath path, String glob) {
        String text = path.normalize().toSlashString();
        if (glob.startsWith("/") && !text.startsWith("/")) {
            return false;
        }
        // The walker's globs start at a base. Here the root takes its place.
        String anchored = glob.startsWith("/") ? "." + glob : glob;
        GlobSet globs = GlobSet.of(List.of(anchored), !QueryOptions.ignoresCaseByDefault(path.unwrap()));
        String relative = text.startsWith("/") ? text.substring(1) : text;
        return globs.matchesPath(relative, false)
                || (globs.matchesPath(relative, true) && path.kind() == PathKind.DIRECTORY);
    }

    static List<TypedPath> children(TypedPath directory, boolean directoriesOnly) throws IOException {
        Query children = oneLevel(directory);
        return paths(directory, directoriesOnly ? children.kinds(Kind.DIRECTORY) : children);
    }

    static List<TypedPath> matching(TypedPath directory, String prefix, String glob) throws IOException {
        if (glob.isEmpty() || glob.startsWith("/")) {
            throw new IllegalArgumentException("bad glob '" + glob + "': write one that is relative to " + directory);
        }
        return paths(directory, everything(directory, prefix + (glob.startsWith("./") ? glob.substring(2) : glob)));
    }

    static Stream<DirectoryListing> walk(TypedPath top) throws IOException {
        return StreamSupport.stream(new TopDown(listing(top)), false);
    }

    /** A query that throws at what it cannot read, unless its caller has said what else to do about that. */
    static Query failingLoudly(Query query) {
        QueryOptions options = Queries.optionsOf(query);
        return options.callbacks().errorPolicy() == ErrorPolicy.WARN
                        && options.callbacks().onError() == null
                ? query.onError(ErrorPolicy.RAISE)
                : query;
    }

    private static Query everything(Path directory, String... globs) {
        return Trawl.find(directory, globs).hidden().onError(ErrorPolicy.RAISE);
    }

    private static Query oneLevel(Path directory) {
        return everything(directory).maxDepth(0).threads(1);
    }

    private static List<TypedPath> paths(TypedPath directory, Query query) throws IOException {
        try {
            return query.list().stream().map(directory::derive).toList();
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private static DirectoryListing listing(TypedPath directory) throws IOException {
        List<TypedPath> subdirectories = new ArrayList<>();
        List<TypedPath> files = new ArrayList<>();
        try (LongPaths longPaths = new LongPaths()) {
            Path reachable = RealPaths.shortened(directory.reachable(), longPaths);
            try (Stream<Entry> entries = oneLevel(reachable).lazyMetadata().entries()) {
                entries.forEach(entry -> {
                    Path path = directory.plain.resolve(entry.path().getFileName());
                    (entry.kind() == Kind.DIRECTORY ? subdirectories : files).add(directory.derive(path));
                });
            }
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
        return new DirectoryListing(directory, subdirectories, files);
    }

    /** Reads a directory only when it is asked for, by which time the caller has pruned the one before. */
    private static final class TopDown extends Spliterators.AbstractSpliterator<DirectoryListing> {
        private final Deque<TypedPath> waiting = new ArrayDeque<>();
        private DirectoryListing last;
        private boolean started;
        private boolean ended;

        TopDown(DirectoryListing first) {
            super(Long.MAX_VALUE, ORDERED | NONNULL);
            last = first;
        }

        @Override
        public boolean tryAdvance(Consumer<? super DirectoryListing> action) {
            ended = ended || (started && !step());
            started = true;
            if (!ended) {
                action.accept(last);
            }
            return !ended;
        }

        private boolean step() {
            last.subdirectories().reversed().forEach(waiting::push);
            while (!waiting.isEmpty()) {
                TypedPath directory = waiting.pop();
                try {
                    last = directory.logged(path -> listing(directory));
                    return true;
                } catch (NoSuchFileException vanished) {
                    // The caller may well have removed it.
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
            return false;
        }

        @Override
        public @Nullable Spliterator<DirectoryListing> trySplit() {
            return null;
        }
    }
}
