package dev.trawl.archive;

import dev.trawl.Query;
import dev.trawl.archive.ArchiveException.Reason;
import dev.trawl.internal.archive.EntryName;
import dev.trawl.internal.archive.Member;
import dev.trawl.internal.archive.RefusedArchive;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.file.FileErrors;
import dev.trawl.internal.file.OutputFilter;
import dev.trawl.internal.file.SetReader;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.RunSummary;
import dev.trawl.path.AtomicFile;
import dev.trawl.path.FileSet;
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
import java.nio.charset.StandardCharsets;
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
import org.jspecify.annotations.Nullable;

/** Streams a file set into an archive, which takes the place of an older one only when it is complete. */
final class Packer {
    private static final int BUFFER_BYTES = 256 * 1024;

    /** Some files of /proc that state no size go on for terabytes. */
    private static final long MAX_UNSIZED_BYTES = 1L << 30;

    /** How the name of a file starts while Trawl is writing it. */
    private static final String UNFINISHED_PREFIX = ".trawl-";

    private static final String UNFINISHED_NAME = "\\.trawl-[0-9a-f]{1,16}\\.tmp";

    /** What becomes of an entry that is no longer as it was listed. */
    private enum OnChange {
        /** It is taken as it is now, with a warning. */
        WARN,
        /** It counts as unreadable. */
        LEAVE_OUT
    }

    private interface Listing {
        SetReader read(Path newArchive) throws IOException;
    }

    private final Path archive;
    private final ArchiveFormat format;
    private final PackOptions options;
    private final OnChange onChange;
    private final SetReader files;
    private final ArchiveWriter writer;
    private final ProgressCounter progress;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    /** The first name of each file that has several. */
    private final Map<Object, EntryName> originals = new HashMap<>();

    private final List<String> skipped = new ArrayList<>();
    private long filesRead;
    private long faults;

    private Packer(
            Path archive,
            ArchiveFormat format,
            PackOptions options,
            OnChange onChange,
            SetReader files,
            ArchiveWriter writer) {
        this.archive = archive;
        this.format = format;
        this.options = options;
        this.onChange = onChange;
        this.files = files;
        this.writer = writer;
        this.progress = new ProgressCounter(options.progress, OptionalDouble::empty);
    }

    static PackResult pack(FileSet set, Path archive, PackOptions options) throws IOException {
        UserPath named = UserPath.of(archive, Engine.invocation(set));
        return pack(newArchive -> Engine.read(set), set.base(), named, options, OnChange.LEAVE_OUT);
    }

    static PackResult pack(Query query, Path archive, PackOptions options) throws IOException {
        Invocation caller = Engine.invocation(query);
        UserPath named = UserPath.of(archive, caller);
        Listing listing = newArchive -> Engine.listAndRead(query.hidden()
                .withContents()
                .filter(new OutputFilter(caller, named.given(), newArchive))
                .onError(ErrorPolicy.WARN)
                .onError(options::leaveOut));
        return pack(listing, query.base(), named, options, OnChange.WARN);
    }

    private static PackResult pack(Listing listing, Path base, UserPath named, PackOptions options, OnChange onChange)
            throws IOException {
        Path archive = named.given();
        ArchiveFormat format = ArchiveFormat.named(archive);
        // The new archive comes first, so that a place that cannot be written is known before a long listing.
        try (AtomicFile file = AtomicFile.create(named.absolute());
                ArchiveWriter writer = format.writer(file.stream(), options.level);
                SetReader files = listing.read(file.temporaryPath())) {
            Packer packer = new Packer(archive, format, options, onChange, files, writer);
            while (files.next()) {
                packer.addUnlessUnfinished();
            }
            ProgressCounter progress = packer.progress;
            if (progress.entries() == 0) {
                String cause = files.summary().cut().isPresent()
                        ? "stopped before the first entry of "
                        : "found nothing to pack in ";
                throw new ArchiveException(archive, Reason.NOTHING_TO_PACK, cause + Names.text(base));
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
        } catch (RefusedArchive e) {
            throw ArchiveException.of(archive, e);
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

    /** The listing's totals, with what was read and what went wrong after it. */
    private Summary summary() {
        Summary walk = files.summary();
        return new RunSummary(
                walk.entriesSeen(), filesRead, progress.bytes(), walk.errors() + faults, walk.cut(), Optional.empty());
    }

    /** A query also lists what a killed run has left. A set is packed as it is. */
    private void addUnlessUnfinished() throws IOException {
        String path = new String(files.relativeBytes(), StandardCharsets.ISO_8859_1);
        int name = path.lastIndexOf('/') + 1;
        if (onChange == OnChange.LEAVE_OUT
                || files.kind() != Kind.FILE
                || !path.startsWith(UNFINISHED_PREFIX, name)
                || !path.substring(name).matches(UNFINISHED_NAME)) {
            add(EntryName.of(files.relativeBytes()));
        } else {
            warn(
                    ArchiveWarning.Reason.UNFINISHED_FILE,
                    "is left out, since another run of Trawl has not finished it; delete it if that run has ended");
        }
    }

    private void add(EntryName name) throws IOException {
        if (format == ArchiveFormat.ZIP && (!name.isUtf8() || name.raw().length() >= EntryName.MAX_BYTES)) {
            String fault = name.isUtf8() ? "of 65,535 bytes or more" : "that is not UTF-8";
            leaveOut(EntryError.Reason.UNREADABLE, "zip cannot hold a name " + fault + "; use tar");
            return;
        }
        switch (files.kind()) {
            case FILE, EXECUTABLE -> addFile(name);
            case DIRECTORY -> addWithoutContents(name, new Member.Directory());
            case LINK -> addLink(name);
            case OTHER -> skipped.add(new String(files.relativeBytes(), StandardCharsets.UTF_8));
        }
    }

    private void addLink(EntryName name) throws IOException {
        byte[] target;
        try {
            target = files.linkTarget();
        } catch (IOException e) {
            leaveOut(e);
            return;
        }
        addWithoutContents(name, new Member.SymbolicLink(EntryName.of(target)));
    }

    private void addFile(EntryName name) throws IOException {
        InputStream in;
        try {
            in = files.open();
        } catch (IOException e) {
            leaveOut(e);
            return;
        }
        try (in) {
            addFile(name, in);
        }
    }

    /**
     * The size goes in the header, ahead of the bytes. So the first buffer is read before it: most files end there, and
     * one look afterwards proves that they have not changed since the listing.
     */
    private void addFile(EntryName name, InputStream in) throws IOException {
        int count;
        try {
            count = in.readNBytes(buffer, 0, buffer.length);
        } catch (IOException e) {
            leaveOut(e);
            return;
        }
        Metadata metadata = lookAgain();
        if (metadata == null) {
            return;
        }
        Object key = format != ArchiveFormat.ZIP && metadata.links() > 1
                ? metadata.fileKey().orElse(null)
                : null;
        EntryName original = originals.get(key);
        if (original != null) {
            begin(name, metadata, new Member.HardLink(original));
            end();
            return;
        } else if (count < buffer.length) {
            write(name, metadata, count, count, in);
        } else if (metadata.size() >= count) {
            write(name, metadata, metadata.size(), count, in);
            checkAfterReading(metadata, in);
        } else if (!copyUnsized(name, metadata, in)) {
            return;
        }
        if (key != null) {
            originals.put(key, name);
        }
    }

    /** The current entry's metadata, or null if it is to be left out. Any change is reported. */
    private @Nullable Metadata lookAgain() throws IOException {
        SetReader.Look look;
        try {
            look = files.look();
        } catch (IOException e) {
            leaveOut(e);
            files.skipContents();
            return null;
        }
        if (!look.unchanged()) {
            changed("changed after it was listed", "changed after it was listed; took it as it is now");
        }
        return look.unchanged() || onChange == OnChange.WARN ? look.metadata() : null;
    }

    /** By now the file is in the archive, whatever has happened to it. */
    private void checkAfterReading(Metadata before, InputStream in) throws IOException {
        boolean longer = readMore(in, 1) > 0;
        Metadata after;
        try {
            after = files.look().metadata();
        } catch (IOException renamedOrDeleted) {
            after = null;
        }
        if (after != null && longer && after.size() <= before.size()) {
            throw changedFile("is longer than its stated size; pack a copy of it");
        } else if (!longer
                && after != null
                && after.size() == before.size()
                && after.modified().equals(before.modified())
                && after.fileKey().equals(before.fileKey())) {
            return;
        } else if (onChange == OnChange.LEAVE_OUT && !options.skipsUnreadable()) {
            throw changedFile("changed while it was being packed; try again");
        }
        faults++;
        if (longer) {
            warn(
                    ArchiveWarning.Reason.FILE_GREW,
                    "grew while it was being packed; took its first " + before.size() + " bytes");
        } else {
            warn(
                    ArchiveWarning.Reason.FILE_CHANGED,
                    "changed while it was being packed, so the archive may mix its old and new contents");
        }
    }

    /** Measures a file that is longer than it says, as those of /proc are, by copying it. The buffer holds its start. */
    private boolean copyUnsized(EntryName name, Metadata metadata, InputStream in) throws IOException {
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
                    leaveOut(e);
                    return false;
                }
            }
            write(name, metadata, copy.size(), 0, Channels.newInputStream(copy.position(0)));
            return true;
        }
    }

    /** Writes a file whose first bytes are in the buffer, and whose others are in the stream. */
    private void write(EntryName name, Metadata metadata, long size, int buffered, InputStream rest)
            throws IOException {
        filesRead++;
        begin(name, metadata, new Member.File(size));
        int count = buffered;
        for (long left = size; left > 0; left -= count) {
            if (left < size || buffered == 0) {
                count = (int) Math.min(left, buffer.length);
                if (readMore(rest, count) < count) {
                    throw changedFile("shrank while it was being packed; try again");
                }
            }
            writer.write(buffer, count);
            progress.addBytes(count);
        }
        end();
    }

    /** By now part of the file is in the archive, so a failure cannot be skipped. */
    private int readMore(InputStream in, int wanted) throws IOException {
        try {
            return in.readNBytes(buffer, 0, wanted);
        } catch (IOException e) {
            throw e instanceof ClosedByInterruptException ? e : FileErrors.about(files.path(), e);
        }
    }

    private void addWithoutContents(EntryName name, Member.Type type) throws IOException {
        Metadata metadata = lookAgain();
        if (metadata != null) {
            begin(name, metadata, type);
            end();
        }
    }

    private void begin(EntryName name, Metadata metadata, Member.Type type) throws IOException {
        int usualMode = files.kind() == Kind.FILE ? 0644 : 0755;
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

    private void leaveOut(IOException failure) throws IOException {
        if (failure instanceof ClosedByInterruptException) {
            throw failure;
        } else if (failure instanceof NoSuchFileException) {
            changed("vanished after it was listed", "vanished after it was listed, and is left out");
        } else {
            leaveOut(
                    failure instanceof AccessDeniedException ? EntryError.Reason.DENIED : EntryError.Reason.UNREADABLE,
                    IoFailures.reason(failure));
        }
    }

    private void leaveOut(EntryError.Reason reason, String message) {
        faults++;
        options.leaveOut(new EntryError(files.path(), reason, message));
    }

    private void changed(String error, String warning) throws ArchiveException {
        if (onChange == OnChange.WARN) {
            faults++;
            warn(ArchiveWarning.Reason.FILE_CHANGED, warning);
        } else if (options.skipsUnreadable()) {
            leaveOut(EntryError.Reason.UNREADABLE, error);
        } else {
            throw changedFile(error + "; list the files again");
        }
    }

    private ArchiveException changedFile(String what) {
        return new ArchiveException(archive, Reason.FILE_CHANGED, Names.text(files.path()) + " " + what);
    }

    private void warn(ArchiveWarning.Reason reason, String what) {
        options.warnings.accept(ArchiveWarning.of(archive, reason, Names.text(files.path()) + " " + what));
    }
}
