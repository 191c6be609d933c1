package dev.trawl.path;

import static dev.trawl.path.PathKind.FILE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import dev.trawl.internal.path.Replacement;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** The methods of {@link TypedPath} that read and write a file's contents. */
abstract sealed class ContentPath extends NamedPath permits TypedPath {
    private static final int BUFFER_BYTES = 64 * 1024;

    ContentPath(Path plain, ExpectedKind expected, PathSettings settings) {
        super(plain, expected, settings);
    }

    /** The size in bytes of the file, or of the one that a link leads to. */
    public long size() throws IOException {
        return as(FILE, file -> {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            if (attributes.isDirectory()) {
                // The size that the system gives for one is not that of its contents.
                throw new FileSystemException(
                        file.toString(), null, "Is a directory; use Trawl.find(path).totalSize()");
            }
            return attributes.size();
        });
    }

    /** The SHA-256 hash of the contents, in hexadecimal as {@code sha256sum} prints it. */
    public String sha256() throws IOException {
        return hash("SHA-256");
    }

    /** A hash of the contents in hexadecimal, by any algorithm of {@link MessageDigest}. */
    public String hash(String algorithm) throws IOException {
        return as(FILE, file -> {
            MessageDigest digest;
            try {
                digest = MessageDigest.getInstance(algorithm);
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalArgumentException("unknown hash '" + algorithm + "'; write one such as SHA-256", e);
            }
            try (InputStream in = Files.newInputStream(file)) {
                byte[] buffer = new byte[BUFFER_BYTES];
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    digest.update(buffer, 0, count);
                }
            }
            return HexFormat.of().formatHex(digest.digest());
        });
    }

    /** The lines of a UTF-8 file, without their endings. */
    public List<String> readLines() throws IOException {
        return readLines(UTF_8);
    }

    /** The lines in a charset, without their endings. Bytes that are not valid in it are an error. */
    public List<String> readLines(Charset charset) throws IOException {
        return as(FILE, file -> Files.readAllLines(file, charset));
    }

    /** The contents as UTF-8. */
    public String readText() throws IOException {
        return readText(UTF_8);
    }

    /** The contents in a charset. Bytes that are not valid in it are an error. */
    public String readText(Charset charset) throws IOException {
        return as(FILE, file -> Files.readString(file, charset));
    }

    /** The contents as UTF-8, or the default if the file is missing. Any other failure is thrown. */
    public String readTextOr(String ifMissing) throws IOException {
        return as(FILE, file -> readOr(file, Files::readString, ifMissing));
    }

    /** The contents. */
    public byte[] readBytes() throws IOException {
        return as(FILE, Files::readAllBytes);
    }

    /** The contents, or the default if the file is missing. Any other failure is thrown. */
    public byte[] readBytesOr(byte[] ifMissing) throws IOException {
        return as(FILE, file -> readOr(file, Files::readAllBytes, ifMissing));
    }

    /** Writes UTF-8 in place. The directory must exist; see {@link TypedPath#createParentDirectories}. */
    public TypedPath writeText(CharSequence text) throws IOException {
        return writeText(text, UTF_8);
    }

    /** Writes in place. Text that the charset cannot hold is refused before the file is touched. */
    public TypedPath writeText(CharSequence text, Charset charset) throws IOException {
        return write(FILE, file -> Files.writeString(file, text, charset));
    }

    /** Writes in place. The directory must exist; see {@link TypedPath#createParentDirectories}. */
    public TypedPath writeBytes(byte[] bytes) throws IOException {
        return write(FILE, file -> Files.write(file, bytes));
    }

    /** Adds UTF-8 at the end, making the file if need be. */
    public TypedPath appendText(CharSequence text) throws IOException {
        return write(FILE, file -> Files.writeString(file, text, CREATE, APPEND));
    }

    /** Adds bytes at the end, making the file if need be. */
    public TypedPath appendBytes(byte[] bytes) throws IOException {
        return write(FILE, file -> Files.write(file, bytes, CREATE, APPEND));
    }

    /** Writes UTF-8 all at once or not at all, through an {@link AtomicFile}. */
    public TypedPath replaceText(CharSequence text) throws IOException {
        return write(FILE, file -> replace(file, UTF_8.newEncoder().encode(CharBuffer.wrap(text))));
    }

    /** Writes all at once or not at all, through an {@link AtomicFile}. */
    public TypedPath replaceBytes(byte[] bytes) throws IOException {
        return write(FILE, file -> replace(file, ByteBuffer.wrap(bytes)));
    }

    private static <T> T readOr(Path file, Operation<T> read, T ifMissing) throws IOException {
        try {
            return read.on(file);
        } catch (NoSuchFileException e) {
            return ifMissing;
        }
    }

    @SuppressWarnings("ByteBufferBackingArray") // The offset is honoured.
    private static void replace(Path target, ByteBuffer contents) throws IOException {
        try (Replacement file = Replacement.of(target)) {
            file.stream().write(contents.array(), contents.arrayOffset() + contents.position(), contents.remaining());
            file.commit();
        }
    }
}
