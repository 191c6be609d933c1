package dev.trawl.archive;

import static dev.trawl.internal.archive.ZipFormat.UNIX_DIRECTORY;
import static dev.trawl.internal.archive.ZipFormat.UNIX_FILE;
import static dev.trawl.internal.archive.ZipFormat.UNIX_LINK;

import dev.trawl.internal.archive.EntryName;
import dev.trawl.internal.archive.Member;
import dev.trawl.internal.archive.ZipFormat;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes zip with Unix modes and times. Small members are deflated side by side, and large ones are streamed.
 *
 * <p>The table of contents comes last, and waits in memory deflated. Commons Compress's writer holds 700 bytes for each
 * entry instead.
 */
final class ZipWriter implements ArchiveWriter {
    private static final int BUFFER_BYTES = 64 * 1024;

    private final OutputStream out;
    private final int level;
    private final OrderedTasks<ZipBatch> tasks;
    private final Queue<ZipBatch> spare = new ArrayDeque<>();
    private final Deflater deflater;
    private final byte[] deflated = new byte[BUFFER_BYTES];
    private final CRC32 crc = new CRC32();
    private final Deflater tableDeflater = new Deflater(Deflater.BEST_SPEED);
    private final ByteArrayOutputStream deflatedTable = new ByteArrayOutputStream();
    private final OutputStream table =
            new BufferedOutputStream(new DeflaterOutputStream(deflatedTable, tableDeflater), BUFFER_BYTES);
    private ZipBatch batch = new ZipBatch();
    private @Nullable ZipHeader streamed;
    private long position;
    private long memberStart;
    private long entries;

    ZipWriter(OutputStream out, int level, int threads) {
        this.out = out;
        this.level = level;
        this.deflater = new Deflater(level, true);
        this.tasks = new OrderedTasks<>(threads, threads + 2, done -> {
            done.drain((header, bytes, offset) -> {
                start(header);
                emit(bytes, offset, (int) header.compressedSize);
                list(header);
            });
            spare.add(done);
        });
    }

    @Override
    public void begin(Member member, long uid, long gid) throws IOException {
        switch (member.type()) {
            case Member.File(long size) -> begin(new ZipHeader(member, UNIX_FILE, size));
            case Member.Directory() -> begin(new ZipHeader(member, UNIX_DIRECTORY, 0));
            case Member.SymbolicLink(EntryName target) -> {
                byte[] bytes = target.bytes();
                begin(new ZipHeader(member, UNIX_LINK, bytes.length));
                write(bytes, bytes.length);
            }
            default -> throw new IllegalArgumentException("zip cannot hold " + member.name());
        }
    }

    private void begin(ZipHeader header) throws IOException {
        if (!batch.hasRoomFor(header.size)) {
            submitBatch();
        }
        if (!header.isStreamed()) {
            batch.add(header);
            return;
        }
        tasks.drain();
        streamed = header;
        deflater.reset();
        crc.reset();
        start(header);
    }

    private void submitBatch() throws IOException {
        ZipBatch full = batch;
        if (!full.isEmpty()) {
            tasks.submit(() -> full.compress(level));
            batch = spare.isEmpty() ? new ZipBatch() : spare.remove();
        }
    }

    @Override
    public void write(byte[] bytes, int length) throws IOException {
        if (streamed == null) {
            batch.append(bytes, length);
            return;
        }
        crc.update(bytes, 0, length);
        deflater.setInput(bytes, 0, length);
        while (!deflater.needsInput()) {
            emit(deflated, 0, deflater.deflate(deflated));
        }
    }

    @Override
    public void end() throws IOException {
        ZipHeader header = streamed;
        if (header == null) {
            return;
        }
        streamed = null;
        deflater.finish();
        while (!deflater.finished()) {
            emit(deflated, 0, deflater.deflate(deflated));
        }
        header.crc = crc.getValue();
        header.compressedSize = deflater.getBytesWritten();
        position += put(out, header.descriptor());
        list(header);
    }

    private void start(ZipHeader header) throws IOException {
        memberStart = position;
        position += put(out, header.local());
    }

    private void list(ZipHeader header) throws IOException {
        put(table, header.central(memberStart));
        entries++;
    }

    private void emit(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
        position += length;
    }

    private static int put(OutputStream to, ByteBuffer record) throws IOException {
        to.write(ZipFormat.filled(record));
        return record.position();
    }

    @Override
    public void finish() throws IOException {
        submitBatch();
        tasks.drain();
        table.close();
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(deflatedTable.toByteArray()))) {
            put(out, ZipHeader.end(entries, position, in.transferTo(out)));
        }
    }

    @Override
    public void close() {
        tasks.close();
        deflater.end();
        tableDeflater.end();
    }
}
