package dev.trawl.cli.search;

import dev.trawl.Query;
import dev.trawl.cli.terminal.Terminal;
import dev.trawl.internal.spi.Names;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;

/** The file that standard output goes to. A search that read it would feed on its own matches until the disk was full. */
final class OwnOutput {
    private static final Path DESCRIPTOR = Path.of("/dev/stdout");

    private final boolean isFile = Files.isRegularFile(DESCRIPTOR);

    boolean is(Path path) {
        try {
            return isFile && Files.isSameFile(Names.absolute(path), DESCRIPTOR);
        } catch (IOException gone) {
            return false;
        }
    }

    /** The query, less this file. Only links and entries of its name cost a look at the disk. */
    Query leftOutOf(Query query) {
        if (!isFile) {
            return query;
        }
        String target = Terminal.target(1);
        String name = target.substring(target.lastIndexOf('/') + 1);
        // A class and not a lambda, which takes longer to link than a small search takes to run.
        return query.lazyMetadata().filter(new Predicate<Entry>() {
            @Override
            public boolean test(Entry entry) {
                boolean suspect = name.isEmpty() || entry.name().equals(name) || entry.is(Kind.LINK);
                return !(suspect && is(entry.path()));
            }
        });
    }
}
