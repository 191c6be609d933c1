package dev.trawl.cli.archive;

import dev.trawl.archive.ArchiveProgress;
import dev.trawl.cli.terminal.Terminal;
import dev.trawl.internal.spi.Names;
import dev.trawl.report.SizeUnit;
import java.util.List;

/** What {@code pack} and {@code unpack} say while they work and when they are done. */
final class Commentary {
    private static final long NANOS_BETWEEN_UPDATES = 100_000_000;

    private final Terminal terminal;
    private long lastUpdate = System.nanoTime();

    Commentary(Terminal terminal) {
        this.terminal = terminal;
    }

    void progress(ArchiveProgress now) {
        if (System.nanoTime() - lastUpdate >= NANOS_BETWEEN_UPDATES) {
            lastUpdate = System.nanoTime();
            String percent =
                    now.fraction().isEmpty() ? "" : (int) (100 * now.fraction().getAsDouble()) + "%, ";
            terminal.progress(percent + amount(now.entries(), now.bytes()));
        }
    }

    void done(List<String> skipped, String summary) {
        terminal.endProgress();
        for (String name : skipped) {
            terminal.note(name + ": left out, since it is a pipe, socket or device");
        }
        terminal.out().untrusted(Names.encode(summary));
        terminal.out().write('\n');
    }

    static String amount(long entries, long bytes) {
        return entries + (entries == 1 ? " entry (" : " entries (") + SizeUnit.readable(bytes) + ")";
    }
}
