package dev.trawl.agent.internal.request;

import dev.trawl.internal.name.Names;
import java.nio.file.Path;

/** A path as it was typed, with {@code ~} expanded. Results repeat the text, which a {@link Path} would tidy. */
public record PathValue(String text, Path path) {
    public static PathValue of(String text) {
        return new PathValue(Names.withSlashes(text), Names.path(text));
    }

    /** What goes before a relative path in results: a directory as typed and a slash, without {@code ./}. */
    public static byte[] prefix(String directory) {
        String prefix = directory.isEmpty() || directory.endsWith("/") ? directory : directory + "/";
        while (prefix.startsWith("./")) {
            do {
                prefix = prefix.substring(1);
            } while (prefix.startsWith("/"));
        }
        return Names.encode(prefix);
    }

    public static PathValue of(Path path) {
        return new PathValue(Names.text(path), path);
    }
}
