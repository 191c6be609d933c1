package dev.trawl.internal.path;

import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads {@code user-dirs.dirs}, whose lines are {@code XDG_MUSIC_DIR="$HOME/Musik"} or name an absolute path. */
public final class UserDirsFile {
    private static final int MAX_BYTES = 1 << 20;

    private UserDirsFile() {}

    /** The directories by variable name. A file that is missing, unreadable or over 1 MiB names none. */
    public static Map<String, String> read(Path file, String home) {
        if (!Files.isRegularFile(file)) {
            return Map.of();
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            return bytes.length > MAX_BYTES ? Map.of() : parse(Names.decode(bytes), home);
        } catch (IOException e) {
            System.getLogger("dev.trawl.path").log(Level.DEBUG, "could not read " + file, e);
            return Map.of();
        }
    }

    private static Map<String, String> parse(String text, String home) {
        Map<String, String> directories = new HashMap<>();
        text.replace("\uFEFF", "").lines().forEach(line -> {
            int equals = line.indexOf('=');
            String value =
                    equals < 0 ? null : directory(line.substring(equals + 1).strip(), home);
            if (value != null && value.indexOf('\0') < 0) {
                directories.put(line.substring(0, equals).strip(), value);
            }
        });
        return directories;
    }

    private static @Nullable String directory(String value, String home) {
        boolean quoted = value.startsWith("\"");
        int at = quoted ? 1 : 0;
        StringBuilder path = new StringBuilder();
        boolean inHome = value.startsWith("$HOME", at);
        at += inHome ? "$HOME".length() : 0;
        while (at < value.length() && (quoted ? value.charAt(at) != '"' : !Character.isWhitespace(value.charAt(at)))) {
            // As in a shell, where inside quotes a backslash escapes only a few characters.
            if (value.charAt(at) == '\\'
                    && at + 1 < value.length()
                    && (!quoted || "\"\\$`".indexOf(value.charAt(at + 1)) >= 0)) {
                at++;
            }
            path.append(value.charAt(at++));
        }
        boolean unclosed = quoted && at == value.length();
        if (unclosed || (path.isEmpty() ? !inHome : path.charAt(0) != '/')) {
            return null;
        }
        return inHome ? home + path : path.toString();
    }
}
