package dev.trawl.internal.os;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Linux's table of what is mounted where. */
public record MountTable(String text) {
    public static final Path FILE = Path.of("/proc/self/mountinfo");

    private static final int MOUNT_POINT_FIELD = 4;
    private static final Pattern ESCAPE = Pattern.compile("\\\\([0-7]{3})");

    public static MountTable read() throws IOException {
        return new MountTable(Files.readString(FILE, ISO_8859_1));
    }

    /** The mount points strictly below a real path, each with the rows that describe it. */
    public Map<Path, String> below(Path real) {
        Map<Path, String> rows = new HashMap<>();
        for (String row : text.split("\n", -1)) {
            String[] fields = row.split(" ", -1);
            Path point = fields.length > MOUNT_POINT_FIELD ? decode(fields[MOUNT_POINT_FIELD]) : real;
            if (point.startsWith(real) && !point.equals(real)) {
                rows.merge(point, row, String::concat);
            }
        }
        return rows;
    }

    /** The table has raw bytes, with octal escapes for blanks and backslashes. */
    private static Path decode(String field) {
        String raw = ESCAPE.matcher(field)
                .replaceAll(
                        escape -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 8))));
        return Names.path(FileSystems.getDefault(), raw.getBytes(ISO_8859_1));
    }
}
