package dev.trawl.internal.archive;

import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The pax keywords that bear on unpacking, with one character for each byte of a value. */
final class PaxRecords {
    static final String PATH = "path";
    static final String LINK_PATH = "linkpath";
    static final String SIZE = "size";
    static final String MODIFIED = "mtime";
    static final String SPARSE_NAME = "GNU.sparse.name";
    static final String SPARSE_VERSION = "GNU.sparse.major";
    static final String SPARSE_SIZE = "GNU.sparse.realsize";

    private static final Pattern TIME = Pattern.compile("(-?[0-9]{1,18})(?:\\.([0-9]{0,9})[0-9]*)?");

    private final Map<String, String> values = new HashMap<>();
    private final StringJoiner sparseMap = new StringJoiner(",");

    /** A member's records start as the global ones. */
    PaxRecords copy() {
        PaxRecords copy = new PaxRecords();
        copy.values.putAll(values);
        return copy;
    }

    /** Each record is {@code "LENGTH keyword=value\n"}, where the length counts all of it. */
    void parse(String text) throws IOException {
        for (int start = 0; start < text.length() && text.charAt(start) != '\n' && text.charAt(start) != 0; ) {
            int space = text.indexOf(' ', start);
            int equals = text.indexOf('=', start);
            int end = space < 0 ? -1 : start + Integer.parseInt(text, start, space, 10);
            if (equals < space || end <= equals + 1 || end > text.length() || text.charAt(end - 1) != '\n') {
                throw new IOException("a pax header is malformed");
            }
            put(text.substring(space + 1, equals), text.substring(equals + 1, end - 1));
            start = end;
        }
    }

    private void put(String keyword, String value) {
        switch (keyword) {
            case "GNU.sparse.map", "GNU.sparse.offset", "GNU.sparse.numbytes" -> sparseMap.add(value);
            case "GNU.sparse.size" -> put(SPARSE_SIZE, value);
            case PATH, LINK_PATH, SIZE, MODIFIED, SPARSE_NAME, SPARSE_VERSION, SPARSE_SIZE ->
                values.compute(keyword, (key, old) -> value.isEmpty() ? null : value);
            default -> {}
        }
    }

    @Nullable
    String get(String keyword) {
        return values.get(keyword);
    }

    long number(String keyword, LongSupplier otherwise) {
        String value = values.get(keyword);
        return value == null ? otherwise.getAsLong() : Long.parseLong(value);
    }

    /** The offsets and lengths of a sparse file's data by turns, separated by commas, in formats before 1.0. */
    String sparseMap() {
        return sparseMap.toString();
    }

    /** A time is a signed decimal, so -1.25 lies before -1. */
    Instant modified(TarHeader header) throws IOException {
        String value = values.get(MODIFIED);
        if (value == null) {
            return instant(header.modified());
        }
        Matcher time = TIME.matcher(value);
        if (!time.matches()) {
            throw new IOException("a pax header has a malformed time");
        }
        String fraction = Objects.requireNonNullElse(time.group(2), "") + "000000000";
        long nanos = Long.parseLong(fraction, 0, 9, 10);
        return instant(Long.parseLong(time.group(1))).plusNanos(value.startsWith("-") ? -nanos : nanos);
    }

    private static Instant instant(long seconds) {
        return Instant.ofEpochSecond(
                Math.clamp(seconds, Instant.MIN.getEpochSecond() + 1, Instant.MAX.getEpochSecond()));
    }
}
