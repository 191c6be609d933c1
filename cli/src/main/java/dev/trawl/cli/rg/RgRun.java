package dev.trawl.cli.rg;

import dev.trawl.Query;
import dev.trawl.cli.dialect.UsageException;
import dev.trawl.cli.terminal.Output;
import dev.trawl.grep.RegexException;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.SearchSpec;
import dev.trawl.internal.select.FileTypes;
import dev.trawl.internal.select.SearchRun;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Summary;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One run of a request. It takes the engine's results in order, and writes them out. */
final class RgRun {
    private final RgRequest request;
    private final Output out;
    private final RgMessages messages;
    private final long started = System.nanoTime();

    private SearchStats totals = SearchStats.NONE;
    private boolean hasWritten;
    private long separatorBytes;

    RgRun(RgRequest request, Output out, RgMessages messages) {
        this.request = request;
        this.out = out;
        this.messages = messages;
    }

    /** Returns whether there is any type. */
    boolean listTypes(FileTypes types) {
        for (var type : types.definitions().entrySet()) {
            out.println(type.getKey() + ": " + String.join(", ", type.getValue()));
        }
        return !types.definitions().isEmpty();
    }

    /** Returns whether there is any file. */
    boolean listFiles() {
        PrintBuffer line = new PrintBuffer();
        byte[] newline = {'\n'};
        try (Stream<Entry> files = flushing().entries()) {
            Iterator<Entry> each = files.iterator();
            boolean found = each.hasNext();
            while (!request.quiet() && each.hasNext()) {
                line.clear();
                new PrintedPath(each.next(), request.format()).writeLine(newline, line);
                write(line.bytes(), line.size());
            }
            return found;
        }
    }

    /** Returns whether any file gave what was asked for. */
    boolean search() {
        if (!request.canMatch()) {
            return false;
        }
        RegexSpec regex = request.search().regex();
        boolean multiLine;
        try {
            multiLine = Engine.compile(regex).spansLines();
        } catch (RegexException refused) {
            boolean pcre = regex.syntax() == RegexSpec.Syntax.PCRE;
            String message = (pcre ? RgMessages.BAD_PCRE : RgMessages.BAD_REGEX) + refused.getMessage();
            if (!request.triesPcre()) {
                throw new UsageException(message);
            }
            regex = new RegexSpec(regex.patterns(), RegexSpec.Syntax.PCRE, regex.flags());
            try {
                multiLine = Engine.compile(regex).spansLines();
            } catch (RegexException refusedAgain) {
                messages.say(message);
                throw new UsageException(RgMessages.BAD_PCRE + refusedAgain.getMessage());
            }
        }
        SearchSpec spec = request.narrowed(regex, multiLine);
        try (SearchRun<PrintedChunk> run =
                Engine.search(flushing(), spec, new PrintingSink.Sinks(request, multiLine))) {
            boolean found = false;
            for (PrintedChunk chunk = run.next(); chunk != null; chunk = run.next()) {
                write(chunk);
                found |= chunk.succeeded();
                if (found && request.quiet() && !request.stats()) {
                    return true;
                }
            }
            finish(run.summary());
            return found;
        }
    }

    private void write(PrintedChunk chunk) {
        byte[] separator = chunk.opensFile() && hasWritten ? request.fileSeparator() : null;
        if (separator != null) {
            out.write(separator);
            out.write(request.format().lineEnding());
            separatorBytes += separator.length + request.format().lineEnding().length;
        }
        write(chunk.bytes(), chunk.length());
        hasWritten |= chunk.length() > 0;
        if (request.stats()) {
            totals = totals.plus(chunk.stats());
        }
    }

    private void write(byte[] bytes, int length) {
        out.write(bytes, 0, length);
        if (request.writesAtOnce()) {
            out.flush();
        }
    }

    private void finish(Summary run) {
        if (request.paths().operands().isEmpty() && run.filesRead() == 0) {
            messages.error(
                    "No files were searched, because ignore rules, globs or types left none; -uu lifts the rules");
        }
        if (request.stats()) {
            PrintBuffer report = new PrintBuffer();
            SearchStats stats = totals.completedBy(run, separatorBytes);
            if (request.mode() == RgMode.JSON) {
                stats.printJsonSummary(System.nanoTime() - started, report);
            } else {
                stats.printText(System.nanoTime() - started, report);
            }
            write(report.bytes(), report.size());
        }
    }

    /** The files, with output flushed as the run goes on, so that an editor shows a slow search's first hits. */
    private Query flushing() {
        // A class and not a lambda, which takes longer to link than a small search takes to run.
        return request.files().onProgress(new Consumer<>() {
            @Override
            public void accept(Summary soFar) {
                out.flush();
            }
        });
    }
}
