package dev.trawl.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.WrappingProvider;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Keeps every entry but the files that a report or an archive is being written to. */
public final class OutputFilter implements Predicate<Entry> {
    private final Invocation invocation;
    private final List<Path> files = new ArrayList<>();
    private final List<String> names = new ArrayList<>();

    /** Takes the target and its temporary file. One that is no regular file, or not there yet, cannot be walked. */
    public OutputFilter(Invocation invocation, Path... paths) throws IOException {
        this.invocation = invocation;
        for (Path path : paths) {
            if (Files.isRegularFile(invocation.absolute(path))) {
                Path real = real(path);
                files.add(real);
                names.add(new String(Names.bytes(real.getFileName()), UTF_8));
            }
        }
    }

    @Override
    public boolean test(Entry entry) {
        if (entry.kind() != Kind.FILE || files.isEmpty()) {
            return true;
        }
        try {
            // Another hard link to the target keeps the old contents, so it is a file of its own.
            boolean suspect = entry.is(Kind.LINK) || names.contains(entry.name());
            return !suspect || !files.contains(real(entry.path()));
        } catch (IOException notReachableByItsPath) {
            return true;
        }
    }

    /** Plain, since a typed path equals no plain one. */
    private Path real(Path path) throws IOException {
        return invocation.absolute(WrappingProvider.plain(path)).toRealPath();
    }
}
