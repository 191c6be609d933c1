package dev.trawl.inventory;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.dhatim.fastexcel.RichText;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes rows to a workbook, a few hundred at a time, and starts another sheet when one is full. */
final class XlsxSheets implements Sheet {
    private static final int ROWS_HELD = 512;
    private static final int MAX_CHARACTERS = 32_767;
    private static final List<Integer> WIDTHS = List.of(36, 12, 48, 14, 20, 20);
    private static final int SIZE = 3;
    private static final int CREATED = 4;
    private static final int MODIFIED = 5;

    private static final String TIME_FORMAT = "yyyy-mm-dd hh:mm:ss";
    private static final double SECONDS_IN_DAY = 86_400;
    /** The number that a spreadsheet gives to 1970-01-01. */
    private static final double UNIX_EPOCH = 25_569;
    /** 1900-03-01. Excel counts a 29 February before it that other spreadsheets do not. */
    private static final double FIRST_DAY = 61;
    /** 10000-01-01. */
    private static final double END_DAY = 2_958_466;

    private final Workbook book;
    private final int rowsInSheet;
    private Worksheet sheet;
    private int sheets;
    private int row;

    /** The rows in a sheet include its header. */
    XlsxSheets(OutputStream out, int rowsInSheet) {
        this.rowsInSheet = rowsInSheet;
        book = new Workbook(out, "Trawl", null);
        sheet = startSheet();
    }

    private Worksheet startSheet() {
        Worksheet next = book.newWorksheet(++sheets == 1 ? "Files" : "Files " + sheets);
        for (int column = 0; column < HEADER.size(); column++) {
            next.width(column, WIDTHS.get(column));
            next.inlineString(0, column, HEADER.get(column));
            next.style(0, column).bold().set();
        }
        next.freezePane(0, 1);
        row = 0;
        return next;
    }

    @Override
    public void add(InventoryRow file) throws IOException {
        if (row + 1 == rowsInSheet) {
            endSheet();
            sheet = startSheet();
        }
        row++;
        List<String> texts = Sheet.textCells(file);
        for (int column = 0; column < texts.size(); column++) {
            text(column, texts.get(column));
        }
        sheet.value(row, SIZE, file.size());
        sheet.style(row, SIZE).format("#,##0").set();
        if (file.created().isPresent()) {
            time(CREATED, file.created().get());
        }
        time(MODIFIED, file.modified());
        if (row % ROWS_HELD == 0) {
            sheet.flush();
        }
    }

    /** A string in its cell is never a formula, and unlike a shared one is not held until the end. */
    private void text(int column, String text) {
        String whole = Sheet.wellFormed(text);
        if (whole.length() > MAX_CHARACTERS) {
            int start = whole.length() - MAX_CHARACTERS + 1;
            whole = "…" + whole.substring(Character.isLowSurrogate(whole.charAt(start)) ? start + 1 : start);
        }
        String cell = escaped(whole);
        if (cell.trim().length() < cell.length()) {
            // Only for rich text does the library tell a reader to keep the spaces at the ends.
            sheet.inlineString(row, column, RichText.builder().run(cell).end().build());
        } else if (!cell.isEmpty()) {
            sheet.inlineString(row, column, cell);
        }
    }

    /** XML cannot hold most control characters. The format spells them as _x0001_, and so must escape that too. */
    private static String escaped(String text) {
        StringBuilder cell = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < ' ' && c != '\t' && c != '\n') || c >= 0xFFFE || (c == '_' && startsEscape(text, i))) {
                cell.append("_x")
                        .append(HexFormat.of().withUpperCase().toHexDigits(c))
                        .append('_');
            } else {
                cell.append(c);
            }
        }
        return cell.toString();
    }

    private static boolean startsEscape(String text, int at) {
        boolean escape = text.startsWith("_x", at) && at + 6 < text.length();
        for (int i = at + 2; escape && i < at + 6; i++) {
            escape = HexFormat.isHexDigit(text.charAt(i));
        }
        // A control character there would be written with an underscore at its start.
        return escape && (text.charAt(at + 6) == '_' || text.charAt(at + 6) < ' ');
    }

    /** A date in UTC, or text for a time that a spreadsheet's calendar does not have. */
    private void time(int column, Instant time) {
        double day = UNIX_EPOCH + time.getEpochSecond() / SECONDS_IN_DAY;
        if (day >= FIRST_DAY && day < END_DAY) {
            sheet.value(row, column, day);
            sheet.style(row, column).format(TIME_FORMAT).set();
        } else {
            text(column, Instant.ofEpochSecond(time.getEpochSecond()).toString());
        }
    }

    private void endSheet() throws IOException {
        sheet.setAutoFilter(0, 0, row, HEADER.size() - 1);
        sheet.finish();
    }

    @Override
    public void finish() throws IOException {
        endSheet();
        book.finish();
    }
}
