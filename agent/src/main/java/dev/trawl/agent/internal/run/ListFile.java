package dev.trawl.agent.internal.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Utf8;
import dev.trawl.internal.select.PathList;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads the list of {@code --files-from}. Text here has a character for each byte, since names need not be UTF-8. */
final class ListFile {
    private static final int MAX_BYTES = 64 << 20;
    private static final int MAX_PATH_BYTES = 64 << 10;
    private static final Pattern BYTE_ORDER_MARK =
            Pattern.compile("\\xEF\\xBB\\xBF|\\xFF\\xFE\\x00\\x00|\\x00\\x00\\xFE\\xFF|\\xFF\\xFE|\\xFE\\xFF");
    private static final Map<Integer, String> ENCODING_BY_MARK_LENGTH = Map.of(2, "UTF-16", 4, "UTF-32");
    private static final Pattern GIT_QUOTED =
            Pattern.compile("\"(?:[^\"\\\\]++|\\\\[0-3][0-7]{2}|\\\\[abfnrtv\"\\\\])++\"");

    private ListFile() {}

    /** @param standardInput whether to read that, and not the file */
    static List<Path> read(PathValue file, boolean standardInput, Path absoluteBase, Invocation invocation) {
        String text = textOf(file, standardInput, invocation);
        boolean nuls = text.indexOf('\0') >= 0;
        char separator = nuls ? '\0' : text.indexOf('\n') >= 0 ? '\n' : '\r';
        List<Path> paths = new ArrayList<>();
        for (int start = 0, end; start < text.length(); start = end + 1) {
            end = text.indexOf(separator, start);
            end = end < 0 ? text.length() : end;
            String item = text.substring(start, !nuls && end > start && text.charAt(end - 1) == '\r' ? end - 1 : end);
            if (item.length() > MAX_PATH_BYTES) {
                throw refusal(file, "a path in it is over 64 KiB; give one path on each line");
            } else if (paths.size() > PathList.MAX_NAMES) {
                throw PathList.tooLong();
            } else if (nuls ? !item.isEmpty() : !item.isBlank()) {
                paths.add(nuls ? path(item, absoluteBase) : ofLine(item, absoluteBase));
            }
        }
        return paths;
    }

    private static String textOf(PathValue file, boolean standardInput, Invocation invocation) {
        byte[] bytes;
        try (InputStream own = standardInput ? null : Files.newInputStream(invocation.absolute(file.path()))) {
            bytes = (own == null ? invocation.in() : own).readNBytes(MAX_BYTES + 1);
        } catch (IOException failure) {
            throw refusal(file, IoFailures.reason(failure) + "; give a file with a path on each line");
        }
        if (bytes.length > MAX_BYTES) {
            throw refusal(file, "it is over 64 MiB; share it among several runs");
        }
        String text = new String(bytes, ISO_8859_1);
        var mark = BYTE_ORDER_MARK.matcher(text);
        if (!mark.lookingAt()) {
            if (text.contains("\0\n\0") || (text.contains("\0.\0") && text.matches("\0?(?:[^\0]\0)++[^\0]?"))) {
                throw refusal(file, "it looks like UTF-16 with no byte-order mark; save it as UTF-8");
            }
            return text;
        }
        String wide = ENCODING_BY_MARK_LENGTH.get(mark.end());
        return wide == null
                ? text.substring(mark.end())
                : new String(Names.encode(new String(bytes, Charset.forName(wide))), ISO_8859_1);
    }

    /** A line means its own bytes. If nothing has that name, it may be as git quotes it or as Windows saves it. */
    private static Path ofLine(String line, Path base) {
        byte[] bytes = line.getBytes(ISO_8859_1);
        Path plain = path(line, base);
        if (line.contains("\\") && GIT_QUOTED.matcher(line).matches() && !exists(base, plain)) {
            // Java's escapes are git's, but for two.
            String escaped = Pattern.compile("\\\\.")
                    .matcher(line.substring(1, line.length() - 1))
                    .replaceAll(escape -> switch (escape.group()) {
                        case "\\a" -> "\007";
                        case "\\v" -> "\013";
                        default -> "$0";
                    });
            String unquoted = escaped.translateEscapes();
            return unquoted.contains("\0") ? plain : path(unquoted, base);
        } else if (!Utf8.isValid(bytes, 0, bytes.length) && !exists(base, plain)) {
            return Names.path(base.getFileSystem(), Names.encode(new String(bytes, Charset.forName("windows-1252"))));
        }
        return plain;
    }

    private static boolean exists(Path base, Path path) {
        return Files.exists(base.resolve(path), LinkOption.NOFOLLOW_LINKS);
    }

    private static Path path(String text, Path base) {
        return Names.path(base.getFileSystem(), text.getBytes(ISO_8859_1));
    }

    private static IllegalArgumentException refusal(PathValue file, String why) {
        return new IllegalArgumentException("cannot read paths from '" + file.text() + "': " + why);
    }
}
