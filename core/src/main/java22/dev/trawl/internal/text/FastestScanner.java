package dev.trawl.internal.text;

import dev.trawl.internal.os.NativeLibrary;
import java.util.concurrent.locks.LockSupport;

/**
 * Scans by words, and changes to vectors once those have proved faster.
 *
 * <p>They need a JVM that was started with {@code --add-modules jdk.incubator.vector}, and are far slower than
 * words until the optimising compiler has seen them, which it may never do. So a short-lived thread exercises them on a
 * sample, and no search waits for that. Without it the first scan takes five times as long, and where that compiler is
 * off every scan takes about a hundred times as long; {@code docs/regex.md} has the figures.
 */
final class FastestScanner implements BulkScanner {
    private static final int MAX_ROUNDS = 1000;
    private static final long PAUSE_NANOS = 20_000_000;
    private static final int SAMPLE = 4096;

    /** One round may be won because the other scanner was descheduled. */
    private static final int WINS_NEEDED = 3;

    private volatile BulkScanner current = new WordScanner();

    private FastestScanner() {}

    static BulkScanner choose() {
        Module vectors = ModuleLayer.boot().findModule("jdk.incubator.vector").orElse(null);
        if (NativeLibrary.IS_LOADED) {
            return new NativeScanner();
        } else if (vectors == null) {
            return new WordScanner();
        }
        FastestScanner.class.getModule().addReads(vectors);
        FastestScanner scanner = new FastestScanner();
        Thread.ofPlatform().name("trawl-vector-warm-up").daemon().start(scanner::warmUp);
        return scanner;
    }

    private void warmUp() {
        try {
            if (VectorScanner.isInHardware() && overtakes(new VectorScanner())) {
                current = new VectorScanner();
            }
        } catch (LinkageError changed) {
            // The API is incubating, and a later JDK may have dropped what the class uses.
        }
    }

    private boolean overtakes(BulkScanner vectors) {
        byte[] sample = new byte[SAMPLE + Bytes.PADDING];
        sample[SAMPLE / 2] = 1;
        Probes probes = new Probes(0, (byte) 1, 1, (byte) 0, 2, (byte) 0, (byte) -1);
        int wins = 0;
        for (int round = 0; round < MAX_ROUNDS && wins < WINS_NEEDED; round++) {
            LockSupport.parkNanos(PAUSE_NANOS);
            // Short ranges of every kind, so that the compiler leaves out no branch.
            for (int i = 0; i < 512; i++) {
                int from = SAMPLE / 2 - i % 128;
                time(vectors, sample, from, from + i % 97, probes);
                time(current, sample, from, from + i % 97, probes);
            }
            boolean won = time(vectors, sample, 0, SAMPLE, probes) < time(current, sample, 0, SAMPLE, probes);
            wins = won ? wins + 1 : 0;
        }
        return wins == WINS_NEEDED;
    }

    private static long time(BulkScanner scanner, byte[] sample, int from, int to, Probes probes) {
        long start = System.nanoTime();
        // The results count for a nanosecond at most, and keep the calls from being optimised away.
        int results = scanner.find(sample, from, to, probes) + scanner.count(sample, from, to, '\1');
        return System.nanoTime() - start + (results & 1);
    }

    @Override
    public int count(byte[] bytes, int from, int to, char wanted) {
        return current.count(bytes, from, to, wanted);
    }

    @Override
    public int find(byte[] bytes, int from, int to, Probes probes) {
        return current.find(bytes, from, to, probes);
    }

    @Override
    public boolean usesVectors() {
        return current.usesVectors();
    }
}
