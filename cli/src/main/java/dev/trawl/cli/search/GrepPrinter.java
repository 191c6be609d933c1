package dev.trawl.cli.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.agent.internal.run.GrepResult;
import dev.trawl.cli.terminal.Output;
import dev.trawl.grep.GrepOptions;
import dev.trawl.grep.LineHit;
import dev.trawl.internal.search.Utf8Hit;
import dev.trawl.walk.Entry;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints results as grep does, and merges context that overlaps. */
final class GrepPrinter {
    static final String PATH = "35";
    static final String NUMBER = "32";
    private static final String MATCH = "1;31";

    private final Output out;
    private final boolean hasContext;
    private final boolean multiline;
    private final boolean nulAfterPath;
    private final @Nullable FunctionLines functions;
    private byte[] path = {};
    private @Nullable Entry file;
    /** The latest hit. The lines after it wait, since the next hit may be among them. */
    private @Nullable LineHit latest;

    /** The number of the latest hit's last line. */
    private long latestEnd;

    private long printedTo;
    private boolean printedAny;

    GrepPrinter(Output out, GrepOptions search, boolean nulAfterPath, @Nullable FunctionLines functions) {
        this.functions = functions;
        this.out = out;
        this.nulAfterPath = nulAfterPath;
        multiline = search.isMultiline();
        hasContext = search.linesBefore() > 0 || search.linesAfter() > 0;
    }

    @SuppressWarnings("ReferenceEquality") // The hits of one file share their entry.
    void print(GrepResult result) {
        if (result.entry() != file) {
            finishFile();
            startFile(result.entry(), result.target().prefix());
        }
        if (result.hit() != null) {
            hit(result.hit());
        } else if (result.count() == 0) {
            path('\n');
        } else {
            path(':');
            out.number(result.count());
            out.write('\n');
        }
    }

    private void hit(LineHit hit) {
        if (hasContext) {
            contextBefore(hit);
        } else if (functions != null) {
            function(functions.before(hit.entry(), hit.lineNumber(), printedTo));
        }
        if (out.isColoured() || multiline) {
            lines(hit);
        } else {
            lineStart(hit.lineNumber(), ':');
            text(((Utf8Hit) hit).utf8());
            out.write('\n');
        }
        latestEnd = printedTo;
    }

    private void contextBefore(LineHit hit) {
        contextAfter(hit.lineNumber() - 1);
        List<String> before = hit.before();
        long first = hit.lineNumber() - before.size();
        FunctionLines.Line function =
                functions == null ? null : functions.before(hit.entry(), hit.lineNumber(), printedTo);
        long named = function == null ? 0 : function.number();
        // Context may show the name already.
        boolean inOrder = named > printedTo && named < first;
        boolean apart = inOrder || named <= latestEnd || named > hit.lineNumber();
        if (printedAny && (latest == null || (inOrder ? named : first) > printedTo + 1)) {
            out.println("--");
        }
        function(apart ? function : null);
        if (inOrder && first > named + 1) {
            out.println("--");
        }
        for (long number = Math.max(first, printedTo + 1); number < hit.lineNumber(); number++) {
            line(number, number == named ? '=' : '-', before.get((int) (number - first)));
        }
        latest = hit;
        printedAny = true;
    }

    /** Prints what follows the latest hit, up to a line number. */
    private void contextAfter(long upTo) {
        if (latest != null) {
            long end = Math.min(upTo, latestEnd + latest.after().size());
            for (long number = printedTo + 1; number <= end; number++) {
                line(number, '-', latest.after().get((int) (number - latestEnd - 1)));
            }
        }
    }

    void finishFile() {
        contextAfter(Long.MAX_VALUE);
        latest = null;
        latestEnd = 0;
        printedTo = 0;
    }

    private void startFile(Entry entry, byte[] prefix) {
        file = entry;
        byte[] relative = entry.relativeBytes();
        path = Arrays.copyOf(prefix, prefix.length + relative.length);
        System.arraycopy(relative, 0, path, prefix.length, relative.length);
    }

    /** It may lie before the lines that were printed, when a class goes on after one of its methods. */
    private void function(FunctionLines.@Nullable Line function) {
        if (function != null) {
            long reached = printedTo;
            line(function.number(), '=', function.text());
            printedTo = reached;
        }
    }

    private void line(long number, char separator, String line) {
        lineStart(number, separator);
        text(line.getBytes(UTF_8));
        out.write('\n');
    }

    private void lineStart(long number, char separator) {
        path(separator);
        out.style(NUMBER);
        out.number(number);
        out.endStyle(NUMBER);
        out.write(separator);
        printedTo = number;
    }

    private void path(char separator) {
        out.style(PATH);
        out.untrusted(path);
        out.endStyle(PATH);
        out.write(nulAfterPath ? '\0' : separator);
    }

    /** Prints each line of a hit, with its matches highlighted if there is colour. */
    private void lines(LineHit hit) {
        String text = hit.text();
        lineStart(hit.lineNumber(), ':');
        int at = 0;
        for (LineHit.Range match : out.isColoured() ? hit.matches() : List.<LineHit.Range>of()) {
            part(text.substring(at, match.start()), "");
            part(text.substring(match.start(), match.end()), MATCH);
            at = match.end();
        }
        part(text.substring(at), "");
        out.write('\n');
    }

    private void part(String text, String style) {
        String[] lines = text.split("\n", -1);
        for (int i = 0; i < lines.length; i++) {
            if (i > 0) {
                out.write('\n');
                lineStart(printedTo + 1, ':');
            }
            if (!lines[i].isEmpty()) {
                out.style(style);
                text(lines[i].getBytes(UTF_8));
                out.endStyle(style);
            }
        }
    }

    private void text(byte[] utf8) {
        out.untrusted(utf8, 0, utf8.length, true);
    }
}
