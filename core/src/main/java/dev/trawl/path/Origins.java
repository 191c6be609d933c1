package dev.trawl.path;

import dev.trawl.internal.spi.Home;
import dev.trawl.internal.spi.Names;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ways in which one plain path comes from others. */
final class Origins {
    private Origins() {}

    static List<String> segments(String first, String... more) {
        List<String> segments = new ArrayList<>(List.of(first));
        segments.addAll(List.of(more));
        return segments;
    }

    /** As {@link Path#of}: a later segment that starts with a separator does not start afresh. */
    static Path join(Path start, String... more) {
        StringBuilder text = new StringBuilder(Names.text(start));
        String separator = start.getFileSystem().getSeparator();
        for (String segment : more) {
            boolean parted = text.isEmpty() || text.toString().endsWith(separator);
            text.append(parted ? "" : separator).append(segment);
        }
        return more.length == 0 ? start : Names.path(start.getFileSystem(), Names.encode(text.toString()));
    }

    /** Homes are on the default file system, so elsewhere a tilde is only a name. */
    static Path expand(Path path) {
        return path.getFileSystem().equals(FileSystems.getDefault())
                        && path.toString().startsWith("~")
                ? Names.path(Home.expand(Names.text(path)))
                : path;
    }

    static Path locationOf(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        if (source == null
                || source.getLocation() == null
                || !source.getLocation().getProtocol().equals("file")) {
            throw new IllegalArgumentException(type.getName() + " was not loaded from a file or directory");
        }
        try {
            return Path.of(new URI(source.getLocation().toURI().toASCIIString()));
        } catch (URISyntaxException unescaped) {
            // Class loaders built on File.toURL leave blanks as they are.
            return Path.of(source.getLocation().getPath());
        }
    }

    /** The way down from the base to the path, or null if there is none. */
    static @Nullable Path inside(Path path, Path base) {
        if (!path.getFileSystem().equals(base.getFileSystem())) {
            return null;
        }
        Path inner = path.toAbsolutePath().normalize();
        Path outer = base.toAbsolutePath().normalize();
        return inner.startsWith(outer) ? outer.relativize(inner) : null;
    }
}
