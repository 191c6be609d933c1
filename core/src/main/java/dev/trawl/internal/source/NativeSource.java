package dev.trawl.internal.source;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.os.Errno;
import dev.trawl.internal.os.Libc;
import java.io.IOException;
import java.nio.file.Path;

/** Reads a tree on Linux through libc, which gives each name's kind without a call of its own. */
final class NativeSource implements Source {
    final int anchor;

    NativeSource(Path path) throws IOException {
        byte[] bytes = path.toString().isEmpty() ? new byte[] {'.'} : Names.bytes(path);
        try (Libc libc = new Libc()) {
            anchor = libc.open(Libc.AT_FDCWD, bytes, 0, bytes.length, Libc.O_PATH | Libc.O_DIRECTORY);
        }
        if (anchor < 0) {
            throw Errno.exception(-anchor, path.toString());
        }
    }

    @Override
    public Cursor cursor() {
        return new NativeCursor(anchor, true);
    }

    @Override
    public void close() {
        Libc.closeDescriptor(anchor);
    }
}
