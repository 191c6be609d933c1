package dev.trawl.internal.archive;

import static dev.trawl.internal.archive.ZipFormat.DEFLATED;
import static dev.trawl.internal.archive.ZipFormat.DOS_DIRECTORY;
import static dev.trawl.internal.archive.ZipFormat.DOS_READ_ONLY;
import static dev.trawl.internal.archive.ZipFormat.IN_ZIP64;
import static dev.trawl.internal.archive.ZipFormat.LOCAL_HEADER;
import static dev.trawl.internal.archive.ZipFormat.LOCAL_HEADER_BYTES;
import static dev.trawl.internal.archive.ZipFormat.STORED;
import static dev.trawl.internal.archive.ZipFormat.UNIX_DIRECTORY;
import static dev.trawl.internal.archive.ZipFormat.UNIX_HOST;
import static dev.trawl.internal.archive.ZipFormat.UNIX_LINK;
import static dev.trawl.internal.archive.ZipFormat.UNIX_TYPE;
import static dev.trawl.internal.archive.ZipFormat.UTF8_FLAG;
import static dev.trawl.internal.archive.ZipFormat.ZIP64_FIELD;
import static dev.trawl.internal.archive.ZipFormat.buffer;
import static dev.trawl.internal.archive.ZipFormat.field;
import static dev.trawl.internal.archive.ZipFormat.unsigned;

import dev.trawl.internal.archive.ZipDirectory.Row;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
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
import org.jspecify.annotations.Nullable;

/**
 * Reads zip by its table of contents, as unzip does, and checks each member's name, size and checksum against it.
 * Commons Compress's reader holds that whole table in memory, so it serves only to expand the rare methods.
 */
final class ZipReader implements ArchiveReader {
    private static final Charset CP437 = Charset.forName("IBM437");
    private static final int BUFFER_BYTES = 16 * 1024;
    private static final int ENCRYPTED_FLAG = 1;
    private static final int UNICODE_PATH_FIELD = 0x7075;
    /** As unzip's. Many jars give their directories a mode with every bit set, set-user-ID and sticky too. */
    private static final int RESTORED_BITS = 0777;

    private static final int DOS_HOST = 0;
    private static final int DOS_VOLUME_LABEL = 0x08;

    /** Shrink, implode, Deflate64 and bzip2. */
    private static final Set<Integer> RARE_METHODS = Set.of(1, 6, 9, 12);

    private static final Map<Integer, String> OTHER_METHODS =
            Map.of(14, "LZMA", 20, "ZSTD", 93, "ZSTD", 95, "XZ", 96, "JPEG", 97, "WAVPACK", 98, "PPMD");

    /** VMS, Unix, Atari, QDOS, Acorn, BeOS, Tandem and AtheOS. */
    private static final Set<Integer> HOSTS_WITH_MODES = Set.of(2, UNIX_HOST, 5, 12, 13, 16, 17, 30);

    private final @Nullable Charset encoding;
    private final ZipDirectory directory;
    private final ChannelInput data;
    private final Inflater inflater;
    private final byte[] compressed = new byte[BUFFER_BYTES];
    private final CRC32 crc = new CRC32();
    private final Map<ArchiveNote.Reason, ArchiveNote> warnings = new EnumMap<>(ArchiveNote.Reason.class);
    private @Nullable Row current;
    private InputStream contents = InputStream.nullInputStream();
    private long unread;
    private int rows;

    /** Each member counts as one byte more than its size, so that empty ones make progress too. */
    private double allWork;

    private double workDone;

    ZipReader(SeekableByteChannel channel, @Nullable Charset encoding, @Nullable ArchiveLimits trial)
            throws IOException {
        this.encoding = encoding;
        this.directory = new ZipDirectory(channel);
        this.data = new ChannelInput(channel);
        if (trial != null) {
            survey(trial);
        }
        this.inflater = new Inflater(true);
    }

    /** Refuses what the table of contents alone can show, before anything is written. */
    private void survey(ArchiveLimits trial) throws IOException {
        for (Row row; (row = nextRow()) != null; ) {
            trial.takeEntries(1);
            trial.takeBytes((unixMode(row) & UNIX_TYPE) == UNIX_LINK ? 0 : row.size());
            allWork += 1.0 + row.size();
        }
        directory.rewind();
        rows = 0;
    }

    private @Nullable Row nextRow() throws IOException {
        for (Row row; (row = directory.next()) != null; ) {
            rows++;
            requireReadable(row);
            if (row.host() != DOS_HOST || (row.attributes() & DOS_VOLUME_LABEL) == 0 || row.size() != 0) {
                return row;
            }
        }
        long promised = directory.promisedEntries();
        if (rows < promised || (rows - promised) % 0x10000 != 0) {
            throw new IOException("it lists " + rows + " of its " + promised + " entries");
        }
        return null;
    }

    private void requireReadable(Row row) throws RefusedArchive {
        if ((row.flags() & ENCRYPTED_FLAG) != 0) {
            throw unsupported(name(row) + " is encrypted; use a tool that takes a password");
        } else if (row.method() != STORED && row.method() != DEFLATED && !RARE_METHODS.contains(row.method())) {
            String how = OTHER_METHODS.getOrDefault(row.method(), "method " + row.method());
            throw unsupported(name(row) + " is compressed with " + how + ", which is unsupported");
        }
    }

    private RefusedArchive unsupported(String cause) {
        return new RefusedArchive(RefusedArchive.Reason.UNSUPPORTED, cause);
    }

    @Override
    public @Nullable Member next() throws IOException {
        workDone += 1 + unread;
        unread = 0;
        Row row = nextRow();
        if (row == null) {
            return null;
        }
        Instant modified = ZipTimes.read(row.dosTime(), begin(row), row.extra());
        EntryName name = name(row);
        Member.Type type = type(row, name);
        return new Member(name, type instanceof Member.SymbolicLink ? link(row) : type, mode(row), modified);
    }

    @Override
    public @Nullable ListedMember list() throws IOException {
        Row row = nextRow();
        if (row == null) {
            return null;
        }
        EntryName name = name(row);
        return new ListedMember(new Member(name, type(row, name), mode(row), Instant.EPOCH), rows - 1, row);
    }

    @Override
    public boolean isSequential() {
        return false;
    }

    @Override
    public int distanceTo(ListedMember member) {
        return 0;
    }

    @Override
    public void moveTo(ListedMember member) throws IOException {
        begin(Objects.requireNonNull(member.row));
    }

    /** Goes to a member's contents, and gives the extra fields of its local header. */
    private ByteBuffer begin(Row row) throws IOException {
        contents.close();
        current = row;
        ByteBuffer header = data.range(row.offset(), Integer.MAX_VALUE).take(LOCAL_HEADER_BYTES);
        if (header.getInt(0) != LOCAL_HEADER
                || !sameName(data.take(header.getChar(26)).array(), row.name().bytes())) {
            throw new IOException("the two headers of " + name(row) + " disagree");
        }
        ByteBuffer extra = data.take(header.getChar(28));
        contents = expand(row, data.range(data.position(), row.compressedSize()));
        unread = row.size();
        crc.reset();
        return extra;
    }

    private static int mode(Row row) {
        int mode = unixMode(row);
        int withoutMode = (row.attributes() & DOS_READ_ONLY) != 0 ? Member.READ_ONLY : Member.NO_MODE;
        return mode == 0 ? withoutMode : mode & RESTORED_BITS;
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
        return Codecs.required("a rare zip method")
                .expandZipMember(new SequenceInputStream(new ByteArrayInputStream(ZipFormat.filled(header)), stored));
    }

    /** PKZIP for Unix says that it is MS-DOS, so there a mode counts if the MS-DOS attributes bear it out. */
    private static int unixMode(Row row) {
        int mode = row.attributes() >>> 16;
        boolean directory =
                (row.attributes() & DOS_DIRECTORY) != 0 || row.name().raw().endsWith("/");
        int owner = 0400 | ((row.attributes() & DOS_READ_ONLY) == 0 ? 0200 : 0) | (directory ? 0100 : 0);
        return HOSTS_WITH_MODES.contains(row.host()) || (row.host() == DOS_HOST && (mode & 0700) == owner) ? mode : 0;
    }

    private EntryName name(Row row) throws RefusedArchive {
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
        if (encoding != null && !(marked && name.isUtf8())) {
            name = name.decode(encoding);
        } else if (!name.isUtf8()) {
            // Many writers use UTF-8 and do not say so, and other bytes are seldom valid UTF-8 by chance.
            warn(ArchiveNote.Reason.ENCODING_GUESSED, "read the names that are not UTF-8 as CP437");
            return (backslashes ? name.withSlashesOutsidePairs() : name).decode(CP437);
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
        if (row.name().raw().endsWith("/") && row.size() > 0) {
            warn(ArchiveNote.Reason.DATA_LEFT_OUT, "left out the bytes that it gives the directory " + name);
            return new Member.Directory();
        } else if (row.size() == 0 && (marked || name.raw().endsWith("/"))) {
            return new Member.Directory();
        } else if (type != UNIX_LINK || row.size() == 0) {
            return new Member.File(row.size());
        } else if (row.size() > EntryName.MAX_LINK_BYTES) {
            throw new IOException("the link " + name + " is too long");
        }
        return new Member.SymbolicLink(EntryName.ROOT);
    }

    private Member.SymbolicLink link(Row row) throws IOException {
        byte[] text = new byte[(int) unread + 1];
        int length = read(text);
        EntryName target = EntryName.of(Arrays.copyOf(text, length));
        boolean convert = (row.flags() & UTF8_FLAG) == 0;
        return new Member.SymbolicLink(encoding != null && convert ? target.decode(encoding) : target);
    }

    private void warn(ArchiveNote.Reason reason, String what) {
        warnings.computeIfAbsent(reason, absent -> new ArchiveNote(reason, what));
    }

    @Override
    public Collection<ArchiveNote> warnings() {
        return warnings.values();
    }

    @Override
    public long skipHole() {
        return 0;
    }

    @Override
    public int read(byte[] buffer, int at, int most) throws IOException {
        Row row = Objects.requireNonNull(current);
        int count = contents.readNBytes(buffer, at, most);
        crc.update(buffer, at, count);
        unread -= count;
        workDone += count;
        boolean ended = count < most;
        if (unread < 0 || (ended && unread > 0)) {
            throw new IOException(name(row) + " is not of its stated size");
        } else if (ended && crc.getValue() != row.crc()) {
            throw new IOException(name(row) + " fails its checksum");
        }
        return count;
    }

    @Override
    public double fraction() {
        return allWork == 0 ? 1 : Math.min(1, workDone / allWork);
    }

    @Override
    public void close() throws IOException {
        inflater.end();
        contents.close();
    }
}
