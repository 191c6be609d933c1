package dev.trawl.internal.walk;

import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Source;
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
final class WalkScope {
    /** It is absolute. */
    final Path anchor;

    final Path absoluteBase;

    final Location base;

    /** The anchor's real place. It is looked up only if something needs it. */
    final Location realAnchor;

    private final QueryOptions options;
    private final Path typedBase;

    /** Empty where the walk is not confined. */
    private final List<Location> allowed = new ArrayList<>();

    /** Takes the directory that holds all that the walk starts from. */
    WalkScope(QueryOptions options, Path directory, boolean needsRealAnchor) throws IOException {
        this.options = options;
        typedBase = directory;
        absoluteBase = options.invocation().absolute(directory);
        if (options.selection().roots().isEmpty()) {
            anchor = absoluteBase;
            base = Location.ANCHOR;
            boolean needed = needsRealAnchor || options.has(Behaviour.STRICT_BASE);
            realAnchor = needed ? Location.of(real(directory, options)) : Location.ANCHOR;
        } else {
            allowed.addAll(realRoots(options));
            anchor = rootOf(directory, options);
            Path realBase = real(directory, options);
            if (!realBase.startsWith(anchor)) {
                throw outside(directory);
            } else if (!Files.isDirectory(realBase)) {
                throw new NotDirectoryException(directory.toString());
            }
            realAnchor = Location.of(anchor);
            base = Location.of(realBase).within(realAnchor);
        }
        if (options.has(Behaviour.STRICT_BASE)) {
            allowed.clear();
            allowed.add(base.absolute(realAnchor));
        }
    }

    /** For operands in several roots. The anchor lies above those roots, so nothing inside them can move it. */
    private WalkScope(QueryOptions options, Path commonDirectory, List<Location> roots) {
        this.options = options;
        typedBase = commonDirectory;
        absoluteBase = commonDirectory;
        anchor = commonDirectory;
        base = Location.ANCHOR;
        realAnchor = Location.of(commonDirectory);
        allowed.addAll(roots);
    }

    /** The scope of a run that starts from some operands, which lie in a real directory. */
    static WalkScope around(List<Operand> operands, Path commonDirectory, QueryOptions options) throws IOException {
        WalkScope across = new WalkScope(options, commonDirectory, realRoots(options));
        if (options.has(Behaviour.STRICT_BASE) && options.selection().places().size() > 1) {
            across.allowed.clear();
            for (Operand operand : operands) {
                if (operand.real() != null) {
                    across.allowed.add(Location.of(operand.real()));
                }
            }
            return across;
        } else if (across.allows(across.realAnchor)) {
            return new WalkScope(options, commonDirectory, true);
        }
        for (Operand operand : operands) {
            if (operand.real() != null && !across.allows(Location.of(operand.real()))) {
                throw outside(operand.path());
            }
        }
        return across;
    }

    private static List<Location> realRoots(QueryOptions options) throws IOException {
        List<Location> roots = new ArrayList<>();
        for (Path root : options.selection().roots()) {
            roots.add(Location.of(real(root, options)));
        }
        return roots;
    }

    /** The scope of a run that reads only streams. */
    static WalkScope none(QueryOptions options) throws IOException {
        QueryOptions plain = QueryOptions.of(
                options.invocation(),
                options.base().getFileSystem().getRootDirectories().iterator().next());
        return new WalkScope(plain, plain.base(), false);
    }

    /** Opens the anchor, with no index before it. */
    Source openDisk() throws IOException {

        // The process's own directory is in reach even where its path is too long, or leads through a closed directory.
        boolean asTyped =
                options.selection().roots().isEmpty() && options.invocation().isThisProcess();
        Path path = asTyped && !options.access().portable() && Source.isNative(anchor) ? typedBase : anchor;
        try {
            Source.Opener opener = options.access().opener();
            return opener == null
                    ? Source.open(path, options.access().portable(), isConfined())
                    : opener.open(path, options.access().portable(), isConfined());
        } catch (IOException failure) {
            throw IoFailures.respelled(failure, anchor, typedBase);
        }
    }

    /** Whether all that lies below the base may be read, as an index would. */
    boolean allowsBase() {
        return allows(base.absolute(realAnchor));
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

    Path realPath(Location location) {
        return location.absolute(realAnchor).toPath(anchor);
    }

    /** Throws if the query is confined and a path that it names lies outside its roots. */
    static void checkInside(Path path, QueryOptions options) throws IOException {
        if (!options.selection().roots().isEmpty()) {
            rootOf(path, options);
        }
    }

    private static Path real(Path path, QueryOptions options) throws IOException {
        Path absolute = options.invocation().absolute(path);
        try {
            return absolute.toRealPath();
        } catch (IOException failure) {
            throw IoFailures.respelled(failure, absolute, path);
        }
    }

    /** A path outside the roots is refused in the same words whether it exists or not. */
    private static Path rootOf(Path path, QueryOptions options) throws IOException {
        for (Path part = options.invocation().absolute(path); part != null; part = part.getParent()) {
            if (Files.exists(part)) {
                Path real = part.toRealPath();
                for (Path root : options.selection().roots()) {
                    Path realRoot = real(root, options);
                    if (real.startsWith(realRoot)) {
                        return realRoot;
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
