package dev.trawl.internal.source;

import java.io.IOException;
import java.nio.file.Files;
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

    static PortableSource open(Path anchor, boolean strict) throws IOException {
        if (!Files.readAttributes(anchor, BasicFileAttributes.class).isDirectory()) {
            throw new NotDirectoryException(anchor.toString());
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
