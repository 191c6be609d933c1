package dev.trawl.agent.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** One directory, file or stream that a run covers, and how each face spells the paths in it. */
public final class Place {
    enum Form {
        DIRECTORY,
        FILE,
        STANDARD_INPUT
    }

    final Form form;
    final PathValue typed;
    private final Path base;
    private final Invocation invocation;
    private final byte[] prefix;
    private byte @Nullable [] absolutePrefix;
    private @Nullable Path directory;
    private @Nullable AbsolutePaths paths;
    private @Nullable String fromBase;

    Place(Form form, PathValue typed, Path base, Invocation invocation) {
        this.form = form;
        this.typed = typed;
        this.base = base;
        this.invocation = invocation;
        String text = typed.text();
        prefix = PathValue.prefix(form == Form.DIRECTORY ? text : text.substring(0, text.lastIndexOf('/') + 1));
    }

    /** What goes before an entry's relative path in text. The caller must not change it. */
    public byte[] prefix() {
        return prefix;
    }

    /** As {@link #prefix}, for absolute paths. */
    public byte[] absolutePrefix() {
        absolutePrefix = absolutePrefix == null ? PathValue.prefix(Names.text(directory())) : absolutePrefix;
        return absolutePrefix;
    }

    /** The absolute directory where the relative paths of its entries start. */
    public Path directory() {
        if (directory == null) {
            Path path = AbsolutePaths.absolute(invocation, typed.path());
            Path parent = path.getParent();
            directory = form == Form.DIRECTORY || parent == null ? path : parent;
        }
        return directory;
    }

    Path absolute(Path path) {
        paths = paths == null ? new AbsolutePaths(invocation, typed.path()) : paths;
        return form == Form.STANDARD_INPUT ? path : paths.of(path);
    }

    /** Makes an entry's relative path start at the base of the whole run. A place outside that is a base of its own. */
    public String fromBase(String relativePath) {
        if (fromBase == null) {
            Path top = AbsolutePaths.absolute(invocation, base);
            Path here = form == Form.STANDARD_INPUT ? top : directory();
            StringBuilder names = new StringBuilder();
            for (int i = top.getNameCount(); here.startsWith(top) && i < here.getNameCount(); i++) {
                names.append(new String(Names.bytes(here.getName(i)), UTF_8)).append('/');
            }
            fromBase = names.toString();
        }
        return fromBase.concat(relativePath);
    }
}
