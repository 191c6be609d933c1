package dev.trawl.internal.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.file.FileModes;
import dev.trawl.internal.file.LongPaths;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Removes the library's own temporary trees. Unlike a user's tree, one of these goes even if it holds read-only
 * directories, and even if the thread is interrupted.
 */
public final class OwnFiles {
    private interface Remover {
        List<FailedEntry> remove() throws IOException;
    }

    private OwnFiles() {}

    /** Returns the entries that are left. */
    public static List<FailedEntry> remove(Path top) throws IOException {
        return insist(top, () -> Removal.remove(top, RemovalGuard.ROOTS_ONLY));
    }

    /** As {@link #remove}, where the real path may be too long to ask for. */
    static List<FailedEntry> discard(Path top) throws IOException {
        return insist(top, () -> Removal.discard(top));
    }

    private static List<FailedEntry> insist(Path top, Remover remover) throws IOException {
        boolean interrupted = Thread.interrupted();
        try (LongPaths longPaths = new LongPaths()) {
            Set<Path> tried = new HashSet<>();
            while (true) {
                List<FailedEntry> left = remover.remove();
                boolean unlocked = false;
                for (FailedEntry entry : left) {
                    if (entry.error() instanceof AccessDeniedException && FileModes.areKept(top)) {
                        // The entry's directory is read-only, or the entry is a directory that cannot be read.
                        for (Path path : new Path[] {entry.path().getParent(), entry.path()}) {
                            unlocked |= path != null
                                    && path.startsWith(top)
                                    && tried.add(path)
                                    && unlock(RealPaths.shortened(path, longPaths));
                        }
                    }
                }
                if (!unlocked) {
                    return left;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static boolean unlock(Path path) {
        try {
            if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
                return false;
            }
            Set<PosixFilePermission> permissions = new HashSet<>(Files.getPosixFilePermissions(path));
            if (!permissions.addAll(FileModes.permissions(0700))) {
                return false;
            }
            Files.setPosixFilePermissions(path, permissions);
            return true;
        } catch (IOException notOurs) {
            return false;
        }
    }
}
