package dev.trawl.cli.report;

import dev.trawl.Query;
import dev.trawl.agent.internal.command.Documents.InventoryResult;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.run.Place;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.name.Names;
import dev.trawl.inventory.CsvStyle;
import dev.trawl.inventory.Inventory;
import dev.trawl.inventory.InventoryRow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/** {@code trawl inventory}. */
public final class InventoryCommand {
    private static final Option<PathValue> OUTPUT_FILE = Option.file(
                    "output-file", "Write to FILE, whose name ends in .csv or .xlsx")
            .letter('o')
            .ownProcess();
    private static final Option<Boolean> BOM = Option.flag(
                    "bom", "Print CSV as it is saved for a spreadsheet: with a byte-order mark and CRLF")
            .textOnly();

    private InventoryCommand() {}

    public static Command define() {
        return Command.report(
                        "List files with their sizes and times, as CSV or XLSX",
                        InventoryCommand::run,
                        InventoryResult.class)
                .with(List.of(OUTPUT_FILE, BOM))
                .example("'*.pdf'", "CSV on standard output")
                .example("~/Documents -o documents.xlsx", "A workbook to sort and filter");
    }

    private static int run(Runner runner, ResultSink sink) throws IOException {
        PathValue file = runner.request().find(OUTPUT_FILE);
        Query query = Engine.withoutOwnOutput(runner.reportQuery());
        AtomicLong rows = new AtomicLong();
        if (file != null) {
            rows.set(OutputFile.save(file, runner, sink, path -> Inventory.save(query, path))
                    .rows());
        } else if (sink.isText()) {
            CsvStyle style = runner.request().get(BOM) ? CsvStyle.SPREADSHEET : CsvStyle.PLAIN;
            rows.set(Inventory.writeCsv(query, sink.out(), sink.terminal().isTerminal() ? CsvStyle.TERMINAL : style)
                    .rows());
        } else {
            sink.each(Inventory.rows(query), row -> {}, row -> {
                rows.incrementAndGet();
                return row(row, runner);
            });
        }
        return sink.end(
                runner.hints(rows.get() > 0),
                () -> {},
                () -> new InventoryResult(
                        List.of(),
                        rows.get(),
                        file == null ? null : runner.absolute(file.path()),
                        runner.log().ending()));
    }

    private static InventoryResult.Row row(InventoryRow row, Runner runner) {
        Path path = runner.absolute(row.path());
        Place place = runner.placeOf(row.path());
        return new InventoryResult.Row(
                path,
                place.fromBase(Names.text(path.subpath(place.directory().getNameCount(), path.getNameCount()))),
                row.name(),
                row.extension(),
                Objects.requireNonNull(path.getParent()),
                row.size(),
                row.created().orElse(null),
                row.modified());
    }
}
