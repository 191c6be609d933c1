package dev.trawl.internal.source;

import dev.trawl.internal.spi.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** Reads a tree on any {@link java.nio.file.FileSystem}. */
final class PortableSource implements Source {
    private final Path anchor;
    private final boolean strict;

    PortableSource(Path anchor, boolean strict) {
        this.anchor = anchor;
        this.strict = strict;
    }

    static PortableSource open(Path path, boolean strict) throws IOException {
        Path anchor = Invocation.ofProcess().absolute(path);
        try {
            if (!Files.readAttributes(anchor, BasicFileAttributes.class).isDirectory()) {
                throw new NotDirectoryException(path.toString());
            }
        } catch (NoSuchFileException missing) {
            throw (IOException) new NoSuchFileException(path.toString()).initCause(missing);
        }
        return new PortableSource(anchor, strict);
    }

    @Override
    public Cursor cursor() {
        return new PortableCursor(anchor, strict);
    }

    @Override
    public void close() {}
}
