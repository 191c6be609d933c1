package dev.trawl.internal.report;

import dev.trawl.internal.source.OpenFile;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Task;
import dev.trawl.internal.walk.Worker;
import dev.trawl.walk.Summary.Cut;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Reads candidates in parallel. A sample is left in its candidate; a candidate whose digest is known is a result.
 *
 * <p>This first task only shares the files out.
 */
final class Fingerprints implements Task<Candidate> {
    /** One page: it costs no more to read than one byte. */
    static final int SAMPLE_BYTES = 4096;

    private static final int FILES_IN_BATCH = 128;
    /** A step ends after so many bytes, so that the clock is looked at and progress is shown within a large file. */
    private static final long BYTES_IN_STEP = 2 << 20;

    private static final int BUFFER_BYTES = 64 * 1024;
    private static final byte[] NO_POSITION = {};

    /** How much of each file is read. */
    enum Depth {
        /** The start, for a checksum that can only tell files apart. */
        SAMPLE,
        /** All of it, for a digest that can tell that they are equal. */
        WHOLE
    }

    private final List<Candidate> candidates;
    private final Depth depth;
    private final boolean countsBytes;

    Fingerprints(List<Candidate> candidates, Depth depth, QueryOptions options) {
        this.candidates = candidates;
        this.depth = depth;
        countsBytes = options.bounds().countsBytes();
    }

    @Override
    public void run(Worker<Candidate> worker) {
        long bytes = 0;
        for (int from = 0, to = 1; to <= candidates.size(); to++) {
            bytes += Math.min(wanted(candidates.get(to - 1)), BYTES_IN_STEP);
            if (to - from == FILES_IN_BATCH || bytes >= BYTES_IN_STEP || to == candidates.size()) {
                worker.fork(new Batch(from, to));
                from = to;
                bytes = 0;
            }
        }
    }

    @Override
    public byte[] position() {
        return NO_POSITION;
    }

    private long wanted(Candidate candidate) {
        return depth == Depth.WHOLE ? candidate.size : Math.min(candidate.size, SAMPLE_BYTES);
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException everyJvmHasIt) {
            throw new IllegalStateException(everyJvmHasIt);
        }
    }

    /** Reads some files one after another. It forks itself to go on, so at most one file for each thread is open. */
    private final class Batch implements Task<Candidate>, Supplier<byte[]> {
        private final int end;
        private final CRC32C checksum = new CRC32C();
        private @Nullable MessageDigest digest;
        private @Nullable OpenFile open;
        private int next;
        private long unread;

        Batch(int from, int end) {
            this.next = from;
            this.end = end;
        }

        @Override
        public void run(Worker<Candidate> worker) {
            long bytes = 0;
            do {
                Candidate candidate = candidates.get(next);
                if (open == null && wanted(candidate) > worker.bytesLeft()) {
                    // Part of a file tells nothing, so the bytes that are left are not spent on it.
                    worker.cut(Cut.MAX_BYTES, null);
                    return;
                }
                try {
                    bytes += readOn(candidate, worker);
                } catch (IOException failure) {
                    worker.report(candidate.file.path(), failure);
                    discard();
                } catch (RuntimeException | Error failure) {
                    discard();
                    throw failure;
                }
                next += open == null ? 1 : 0;
            } while (next < end && bytes < BYTES_IN_STEP && !worker.isStopping());
            if (next < end) {
                worker.fork(this);
            }
        }

        /** Reads one buffer, and closes the file after the last. */
        private int readOn(Candidate candidate, Worker<Candidate> worker) throws IOException {
            OpenFile file = open == null ? begin(candidate, worker) : open;
            byte[] buffer = worker.scratch(this);
            int count = file.read(worker.cursor(), buffer, 0, (int) Math.min(unread, buffer.length));
            if (count < 0) {
                throw changed();
            }
            worker.countBytes(count);
            unread -= count;
            if (digest == null) {
                checksum.update(buffer, 0, count);
            } else {
                digest.update(buffer, 0, count);
            }
            if (unread == 0) {
                discard();
                conclude(candidate, worker);
            }
            return count;
        }

        private OpenFile begin(Candidate candidate, Worker<Candidate> worker) throws IOException {
            digest = depth == Depth.WHOLE ? sha256() : null;
            checksum.reset();
            unread = wanted(candidate);
            open = candidate.file.open(worker.cursor());
            if (candidate.sample == Candidate.NOT_SAMPLED) {
                worker.countFile();
            }
            return open;
        }

        private void conclude(Candidate candidate, Worker<Candidate> worker) throws IOException {
            if (digest == null) {
                candidate.sample = checksum.getValue();
                return;
            }
            if (!candidate.isStill(worker.cursor().stat(candidate.file.directory(), candidate.file.fileName()))) {
                throw changed();
            }
            // The entry goes to the user, who must get its metadata without a read that the walk does not confine.
            candidate.file.stat(worker.cursor());
            candidate.digest = HexFormat.of().formatHex(digest.digest());
            worker.emit(candidate, 0);
        }

        private static IOException changed() {
            return new IOException("changed while it was being compared");
        }

        @Override
        public void discard() {
            if (open != null) {
                open.close();
                open = null;
            }
        }

        @Override
        public byte[] get() {
            return new byte[BUFFER_BYTES];
        }

        @Override
        public boolean inOrder() {
            return countsBytes;
        }

        @Override
        public byte[] position() {
            return NO_POSITION;
        }
    }
}
