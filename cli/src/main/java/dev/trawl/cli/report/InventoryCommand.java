package dev.trawl.cli.report;

import dev.trawl.Query;
import dev.trawl.cli.command.Arguments;
import dev.trawl.cli.command.Option;
import dev.trawl.cli.terminal.Terminal;
import dev.trawl.internal.report.OutputFile;
import dev.trawl.internal.spi.Names;
import dev.trawl.inventory.CsvStyle;
import dev.trawl.inventory.Inventory;
import dev.trawl.inventory.InventoryResult;
import java.io.IOException;
import java.util.List;

/** {@code trawl inventory}. */
public final class InventoryCommand extends PatternReport {
    public static final Option OUTPUT_FILE = Option.value(
                    "output-file", Option.Type.FILE, "FILE", "Write to FILE, whose name ends in .csv or .xlsx")
            .letter('o');
    public static final Option BOM =
            Option.flag("bom", "Print CSV as it is saved for a spreadsheet: with a byte-order mark and CRLF");

    @Override
    public String summary() {
        return "List files with their sizes and times, as CSV or XLSX";
    }

    @Override
    public List<Option> options() {
        return List.of(OUTPUT_FILE, BOM);
    }

    @Override
    public List<Example> examples() {
        return List.of(
                new Example("'*.pdf'", "CSV on standard output"),
                new Example("--base ~/Documents -o documents.xlsx", "A workbook to sort and filter"));
    }

    @Override
    Outcome print(Query query, Arguments arguments, Terminal terminal) throws IOException {
        String file = arguments.value(OUTPUT_FILE);
        InventoryResult result = file == null
                ? Inventory.writeCsv(withoutStandardOutput(query), terminal.out(), style(arguments, terminal))
                : Inventory.save(query, Arguments.path(file));
        return new Outcome(result.summary(), result.rows() > 0);
    }

    /** The shell makes the file of {@code > files.csv} before the walk starts. */
    public static Query withoutStandardOutput(Query query) throws IOException {
        String target = Terminal.target(1);
        return target.startsWith("/") ? query.filter(new OutputFile(Names.path("/proc/self/fd/1"))) : query;
    }

    private static CsvStyle style(Arguments arguments, Terminal terminal) {
        if (terminal.isTerminal()) {
            return CsvStyle.TERMINAL;
        }
        return arguments.has(BOM) ? CsvStyle.SPREADSHEET : CsvStyle.PLAIN;
    }
}
