package dev.trawl.cli.report;

import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.cli.terminal.Output;
import dev.trawl.cli.terminal.Terminal;
import dev.trawl.internal.name.Names;
import dev.trawl.report.SizeUnit;
import java.util.ArrayList;
import java.util.List;

/**
 * Rows of figures, each with a bar on a terminal and then a name. The name comes last, so that no name can put the
 * columns out of line, however long or wide it is.
 */
final class SizeTable {
    static final Option<Boolean> BYTES = Option.flag("bytes", "Show sizes as exact numbers of bytes");

    private static final int BAR_WIDTH = 20;
    private static final String EIGHTHS = " ▏▎▍▌▋▊▉";
    private static final String GAP = "  ";
    private static final String BAR_STYLE = "36";
    private static final String HEADING_STYLE = "1";
    private static final long HEADING = -1;

    private record Row(List<String> figures, long bytes, String name, String style) {}

    private final List<Row> rows = new ArrayList<>();
    private final boolean exact;

    SizeTable(Request request) {
        exact = request.get(BYTES);
    }

    String size(long bytes) {
        return exact ? Long.toString(bytes) : SizeUnit.readable(bytes);
    }

    void heading(List<String> figures, String name) {
        add(figures, HEADING, name, HEADING_STYLE);
    }

    void add(List<String> figures, long bytes, String name, String style) {
        rows.add(new Row(figures, bytes, name, style));
    }

    void print(Terminal terminal) {
        int[] widths = new int[rows.isEmpty() ? 0 : rows.getFirst().figures().size()];
        long most = 1;
        for (Row row : rows) {
            most = Math.max(most, row.bytes());
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], row.figures().get(i).length());
            }
        }
        Output out = terminal.out();
        for (Row row : rows) {
            String figureStyle = row.bytes() == HEADING ? HEADING_STYLE : "";
            out.style(figureStyle);
            for (int i = 0; i < widths.length; i++) {
                String figure = row.figures().get(i);
                out.print(" ".repeat(widths[i] - figure.length()) + figure + GAP);
            }
            out.endStyle(figureStyle);
            if (terminal.isTerminal()) {
                out.style(BAR_STYLE);
                out.print(bar(row.bytes(), most)).endStyle(BAR_STYLE);
                out.print(GAP);
            }
            out.style(row.style());
            out.untrusted(Names.encode(row.name()));
            out.endStyle(row.style());
            out.write('\n');
        }
    }

    /** Anything but nothing gets at least a sliver. */
    private static String bar(long bytes, long most) {
        int eighths = bytes <= 0 ? 0 : (int) Math.max(1, Math.round(8.0 * BAR_WIDTH * bytes / most));
        String bar = "█".repeat(eighths / 8) + (eighths % 8 == 0 ? "" : EIGHTHS.charAt(eighths % 8));
        return bar + " ".repeat(BAR_WIDTH - bar.length());
    }
}
