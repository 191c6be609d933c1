package dev.trawl.archive;

import static dev.trawl.archive.ZipFormat.DEFLATED;
import static dev.trawl.archive.ZipFormat.DOS_DIRECTORY;
import static dev.trawl.archive.ZipFormat.DOS_READ_ONLY;
import static dev.trawl.archive.ZipFormat.IN_ZIP64;
import static dev.trawl.archive.ZipFormat.LOCAL_HEADER;
import static dev.trawl.archive.ZipFormat.LOCAL_HEADER_BYTES;
import static dev.trawl.archive.ZipFormat.STORED;
import static dev.trawl.archive.ZipFormat.UNIX_DIRECTORY;
import static dev.trawl.archive.ZipFormat.UNIX_HOST;
import static dev.trawl.archive.ZipFormat.UNIX_LINK;
import static dev.trawl.archive.ZipFormat.UNIX_TYPE;
import static dev.trawl.archive.ZipFormat.UTF8_FLAG;
import static dev.trawl.archive.ZipFormat.ZIP64_FIELD;
import static dev.trawl.archive.ZipFormat.buffer;
import static dev.trawl.archive.ZipFormat.field;
import static dev.trawl.archive.ZipFormat.unsigned;

import dev.trawl.archive.ZipDirectory.Row;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.jspecify.annotations.Nullable;

/**
 * Reads zip by its table of contents, as unzip does, and checks each member's name, size and checksum against it.
 * Commons Compress's reader holds that whole table in memory, so it serves only to expand the rare methods.
 */
final class ZipReader implements ArchiveReader {
    private static final Charset CP437 = Charset.forName("IBM437");
    private static final int BUFFER_BYTES = 64 * 1024;
    private static final int ENCRYPTED_FLAG = 1;
    private static final int UNICODE_PATH_FIELD = 0x7075;
    /** As unzip's. Many jars give their directories a mode with every bit set, set-user-ID and sticky too. */
    private static final int RESTORED_BITS = 0777;

    private static final int DOS_HOST = 0;
    private static final int DOS_VOLUME_LABEL = 0x08;

    /** Shrink, implode, Deflate64 and bzip2. */
    private static final Set<Integer> RARE_METHODS = Set.of(1, 6, 9, 12);

    /** VMS, Unix, Atari, QDOS, Acorn, BeOS, Tandem and AtheOS. */
    private static final Set<Integer> HOSTS_WITH_MODES = Set.of(2, UNIX_HOST, 5, 12, 13, 16, 17, 30);

    private final Path archive;
    private final UnpackOptions options;
    private final ZipDirectory directory;
    private final ChannelInput data;
    private final Inflater inflater;
    private final byte[] compressed = new byte[BUFFER_BYTES];
    private final CRC32 crc = new CRC32();
    private final Map<ArchiveWarning.Reason, ArchiveWarning> warnings = new EnumMap<>(ArchiveWarning.Reason.class);
    private @Nullable Row current;
    private InputStream contents = InputStream.nullInputStream();
    private long unread;

    /** Each member counts as one byte more than its size, so that empty ones make progress too. */
    private double allWork;

    private double workDone;

    ZipReader(Path archive, SeekableByteChannel channel, UnpackOptions options) throws IOException {
        this.archive = archive;
        this.options = options;
        this.directory = new ZipDirectory(archive, channel);
        this.data = new ChannelInput(channel);
        survey(new UnpackLimits(archive, options));
        this.inflater = new Inflater(true);
    }

    /** Refuses what the table of contents alone can show, before anything is written. */
    private void survey(UnpackLimits trial) throws IOException {
        long listed = 0;
        for (Row row; (row = directory.next()) != null; listed++) {
            requireReadable(row);
            trial.takeEntries(1);
            trial.takeBytes((unixMode(row) & UNIX_TYPE) == UNIX_LINK ? 0 : row.size());
            allWork += 1.0 + row.size();
        }
        long promised = directory.promisedEntries();
        if (listed < promised || (listed - promised) % 0x10000 != 0) {
            throw new IOException("it lists " + listed + " of its " + promised + " entries");
        }
        directory.rewind();
    }

    private void requireReadable(Row row) throws ArchiveException {
        if ((row.flags() & ENCRYPTED_FLAG) != 0) {
            throw unsupported(name(row) + " is encrypted; use a tool that takes a password");
        } else if (row.method() != STORED && row.method() != DEFLATED && !RARE_METHODS.contains(row.method())) {
            ZipMethod method = ZipMethod.getMethodByCode(row.method());
            String how = method == null ? "method " + row.method() : method.name();
            throw unsupported(name(row) + " is compressed with " + how + ", which is unsupported");
        }
    }

    private ArchiveException unsupported(String cause) {
        return new ArchiveException(archive, ArchiveException.Reason.UNSUPPORTED, cause);
    }

    @Override
    public @Nullable Member next() throws IOException {
        contents.close();
        Row row;
        do {
            row = directory.next();
            if (row == null) {
                return null;
            }
            workDone++;
        } while (row.host() == DOS_HOST && (row.attributes() & DOS_VOLUME_LABEL) != 0 && row.size() == 0);
        current = row;
        EntryName name = name(row);
        ByteBuffer header = data.range(row.offset(), Integer.MAX_VALUE).take(LOCAL_HEADER_BYTES);
        if (header.getInt(0) != LOCAL_HEADER
                || !sameName(data.take(header.getChar(26)).array(), row.name().bytes())) {
            throw new IOException("the two headers of " + name + " disagree");
        }
        Instant modified = ZipTimes.read(row.dosTime(), data.take(header.getChar(28)), row.extra());
        contents = expand(row, data.range(data.position(), row.compressedSize()));
        unread = row.size();
        crc.reset();
        int mode = unixMode(row);
        int withoutMode = (row.attributes() & DOS_READ_ONLY) != 0 ? Member.READ_ONLY : Member.NO_MODE;
        return new Member(name, type(row, name), mode == 0 ? withoutMode : mode & RESTORED_BITS, modified);
    }

    /** Names have no checksum, but each is stored twice. */
    private static boolean sameName(byte[] local, byte[] central) {
        boolean same = local.length == central.length;
        for (int i = 0; same && i < local.length; i++) {
            // Old writers for Windows use one code page, or one kind of slash, here and another there.
            same = local[i] == central[i]
                    || (local[i] < 0 && central[i] < 0)
                    || (local[i] == '\\' && central[i] == '/');
        }
        return same;
    }

    private InputStream expand(Row row, InputStream stored) throws IOException {
        if (row.method() == STORED || (row.size() == 0 && row.compressedSize() == 0)) {
            return stored;
        } else if (row.method() == DEFLATED) {
            inflater.reset();
            // One buffer serves all members, of which there may be millions.
            return new InflaterInputStream(stored, inflater, 1) {
                {
                    buf = compressed;
                }
            };
        }
        // The library expands these only as members of a zip, so it gets one that has just this member.
        ByteBuffer header = buffer(LOCAL_HEADER_BYTES + 20).putInt(LOCAL_HEADER);
        header.putChar(6, (char) (row.flags() & 6)).putChar(8, (char) row.method());
        header.putInt(18, (int) IN_ZIP64).putInt(22, (int) IN_ZIP64).putChar(28, (char) 20);
        header.position(LOCAL_HEADER_BYTES).putChar((char) ZIP64_FIELD).putChar((char) 16);
        header.putLong(row.size()).putLong(row.compressedSize());
        ZipArchiveInputStream zip = new ZipArchiveInputStream(
                new SequenceInputStream(new ByteArrayInputStream(ZipFormat.filled(header)), stored));
        zip.getNextEntry();
        return zip;
    }

    /** PKZIP for Unix says that it is MS-DOS, so there a mode counts if the MS-DOS attributes bear it out. */
    private static int unixMode(Row row) {
        int mode = row.attributes() >>> 16;
        boolean directory =
                (row.attributes() & DOS_DIRECTORY) != 0 || row.name().raw().endsWith("/");
        int owner = 0400 | ((row.attributes() & DOS_READ_ONLY) == 0 ? 0200 : 0) | (directory ? 0100 : 0);
        return HOSTS_WITH_MODES.contains(row.host()) || (row.host() == DOS_HOST && (mode & 0700) == owner) ? mode : 0;
    }

    private EntryName name(Row row) throws ArchiveException {
        EntryName name = row.name();
        ByteBuffer unicode = field(row.extra(), UNICODE_PATH_FIELD);
        boolean marked = (row.flags() & UTF8_FLAG) != 0;
        // The field holds a checksum of the name, so that it is ignored after a tool that did not know it renamed it.
        if (!marked && unicode.limit() > 5 && unsigned(unicode, 1) == checksum(name.bytes())) {
            byte[] bytes = new byte[unicode.limit() - 5];
            unicode.get(5, bytes);
            name = EntryName.of(bytes);
            marked = true;
        }
        // Against the standard, some writers for Windows separate names with its own slash.
        boolean backslashes = row.host() != UNIX_HOST;
        if (options.encoding != null && !(marked && name.isUtf8())) {
            name = name.decode(options.encoding, archive);
        } else if (!name.isUtf8()) {
            // Many writers use UTF-8 and do not say so, and other bytes are seldom valid UTF-8 by chance.
            warn(ArchiveWarning.Reason.ENCODING_GUESSED, "read the names that are not UTF-8 as CP437");
            return (backslashes ? name.withSlashesOutsidePairs() : name).decode(CP437, archive);
        }
        return backslashes ? new EntryName(name.raw().replace('\\', '/')) : name;
    }

    private static long checksum(byte[] bytes) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        return checksum.getValue();
    }

    private Member.Type type(Row row, EntryName name) throws IOException {
        int type = unixMode(row) & UNIX_TYPE;
        boolean marked = type == 0 ? (row.attributes() & DOS_DIRECTORY) != 0 : type == UNIX_DIRECTORY;
        if (row.name().raw().endsWith("/") && unread > 0) {
            warn(ArchiveWarning.Reason.DATA_LEFT_OUT, "left out the bytes that it gives the directory " + name);
            workDone += unread;
            return new Member.Directory();
        } else if (unread == 0 && (marked || name.raw().endsWith("/"))) {
            return new Member.Directory();
        } else if (type != UNIX_LINK || unread == 0) {
            return new Member.File(unread);
        } else if (unread > EntryName.MAX_LINK_BYTES) {
            throw new IOException("the link " + name + " is too long");
        }
        byte[] text = new byte[(int) unread + 1];
        int length = read(text);
        EntryName target = EntryName.of(Arrays.copyOf(text, length));
        boolean convert = (row.flags() & UTF8_FLAG) == 0;
        return new Member.SymbolicLink(
                options.encoding != null && convert ? target.decode(options.encoding, archive) : target);
    }

    private void warn(ArchiveWarning.Reason reason, String what) {
        warnings.computeIfAbsent(reason, absent -> ArchiveWarning.of(archive, reason, what));
    }

    @Override
    public Collection<ArchiveWarning> warnings() {
        return warnings.values();
    }

    @Override
    public long skipHole() {
        return 0;
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        Row row = Objects.requireNonNull(current);
        int count = contents.readNBytes(buffer, 0, buffer.length);
        crc.update(buffer, 0, count);
        unread -= count;
        workDone += count;
        boolean ended = count < buffer.length;
        if (unread < 0 || (ended && unread > 0)) {
            throw new IOException(name(row) + " is not of its stated size");
        } else if (ended && crc.getValue() != row.crc()) {
            throw new IOException(name(row) + " fails its checksum");
        }
        return count;
    }

    @Override
    public double fraction() {
        return allWork == 0 ? 1 : workDone / allWork;
    }

    @Override
    public void close() throws IOException {
        inflater.end();
        contents.close();
    }
}
