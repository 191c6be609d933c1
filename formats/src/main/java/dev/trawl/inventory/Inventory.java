package dev.trawl.inventory;

import dev.trawl.Query;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.file.OutputFilter;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.DeclaredKinds;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.WrappingProvider;
import dev.trawl.path.AtomicFile;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import dev.trawl.walk.Summary;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Worksheet;

/**
 * A table of the regular files that a query chooses: name, extension, parent, size in bytes, created and modified.
 * Times are in UTC. Rows are written as the walk finds them, so a large tree takes no more memory than a small one.
 *
 * {@snippet :
 * Inventory.save(Trawl.find("~/Documents", "*.pdf"), Path.of("documents.xlsx"));
 * }
 *
 * <p>These methods throw {@link IOException} when the table cannot be written. A failure of the walk is unchecked, as
 * it is for any {@link Query}.
 */
public final class Inventory {
    private interface SheetFactory {
        Sheet start() throws IOException;
    }

    private Inventory() {}

    /** The rows, lazily. Close the stream unless it is read to its end. */
    public static Stream<InventoryRow> rows(Query query) {
        return query.filter(entry -> entry.kind() == Kind.FILE).entries().map(Inventory::row);
    }

    private static InventoryRow row(Entry file) {
        String name = file.name();
        return new InventoryRow(
                file.path(),
                name,
                Names.extension(name),
                file.size(),
                file.metadata().created(),
                file.modified());
    }

    /**
     * Saves the table as CSV for a spreadsheet or as XLSX, by the end of the file's name. An older file stays whole until
     * the new one is complete, and neither has a row.
     *
     * @throws IllegalArgumentException if the name ends in neither {@code .csv} nor {@code .xlsx}
     */
    public static InventoryResult save(Query query, Path file) throws IOException {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".csv") && !name.endsWith(".xlsx")) {
            throw new IllegalArgumentException(
                    "cannot tell the format of '" + Names.text(file) + "'; end its name in .csv or .xlsx");
        }
        DeclaredKinds.requireFile(file);
        Invocation caller = Engine.invocation(query);
        Path absolute = caller.absolute(WrappingProvider.plain(file));
        try (AtomicFile out = AtomicFile.create(absolute)) {
            Query others = query.filter(new OutputFilter(caller, absolute, out.temporaryPath()));
            InventoryResult result = name.endsWith(".csv")
                    ? writeCsv(others, out.stream(), CsvStyle.SPREADSHEET)
                    : writeXlsx(others, out.stream());
            out.commit();
            return result;
        } catch (IOException failure) {
            throw IoFailures.naming(file, IoFailures.respelled(failure, absolute, file));
        }
    }

    /** Writes the table as CSV. The stream is flushed and left open. */
    public static InventoryResult writeCsv(Query query, OutputStream out, CsvStyle style) throws IOException {
        return write(query, () -> new CsvSheet(out, style));
    }

    /**
     * Writes the table as XLSX, with sizes as numbers, times as dates and a frozen header with a filter. Past 1,048,575
     * files it goes on in another sheet. The stream is left open.
     */
    public static InventoryResult writeXlsx(Query query, OutputStream out) throws IOException {
        return writeXlsx(query, out, Worksheet.MAX_ROWS);
    }

    static InventoryResult writeXlsx(Query query, OutputStream out, int rowsInSheet) throws IOException {
        return write(query, () -> new XlsxSheets(out, rowsInSheet));
    }

    private static InventoryResult write(Query query, SheetFactory format) throws IOException {
        AtomicReference<Summary> summary = new AtomicReference<>();
        long count = 0;
        // The walk starts first, so that a missing base leaves no header behind.
        try (Stream<InventoryRow> stream = rows(query.onFinish(summary::set))) {
            Sheet sheet = format.start();
            for (Iterator<InventoryRow> rows = stream.iterator(); rows.hasNext(); count++) {
                sheet.add(rows.next());
            }
            sheet.finish();
        }
        return new InventoryResult(count, Objects.requireNonNull(summary.get()));
    }
}
