package dev.trawl.internal.path;

import dev.trawl.internal.file.LongPaths;
import dev.trawl.internal.file.SetReader;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.RunSummary;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Source;
import dev.trawl.internal.source.Stat;
import dev.trawl.walk.Kind;
import dev.trawl.walk.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the members of a file set through the source that a walk would use. */
public final class SetContents implements SetReader {
    /** How the listing's query reads. */
    public record Manner(boolean portable, boolean confined) {}

    private final ListedFiles files;
    private final Manner manner;
    private final Summary listing;
    private final @Nullable Duration timeout;
    private final long start = System.nanoTime();
    private final Source source;
    private final Cursor cursor;
    private boolean outOfTime;
    private int index = -1;
    private int following;
    private byte[] relative = new byte[0];

    /** The relative path of the directory that was located last, with a slash after each name. */
    private byte[] parent = new byte[0];

    private Location parentLocation = Location.ANCHOR;

    public SetContents(ListedFiles files, Manner manner, Summary listing, @Nullable Duration timeout)
            throws IOException {
        this.files = files;
        this.manner = manner;
        this.listing = listing;
        this.timeout = timeout;
        // Strict, since a directory has had all the time since the listing to become a link.
        source = Source.open(files.origin().realBase(), manner.portable, true);
        cursor = source.cursor();
    }

    @Override
    public boolean next() {
        files.origin().invocation().cancellation().check();
        if (Thread.currentThread().isInterrupted()) {
            throw new UncheckedIOException(new InterruptedIOException("interrupted"));
        } else if (following >= files.count()) {
            return false;
        } else if (timeout != null
                && Duration.ofNanos(System.nanoTime() - start).compareTo(timeout) > 0) {
            outOfTime = true;
            return false;
        }
        index = following++;
        relative = files.relativeBytes(index);
        return true;
    }

    @Override
    public void skipContents() {
        following = files.endOf(index);
    }

    @Override
    public Path path() {
        return files.path(index);
    }

    @Override
    public byte[] relativeBytes() {
        return relative;
    }

    @Override
    public Kind kind() {
        return files.kind(index);
    }

    @Override
    public Look look() throws IOException {
        Place place = place();
        Stat now = cursor.stat(place.directory, place.name);
        // A link may lead anywhere by now, so what it leads to counts only if that is the file that was listed.
        if (now.kind() != kind()
                || (files.origin().followsLinks() && !files.isSameEntry(index, now.kind(), now.key()))) {
            throw new NoSuchFileException(path().toString());
        }
        return new Look(now, files.isUnchanged(index, now));
    }

    @Override
    public InputStream open() throws IOException {
        Place place = place();
        return cursor.open(place.directory, place.name).asStream(cursor);
    }

    @Override
    public byte[] linkTarget() throws IOException {
        Place place = place();
        try {
            return cursor.readLink(place.directory, place.name);
        } catch (FileSystemException failure) {
            // The portable lister reads a link only by its path, which may be too long.
            try (LongPaths longPaths = new LongPaths()) {
                Path path = files.origin().realBase().resolve(files.relative(index));
                Path shortened = manner.confined ? path : longPaths.shorten(path);
                if (shortened.equals(path)) {
                    throw failure;
                }
                return Names.bytes(Files.readSymbolicLink(shortened));
            }
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Place(Location directory, byte[] name) {}

    private Place place() throws IOException {
        int nameStart = Names.nameStart(relative);
        if (!Arrays.equals(parent, 0, parent.length, relative, 0, nameStart)) {
            boolean below =
                    nameStart > parent.length && Arrays.equals(parent, 0, parent.length, relative, 0, parent.length);
            Location reached = below ? parentLocation : Location.ANCHOR;
            for (int from = below ? parent.length : 0, to = from; to < nameStart; to++) {
                if (relative[to] == '/') {
                    byte[] name = Arrays.copyOfRange(relative, from, to);
                    boolean link = files.origin().followsLinks() && cursor.kind(reached, name) == Kind.LINK;
                    reached = link ? targetOf(reached, name) : reached.child(name);
                    from = to + 1;
                }
            }
            parent = Arrays.copyOf(relative, nameStart);
            parentLocation = reached;
        }
        byte[] name = Arrays.copyOfRange(relative, nameStart, relative.length);
        if (!files.isFollowedLink(index)) {
            return new Place(parentLocation, name);
        }
        Location target = targetOf(parentLocation, name);
        return new Place(target.parent(), target.name());
    }

    private Location targetOf(Location directory, byte[] link) throws IOException {
        Location anchor = Location.of(files.origin().realBase());
        return cursor.resolve(directory.absolute(anchor), link).within(anchor);
    }

    @Override
    public Summary summary() {
        Optional<Summary.Cut> cut = outOfTime ? Optional.of(Summary.Cut.TIMEOUT) : listing.cut();
        return new RunSummary(listing.entriesSeen(), 0, 0, listing.errors(), cut, Optional.empty());
    }

    @Override
    public void close() {
        try (source) {
            cursor.close();
        }
    }
}
