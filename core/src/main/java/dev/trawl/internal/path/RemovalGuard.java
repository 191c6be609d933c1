package dev.trawl.internal.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.spi.Home;
import dev.trawl.internal.spi.Names;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Refuses the removals that are nearly always an unset variable or a slip, however the path is spelled. */
public final class RemovalGuard {
    private final List<Path> homes;

    public RemovalGuard(List<Path> homes) {
        this.homes = List.copyOf(homes);
    }

    /** Guards both {@code HOME} and the account's own home, which differ under sudo and in containers. */
    public static RemovalGuard standard() {
        return new RemovalGuard(List.of(Names.path(Home.directory()), Names.path(System.getProperty("user.home", ""))));
    }

    /** Throws unless the path itself may go. */
    public void checkRemovable(Path path) throws IOException {
        checkClearable(path);
        String name = String.valueOf(path.getFileName());
        if (name.equals(".") || name.equals("..")) {
            throw refusal(path, "a path that ends in . or ..");
        }
    }

    /** Throws unless what the path holds may go. */
    public void checkClearable(Path path) throws IOException {
        if (path.toString().isEmpty()) {
            throw new FileSystemException(null, null, "Refusing to delete the empty path");
        }
        if (path.toAbsolutePath().getParent() == null) {
            throw refusal(path, "a file-system root");
        }
        boolean directory = Files.isDirectory(path, NOFOLLOW_LINKS);
        if (directory && path.toRealPath().getParent() == null) {
            throw refusal(path, "a file-system root");
        }
        for (Path home : homes) {
            if (!home.isAbsolute() || !home.getFileSystem().equals(path.getFileSystem()) || !Files.exists(home)) {
                continue;
            }
            // A home that is a link is lost to its user when the link goes.
            if (path.toAbsolutePath().equals(home) || (directory && Files.isSameFile(path, home))) {
                throw refusal(path, "the home directory");
            }
            for (Path above = home.toRealPath().getParent(); directory && above != null; above = above.getParent()) {
                if (Files.isSameFile(path, above)) {
                    throw refusal(path, "a directory that holds the home directory");
                }
            }
        }
    }

    private static FileSystemException refusal(Path path, String what) {
        return new FileSystemException(path.toString(), null, "Refusing to delete " + what);
    }
}
