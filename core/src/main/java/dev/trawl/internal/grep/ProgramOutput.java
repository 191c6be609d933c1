package dev.trawl.internal.grep;

import dev.trawl.internal.archive.Compression;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.Programs;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import dev.trawl.internal.search.ReadSpec;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.OpenFile;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a program writes when it is given a file as its standard input. If the program fails, so does the last read. */
final class ProgramOutput implements OpenFile {
    private static final int MAX_MESSAGE = 1024;

    private final String name;
    private final Process process;
    private final Thread feeder;
    private final Thread listener;
    private volatile @Nullable IOException feedingFailure;
    private volatile String message = "";
    private boolean closed;

    private ProgramOutput(String name, Process process, OpenFile input, Cursor cursor) {
        this.name = name;
        this.process = process;
        feeder = Thread.ofPlatform().name("trawl-feeder").daemon().start(() -> feed(input, cursor));
        listener = Thread.ofPlatform().name("trawl-stderr").daemon().start(this::listen);
    }

    /**
     * A file through its preprocessor or decompressor, or the file itself if none applies. This now owns the file. A
     * decompressor is a program only where core is used without the formats module.
     */
    static OpenFile filter(OpenFile file, WalkEntry entry, ReadSpec reading, Invocation invocation, Worker<?> worker)
            throws IOException {
        ReadSpec.Preprocessor pre = reading.preprocessor();
        boolean preprocessed = pre != null && pre.appliesTo().test(entry);
        Compression compression = reading.decompress() ? Compression.ofName(entry.name()) : null;
        List<String> command;
        if (pre != null && preprocessed) {
            command = List.of(pre.program(), Names.text(entry.path()));
        } else if (compression == null) {
            return file;
        } else if (compression.isBuiltIn()) {
            return new CompressedFile(file, compression);
        } else {
            command = compression.command();
        }
        String name = Printable.quoted(command.getFirst());
        try {
            Path program = Programs.find(invocation, command.getFirst());
            if (program == null) {
                throw new IOException("there is no such program; install it, or put it on the PATH");
            }
            ProcessBuilder builder = Programs.builder(invocation, program, command.subList(1, command.size()));
            return new ProgramOutput(name, builder.start(), file, worker.newCursor());
        } catch (IOException failure) {
            file.close();
            throw (IOException) failure("could not start " + name + ": " + failure.getMessage())
                    .initCause(failure);
        }
    }

    private void feed(OpenFile input, Cursor cursor) {
        byte[] buffer = new byte[64 * 1024];
        try (OutputStream pipe = process.getOutputStream();
                cursor;
                input) {
            for (int count; (count = readInput(input, cursor, buffer)) >= 0; ) {
                pipe.write(buffer, 0, count);
            }
        } catch (IOException notRead) {
            // A program need not read its input, and its exit status says whether all went well.
        }
    }

    private int readInput(OpenFile input, Cursor cursor, byte[] buffer) {
        try {
            return input.read(cursor, buffer, 0, buffer.length);
        } catch (IOException failure) {
            feedingFailure = failure;
            return -1;
        }
    }

    /** Reads all of standard error, since a program stops once that pipe is full. */
    private void listen() {
        try (InputStream errors = process.getErrorStream()) {
            message = Names.decode(errors.readNBytes(MAX_MESSAGE));
            errors.transferTo(OutputStream.nullOutputStream());
        } catch (IOException ended) {
            // The program was stopped.
        }
    }

    @Override
    public int read(Cursor cursor, byte[] into, int at, int most) throws IOException {
        int count = process.getInputStream().read(into, at, most);
        if (count < 0) {
            checkExit();
        }
        return count;
    }

    private void checkExit() throws IOException {
        try {
            int status = process.waitFor();
            IOException unread = feedingFailure;
            if (unread != null) {
                throw unread;
            } else if (status != 0) {
                listener.join();
                String said = Printable.escape(message.strip().replaceAll("\\s*\\R\\s*", "; "), false);
                throw failure(name + " failed with status " + status + (said.isEmpty() ? "" : ": " + said));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for " + name);
        }
    }

    private static IOException failure(String reason) {
        return new FileSystemException(null, null, reason);
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        // A child that is left would hold the pipes open, and with them both threads.
        List<ProcessHandle> children = process.isAlive() ? process.descendants().toList() : List.of();
        process.toHandle().destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        OpenFile.of(process.getInputStream()).close();
        try {
            // One that the program set loose may hold them for good.
            feeder.join(Duration.ofSeconds(1));
            listener.join(Duration.ofSeconds(1));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
