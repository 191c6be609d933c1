package dev.trawl.internal.grep;

import dev.trawl.internal.source.OpenFile;
import dev.trawl.internal.text.TextReader;
import dev.trawl.internal.walk.Task;
import dev.trawl.internal.walk.Worker;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * Searches the bulk of a large file on all threads.
 *
 * <p>Any thread turns a part of the file into a {@link FilePart}: the few lines that can matter. The consumer's thread
 * then gives those to the file's one selector and sink, in order, so limits, context and line numbers need no second
 * set of rules. A part that is in any way unusual is not used, and the plain search goes on from there. That covers a
 * file that changes meanwhile, a very long line, very many short ones, a failed read and binary data.
 */
final class SplitFile<R> {
    private static final int PARTS_PER_FORK = 32;

    /** Parts count so many times their size, so that few wait and their lines are still cached when they are given. */
    private static final int WEIGHT_FACTOR = 4;

    private final LineSearch<R> search;
    private final TextReader reader;
    private final OpenFile file;
    private final int partSize;
    private final long start;

    /** The parts end here. The last line, which may lack its terminator or be growing, is left to the plain search. */
    private final long end;

    /** Set in order, and read by all threads so that they stop working ahead. */
    private volatile boolean abandoned;

    /** Parts whose arrays can be used again. New ones would be copied by the collector while they wait their turn. */
    private final Deque<FilePart> spent = new ConcurrentLinkedDeque<>();

    private boolean metNul;

    SplitFile(LineSearch<R> search, TextReader reader, OpenFile file, long size) {
        this.search = search;
        this.reader = reader;
        this.file = file;
        partSize = search.search.sizes.part();
        start = search.searchedTo;
        end = size - reader.filePosition(0) - partSize / 64 - 1;
    }

    Task<R> firstTask() {
        return new ForkParts(start);
    }

    private abstract class FileTask implements Task<R> {
        @Override
        public byte[] position() {
            return search.position();
        }
    }

    /** Forks some parts, and then what comes after them, which has the duty to close the file. */
    private final class ForkParts extends FileTask {
        private final long from;

        ForkParts(long from) {
            this.from = from;
        }

        @Override
        public void run(Worker<R> worker) {
            long at = from;
            for (int i = 0; i < PARTS_PER_FORK && at < end && !abandoned; i++, at += partSize) {
                worker.fork(new SearchPart(at, Math.min(end, at + partSize)));
            }
            worker.fork(at < end && !abandoned ? new ForkParts(at) : new Resume());
        }

        @Override
        public void discard() {
            search.discard();
        }
    }

    private final class SearchPart extends FileTask {
        private final long from;
        private final long to;

        SearchPart(long from, long to) {
            this.from = from;
            this.to = to;
        }

        @Override
        public void run(Worker<R> worker) {
            if (!abandoned) {
                FilePart part = new FilePart(search.search, file, reader.filePosition(0), from, to, spent.poll());
                part.search(worker, search.onlyCounts, search.checksEveryBuffer);
                worker.fork(new Deliver(part));
                worker.hold(WEIGHT_FACTOR * part.weight());
            }
        }
    }

    private final class Deliver extends FileTask {
        private final FilePart part;

        Deliver(FilePart part) {
            this.part = part;
        }

        @Override
        public boolean inOrder() {
            return true;
        }

        @Override
        public void run(Worker<R> worker) {
            if (abandoned) {
                return;
            } else if (!part.isUsableAt(search.searchedTo)) {
                metNul = part.hasNul();
                abandoned = true;
                return;
            }
            search.sink.continueOn(worker);
            boolean goesOn = part.replay(search.selector, worker);
            search.sink.flush();
            if (goesOn && !part.isReplayed()) {
                worker.fork(this);
                return;
            }
            search.passTo(part.endOffset(), reader, worker);
            spent.push(part);
            if (!goesOn) {
                search.stop();
                abandoned = true;
            }
        }
    }

    /** It runs in order, and so when no part is still reading. */
    private final class Resume extends FileTask {
        @Override
        public boolean inOrder() {
            return true;
        }

        @Override
        public void run(Worker<R> worker) {
            // What ripgrep shows just before a NUL depends on where its buffers lie, counted from the file's start.
            search.resumeAt(metNul ? 0 : search.searchedTo, reader, worker);
        }

        @Override
        public void discard() {
            search.discard();
        }
    }
}
