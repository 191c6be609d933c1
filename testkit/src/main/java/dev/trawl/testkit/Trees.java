package dev.trawl.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.condition.OS;

/** Writes test trees from a list of paths. */
public final class Trees {
    private Trees() {}

    /**
     * Makes each entry, with its parents: {@code "a/b"} is an empty file, {@code "a/b: text"} a file with that text,
     * {@code "a/b/"} a directory and {@code "a/b -> target"} a link.
     */
    public static Path tree(Path base, String... entries) {
        try {
            Files.createDirectories(base);
            for (String entry : entries) {
                make(base, entry);
            }
            return base;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void make(Path base, String entry) throws IOException {
        String[] file = entry.split(": ", 2);
        String[] link = file[0].split(" -> ", 2);
        Path path = base.resolve(link[0]);
        Files.createDirectories(path.getParent());
        if (link.length == 2) {
            Files.createSymbolicLink(path, base.getFileSystem().getPath(link[1]));
            // Wine reports success, and makes nothing.
            Assumptions.assumeTrue(!OS.WINDOWS.isCurrentOs() || Files.isSymbolicLink(path), "needs symbolic links");
        } else if (link[0].endsWith("/")) {
            Files.createDirectories(path);
        } else {
            Files.writeString(path, file.length == 2 ? file[1] : "");
        }
    }
}
