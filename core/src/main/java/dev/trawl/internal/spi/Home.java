package dev.trawl.internal.spi;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Home directories, and the {@code ~} that stands for them. */
public final class Home {
    private Home() {}

    /** {@code HOME} where that is set, and otherwise the account's home directory. */
    public static String directory() {
        String home = System.getenv("HOME");
        return home == null || home.isEmpty() ? System.getProperty("user.home", "") : home;
    }

    /** Expands a leading {@code ~} or {@code ~user}. As in a shell, that of an unknown user stays as it is. */
    public static String expand(String path) {
        return expand(path, directory());
    }

    static String expand(String path, String own) {
        if (!path.startsWith("~")) {
            return path;
        }
        int end = 1;
        while (end < path.length() && path.charAt(end) != '/' && path.charAt(end) != File.separatorChar) {
            end++;
        }
        String home = end == 1 ? (own.isEmpty() ? directory() : own) : of(path.substring(1, end));
        return home == null ? path : home + path.substring(end);
    }

    private static @Nullable String of(String user) {
        if (user.equals(System.getProperty("user.name"))) {
            return System.getProperty("user.home");
        }
        if (!"Linux".equals(System.getProperty("os.name"))) {
            // macOS and Windows keep accounts in a directory service, and their homes side by side.
            File sibling = new File(new File(directory()).getParentFile(), user);
            return !user.startsWith(".") && sibling.isDirectory() ? sibling.getPath() : null;
        }
        try {
            for (String line :
                    Names.decode(Files.readAllBytes(Path.of("/etc/passwd"))).split("\n", -1)) {
                String[] fields = line.split(":", -1);
                if (fields.length > 5 && fields[0].equals(user)) {
                    return fields[5];
                }
            }
            return null;
        } catch (IOException noAccounts) {
            return null;
        }
    }
}
