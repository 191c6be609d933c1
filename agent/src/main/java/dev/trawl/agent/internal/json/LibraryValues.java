package dev.trawl.agent.internal.json;

import dev.trawl.grep.LineHit;
import dev.trawl.report.TreeLine;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Summary;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the library's results that are no records a form that JSON has. */
final class LibraryValues {
    private LibraryValues() {}

    /** Throws {@link IllegalArgumentException} for a value of any other type. */
    static @Nullable Object plain(Object value) {
        return switch (value) {
            case Optional<?> optional -> optional.orElse(null);
            case Summary summary ->
                fields(
                        "entries_seen",
                        summary.entriesSeen(),
                        "files_read",
                        summary.filesRead(),
                        "bytes_read",
                        summary.bytesRead(),
                        "errors",
                        summary.errors(),
                        "cut",
                        summary.cut());
            case Entry entry ->
                fields(
                        "path",
                        entry.path(),
                        "relative_path",
                        entry.relativePath(),
                        "kind",
                        entry.kind().name().toLowerCase(Locale.ROOT),
                        "size",
                        entry.size(),
                        "mtime",
                        entry.modified());
            case LineHit hit ->
                fields(
                        "path",
                        hit.path(),
                        "line_number",
                        hit.lineNumber(),
                        "byte_offset",
                        hit.byteOffset(),
                        "text",
                        hit.text(),
                        "matches",
                        hit.matches(),
                        "before",
                        hit.before(),
                        "after",
                        hit.after());
            case TreeLine line ->
                fields(
                        "text",
                        line.text(),
                        "entry",
                        line.entry(),
                        "link_target",
                        line.linkTarget(),
                        "error",
                        line.error());
            default ->
                throw new IllegalArgumentException("there is no JSON for a "
                        + value.getClass().getName() + (value instanceof Stream ? "; collect it into a list" : ""));
        };
    }

    private static Map<Object, Object> fields(Object... namesAndValues) {
        Map<Object, Object> fields = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            fields.put(namesAndValues[i], namesAndValues[i + 1]);
        }
        return fields;
    }
}
