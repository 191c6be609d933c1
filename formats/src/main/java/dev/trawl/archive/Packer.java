package dev.trawl.archive;

import dev.trawl.Query;
import dev.trawl.archive.ArchiveException.Reason;
import dev.trawl.internal.spi.EntryReader;
import dev.trawl.internal.spi.FileErrors;
import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.IoFailures;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.OutputFilter;
import dev.trawl.internal.spi.QueryAccess;
import dev.trawl.internal.spi.RunSummary;
import dev.trawl.path.AtomicFile;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.ErrorPolicy;
import dev.trawl.walk.Kind;
import dev.trawl.walk.Metadata;
import dev.trawl.walk.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Streams a query's entries into an archive, which takes the place of an older one only when it is complete. */
final class Packer {
    private static final int BUFFER_BYTES = 256 * 1024;

    /** Some files of /proc that state no size go on for terabytes. */
    private static final long MAX_UNSIZED_BYTES = 1L << 30;

    private final Path archive;
    private final Invocation caller;
    private final ArchiveFormat format;
    private final PackOptions options;
    private final EntryReader files;
    private final ArchiveWriter writer;
    private final ProgressCounter progress;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    /** The first name of each file that has several. */
    private final Map<Object, EntryName> originals = new HashMap<>();

    private final List<String> skipped = new ArrayList<>();
    private long filesRead;
    private long leftOut;

    private Packer(
            Path archive,
            Invocation caller,
            ArchiveFormat format,
            PackOptions options,
            EntryReader files,
            ArchiveWriter writer) {
        this.archive = archive;
        this.caller = caller;
        this.format = format;
        this.options = options;
        this.files = files;
        this.writer = writer;
        this.progress = new ProgressCounter(options.progress, OptionalDouble::empty);
    }

    static PackResult pack(Query query, UserPath named, PackOptions options) throws IOException {
        Path archive = named.given();
        ArchiveFormat format = ArchiveFormat.named(archive);
        QueryAccess<Query> access = QueryAccess.of(Query.class);
        Invocation caller = access.invocation(query);
        try (AtomicFile file = AtomicFile.create(named.absolute());
                ArchiveWriter writer = format.writer(file.stream(), options.level);
                EntryReader files = access.read(query.hidden()
                        .withContents()
                        .filter(new OutputFilter(caller, archive, file.temporaryPath()))
                        .onError(ErrorPolicy.WARN)
                        .onError(options::leaveOut))) {
            Packer packer = new Packer(archive, caller, format, options, files, writer);
            for (Entry entry; (entry = files.next()) != null; ) {
                packer.add(entry);
            }
            ProgressCounter progress = packer.progress;
            if (progress.entries() == 0) {
                String cause = files.summary().cut().isPresent()
                        ? "stopped before the first entry of "
                        : "found nothing to pack in ";
                throw new ArchiveException(archive, Reason.NOTHING_TO_PACK, cause + Names.text(query.base()));
            }
            writer.finish();
            file.commit();
            return new PackResult(
                    archive,
                    progress.entries(),
                    progress.bytes(),
                    Files.size(named.absolute()),
                    packer.skipped,
                    packer.summary());
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (ClosedByInterruptException e) {
            throw new InterruptedIOException("interrupted");
        } catch (ArchiveException | InterruptedIOException e) {
            throw e;
        } catch (FileSystemException e) {
            throw IoFailures.respelled(e, named.absolute(), archive);
        } catch (IOException unnamed) {
            throw FileErrors.about(archive, unnamed);
        }
    }

    /** The walk's totals, with what was read and what was left out after it. */
    private Summary summary() {
        Summary walk = files.summary();
        return new RunSummary(
                walk.entriesSeen(), filesRead, progress.bytes(), walk.errors() + leftOut, walk.cut(), Optional.empty());
    }

    private void add(Entry entry) throws IOException {
        EntryName name = EntryName.of(entry.relativeBytes());
        if (format == ArchiveFormat.ZIP && (!name.isUtf8() || name.raw().length() >= EntryName.MAX_BYTES)) {
            String fault = name.isUtf8() ? "of 65,535 bytes or more" : "that is not UTF-8";
            leftOut++;
            options.leaveOut(new EntryError(
                    entry.path(), EntryError.Reason.UNREADABLE, "zip cannot hold a name " + fault + "; use tar"));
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
        Object key = format != ArchiveFormat.ZIP && metadata.links() > 1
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
     * are then taken as they are now. A larger one is taken at its present size, unless that is plainly false.
     */
    private boolean copy(Entry entry, EntryName name, InputStream in) throws IOException {
        int count;
        try {
            count = in.readNBytes(buffer, 0, buffer.length);
        } catch (IOException e) {
            leaveOut(entry, e);
            return false;
        }
        long size = count < buffer.length ? count : presentSize(entry);
        if (size < count) {
            return copyUnsized(entry, name, in);
        }
        write(entry, name, size, count, in);
        if (count == buffer.length && readMore(entry, in, 1) > 0) {
            String file = Names.text(entry.path());
            if (presentSize(entry) <= size) {
                throw new ArchiveException(
                        archive, Reason.FILE_CHANGED, file + " is longer than its stated size; pack a copy of it");
            }
            leftOut++;
            options.warnings.accept(ArchiveWarning.of(
                    archive,
                    ArchiveWarning.Reason.FILE_GREW,
                    file + " grew while it was being packed; took its first " + size + " bytes"));
        }
        return true;
    }

    private long presentSize(Entry file) {
        try {
            return Files.size(caller.absolute(file.path()));
        } catch (IOException renamedOrTooDeep) {
            return file.size();
        }
    }

    /** Measures a file that is longer than it says, as those of /proc are, by copying it. The buffer holds its start. */
    private boolean copyUnsized(Entry entry, EntryName name, InputStream in) throws IOException {
        Path temporary = Files.createTempFile("trawl-", ".tmp");
        try (SeekableByteChannel copy = Files.newByteChannel(
                temporary, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE)) {
            OutputStream out = Channels.newOutputStream(copy);
            for (int count = buffer.length; count > 0; ) {
                out.write(buffer, 0, count);
                progress.report();
                try {
                    if (copy.size() > MAX_UNSIZED_BYTES) {
                        throw new IOException("it states no size and is longer than 1 GiB");
                    }
                    count = in.readNBytes(buffer, 0, buffer.length);
                } catch (IOException e) {
                    leaveOut(entry, e);
                    return false;
                }
            }
            write(entry, name, copy.size(), 0, Channels.newInputStream(copy.position(0)));
            return true;
        }
    }

    /** Writes a file whose first bytes are in the buffer, and whose others are in the stream. */
    private void write(Entry entry, EntryName name, long size, int buffered, InputStream rest) throws IOException {
        filesRead++;
        begin(entry, name, new Member.File(size));
        int count = buffered;
        for (long left = size; left > 0; left -= count) {
            if (left < size || buffered == 0) {
                count = (int) Math.min(left, buffer.length);
                if (readMore(entry, rest, count) < count) {
                    throw new ArchiveException(
                            archive,
                            Reason.FILE_CHANGED,
                            Names.text(entry.path()) + " shrank while it was being packed; try again");
                }
            }
            writer.write(buffer, count);
            progress.addBytes(count);
        }
        end();
    }

    /** By now part of the file is in the archive, so a failure cannot be skipped. */
    private int readMore(Entry entry, InputStream in, int wanted) throws IOException {
        try {
            return in.readNBytes(buffer, 0, wanted);
        } catch (IOException e) {
            throw e instanceof ClosedByInterruptException ? e : FileErrors.about(entry.path(), e);
        }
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
                new Member(name, type, mode, metadata.modified()),
                Math.max(0, metadata.uid()),
                Math.max(0, metadata.gid()));
    }

    private void end() throws IOException {
        writer.end();
        progress.addEntry();
    }

    private void leaveOut(Entry entry, IOException failure) throws IOException {
        if (failure instanceof ClosedByInterruptException) {
            throw failure;
        } else if (!(failure instanceof NoSuchFileException)) {
            EntryError.Reason reason =
                    failure instanceof AccessDeniedException ? EntryError.Reason.DENIED : EntryError.Reason.UNREADABLE;
            leftOut++;
            options.leaveOut(new EntryError(entry.path(), reason, IoFailures.reason(failure)));
        }
    }
}
