package dev.trawl.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.os.Errno;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.WrappingProvider;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The files that a report or an archive is being written to. As a filter it keeps every entry but them. */
public final class OutputFile implements Predicate<Entry> {
    private final List<Path> files = new ArrayList<>();
    private final List<String> names = new ArrayList<>();

    /** Takes the target and its temporary file. One that is no regular file, or not there yet, cannot be walked. */
    public OutputFile(Path... paths) throws IOException {
        for (Path path : paths) {
            if (Files.isRegularFile(Names.absolute(path))) {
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
    private static Path real(Path path) throws IOException {
        return Names.absolute(WrappingProvider.plain(path)).toRealPath();
    }

    /** A failed write says only what went wrong, and this adds where. */
    public static IOException naming(Path target, IOException failure) {
        if (failure instanceof FileSystemException) {
            return failure;
        }
        IOException named = new FileSystemException(Names.text(target), null, Errno.reason(failure));
        named.initCause(failure);
        return named;
    }
}
