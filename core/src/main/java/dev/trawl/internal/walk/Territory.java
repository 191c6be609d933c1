package dev.trawl.internal.walk;

import dev.trawl.internal.source.Location;
import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.IoFailures;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a walk is anchored, and where links may lead it.
 *
 * <p>A confined walk is anchored at the root that holds its base and reaches the base from there without links. So a
 * base that is swapped for a link after the check leads nowhere.
 */
final class Territory {
    /** It is absolute. */
    final Path anchor;

    final Path absoluteBase;
    final Location base;
    /** The anchor's real place. It is looked up only if links or ignore files need it. */
    final Location realAnchor;

    /** Empty where the walk is not confined. */
    private final List<Location> allowed = new ArrayList<>();

    private final Invocation invocation;

    Territory(WalkOptions options) throws IOException {
        invocation = options.invocation;
        absoluteBase = invocation.absolute(options.base);
        if (options.roots.isEmpty()) {
            anchor = absoluteBase;
            base = Location.ANCHOR;
            boolean needed = options.followLinks || options.respectGitignore || options.strictBase;
            realAnchor = needed ? Location.of(real(options.base)) : Location.ANCHOR;
        } else {
            List<Path> roots = new ArrayList<>();
            for (Path root : options.roots) {
                roots.add(real(root));
                allowed.add(Location.of(roots.getLast()));
            }
            anchor = rootOf(options.base, roots);
            if (options.newerThanFile != null) {
                rootOf(options.newerThanFile, roots);
            }
            Path realBase = real(options.base);
            if (!realBase.startsWith(anchor)) {
                throw outside(options.base);
            } else if (!Files.isDirectory(realBase)) {
                throw new NotDirectoryException(options.base.toString());
            }
            realAnchor = Location.of(anchor);
            base = Location.of(realBase).within(realAnchor);
        }
        if (options.strictBase) {
            allowed.clear();
            allowed.add(base.absolute(realAnchor));
        }
    }

    boolean isConfined() {
        return !allowed.isEmpty();
    }

    boolean allows(Location real) {
        for (Location root : allowed) {
            if (real.startsWith(root)) {
                return true;
            }
        }
        return allowed.isEmpty();
    }

    private Path real(Path path) throws IOException {
        Path absolute = invocation.absolute(path);
        try {
            return absolute.toRealPath();
        } catch (IOException failure) {
            throw IoFailures.respelled(failure, absolute, path);
        }
    }

    /** A path outside the roots is refused in the same words whether it exists or not. */
    private Path rootOf(Path path, List<Path> roots) throws IOException {
        for (Path part = invocation.absolute(path); part != null; part = part.getParent()) {
            if (Files.exists(part)) {
                Path real = part.toRealPath();
                for (Path root : roots) {
                    if (real.startsWith(root)) {
                        return root;
                    }
                }
                break;
            } else if (Files.isSymbolicLink(part)) {
                break;
            }
        }
        throw outside(path);
    }

    private static IOException outside(Path path) {
        return new AccessDeniedException(path.toString(), null, "outside the allowed roots");
    }
}
