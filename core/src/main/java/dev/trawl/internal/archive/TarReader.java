package dev.trawl.internal.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads tar, plain or compressed, in the V7, ustar, GNU and pax dialects, as GNU tar does.
 *
 * <p>Commons Compress's parser will not do: it ignores checksums and cuts, changes names, loses the members after a
 * link that states a size, and cannot read a large sparse file or a fractional time before 1970.
 */
final class TarReader implements ArchiveReader {
    private static final int BLOCK = TarHeader.BYTES;
    private static final int DISCARDED_BYTES = 32 * 1024;
    private static final int MAX_HEADER_BYTES = 16 << 20;
    private static final int MAX_HEADERS_IN_A_ROW = 16;

    private final @Nullable Charset encoding;
    private final long archiveBytes;
    private final ChannelInput file;
    private final InputStream in;
    private final PaxRecords global = new PaxRecords();
    private final List<ArchiveNote> warnings = new ArrayList<>();
    private boolean started;
    private SparseMap contents = SparseMap.withoutHoles(0);
    private long padding;
    private int members;
    /** Where compressed contents go that are passed over, or null if they can be leapt over. */
    private final byte @Nullable [] discarded;

    /** What is left of {@link #MAX_HEADER_BYTES} for the current member. */
    private long headerBytesLeft;

    TarReader(SeekableByteChannel channel, @Nullable Compression compression, @Nullable Charset encoding)
            throws IOException {
        this.encoding = encoding;
        this.discarded = compression == null ? null : new byte[DISCARDED_BYTES];
        this.archiveBytes = channel.size();
        this.file = new ChannelInput(channel);
        this.in = new BufferedInputStream(compression == null ? file : compression.expand(file));
    }

    @Override
    public @Nullable ListedMember list() throws IOException {
        Member member = next();
        return member == null ? null : new ListedMember(member, members - 1, null);
    }

    @Override
    public boolean isSequential() {
        return true;
    }

    @Override
    public int distanceTo(ListedMember member) {
        return member.number - members;
    }

    @Override
    public void moveTo(ListedMember wanted) throws IOException {
        Member member;
        do {
            member = next();
        } while (member != null && members <= wanted.number);
        if (member == null
                || !member.name().equals(wanted.name())
                || !member.type().equals(wanted.type())) {
            throw new IOException("it changed while it was being read");
        }
    }

    private void skipContents() throws IOException {
        for (int count = -1; count != 0; ) {
            contents.skipHole();
            if (discarded == null) {
                count = contents.takeData(Integer.MAX_VALUE);
                in.skipNBytes(count);
            } else {
                count = read(discarded);
            }
        }
    }

    @Override
    public @Nullable Member next() throws IOException {
        skipContents();
        members++;
        in.skipNBytes(padding);
        padding = 0;
        headerBytesLeft = MAX_HEADER_BYTES;
        PaxRecords pax = global.copy();
        String longName = null;
        String longLink = null;
        for (int extensions = 0; extensions < MAX_HEADERS_IN_A_ROW; extensions++) {
            TarHeader header = nextHeader(extensions > 0);
            if (header == null) {
                return null;
            }
            switch (header.type()) {
                case 'L' -> longName = beforeNul(extension(header));
                case 'K' -> longLink = beforeNul(extension(header));
                case 'x', 'X' -> pax.parse(extension(header));
                case 'g', 'V' -> {
                    // A global header or a volume's label belongs to no member, so the archive may end after it.
                    String text = extension(header);
                    global.parse(header.type() == 'g' ? text : "");
                    pax.parse(header.type() == 'g' ? text : "");
                    extensions--;
                }
                default -> {
                    String name = pax.get(PaxRecords.SPARSE_NAME);
                    return member(
                            header,
                            pax,
                            name(name != null ? name : pax.get(PaxRecords.PATH), longName, header.name()),
                            longLink);
                }
            }
        }
        throw new IOException("too many extension headers in a row");
    }

    private @Nullable TarHeader nextHeader(boolean required) throws IOException {
        TarHeader header = block();
        boolean first = !started;
        started = true;
        if (header.isValid()) {
            takeHeaderBytes(BLOCK);
            return header;
        } else if (header.isBlank() && !required) {
            end(header);
            return null;
        } else if (first && !header.hasMagic()) {
            throw RefusedArchive.noArchive();
        } else if (!header.isWhole()) {
            throw new EOFException();
        }
        throw new IOException(header.isBlank() ? "a header is blank" : "a header fails its checksum");
    }

    /** Reads on to the end, which is where gzip keeps its checksum, and tells if a member may be missing. */
    private void end(TarHeader blank) throws IOException {
        TarHeader block = block();
        if (!blank.isWhole()) {
            warn(ArchiveNote.Reason.NO_END_MARKER, "it has no end marker, so it may have been cut between entries");
        } else if (!block.isBlank()) {
            // The marker is two blocks of zeros. One that is followed by data is a header that was wiped.
            throw new IOException("a header is blank");
        }
        boolean entries = false;
        while (block.isWhole()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException("interrupted");
            }
            block = block();
            entries = entries || (!block.isBlank() && block.isValid());
        }
        if (entries) {
            warn(ArchiveNote.Reason.DATA_LEFT_OUT, "left out the entries after its end marker, which tar -i reads");
        }
    }

    private void warn(ArchiveNote.Reason reason, String what) {
        warnings.add(new ArchiveNote(reason, what));
    }

    @Override
    public Collection<ArchiveNote> warnings() {
        return warnings;
    }

    /** A name in a pax record is UTF-8 already. */
    private EntryName name(@Nullable String inPax, @Nullable String inLongName, String inHeader) throws RefusedArchive {
        if (inPax != null) {
            return new EntryName(inPax);
        }
        EntryName name = new EntryName(inLongName != null ? inLongName : inHeader);
        return encoding == null ? name : name.decode(encoding);
    }

    private Member member(TarHeader header, PaxRecords pax, EntryName name, @Nullable String longLink)
            throws IOException {
        long stored = pax.number(PaxRecords.SIZE, header::size);
        if (stored < 0) {
            throw new IOException(name + " has a negative size");
        }
        Member.Type type = switch (header.type()) {
            case '1' -> new Member.HardLink(name(pax.get(PaxRecords.LINK_PATH), longLink, header.linkName()));
            case '2' -> new Member.SymbolicLink(name(pax.get(PaxRecords.LINK_PATH), longLink, header.linkName()));
            case '3', '4', '6' -> new Member.Special();
            case '5', 'D' -> new Member.Directory();
            case 'M' -> throw new RefusedArchive(RefusedArchive.Reason.UNSUPPORTED, "this is one volume of several");
            // POSIX has a reader take any type that it does not know for a regular file.
            default -> name.raw().endsWith("/") && stored == 0 ? new Member.Directory() : file(header, pax, stored);
        };
        // GNU's incremental archives list a directory's names as its contents.
        if (!(type instanceof Member.File) && stored > 0 && (header.type() == 'D' || dataFollows())) {
            in.skipNBytes(stored);
            in.skipNBytes(paddingAfter(stored));
        }
        return new Member(name, type, header.mode(), pax.modified(header));
    }

    /** Some writers give a link the size of its file and no contents, and pax allows both. */
    private boolean dataFollows() throws IOException {
        in.mark(BLOCK);
        TarHeader next = block();
        in.reset();
        return !next.isValid() && !next.isBlank();
    }

    private Member.File file(TarHeader header, PaxRecords pax, long stored) throws IOException {
        padding = paddingAfter(stored);
        if (header.type() == 'S') {
            contents = new SparseMap(runsInHeaders(header), header.number(483, 12), stored);
        } else if (pax.get(PaxRecords.SPARSE_SIZE) == null) {
            contents = SparseMap.withoutHoles(stored);
        } else {
            long before = headerBytesLeft;
            long[] runs = pax.number(PaxRecords.SPARSE_VERSION, () -> 0) > 0
                    ? runsInContents()
                    : Pattern.compile(",")
                            .splitAsStream(pax.sparseMap())
                            .filter(number -> !number.isEmpty())
                            .mapToLong(Long::parseLong)
                            .toArray();
            long size = pax.number(PaxRecords.SPARSE_SIZE, () -> 0);
            contents = new SparseMap(runs, size, stored - (before - headerBytesLeft));
        }
        return new Member.File(contents.size());
    }

    /** GNU's old format has four runs in the header, and 21 in each further block that a flag after them calls for. */
    private long[] runsInHeaders(TarHeader header) throws IOException {
        LongStream.Builder runs = LongStream.builder();
        TarHeader block = header;
        for (int start = 386, flag = 482; ; start = 0, flag = 504) {
            for (int at = start; at < flag && block.isSet(at + 12); at += 24) {
                runs.add(block.number(at, 12)).add(block.number(at + 12, 12));
            }
            if (!block.isSet(flag)) {
                return runs.build().toArray();
            }
            block = new TarHeader(headerBytes(BLOCK));
        }
    }

    /** Format 1.0 starts the contents with the number of runs and then the runs, a number a line, in whole blocks. */
    private long[] runsInContents() throws IOException {
        LongStream.Builder numbers = LongStream.builder();
        StringBuilder line = new StringBuilder();
        long left = -1;
        while (left != 0) {
            byte[] block = headerBytes(BLOCK);
            for (int i = 0; i < BLOCK && left != 0; i++) {
                if (block[i] != '\n') {
                    line.append((char) block[i]);
                    continue;
                }
                long number = Long.parseLong(line.toString());
                line.setLength(0);
                left = left < 0 ? Math.multiplyExact(number, 2) : left - 1;
                numbers.add(number);
            }
        }
        return numbers.build().skip(1).toArray();
    }

    private String extension(TarHeader header) throws IOException {
        String text = new String(headerBytes(header.size()), ISO_8859_1);
        in.skipNBytes(paddingAfter(text.length()));
        return text;
    }

    private byte[] headerBytes(long count) throws IOException {
        takeHeaderBytes(count);
        byte[] bytes = in.readNBytes((int) count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return bytes;
    }

    private void takeHeaderBytes(long count) throws IOException {
        if (count < 0 || count > headerBytesLeft) {
            throw new IOException("over 16 MiB of headers in a row");
        }
        headerBytesLeft -= count;
    }

    private TarHeader block() throws IOException {
        return new TarHeader(in.readNBytes(BLOCK));
    }

    private static long paddingAfter(long size) {
        return -size & (BLOCK - 1);
    }

    private static String beforeNul(String text) {
        int end = text.indexOf('\0');
        return end < 0 ? text : text.substring(0, end);
    }

    @Override
    public long skipHole() {
        return contents.skipHole();
    }

    @Override
    public int read(byte[] buffer, int at, int most) throws IOException {
        int count = contents.takeData(most);
        if (in.readNBytes(buffer, at, count) < count) {
            throw new EOFException();
        }
        return count;
    }

    @Override
    public double fraction() {
        return Math.min(1, (double) file.position() / archiveBytes);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
