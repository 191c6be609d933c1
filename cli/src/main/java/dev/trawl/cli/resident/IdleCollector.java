package dev.trawl.cli.resident;

/**
 * Gives memory back to the system, which only a full collection does. One is due a few ticks after the last command
 * ended, and a few ticks after the heap came to rest. Neither waits for commands that are still open, since one may
 * wait on its pager for hours.
 */
final class IdleCollector {
    private static final int QUIET_TICKS = 3;
    /** A heap whose use changes by less than this in a tick is at rest. */
    private static final long STIR = 1 << 20;

    private long lastEnded;
    private long lastUsed = used();
    private int ticksSinceCommand = QUIET_TICKS;
    private int ticksAtRest = QUIET_TICKS;

    /** Takes a number that changes whenever a command ends. */
    void tick(long ended) {
        ticksSinceCommand = ended != lastEnded ? 0 : ticksSinceCommand + 1;
        ticksAtRest = ended != lastEnded || Math.abs(used() - lastUsed) > STIR ? 0 : ticksAtRest + 1;
        if (ticksSinceCommand == QUIET_TICKS || ticksAtRest == QUIET_TICKS) {
            System.gc();
        }
        lastEnded = ended;
        lastUsed = used();
    }

    private static long used() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.totalMemory() - runtime.freeMemory();
    }
}
