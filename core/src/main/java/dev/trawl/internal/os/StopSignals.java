package dev.trawl.internal.os;

import static dev.trawl.internal.os.NativeMemory.ANY_STRUCT;
import static dev.trawl.internal.os.NativeMemory.at;
import static dev.trawl.internal.os.NativeMemory.call;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/**
 * Takes Ctrl-C, Ctrl-\, a hang-up and {@code kill} away from the JVM while programs run.
 *
 * <p>The JVM tells of a signal some milliseconds late, when more programs may have started. So each signal gets a
 * handler that does nothing, and that Linux removes as it delivers the signal. From the moment that it is sent, a signal
 * is then either pending or without its handler, and both can be asked.
 *
 * <p>A signal does not say whether it went to the whole process group, and so to the programs as well. A witness tells:
 * an idle shell in the same group.
 */
public final class StopSignals implements AutoCloseable {
    private static final int SIGHUP = 1;
    private static final int SIGINT = 2;
    private static final int SIGQUIT = 3;
    private static final int SIGTERM = 15;
    private static final int SIG_DFL = 0;
    private static final int SIG_IGN = 1;
    private static final int SIG_BLOCK = 0;
    private static final int SIG_SETMASK = 2;
    private static final int SA_RESTART = 0x10000000;
    private static final int SA_RESETHAND = 0x80000000;
    private static final int SA_FLAGS_OFFSET = 136;
    private static final int P_PID = 1;
    private static final int WNOHANG_WEXITED_WNOWAIT = 0x1000005;

    private static final long DO_NOTHING = NativeMemory.function("getpid");
    private static final String WITNESS = "trap 'exit 0' HUP INT QUIT TERM; read _; exit 1";
    private static final int WITNESS_SAW_NOTHING = 1 << 8;

    private final NativeMemory memory = new NativeMemory();
    private final long caught = memory.allocate(ANY_STRUCT);
    private final long oldMask = memory.allocate(ANY_STRUCT);
    private final long answer = memory.allocate(ANY_STRUCT);
    /** The address of the JVM's own action, for each signal that is caught. */
    private final Map<Integer, Long> oldActions = new HashMap<>();

    private final PosixSpawner.Pipe witnessInput = new PosixSpawner.Pipe();
    private final int witness;
    private int signal;
    private boolean reachedGroup;

    StopSignals(PosixSpawner spawner) throws IOException {
        int input = witnessInput.readEnd;
        witness = spawner.spawn("/bin/sh", List.of("sh", "-c", WITNESS), input, -1, -1);
        long action = memory.allocate(ANY_STRUCT);
        at(action, ANY_STRUCT).putLong(0, DO_NOTHING).putInt(SA_FLAGS_OFFSET, SA_RESTART | SA_RESETHAND);
        for (int each : List.of(SIGHUP, SIGINT, SIGQUIT, SIGTERM)) {
            // One that the caller ignores, as nohup does, stays ignored.
            if (handler(each) != SIG_IGN) {
                long old = memory.allocate(ANY_STRUCT);
                call("sigaction", each, action, old);
                call("sigaddset", caught, each);
                oldActions.put(each, old);
            }
        }
    }

    private long handler(int number) {
        call("sigaction", number, 0, answer);
        return at(answer, Long.BYTES).getLong();
    }

    /** Whether a signal has been sent, however lately. */
    public synchronized boolean arrived() {
        if (signal == 0 && !oldActions.isEmpty()) {
            while (isPending()) {
                LockSupport.parkNanos(100_000);
            }
            for (int each : oldActions.keySet()) {
                if (handler(each) == SIG_DFL) {
                    accept(each);
                    break;
                }
            }
        }
        return signal != 0;
    }

    private boolean isPending() {
        // Linux shows a pending signal only to a thread that blocks it.
        call("pthread_sigmask", SIG_BLOCK, caught, oldMask);
        call("sigpending", answer);
        call("pthread_sigmask", SIG_SETMASK, oldMask);
        return (at(answer, Long.BYTES).getLong() & at(caught, Long.BYTES).getLong()) != 0;
    }

    private void accept(int first) {
        signal = first;
        reachedGroup = dismissWitness() != WITNESS_SAW_NOTHING;
        // A further Ctrl-C is for the programs alone, as in a pager. Any other signal now ends this process at once.
        for (int each : oldActions.keySet()) {
            call("signal", each, each == SIGINT ? DO_NOTHING : SIG_DFL);
        }
    }

    private int dismissWitness() {
        witnessInput.close();
        return PosixSpawner.waitFor(witness);
    }

    /** Whether a program that was running got the signal too. */
    public synchronized boolean reached(long pid) {
        return reachedGroup && call("getpgid", pid) == call("getpgid", 0);
    }

    public synchronized void passOn(long pid) {
        call("kill", pid, signal);
    }

    /** Whether a program has ended, even if nothing has waited for it yet. */
    public synchronized boolean hasEnded(long pid) {
        at(answer, Long.BYTES).putLong(0);
        return call("waitid", P_PID, pid, answer, WNOHANG_WEXITED_WNOWAIT) != 0
                || at(answer, Integer.BYTES).getInt() != 0;
    }

    /** Ends this process by the signal, since only that stops a shell's loop. Ctrl-\ would dump the JVM's memory. */
    public synchronized void exit() {
        if (signal != SIGQUIT) {
            call("signal", signal, SIG_DFL);
            call("raise", signal);
        }
        Runtime.getRuntime().halt(128 + signal);
    }

    /** Gives the signals back to the JVM, unless one has arrived. */
    @Override
    public synchronized void close() {
        if (!arrived()) {
            oldActions.forEach((each, action) -> call("sigaction", each, action));
            oldActions.clear();
            dismissWitness();
            memory.close();
        }
    }
}
