package dev.trawl.internal.walk;

import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.StartingPoint;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.MemberPath;
import dev.trawl.internal.source.PortableStats;
import dev.trawl.internal.source.Stat;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Something that the caller named, as it was when the run started.
 *
 * @param real null unless it is a directory or a regular file that has a real path
 * @param stat null if it cannot be reached, and then there is an error
 * @param member where it lies in an archive; {@code real} and {@code stat} are then the archive's
 * @param stream what is read in place of the path
 */
record Operand(
        String typed,
        Path path,
        Path absolute,
        @Nullable Path real,
        @Nullable Stat stat,
        @Nullable EntryError error,
        @Nullable InputStream stream,
        @Nullable MemberPath member) {
    /** What a query names, or nothing where it simply walks its base. */
    static List<Operand> allOf(QueryOptions options, boolean readsFiles) throws IOException {
        InputStream stream = options.access().stream();
        if (stream != null && readsFiles) {
            return List.of(ofStream(Names.text(options.base()), options.base(), stream));
        } else if (options.selection().places().isEmpty()) {
            Path base = options.invocation().absolute(options.base());
            boolean takesFile = readsFiles || (options.has(Behaviour.INSIDE_ARCHIVES) && ArchiveNames.isArchive(base));
            boolean file = takesFile && !Files.isDirectory(base) && Files.exists(base);
            return file || MemberPath.of(base) != null
                    ? List.of(of(StartingPoint.of(options.base()), options))
                    : List.of();
        }
        List<Operand> operands = new ArrayList<>();
        Set<Object> seen = new HashSet<>();
        for (StartingPoint place : options.selection().places()) {
            Operand operand = place.form() == StartingPoint.Form.STANDARD_INPUT
                    ? ofStream(place.typed(), place.path(), options.invocation().in())
                    : of(place, options);
            if (!options.has(Behaviour.DISTINCT_PLACES)
                    || operand.real == null
                    || seen.add(
                            operand.member == null ? operand.real : List.of(operand.real, operand.member.names()))) {
                operands.add(operand);
            }
        }
        return operands;
    }

    private static Operand ofStream(String typed, Path path, InputStream stream) {
        Stat stat = new Stat(Kind.OTHER, 0, Instant.now(), null, null, -1, -1, -1, 0, null, false, -1);
        return new Operand(typed, path, path, null, stat, null, stream, null);
    }

    private static Operand of(StartingPoint place, QueryOptions options) throws IOException {
        String typed = place.typed();
        Path path = place.path();
        WalkScope.checkInside(path, options);
        try {
            Path absolute = options.invocation().absolute(path);
            if (place.form() == StartingPoint.Form.EMPTY) {
                throw new NoSuchFileException(typed);
            }
            MemberPath member = MemberPath.of(absolute);
            if (member != null) {
                WalkScope.checkInside(member.archive(), options);
                Path archive = member.archive().toRealPath();
                return new Operand(typed, path, absolute, archive, PortableStats.read(archive), null, null, member);
            }
            Stat stat = PortableStats.read(absolute);
            if (typed.endsWith("/") && stat.kind() != Kind.DIRECTORY) {
                throw new NotDirectoryException(typed);
            }
            Path real = stat.kind() == Kind.OTHER ? null : realPath(absolute, stat);
            if (real == null && !options.selection().roots().isEmpty()) {
                throw new FileSystemException(typed, null, "Not a regular file");
            }
            return new Operand(typed, path, absolute, real, stat, null, null, null);
        } catch (IOException failure) {
            return new Operand(typed, path, path, null, null, Worker.errorOf(path, failure), null, null);
        }
    }

    private static @Nullable Path realPath(Path absolute, Stat stat) throws IOException {
        try {
            return absolute.toRealPath();
        } catch (IOException failure) {
            if (stat.kind() == Kind.DIRECTORY) {
                throw failure;
            }
            // Such as /dev/stdin, where that is a file which has been deleted.
            return null;
        }
    }

    boolean isDirectory() {
        return stat != null && stat.kind() == Kind.DIRECTORY;
    }

    /** Whether reading it may wait for a writer. */
    boolean isStream() {
        return stat != null && real == null;
    }

    Root root(int number) {
        return Root.ofDirectory(path, absolute, typed, number);
    }

    Location location(WalkScope scope) {
        return Location.of(Objects.requireNonNull(real)).within(scope.realAnchor);
    }

    /** The deepest directory that holds all the operands that have a real path, or null if none has. */
    static @Nullable Path commonDirectory(List<Operand> operands) {
        Path common = null;
        for (Operand operand : operands) {
            Path real = operand.real;
            if (real != null) {
                common = common != null ? common : operand.isDirectory() ? real : real.getParent();
                while (common != null && common.getParent() != null && !real.startsWith(common)) {
                    common = common.getParent();
                }
            }
        }
        return common;
    }

    /** Looks up what it names in its archive. */
    MemberPath.Found find(WalkScope scope, Cursor cursor) throws IOException {
        Location archive = location(scope);
        return Objects.requireNonNull(member).find(cursor, archive.parent(), archive.name());
    }

    /** The entry of a member that is no directory. */
    WalkEntry entry(MemberPath.Found found, int number) {
        Directory parent = new Directory(Root.ofFile(path, absolute, typed, number), found.directory());
        WalkEntry entry = new WalkEntry(
                parent, Names.bytes(path.getFileName()), found.stat().kind());
        entry.stat = found.stat();
        entry.chosen = true;
        entry.kept = true;
        return entry;
    }

    /** The entry of anything else but a directory. */
    WalkEntry entry(WalkScope scope, int number) {
        Location place = real == null ? null : location(scope);
        Path fileName = path.getFileName();
        byte[] name = Names.bytes(fileName == null ? path : fileName);
        Directory parent = new Directory(
                Root.ofFile(path, absolute, typed, number), place == null ? Location.ANCHOR : place.parent());
        WalkEntry entry = new WalkEntry(parent, name, stat == null ? Kind.OTHER : stat.kind());
        entry.target = place == null || Arrays.equals(place.name(), name) ? null : place;
        entry.stat = stat;
        entry.error = error;
        entry.contents = isStream() ? new StreamFile(absolute, stream) : null;
        entry.chosen = true;
        entry.kept = error == null;
        return entry;
    }
}
