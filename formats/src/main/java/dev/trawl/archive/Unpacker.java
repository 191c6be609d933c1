package dev.trawl.archive;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.trawl.archive.ArchiveException.Reason;
import dev.trawl.archive.StagedDirectories.Directory;
import dev.trawl.internal.archive.ArchiveLimits;
import dev.trawl.internal.archive.ArchiveReader;
import dev.trawl.internal.archive.EntryName;
import dev.trawl.internal.archive.Member;
import dev.trawl.internal.archive.RefusedArchive;
import dev.trawl.internal.file.FileErrors;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Builds an archive's tree in a {@link Staging} folder, refusing what must not be there, and then commits it. Links are
 * made last, so that no spelling of a name can lead a write through one.
 */
final class Unpacker {
    private static final int BUFFER_BYTES = 64 * 1024;

    /** Owners are not restored, so set-user-ID would lend out the rights of whoever unpacks. */
    private static final int FILE_BITS = 0777;

    private record Link(EntryName text, Instant modified) {}

    private final Path archive;
    private final UserPath target;
    private final UnpackOptions options;
    private final ArchiveLimits limits;
    private final ChosenMembers members;
    private final ArchiveReader reader;
    private final Staging staging;
    private final ProgressCounter progress;
    private final StagedDirectories directories;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private final Map<EntryName, Link> links = new LinkedHashMap<>();
    private final Set<EntryName> skipped = new LinkedHashSet<>();

    private Unpacker(Path archive, UserPath target, UnpackOptions options, ChosenMembers members, Staging staging) {
        this.archive = archive;
        this.target = target;
        this.options = options;
        this.members = members;
        this.limits = members.limits;
        this.reader = members.reader;
        this.staging = staging;
        this.progress = new ProgressCounter(options.progress, () -> OptionalDouble.of(reader.fraction()));
        this.directories = new StagedDirectories(staging);
    }

    static UnpackResult unpack(UserPath archive, UserPath target, UnpackOptions options) throws IOException {
        try (ChosenMembers members = ChosenMembers.open(archive, options);
                Staging staging = new Staging(target)) {
            try {
                staging.open();
                return new Unpacker(archive.given(), target, options, members, staging).run();
            } catch (IOException | UncheckedIOException e) {
                // After Ctrl-C a step may fail only because its files were cleared away under it.
                staging.requireOpen();
                throw e;
            }
        } catch (RefusedArchive e) {
            throw ArchiveException.of(archive.given(), e);
        }
    }

    private UnpackResult run() throws IOException {
        for (Member member; (member = members.next()) != null; ) {
            Member current = member;
            // Some writers start with an entry named "/", which stands for the archive's top and holds nothing.
            boolean top = member.type() instanceof Member.Directory
                    && member.name().segments().isEmpty();
            EntryName name = top ? EntryName.ROOT : inside(member.name());
            naming(name, () -> stage(name, current));
        }
        makeLinks();
        directories.setAttributes();
        progress.report();
        members.warn();
        long replaced = staging.commit(this::allowReplacing, directories::restrict);
        return new UnpackResult(
                target.given(),
                progress.entries(),
                progress.bytes(),
                replaced,
                skipped.stream().map(EntryName::text).toList());
    }

    /** The name in its one plain spelling, less what is stripped. Stripping does not make a bad name good. */
    private EntryName inside(EntryName name) throws ArchiveException {
        if (name.isAbsolute() || name.segments().contains("..")) {
            throw refusal(Reason.ENTRY_OUTSIDE, "the entry " + name + " would leave " + target);
        }
        EntryName left = members.strip(name);
        return left == null ? EntryName.ROOT : new EntryName(String.join("/", left.segments()));
    }

    /** Runs a step, and words its failure by the entry's name rather than by the staging folder. */
    private void naming(EntryName name, Staging.Step step) throws IOException {
        try {
            step.run();
        } catch (ArchiveException | RefusedArchive | InterruptedIOException e) {
            throw e;
        } catch (ClosedByInterruptException e) {
            throw new InterruptedIOException("interrupted");
        } catch (FileAlreadyExistsException e) {
            throw refusal(Reason.UNSUPPORTED, name + " and another entry would have the same name in " + target);
        } catch (InvalidPathException e) {
            throw refusal(Reason.UNSUPPORTED, name + " cannot be spelled in " + target + ": " + e.getReason());
        } catch (IOException e) {
            if (name.segments().stream().anyMatch(segment -> segment.length() > EntryName.USUAL_MAX_SEGMENT_BYTES)) {
                throw refusal(Reason.UNSUPPORTED, name + " cannot be made in " + target + ": " + IoFailures.reason(e));
            }
            throw FileErrors.about(staging.shown(name), e);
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
            case Member.Directory() -> stageDirectory(name).describe(member);
            case Member.File(long size) -> {
                limits.takeBytes(size);
                writeFile(vacate(name), member);
            }
            case Member.SymbolicLink(EntryName text) -> {
                if (text.raw().isEmpty() || text.raw().length() > EntryName.MAX_LINK_BYTES) {
                    throw RefusedArchive.damaged("the link " + name + " is empty or too long");
                }
                vacate(name);
                links.put(name, new Link(text, member.modified()));
            }
            case Member.HardLink(EntryName original) -> hardLink(name, original);
        }
        progress.addEntry();
    }

    /** A directory that has an entry of its own replaces an earlier file or link, as appending to a tar intends. */
    private Directory stageDirectory(EntryName name) throws IOException {
        if (name.equals(EntryName.ROOT)) {
            return directories.root;
        }
        Directory parent = parentOf(name);
        Directory known = directories.find(parent, name.lastSegment());
        if (known != null) {
            return known;
        }
        forgetEarlier(name);
        return makeDirectory(parent, name);
    }

    /** Makes the directories that a name implies, unless that was done. */
    private Directory parentOf(EntryName name) throws IOException {
        Directory parent = directories.root;
        String raw = name.raw();
        for (int start = 0, end; (end = raw.indexOf('/', start)) >= 0; start = end + 1) {
            Directory known = directories.find(parent, raw.substring(start, end));
            if (known == null) {
                limits.takeEntries(1);
                known = makeDirectory(parent, new EntryName(raw.substring(0, end)));
            }
            parent = known;
        }
        return parent;
    }

    private Directory makeDirectory(Directory parent, EntryName name) throws IOException {
        if (links.containsKey(name)) {
            throw refusal(Reason.ENTRY_OUTSIDE, "an entry would be written through the link " + name);
        }
        BasicFileAttributes old = existing(parent, name);
        if (old != null && !old.isDirectory()) {
            allowReplacing(name, old, true);
        }
        Directory made = directories.make(parent, name, old == null || !old.isDirectory());
        if (made == null) {
            throw bothKinds(name);
        }
        return made;
    }

    /** What the target has under a name. */
    private @Nullable BasicFileAttributes existing(Directory parent, EntryName name) throws IOException {
        return parent.isNew ? null : Attributes.orNull(staging.destination(name));
    }

    /** Makes room for a file or link. Of two entries with one name the later wins, unless the earlier holds others. */
    private Path vacate(EntryName name) throws IOException {
        Directory parent = parentOf(name);
        Directory earlier = directories.find(parent, name.lastSegment());
        if (name.equals(EntryName.ROOT) || (earlier != null && !directories.removeIfEmpty(earlier))) {
            throw bothKinds(name);
        }
        BasicFileAttributes old = existing(parent, name);
        if (old != null) {
            allowReplacing(name, old, false);
        }
        parent.isEmpty = false;
        return forgetEarlier(name);
    }

    private Path forgetEarlier(EntryName name) throws IOException {
        links.remove(name);
        skipped.remove(name);
        Path path = staging.staged(name);
        // Where case is ignored, a name in another spelling is another file, and is left to clash.
        if (Files.isRegularFile(path)
                && path.toRealPath(NOFOLLOW_LINKS)
                        .toString()
                        .endsWith(path.getFileName().toString())) {
            staging.change(() -> Files.deleteIfExists(path));
        }
        return path;
    }

    private void allowReplacing(EntryName name, BasicFileAttributes old, boolean directory) throws ArchiveException {
        String existing = Names.text(staging.shown(name));
        if (old.isDirectory()) {
            throw refusal(Reason.DIRECTORY_IN_THE_WAY, "a file would replace the directory " + existing);
        } else if (old.isSymbolicLink() && directory) {
            throw refusal(Reason.ENTRY_OUTSIDE, "an entry would be written through the link " + existing);
        } else if (!options.overwrite) {
            throw refusal(Reason.EXISTS, existing + " already exists");
        }
    }

    private void writeFile(Path path, Member member) throws IOException {
        try (SeekableByteChannel out = staging.change(() -> Files.newByteChannel(path, CREATE_NEW, WRITE))) {
            for (int count = -1; count != 0; ) {
                leaveHole(out, reader.skipHole());
                count = reader.read(buffer);
                write(out, count);
            }
        }
        Attributes.setTime(path, member.modified());
        Attributes.setMode(path, member.mode() < 0 ? member.mode() : member.mode() & FILE_BITS);
    }

    /** Seeking leaves a hole, but only a write after it makes the file that long. A zip file system cannot seek so. */
    private void leaveHole(SeekableByteChannel out, long length) throws IOException {
        if (length == 0) {
            return;
        }
        long end = out.position() + length;
        if (target.absolute().getFileSystem().equals(FileSystems.getDefault())) {
            out.position(end - 1);
            progress.addBytes(length - 1);
        }
        Arrays.fill(buffer, (byte) 0);
        while (out.position() < end) {
            write(out, (int) Math.min(buffer.length, end - out.position()));
        }
    }

    private void write(SeekableByteChannel out, int count) throws IOException {
        if (count > 0) {
            for (ByteBuffer bytes = ByteBuffer.wrap(buffer, 0, count); bytes.hasRemaining(); ) {
                out.write(bytes);
            }
            progress.addBytes(count);
        }
    }

    private void hardLink(EntryName name, EntryName spelled) throws IOException {
        EntryName original = inside(spelled);
        Link symbolic = links.get(original);
        Path file = staging.staged(original);
        if (!members.chooses(spelled, false)) {
            throw refusal(Reason.NO_MATCH, name + " is a hard link to " + spelled + ", which is left out; take both");
        } else if (symbolic == null && !Files.isRegularFile(file)) {
            throw RefusedArchive.damaged(name + " is a hard link to " + original + ", which it does not hold");
        } else if (name.equals(original)) {
            // What tar writes for a file that it was given twice.
            return;
        }
        Path path = vacate(name);
        if (symbolic != null) {
            links.put(name, symbolic);
            return;
        }
        try {
            staging.change(() -> Files.createLink(path, file));
        } catch (UnsupportedOperationException noHardLinks) {
            limits.takeBytes(Files.size(file));
            staging.change(() -> Files.copy(file, path, StandardCopyOption.COPY_ATTRIBUTES));
        }
    }

    private void makeLinks() throws IOException {
        for (Map.Entry<EntryName, Link> link : links.entrySet()) {
            naming(link.getKey(), () -> makeLink(link.getKey(), link.getValue()));
        }
        LinkCheck check = new LinkCheck(staging);
        for (Map.Entry<EntryName, Link> link : links.entrySet()) {
            naming(link.getKey(), () -> {
                EntryName culprit = options.outsideLinks ? null : check.wayOut(link.getKey());
                if (culprit != null) {
                    // A link that the target had before is none of the archive's, so the one that leads to it is named
                    // too.
                    EntryName named = links.containsKey(culprit) ? culprit : link.getKey();
                    String shown = named + " -> " + Objects.requireNonNull(links.get(named)).text;
                    String through = named.equals(culprit) ? "" : " through its link " + culprit;
                    throw refusal(Reason.LINK_OUTSIDE, "the link " + shown + " would leave " + target + through);
                }
            });
        }
    }

    private void makeLink(EntryName name, Link link) throws IOException {
        Path path = staging.staged(name);
        try {
            staging.change(() -> Files.createSymbolicLink(path, link.text.asPathLike(path)));
        } catch (UnsupportedOperationException noLinks) {
            throw refusal(Reason.UNSUPPORTED, name + " is a link, and the file system of " + target + " has none");
        }
        Attributes.setTime(path, link.modified, NOFOLLOW_LINKS);
    }

    private RefusedArchive bothKinds(EntryName name) {
        return RefusedArchive.damaged(name + " is both a file and a directory");
    }

    private ArchiveException refusal(Reason reason, String cause) {
        return new ArchiveException(archive, reason, cause);
    }
}
