package dev.trawl.internal.walk;

import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.OpenFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A pipe, a device or a caller's stream that was named. A path is opened at the first read, which may wait. */
final class StreamFile implements OpenFile {
    private final Path path;
    private final boolean owned;
    private @Nullable InputStream stream;

    /** A stream that is given is read in place of the path, and left open. */
    StreamFile(Path path, @Nullable InputStream stream) {
        this.path = path;
        this.stream = stream;
        owned = stream == null;
    }

    @Override
    public int read(Cursor cursor, byte[] into, int at, int most) throws IOException {
        if (stream == null) {
            stream = Files.newInputStream(path);
        }
        return stream.read(into, at, most);
    }

    @Override
    public boolean mayWait() {
        try {
            return stream == null || stream.available() == 0;
        } catch (IOException cannotTell) {
            return true;
        }
    }

    @Override
    public void close() {
        if (owned && stream != null) {
            OpenFile.of(stream).close();
        }
    }
}
