package dev.trawl.archive;

import dev.trawl.Query;
import dev.trawl.archive.ArchiveException.Reason;
import dev.trawl.internal.os.Errno;
import dev.trawl.internal.path.Errors;
import dev.trawl.internal.path.Replacement;
import dev.trawl.internal.report.OutputFile;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.walk.Totals;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.ErrorPolicy;
import dev.trawl.walk.Kind;
import dev.trawl.walk.Metadata;
import dev.trawl.walk.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Streams a query's entries into an archive, which takes the place of an older one only when it is complete. */
final class Packer {
    private static final int BUFFER_BYTES = 256 * 1024;

    private final Path archive;
    private final Format format;
    private final PackOptions options;
    private final WalkedFiles files;
    private final ArchiveWriter writer;
    private final Tally tally;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    /** The first name of each file that has several. */
    private final Map<Object, EntryName> originals = new HashMap<>();

    private final List<String> skipped = new ArrayList<>();
    private long filesRead;
    private long leftOut;

    private Packer(Path archive, Format format, PackOptions options, WalkedFiles files, ArchiveWriter writer) {
        this.archive = archive;
        this.format = format;
        this.options = options;
        this.files = files;
        this.writer = writer;
        this.tally = new Tally(options.progress, OptionalDouble::empty);
    }

    static PackResult pack(Query query, Path archive, PackOptions options) throws IOException {
        Format format = Format.named(archive);
        try (Replacement file = Replacement.of(archive);
                ArchiveWriter writer = format.writer(file.stream(), options.level);
                WalkedFiles files = new WalkedFiles(query.hidden()
                        .withContents()
                        .filter(new OutputFile(archive, file.temporaryPath()))
                        .onError(ErrorPolicy.WARN)
                        .onError(options::leaveOut))) {
            Packer packer = new Packer(archive, format, options, files, writer);
            for (Entry entry; (entry = files.next()) != null; ) {
                packer.add(entry);
            }
            Tally tally = packer.tally;
            if (tally.entries() == 0) {
                String cause =
                        files.cut().isPresent() ? "stopped before the first entry of " : "found nothing to pack in ";
                throw new ArchiveException(archive, Reason.NOTHING_TO_PACK, cause + Names.text(query.base()));
            }
            writer.finish();
            file.commit();
            return new PackResult(
                    archive, tally.entries(), tally.bytes(), Files.size(archive), packer.skipped, packer.summary());
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (ClosedByInterruptException e) {
            throw new InterruptedIOException("interrupted");
        } catch (ArchiveException | FileSystemException | InterruptedIOException e) {
            throw e;
        } catch (IOException unnamed) {
            throw Errors.about(archive, unnamed);
        }
    }

    /** The walk's totals, with what was read and what was left out after it. */
    private Summary summary() {
        Summary walk = files.summary();
        return new Totals(
                walk.entriesSeen(), filesRead, tally.bytes(), walk.errors() + leftOut, files.cut(), Optional.empty());
    }

    private void add(Entry entry) throws IOException {
        EntryName name = EntryName.of(entry.relativeBytes());
        if (format == Format.ZIP && !name.isUtf8()) {
            leftOut++;
            options.leaveOut(new EntryError(
                    entry.path(), EntryError.Reason.UNREADABLE, "zip cannot hold a name that is not UTF-8; use tar"));
            return;
        }
        switch (entry.kind()) {
            case FILE, EXECUTABLE -> addFile(entry, name);
            case DIRECTORY -> addWithoutContents(entry, name, new Member.Directory());
            case LINK -> addLink(entry, name);
            case OTHER -> skipped.add(entry.relativePath());
        }
    }

    private void addLink(Entry entry, EntryName name) throws IOException {
        byte[] target;
        try {
            target = files.linkTarget(entry);
        } catch (IOException e) {
            leaveOut(entry, e);
            return;
        }
        addWithoutContents(entry, name, new Member.SymbolicLink(EntryName.of(target)));
    }

    private void addFile(Entry entry, EntryName name) throws IOException {
        Metadata metadata = entry.metadata();
        Object key = format != Format.ZIP && metadata.links() > 1
                ? metadata.fileKey().orElse(null)
                : null;
        EntryName original = originals.get(key);
        if (original != null) {
            addWithoutContents(entry, name, new Member.HardLink(original));
            return;
        }
        InputStream in;
        try {
            in = files.open(entry);
        } catch (IOException e) {
            leaveOut(entry, e);
            return;
        }
        try (in) {
            if (copy(entry, name, in) && key != null) {
                originals.put(key, name);
            }
        }
    }

    /**
     * The size goes in the header, ahead of the bytes. So the first buffer is read before it: most files end there, and
     * are then taken as they are now. A larger one is taken up to the size that the walk saw.
     */
    private boolean copy(Entry entry, EntryName name, InputStream in) throws IOException {
        int count;
        try {
            count = in.readNBytes(buffer, 0, buffer.length);
        } catch (IOException e) {
            leaveOut(entry, e);
            return false;
        }
        filesRead++;
        long size = count < buffer.length ? count : Math.max(count, entry.size());
        begin(entry, name, new Member.File(size, false));
        for (long left = size; left > 0; left -= count) {
            if (left < size) {
                count = readMore(entry, in, (int) Math.min(left, buffer.length));
            }
            writer.write(buffer, count);
            tally.addBytes(count);
        }
        end();
        return true;
    }

    /** By now part of the file is in the archive, so a failure cannot be skipped. */
    private int readMore(Entry entry, InputStream in, int wanted) throws IOException {
        int count;
        try {
            count = in.readNBytes(buffer, 0, wanted);
        } catch (IOException e) {
            throw e instanceof ClosedByInterruptException ? e : Errors.about(entry.path(), e);
        }
        if (count < wanted) {
            throw new ArchiveException(
                    archive,
                    Reason.FILE_CHANGED,
                    Names.text(entry.path()) + " shrank while it was being packed; try again");
        }
        return count;
    }

    private void addWithoutContents(Entry entry, EntryName name, Member.Type type) throws IOException {
        begin(entry, name, type);
        end();
    }

    private void begin(Entry entry, EntryName name, Member.Type type) throws IOException {
        Metadata metadata = entry.metadata();
        int usualMode = entry.kind() == Kind.FILE ? 0644 : 0755;
        int mode = metadata.mode() < 0 ? usualMode : metadata.mode();
        writer.begin(
                new Member(name, type, mode, FileTime.from(metadata.modified())),
                Math.max(0, metadata.uid()),
                Math.max(0, metadata.gid()));
    }

    private void end() throws IOException {
        writer.end();
        tally.addEntry();
    }

    private void leaveOut(Entry entry, IOException failure) throws IOException {
        if (failure instanceof ClosedByInterruptException) {
            throw failure;
        } else if (!(failure instanceof NoSuchFileException)) {
            EntryError.Reason reason =
                    failure instanceof AccessDeniedException ? EntryError.Reason.DENIED : EntryError.Reason.UNREADABLE;
            leftOut++;
            options.leaveOut(new EntryError(entry.path(), reason, Errno.reason(failure)));
        }
    }
}
