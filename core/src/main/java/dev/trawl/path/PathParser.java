package dev.trawl.path;

import dev.trawl.internal.name.Names;
import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.nio.file.spi.FileSystemProvider;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns text, URIs and class locations into plain paths. */
final class PathParser {
    private PathParser() {}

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
            boolean separated = text.isEmpty()
                    || text.toString().endsWith(separator)
                    || text.toString().endsWith("/");
            text.append(separated ? "" : separator).append(segment);
        }
        return more.length == 0 ? start : Names.path(start.getFileSystem(), Names.encode(text.toString()));
    }

    /** The path that a URI names, or null if the text is no URI of a file system that is installed. */
    static @Nullable Path fromUri(String text) {
        for (FileSystemProvider provider :
                text.indexOf(':') < 2 ? List.<FileSystemProvider>of() : FileSystemProvider.installedProviders()) {
            if (text.startsWith(provider.getScheme() + ":/") || text.startsWith(provider.getScheme() + ":file:/")) {
                return provider.getPath(URI.create(URI.create(text).toASCIIString()));
            }
        }
        return null;
    }

    static Path locationOf(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        String url = source == null || source.getLocation() == null
                ? ""
                : source.getLocation().toString();
        // For a jar in a jar, Spring Boot has jar:nested:/app.jar/!inner since 3.2, and jar:file:/app.jar!/inner
        // before.
        Matcher outer =
                Pattern.compile("jar:nested:(.*)/![^/].*|jar:file:(.*?)!/.*").matcher(url);
        if (outer.matches()) {
            url = "file:" + outer.group(outer.group(1) != null ? 1 : 2);
        } else if (!url.startsWith("file:")) {
            throw new IllegalArgumentException(type.getName() + " was not loaded from a file or directory");
        }
        try {
            return Path.of(new URI(new URI(url).toASCIIString()));
        } catch (URISyntaxException unescaped) {
            // Class loaders built on File.toURL leave blanks as they are. Only File takes a slash before a drive.
            return new File(url.substring("file:".length())).toPath();
        }
    }
}
