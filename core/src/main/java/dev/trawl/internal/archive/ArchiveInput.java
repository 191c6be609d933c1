package dev.trawl.internal.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trawl.internal.archive.RefusedArchive.Reason;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An open archive of any format, which turns whatever goes wrong in its parser into a refusal. */
public final class ArchiveInput implements ArchiveReader {
    private static final Map<String, String> OTHER_FORMATS = Map.of("7z\274\257", "7z", "Rar!\032", "RAR");

    private final SeekableByteChannel channel;
    private final ArchiveReader parser;

    /**
     * Takes over the channel.
     *
     * @param encoding that of the names, if they are not UTF-8
     * @param trial the limits against which a zip's table of contents is tried first, if any
     */
    public ArchiveInput(SeekableByteChannel channel, @Nullable Charset encoding, @Nullable ArchiveLimits trial)
            throws IOException {
        this.channel = channel;
        try {
            this.parser = parser(encoding, trial);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw refusal(e);
        }
    }

    /** Goes by the contents, since downloads are often misnamed. */
    private ArchiveReader parser(@Nullable Charset encoding, @Nullable ArchiveLimits trial) throws IOException {
        byte[] head = new ChannelInput(channel).readNBytes(TarHeader.BYTES);
        TarHeader header = new TarHeader(head);
        String start = new String(head, ISO_8859_1);
        Compression compression = header.isValid() ? null : Compression.ofHead(head);
        if (head.length == 0) {
            throw new RefusedArchive(Reason.DAMAGED, "the file is empty");
        } else if (header.isValid() || compression != null) {
            return new TarReader(channel, compression, encoding);
        }
        for (Map.Entry<String, String> format : OTHER_FORMATS.entrySet()) {
            if (start.startsWith(format.getKey())) {
                throw new RefusedArchive(
                        Reason.UNSUPPORTED,
                        "this is in " + format.getValue() + " format; only zip and tar can be unpacked");
            }
        }
        // A zip is found from its end and may follow any program, but a damaged tar that holds a zip is still a tar.
        boolean tar = !start.startsWith("PK") && (header.hasMagic() || (header.isWhole() && header.isBlank()));
        return tar ? new TarReader(channel, null, encoding) : new ZipReader(channel, encoding, trial);
    }

    @Override
    public @Nullable Member next() throws IOException {
        try {
            return parser.next();
        } catch (IOException | RuntimeException e) {
            throw refusal(e);
        }
    }

    @Override
    public @Nullable ListedMember list() throws IOException {
        try {
            return parser.list();
        } catch (IOException | RuntimeException e) {
            throw refusal(e);
        }
    }

    @Override
    public boolean isSequential() {
        return parser.isSequential();
    }

    @Override
    public int distanceTo(ListedMember member) {
        return parser.distanceTo(member);
    }

    @Override
    public void moveTo(ListedMember member) throws IOException {
        try {
            parser.moveTo(member);
        } catch (IOException | RuntimeException e) {
            throw refusal(e);
        }
    }

    @Override
    public long skipHole() {
        return parser.skipHole();
    }

    @Override
    public int read(byte[] buffer, int at, int most) throws IOException {
        try {
            return parser.read(buffer, at, most);
        } catch (IOException | RuntimeException e) {
            throw refusal(e);
        }
    }

    @Override
    public double fraction() {
        return parser.fraction();
    }

    @Override
    public Collection<ArchiveNote> warnings() {
        return parser.warnings();
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            parser.close();
        }
    }

    /** Bad input makes a parser throw unchecked exceptions too. */
    private IOException refusal(Exception failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (failure instanceof RefusedArchive refusal) {
            return refusal;
        } else if (cause instanceof ClosedByInterruptException || cause instanceof InterruptedIOException) {
            return new InterruptedIOException("interrupted");
        }
        String detail = cause instanceof NumberFormatException || cause instanceof ArithmeticException
                ? "a header holds a malformed number"
                : String.valueOf(cause.getMessage()).replaceAll("\\p{Cc}", "?");
        RefusedArchive refusal = cause instanceof EOFException
                ? new RefusedArchive(Reason.DAMAGED, "the archive is truncated; get a complete copy")
                : RefusedArchive.damaged(detail);
        refusal.initCause(failure);
        return refusal;
    }
}
