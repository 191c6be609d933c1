package dev.trawl.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trawl.archive.ArchiveException.Reason;
import dev.trawl.internal.file.FileErrors;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An open archive of any format, which turns whatever goes wrong in its parser into a refusal. */
final class ArchiveInput implements ArchiveReader {
    private static final Map<String, String> OTHER_FORMATS =
            Map.of("BZh", "bzip2", "\3757zXZ", "xz", "(\265/\375", "zstd", "7z\274\257", "7z", "Rar!\032", "RAR");

    private final Path archive;
    private final SeekableByteChannel channel;
    private final ArchiveReader parser;

    private ArchiveInput(Path archive, SeekableByteChannel channel, UnpackOptions options) throws IOException {
        this.archive = archive;
        this.channel = channel;
        try {
            this.parser = parser(options);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw refusal(e);
        }
    }

    static ArchiveInput open(UserPath archive, UnpackOptions options) throws IOException {
        SeekableByteChannel channel;
        BasicFileAttributes file;
        try {
            file = Files.readAttributes(archive.absolute(), BasicFileAttributes.class);
            channel = file.isRegularFile() ? Files.newByteChannel(archive.absolute()) : null;
        } catch (IOException e) {
            throw FileErrors.about(archive.given(), e);
        }
        if (channel == null) {
            String what = file.isDirectory() ? "a directory" : "a pipe or device";
            throw new ArchiveException(
                    archive.given(), Reason.UNSUPPORTED, "this is " + what + "; name an archive file");
        }
        return new ArchiveInput(archive.given(), channel, options);
    }

    /** Goes by the contents, since downloads are often misnamed. */
    private ArchiveReader parser(UnpackOptions options) throws IOException {
        byte[] head = new ChannelInput(channel).readNBytes(TarHeader.BYTES);
        TarHeader header = new TarHeader(head);
        String start = new String(head, ISO_8859_1);
        if (head.length == 0) {
            throw new ArchiveException(archive, Reason.DAMAGED, "the file is empty");
        } else if (header.isValid() || start.startsWith("\037\213")) {
            return new TarReader(archive, channel, !header.isValid(), options);
        }
        for (Map.Entry<String, String> format : OTHER_FORMATS.entrySet()) {
            if (start.startsWith(format.getKey())) {
                throw new ArchiveException(
                        archive,
                        Reason.UNSUPPORTED,
                        "this is in " + format.getValue() + " format; only zip, tar and tar.gz can be unpacked");
            }
        }
        // A zip is found from its end and may follow any program, but a damaged tar that holds a zip is still a tar.
        boolean tar = !start.startsWith("PK") && (header.hasMagic() || (header.isWhole() && header.isBlank()));
        return tar ? new TarReader(archive, channel, false, options) : new ZipReader(archive, channel, options);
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
    public long skipHole() {
        return parser.skipHole();
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        try {
            return parser.read(buffer);
        } catch (IOException | RuntimeException e) {
            throw refusal(e);
        }
    }

    @Override
    public double fraction() {
        return parser.fraction();
    }

    @Override
    public Collection<ArchiveWarning> warnings() {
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
        if (failure instanceof ArchiveException refusal) {
            return refusal;
        } else if (cause instanceof ClosedByInterruptException || cause instanceof InterruptedIOException) {
            return new InterruptedIOException("interrupted");
        }
        String detail = cause instanceof NumberFormatException || cause instanceof ArithmeticException
                ? "a header holds a malformed number"
                : String.valueOf(cause.getMessage()).replaceAll("\\p{Cc}", "?");
        ArchiveException refusal = cause instanceof EOFException
                ? new ArchiveException(archive, Reason.DAMAGED, "the archive is truncated; get a complete copy")
                : ArchiveException.damaged(archive, detail);
        refusal.initCause(failure);
        return refusal;
    }
}
