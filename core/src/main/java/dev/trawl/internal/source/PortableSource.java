package dev.trawl.internal.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** Reads a tree on any {@link java.nio.file.FileSystem}. */
record PortableSource(Path anchor, boolean strict) implements Source {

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
