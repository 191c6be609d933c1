package dev.trawl.archive;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.trawl.archive.ArchiveException.Reason;
import dev.trawl.internal.path.Errors;
import dev.trawl.internal.spi.Names;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SequencedMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Builds an archive's tree in a {@link Staging} folder, refusing what must not be there, and then commits it. Links are
 * made last, so that no spelling of a name can lead a write through one.
 */
final class Unpacker {
    private static final int BUFFER_BYTES = 64 * 1024;
    private static final byte[] ZEROS = new byte[BUFFER_BYTES];
    private static final int OWNER_ALL = 0700;
    /** Owners are not restored, so set-user-ID would lend out the rights of whoever unpacks. */
    private static final int FILE_BITS = 0777;

    /**
     * @param isNew whether the target lacks it; one that is there keeps its own mode
     * @param member null if it is only implied by the names inside it
     */
    private record Directory(boolean isNew, @Nullable Member member) {}

    private final Path archive;
    private final Path target;
    private final UnpackOptions options;
    private final Allowance allowance;
    private final ArchiveReader reader;
    private final Staging staging;
    private final Path staged;
    private final Tally tally;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    /** Each comes after its parent. */
    private final SequencedMap<EntryName, Directory> directories = new LinkedHashMap<>();

    private final Map<EntryName, Member> links = new LinkedHashMap<>();
    private final Set<EntryName> skipped = new LinkedHashSet<>();

    private Unpacker(
            Path archive,
            Path target,
            UnpackOptions options,
            Allowance allowance,
            ArchiveReader reader,
            Staging staging)
            throws IOException {
        this.archive = archive;
        this.target = target;
        this.options = options;
        this.allowance = allowance;
        this.reader = reader;
        this.staging = staging;
        this.staged = staging.open();
        this.tally = new Tally(options.progress, () -> OptionalDouble.of(reader.fraction()));
        directories.put(EntryName.ROOT, new Directory(false, null));
    }

    static UnpackResult unpack(Path archive, Path target, UnpackOptions options) throws IOException {
        Allowance allowance = new Allowance(archive, options);
        try (ArchiveReader reader = ArchiveReader.open(archive, allowance);
                Staging staging = new Staging(target)) {
            try {
                return new Unpacker(archive, target, options, allowance, reader, staging).run();
            } catch (IOException | UncheckedIOException e) {
                // After Ctrl-C a step may fail only because its files were cleared away under it.
                staging.requireOpen();
                throw e;
            }
        }
    }

    private UnpackResult run() throws IOException {
        for (Member member; (member = reader.next()) != null; ) {
            Member current = member;
            allowance.takeEntries(1);
            EntryName name = inside(member.name());
            naming(name, () -> stage(name, current));
        }
        makeLinks();
        directories.reversed().forEach((name, directory) -> {
            if (directory.isNew && directory.member != null) {
                Attributes.setTime(name.in(staged), directory.member.modified());
                // The owner keeps full rights until the commit, or it could be neither moved nor removed.
                if (directory.member.mode() != Member.NO_MODE) {
                    Attributes.setMode(name.in(staged), directory.member.mode() | OWNER_ALL);
                }
            }
        });
        tally.report();
        long replaced = staging.commit(staged, this::allowReplacing, this::closeDirectories);
        return new UnpackResult(
                target,
                tally.entries(),
                tally.bytes(),
                replaced,
                skipped.stream().map(EntryName::text).toList());
    }

    private void closeDirectories() {
        directories.reversed().forEach((name, directory) -> {
            if (directory.isNew && directory.member != null && (directory.member.mode() & OWNER_ALL) != OWNER_ALL) {
                Attributes.setMode(name.in(target), directory.member.mode());
            }
        });
    }

    /** The name in its one plain spelling. */
    private EntryName inside(EntryName name) throws ArchiveException {
        if (name.raw().length() > EntryName.MOST_BYTES) {
            throw refusal(
                    Reason.UNSUPPORTED, "the name " + name + " is longer than " + EntryName.MOST_BYTES + " bytes");
        }
        List<String> segments = name.segments();
        if (name.isAbsolute() || segments.contains("..")) {
            throw refusal(Reason.ENTRY_OUTSIDE, "the entry " + name + " would leave " + Names.text(target));
        }
        return new EntryName(String.join("/", segments));
    }

    /** Runs a step, and words its failure by the entry's name rather than by the staging folder. */
    private void naming(EntryName name, Staging.Step step) throws IOException {
        try {
            step.run();
        } catch (ArchiveException | InterruptedIOException e) {
            throw e;
        } catch (ClosedByInterruptException e) {
            throw new InterruptedIOException("interrupted");
        } catch (FileAlreadyExistsException e) {
            throw refusal(
                    Reason.UNSUPPORTED, name + " and another entry would have the same name in " + Names.text(target));
        } catch (InvalidPathException e) {
            throw refusal(
                    Reason.UNSUPPORTED, name + " cannot be spelled in " + Names.text(target) + ": " + e.getReason());
        } catch (IOException e) {
            throw Errors.about(name.in(target), e);
        }
    }

    private void stage(EntryName name, Member member) throws IOException {
        switch (member.type()) {
            case Member.Special() -> {
                skipped.add(name);
                return;
            }
            case Member.HardLink(EntryName original)
            when skipped.contains(inside(original)) -> {
                skipped.add(name);
                return;
            }
            case Member.Directory() -> directories.put(name, new Directory(directory(name).isNew, member));
            case Member.File file -> {
                allowance.takeBytes(file.size());
                writeFile(vacate(name), member, file);
            }
            case Member.SymbolicLink(EntryName text) -> {
                if (text.raw().isEmpty() || text.raw().length() > EntryName.MOST_BYTES) {
                    throw ArchiveReader.damaged(archive, "the link " + name + " is empty or too long");
                }
                vacate(name);
                links.put(name, member);
            }
            case Member.HardLink(EntryName original) -> hardLink(name, inside(original));
        }
        tally.addEntry();
    }

    /** Makes a directory and its parents, unless that was done. */
    private Directory directory(EntryName name) throws IOException {
        Directory known = directories.get(name);
        if (known != null) {
            return known;
        } else if (links.containsKey(name)) {
            throw refusal(Reason.ENTRY_OUTSIDE, "an entry would be written through the link " + name);
        }
        BasicFileAttributes old = existing(name);
        if (old != null && !old.isDirectory()) {
            allowReplacing(name.in(target), old, true);
        }
        Path path = name.in(staged);
        try {
            staging.change(() -> Files.createDirectory(path));
        } catch (FileAlreadyExistsException e) {
            // Where case is ignored, two spellings of a directory merge and nothing is lost.
            if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
                throw bothKinds(name);
            }
        }
        Directory made = new Directory(old == null || !old.isDirectory(), null);
        directories.put(name, made);
        return made;
    }

    /** Stages the name's parents, and gives what the target has under that name. */
    private @Nullable BasicFileAttributes existing(EntryName name) throws IOException {
        EntryName parent = name.parent();
        if (!directories.containsKey(parent)) {
            allowance.takeEntries(1);
        }
        return directory(parent).isNew ? null : Attributes.orNull(name.in(target));
    }

    /** Makes room for a file or link. Of two entries with one name the later wins, as appending to a tar intends. */
    private Path vacate(EntryName name) throws IOException {
        if (directories.containsKey(name)) {
            throw bothKinds(name);
        }
        BasicFileAttributes old = existing(name);
        if (old != null) {
            allowReplacing(name.in(target), old, false);
        }
        links.remove(name);
        Path path = name.in(staged);
        // Where case is ignored, a name in another spelling is another file, and is left to clash.
        if (Files.isRegularFile(path)
                && path.toRealPath().toString().endsWith(path.getFileName().toString())) {
            staging.change(() -> Files.deleteIfExists(path));
        }
        return path;
    }

    private void allowReplacing(Path existing, BasicFileAttributes old, boolean directory) throws ArchiveException {
        if (old.isDirectory()) {
            throw refusal(Reason.DIRECTORY_IN_THE_WAY, "a file would replace the directory " + Names.text(existing));
        } else if (old.isSymbolicLink() && directory) {
            throw refusal(Reason.ENTRY_OUTSIDE, "an entry would be written through the link " + Names.text(existing));
        } else if (!options.overwrite) {
            throw refusal(Reason.EXISTS, Names.text(existing) + " already exists");
        }
    }

    private void writeFile(Path path, Member member, Member.File file) throws IOException {
        try (SeekableByteChannel out = staging.change(() -> Files.newByteChannel(path, CREATE_NEW, WRITE))) {
            int count;
            do {
                count = reader.read(buffer);
                ByteBuffer bytes = ByteBuffer.wrap(buffer, 0, count);
                if (file.sparse() && count > 0 && Arrays.equals(buffer, 0, count, ZEROS, 0, count)) {
                    // Seeking leaves a hole, but only a write after it makes the file that long.
                    out.position(out.position() + count);
                    if (out.position() == file.size()) {
                        out.position(file.size() - 1).write(bytes.limit(1));
                    }
                } else {
                    while (bytes.hasRemaining()) {
                        out.write(bytes);
                    }
                }
                tally.addBytes(count);
            } while (count == buffer.length);
        }
        Attributes.setTime(path, member.modified());
        if (member.mode() != Member.NO_MODE) {
            Attributes.setMode(path, member.mode() & FILE_BITS);
        }
    }

    private void hardLink(EntryName name, EntryName original) throws IOException {
        Member symbolic = links.get(original);
        if (symbolic == null && !Files.isRegularFile(original.in(staged))) {
            throw ArchiveReader.damaged(archive, name + " is a hard link to " + original + ", which it does not hold");
        } else if (name.equals(original)) {
            // What tar writes for a file that it was given twice.
            return;
        }
        Path path = vacate(name);
        if (symbolic != null) {
            links.put(name, symbolic);
        } else {
            staging.change(() -> Files.createLink(path, original.in(staged)));
        }
    }

    private void makeLinks() throws IOException {
        for (Map.Entry<EntryName, Member> link : links.entrySet()) {
            naming(link.getKey(), () -> {
                Path path = link.getKey().in(staged);
                Path text = targetOf(link.getValue()).asPathLike(staged);
                staging.change(() -> Files.createSymbolicLink(path, text));
                Attributes.setTime(path, link.getValue().modified(), NOFOLLOW_LINKS);
            });
        }
        LinkCheck check = new LinkCheck(staged, target);
        for (Map.Entry<EntryName, Member> link : links.entrySet()) {
            naming(link.getKey(), () -> {
                if (!options.outsideLinks && check.leavesTarget(link.getKey())) {
                    String shown = link.getKey() + " -> " + targetOf(link.getValue());
                    throw refusal(Reason.LINK_OUTSIDE, "the link " + shown + " would leave " + Names.text(target));
                }
            });
        }
    }

    private static EntryName targetOf(Member link) {
        return ((Member.SymbolicLink) link.type()).target();
    }

    private ArchiveException bothKinds(EntryName name) {
        return ArchiveReader.damaged(archive, name + " is both a file and a directory");
    }

    private ArchiveException refusal(Reason reason, String cause) {
        return new ArchiveException(archive, reason, cause);
    }
}
