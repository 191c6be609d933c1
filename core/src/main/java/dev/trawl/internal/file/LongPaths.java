package dev.trawl.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trawl.internal.name.Names;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives a path that is too long for Linux's system calls a short equivalent, which every method of {@link Files} takes.
 * The short one leads through symbolic links in a private temporary folder, each of which stands for some 3,000 bytes
 * of directories. The kernel follows 40 links in one path, so this reaches about 100,000 bytes.
 */
public final class LongPaths implements Closeable {
    private static final boolean LINUX = "Linux".equals(System.getProperty("os.name"));

    /** Leaves room under the limit of 4,096 for the folder's path, and for a name that the caller adds. */
    private static final int PIECE_BYTES = 3000;

    private static final int MAX_BYTES = 3800;
    private static final int MAX_REMEMBERED = 1024;

    /** The name of the link that has each text. */
    private final Map<String, String> links = new HashMap<>();

    private @Nullable Path folder;
    private long made;
    private boolean closed;

    /**
     * The same entry by a path that is valid until closing. A path that is short, relative or of another file system
     * comes back as it is. The last name stays the last name, so whether a link there is followed does not change.
     */
    public Path shorten(Path path) throws IOException {
        // No character of a path's text stands for more than four bytes.
        if (path.toString().length() <= MAX_BYTES / 4
                || !LINUX
                || !path.isAbsolute()
                || !path.getFileSystem().equals(FileSystems.getDefault())) {
            return path;
        }
        String bytes = new String(Names.bytes(path), ISO_8859_1);
        return bytes.length() <= MAX_BYTES ? path : throughLinks(bytes);
    }

    private synchronized Path throughLinks(String path) throws IOException {
        if (closed) {
            throw new InterruptedIOException("interrupted");
        }
        Path home =
                folder != null ? folder : Files.createTempDirectory("trawl-").toRealPath();
        folder = home;
        String link = "";
        int start = 0;
        for (int end; path.length() - start > PIECE_BYTES; start = end) {
            end = path.lastIndexOf('/', start + PIECE_BYTES);
            if (end <= start) {
                throw new FileSystemException(null, null, "File name too long");
            }
            link = linkTo(home, link + path.substring(start, end));
        }
        return home.resolve(path(link + path.substring(start)));
    }

    private String linkTo(Path home, String text) throws IOException {
        String name = links.get(text);
        if (name == null) {
            name = Long.toString(made++);
            Files.createSymbolicLink(home.resolve(name), path(text));
            if (links.size() == MAX_REMEMBERED) {
                links.clear();
            }
            links.put(text, name);
        }
        return name;
    }

    private static Path path(String bytes) {
        return Names.path(FileSystems.getDefault(), bytes.getBytes(ISO_8859_1));
    }

    /** Deletes the links and their folder. Another thread, such as a shutdown hook, may call it. */
    @Override
    public synchronized void close() throws IOException {
        Path home = folder;
        folder = null;
        closed = true;
        if (home != null) {
            while (made > 0) {
                Files.deleteIfExists(home.resolve(Long.toString(--made)));
            }
            Files.delete(home);
        }
    }
}
