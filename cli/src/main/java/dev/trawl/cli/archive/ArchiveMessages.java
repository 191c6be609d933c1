package dev.trawl.cli.archive;

import dev.trawl.archive.ArchiveProgress;
import dev.trawl.archive.ArchiveWarning;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.internal.name.Names;
import dev.trawl.report.SizeUnit;
import java.util.List;

/** What {@code pack} and {@code unpack} say while they work and when they are done. */
final class ArchiveMessages {
    private static final long NANOS_BETWEEN_UPDATES = 100_000_000;

    private final ResultSink sink;
    private long lastUpdate = System.nanoTime();

    ArchiveMessages(ResultSink sink) {
        this.sink = sink;
    }

    void progress(ArchiveProgress now) {
        if (System.nanoTime() - lastUpdate >= NANOS_BETWEEN_UPDATES) {
            lastUpdate = System.nanoTime();
            String percent =
                    now.fraction().isEmpty() ? "" : (int) (100 * now.fraction().getAsDouble()) + "%, ";
            sink.progress(percent + amount(now.entries(), now.bytes()));
        }
    }

    void warn(ArchiveWarning warning) {
        boolean guessed = warning.reason() == ArchiveWarning.Reason.ENCODING_GUESSED;
        sink.note(warning.message() + (guessed ? "; if they look wrong, add --encoding, such as shift_jis" : ""));
    }

    void done(List<String> skipped, String summary) {
        for (String name : skipped) {
            sink.note(name + ": left out, since it is a pipe, socket or device");
        }
        sink.out().untrusted(Names.encode(summary));
        sink.out().write('\n');
    }

    static String amount(long entries, long bytes) {
        return entries + (entries == 1 ? " entry (" : " entries (") + SizeUnit.readable(bytes) + ")";
    }
}
