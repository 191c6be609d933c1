package dev.trawl.path;

import dev.trawl.internal.path.Replacement;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Measures, hashes, reads and replaces the contents of a file, by its plain path. */
final class FileContents {
    private static final int BUFFER_BYTES = 64 * 1024;

    private FileContents() {}

    /** A directory is refused, since the size that the system gives for one is not that of its contents. */
    static long size(Path file) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        if (attributes.isDirectory()) {
            throw new FileSystemException(file.toString(), null, "Is a directory; use Trawl.find(path).totalSize()");
        }
        return attributes.size();
    }

    static String hash(Path file, String algorithm) throws IOException {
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
    }

    static <T> T readOr(Path file, DelegatingPath.Operation<T> read, T ifMissing) throws IOException {
        try {
            return read.on(file);
        } catch (NoSuchFileException e) {
            return ifMissing;
        }
    }

    @SuppressWarnings("ByteBufferBackingArray") // The offset is honoured.
    static void replace(Path target, ByteBuffer contents) throws IOException {
        try (Replacement file = Replacement.of(target)) {
            file.stream().write(contents.array(), contents.arrayOffset() + contents.position(), contents.remaining());
            file.commit();
        }
    }
}
