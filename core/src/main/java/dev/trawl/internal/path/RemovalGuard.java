package dev.trawl.internal.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.host.Home;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Refuses the removals that are nearly always an unset variable or a slip, however the path is spelled. */
public final class RemovalGuard {
    /** For what the library made itself, which cannot be a home. */
    public static final RemovalGuard ROOTS_ONLY = new RemovalGuard(List.of(), true);

    private final List<Path> homes;
    private final boolean knowsHome;

    private RemovalGuard(List<Path> homes, boolean knowsHome) {
        this.homes = List.copyOf(homes);
        this.knowsHome = knowsHome;
    }

    /** Guards both the caller's {@code HOME} and the account's own home, which differ under sudo and in containers. */
    public static RemovalGuard of(Invocation invocation) {
        List<Path> homes = new ArrayList<>();
        boolean garbled = false;
        for (String text : List.of(invocation.variable("HOME"), Home.ofAccount())) {
            if (text.isEmpty()) {
                continue;
            }
            try {
                Path home = invocation.absolute(Names.path(text));
                // The JVM puts U+FFFD in place of the bytes that its locale cannot read.
                garbled |= text.indexOf('\uFFFD') >= 0 && !Files.exists(home);
                homes.add(home);
            } catch (IOException | InvalidPathException unusable) {
                garbled = true;
            }
        }
        return new RemovalGuard(homes, !homes.isEmpty() && !garbled);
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
        Path absolute = RealPaths.absolute(path);
        boolean directory = Files.isDirectory(absolute, NOFOLLOW_LINKS);
        if (absolute.getParent() == null || (directory && absolute.toRealPath().getParent() == null)) {
            throw refusal(path, "a file-system root");
        } else if (!path.getFileSystem().equals(FileSystems.getDefault())) {
            return;
        } else if (directory && !knowsHome && !TempNames.isOurs(path)) {
            throw refusal(path, "a directory while the home directory is not known; set HOME");
        }
        for (Path home : homes) {
            if (!Files.exists(home)) {
                continue;
            }
            // A home that is a link is lost to its user when the link goes.
            if (isAt(absolute, directory, home)) {
                throw refusal(path, "the home directory");
            }
            // Where links lead to the home, the directories on the way differ from those above its real place.
            for (Path spelling : List.of(home.normalize(), home.toRealPath())) {
                for (Path above = spelling.getParent(); above != null; above = above.getParent()) {
                    if (isAt(absolute, directory, above)) {
                        throw refusal(path, "a directory that holds the home directory");
                    }
                }
            }
        }
    }

    /** Whether a path is a directory, or the very link by which that is named. */
    private static boolean isAt(Path path, boolean isDirectory, Path directory) throws IOException {
        return RealPaths.isSameEntry(path, directory)
                || (isDirectory && Files.exists(directory) && Files.isSameFile(path, directory));
    }

    private static FileSystemException refusal(Path path, String what) {
        return new FileSystemException(path.toString(), null, "Refusing to delete " + what);
    }
}
