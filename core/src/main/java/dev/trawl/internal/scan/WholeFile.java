package dev.trawl.internal.scan;

import dev.trawl.internal.text.ByteSupply;
import dev.trawl.internal.text.TextReader;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.internal.walk.Visitor;
import dev.trawl.internal.walk.Walk;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a small file into memory, for a caller that parses it. */
public final class WholeFile implements Visitor<byte[]> {
    private final int maxBytes;

    private WholeFile(int maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** The first bytes of the regular file that is the base. */
    public static byte[] read(QueryOptions options, int maxBytes) throws IOException {
        List<EntryError> errors = new ArrayList<>();
        try (Results<byte[]> results = Walk.start(LineRangeScan.baseAlone(options, errors), new WholeFile(maxBytes))) {
            byte[] bytes = results.next();
            if (bytes != null) {
                return bytes;
            }
            throw errors.isEmpty()
                    ? new FileSystemException(options.base().toString(), null, "not a regular file")
                    : errors.getFirst().toException();
        } catch (UncheckedIOException failure) {
            throw Objects.requireNonNull(failure.getCause());
        }
    }

    /** The text as a search reads it, in which every line ends in LF or CRLF. Null for binary data. */
    public static @Nullable String decode(byte[] bytes, @Nullable Charset encoding) throws IOException {
        TextReader reader = new TextReader(ByteSupply.of(bytes), TextReader.newBuffer(bytes.length + 16), encoding);
        if (reader.isBinary()) {
            return null;
        }
        reader.readAll(bytes.length);
        return reader.text(reader.start(), reader.end());
    }

    @Override
    public void visit(WalkEntry entry, Worker<byte[]> worker) throws IOException {
        if (entry.kind() == Kind.FILE) {
            try (InputStream stream = entry.open(worker.cursor()).asStream(worker.cursor())) {
                byte[] bytes = stream.readNBytes(maxBytes);
                worker.emit(bytes, bytes.length);
            }
        }
    }

    @Override
    public boolean readsFiles() {
        return true;
    }
}
