package dev.trawl.inventory;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Writes rows as CSV, each as it comes. */
final class CsvSheet implements Sheet {
    /** Some spreadsheets skip a leading tab or carriage return, and read a formula after it. */
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private final OutputStream out;
    private final CsvStyle style;
    private final CSVFormat format;
    private final StringBuilder line = new StringBuilder();

    CsvSheet(OutputStream out, CsvStyle style) throws IOException {
        this.out = out;
        this.style = style;
        boolean spreadsheet = style == CsvStyle.SPREADSHEET;
        format = CSVFormat.RFC4180
                .builder()
                .setRecordSeparator(spreadsheet ? "\r\n" : "\n")
                .get();
        line.append(spreadsheet ? "\uFEFF" : "");
        write(HEADER);
    }

    @Override
    public void add(InventoryRow row) throws IOException {
        List<String> cells = new ArrayList<>();
        for (String text : Sheet.textCells(row)) {
            cells.add(asText(text));
        }
        cells.add(Long.toString(row.size()));
        cells.add(row.created().isPresent() ? time(row.created().get()) : "");
        cells.add(time(row.modified()));
        write(cells);
    }

    private String asText(String text) {
        String shown = switch (style) {
            case PLAIN -> text;
            case SPREADSHEET -> Sheet.wellFormed(text);
            case TERMINAL -> Printable.escape(text, false);
        };
        return !shown.isEmpty() && FORMULA_STARTS.indexOf(shown.charAt(0)) >= 0 ? "'" + shown : shown;
    }

    /** A year before 0 or after 9999 starts with a sign, as a formula does. */
    private String time(Instant time) {
        return asText(time.truncatedTo(ChronoUnit.SECONDS).toString());
    }

    private void write(List<String> cells) throws IOException {
        format.printRecord(line, cells.toArray());
        out.write(Names.encode(line.toString()));
        line.setLength(0);
    }

    @Override
    public void finish() throws IOException {
        out.flush();
    }
}
