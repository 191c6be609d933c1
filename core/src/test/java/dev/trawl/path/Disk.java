package dev.trawl.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The file systems that one suite runs on. */
enum Disk {
    REAL,
    UNIX,
    MACOS,
    WINDOWS,
    /** The JDK's zip file system, which has no links. */
    ZIP;

    /** Closes the zips that tests have opened. */
    static final class Closer implements AfterEachCallback {
        @Override
        public void afterEach(ExtensionContext context) throws IOException {
            for (FileSystem zip = OPEN_ZIPS.poll(); zip != null; zip = OPEN_ZIPS.poll()) {
                zip.close();
            }
        }
    }

    private static final Queue<FileSystem> OPEN_ZIPS = new ConcurrentLinkedQueue<>();

    /** An empty directory: the given temporary one, or one in memory. */
    Path base(Path temporary) throws IOException {
        return switch (this) {
            case REAL -> temporary;
            case UNIX ->
                inMemory(Configuration.unix().toBuilder()
                        .setAttributeViews("basic", "owner", "posix", "unix")
                        .build());
            case MACOS -> inMemory(Configuration.osX());
            case WINDOWS -> inMemory(Configuration.windows());
            case ZIP -> {
                FileSystem zip = FileSystems.newFileSystem(temporary.resolve("disk.zip"), Map.of("create", true));
                OPEN_ZIPS.add(zip);
                yield Files.createDirectory(zip.getPath("/base"));
            }
        };
    }

    boolean hasLinks() {
        return this != ZIP;
    }

    /** Those of the entries that this disk can hold, in the notation of {@code Trees.tree}. */
    String[] held(String... entries) {
        return Stream.of(entries)
                .filter(entry -> hasLinks() || !entry.contains(" -> "))
                .toArray(String[]::new);
    }

    static Path inMemory(Configuration configuration) throws IOException {
        return Files.createDirectory(
                Jimfs.newFileSystem(configuration).getPath("base").toAbsolutePath());
    }

    /** All that a directory holds, in the notation of {@code Trees.tree}. */
    static List<String> contents(Path directory) throws IOException {
        Path base = DelegatingPath.plain(directory);
        List<String> entries = new ArrayList<>();
        try (Stream<Path> paths = Files.walk(base)) {
            for (Path path : paths.skip(1).toList()) {
                String name = base.relativize(path).toString();
                if (Files.isSymbolicLink(path)) {
                    name += " -> " + Files.readSymbolicLink(path);
                } else if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
                    name += "/";
                } else if (Files.size(path) > 0) {
                    name += ": " + Files.readString(path);
                }
                entries.add(name.replace('\\', '/'));
            }
        }
        return entries.stream().sorted().toList();
    }
}
