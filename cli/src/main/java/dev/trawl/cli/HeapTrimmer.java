package dev.trawl.cli;

import java.util.concurrent.locks.LockSupport;

/**
 * Keeps the heap near the size of what is in use. Java 25's serial collector, which starts fastest, lets garbage that
 * has aged pile up until the heap is at its largest, so a long run would grow by gigabytes.
 */
final class HeapTrimmer implements Runnable {
    private static final long SLACK = 64 << 20;
    private static final long PAUSE_NANOS = 100_000_000;

    private HeapTrimmer() {}

    static void start() {
        Thread thread = new Thread(new HeapTrimmer(), "heap-trimmer");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void run() {
        long live = 0;
        while (!Thread.currentThread().isInterrupted()) {
            // Thread.sleep would load classes that no start-up cache can hold.
            LockSupport.parkNanos(PAUSE_NANOS);
            // Another collection may have found less in use since.
            live = Math.min(live, used());
            if (used() > live + live / 2 + SLACK) {
                System.gc();
                live = used();
            }
        }
    }

    private static long used() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.totalMemory() - runtime.freeMemory();
    }
}
