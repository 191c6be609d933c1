package dev.trawl.agent.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.internal.spi.Names;
import dev.trawl.walk.Entry;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One directory, file or stream that a search covers, and how each face spells the paths in it. */
public final class GrepTarget {
    enum Form {
        DIRECTORY,
        FILE,
        STANDARD_INPUT
    }

    final Form type;
    final PathValue place;
    final List<String> globs;
    private final Runner runner;
    private final byte[] prefix;
    private @Nullable AbsolutePaths paths;
    private @Nullable String fromBase;

    GrepTarget(Form type, PathValue place, List<String> globs, Runner runner) {
        this.type = type;
        this.place = place;
        this.globs = globs;
        this.runner = runner;
        String text = place.text();
        prefix = PathValue.prefix(type == Form.DIRECTORY ? text : text.substring(0, text.lastIndexOf('/') + 1));
    }

    /** What goes before a result's relative path in text. The caller must not change it. */
    public byte[] prefix() {
        return prefix;
    }

    Path absolute(Entry entry) {
        paths = paths == null ? new AbsolutePaths(runner.invocation(), place.path()) : paths;
        return type == Form.STANDARD_INPUT ? entry.path() : paths.of(entry.path());
    }

    /** From the base of the whole search. A target outside that is a base of its own. */
    String relative(Entry entry) {
        if (fromBase == null) {
            Path base = runner.absolute(runner.request().get(WalkFlags.BASE).path());
            Path path = runner.absolute(place.path());
            Path directory = type == Form.DIRECTORY ? path : type == Form.FILE ? path.getParent() : null;
            StringBuilder prefix = new StringBuilder();
            for (int i = base.getNameCount();
                    directory != null && directory.startsWith(base) && i < directory.getNameCount();
                    i++) {
                prefix.append(new String(Names.bytes(directory.getName(i)), UTF_8))
                        .append('/');
            }
            fromBase = prefix.toString();
        }
        return fromBase.concat(entry.relativePath());
    }
}
