package dev.trawl.internal.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.file.Renames;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Copies, merges and moves trees, with their links, modes and times, once it has checked that nothing can be lost. */
public final class TreeCopy {
    /**
     * How to copy.
     *
     * @param replace whether files are replaced and directories merged
     */
    public record Options(boolean replace, boolean followLinks) {}

    /** Makes the target's parents, after the checks have passed. */
    public interface Preparation {
        void run() throws IOException;
    }

    /** Hears of each entry that was copied faithfully, depth first, with the attributes that it had before. */
    private interface Copied {
        void accept(Path source, BasicFileAttributes attributes);
    }

    private TreeCopy() {}

    /** Returns the entries that changed or vanished meanwhile. All the others are copied. */
    public static List<FailedEntry> copy(Path source, Path target, Options options, Preparation preparation)
            throws IOException {
        try (StagedCopy copier = new StagedCopy(options.replace)) {
            check(copier.reach(source), copier.reach(target), options);
            preparation.run();
            feed(copier, new CopyEntry(source, target, options.followLinks), options.replace, (path, attributes) -> {});
            return copier.differences();
        }
    }

    /** Unlike {@link Files#walkFileTree}, it does not keep a descriptor open for each level. */
    private static void feed(StagedCopy copier, CopyEntry top, boolean merge, Copied copied) throws IOException {
        Deque<Iterator<CopyEntry>> levels = new ArrayDeque<>();
        levels.push(List.of(top).iterator());
        while (levels.size() > 1 || levels.element().hasNext()) {
            EntryCopy.requireNoInterrupt();
            if (!levels.element().hasNext()) {
                levels.pop();
                copier.leave();
                continue;
            }
            CopyEntry entry = levels.element().next();
            Path from = copier.reach(entry.source());
            BasicFileAttributes attributes;
            List<CopyEntry> children;
            try {
                attributes = entry.attributes(from);
                children = attributes.isDirectory() ? entry.children(from, attributes) : List.of();
            } catch (NoSuchFileException missing) {
                if (levels.size() == 1 || Files.isSymbolicLink(from)) {
                    throw missing;
                }
                copier.report(entry.source(), missing);
                continue;
            }
            boolean merged = false;
            if (!copier.isHiding()) {
                Path to = copier.reach(entry.target());
                checkReplaceable(from, to, attributes.isDirectory(), entry.followsLinks());
                merged = merge && Files.isDirectory(to, NOFOLLOW_LINKS);
            }
            if (attributes.isDirectory()) {
                if (merged) {
                    copier.enter(entry, attributes);
                } else {
                    copier.enterHidden(entry, attributes);
                }
                levels.push(children.iterator());
            }
            if (attributes.isDirectory() || copier.copy(entry, attributes)) {
                copied.accept(entry.source(), attributes);
            }
        }
    }

    /**
     * Renames. Where that cannot be done it copies, and then deletes just what it copied and still finds unchanged.
     *
     * @return the entries that are left at the source, or that vanished before they were copied
     */
    public static List<FailedEntry> move(
            Path source, Path target, boolean replace, Invocation invocation, Preparation preparation)
            throws IOException {
        RemovalGuard guard = RemovalGuard.of(invocation);
        guard.checkRemovable(source);
        boolean oneFileSystem = source.getFileSystem().equals(target.getFileSystem());
        if (oneFileSystem && isRespelling(source, target)) {
            Renames.rename(source, target, true);
            return List.of();
        }
        check(source, target, new Options(replace, false));
        preparation.run();
        try {
            if (oneFileSystem && isOneFile(source, target)) {
                renameOntoItself(source, target);
                return List.of();
            } else if (oneFileSystem) {
                Renames.rename(source, target, replace);
                return List.of();
            }
        } catch (AtomicMoveNotSupportedException otherDevice) {
            // Copy instead.
        }
        Path parent = source.resolveSibling("");
        ListedFiles.Origin origin = ListedFiles.Origin.of(parent, invocation, false);
        ListedFiles.Builder copied = new ListedFiles.Builder();
        Map<Path, FailedEntry> differences = new LinkedHashMap<>();
        try (StagedCopy copier = new StagedCopy(replace)) {
            feed(
                    copier,
                    new CopyEntry(source, target, false),
                    false,
                    (path, attributes) -> copied.add(
                            slashed(path.subpath(source.getNameCount() - 1, path.getNameCount())), attributes));
            copier.differences().forEach(found -> differences.put(found.path(), found));
        }
        for (FailedEntry left : SetRemoval.deleteAll(copied.build(origin), guard)) {
            differences.putIfAbsent(left.path(), left);
        }
        return List.copyOf(differences.values());
    }

    private static byte[] slashed(Path relative) {
        String separator = relative.getFileSystem().getSeparator();
        return separator.equals("/")
                ? Names.bytes(relative)
                : Names.encode(relative.toString().replace(separator, "/"));
    }

    /** The entry of a directory that has the source's name, or for one such as {@code .}, its real name. */
    public static Path placeIn(Path directory, Path source) throws IOException {
        Path name = source.getFileName();
        if (name == null || List.of("", ".", "..").contains(name.toString())) {
            name = RealPaths.of(source).getFileName();
        }
        if (name == null) {
            throw new FileSystemException(source.toString(), null, "Has no name to keep; give the target's own name");
        }
        return CopyEntry.child(directory, name);
    }

    private static boolean isRespelling(Path source, Path target) throws IOException {
        return Files.exists(target, NOFOLLOW_LINKS)
                && (RealPaths.isSameEntry(source, target) || location(source).equals(location(target)));
    }

    private static boolean isOneFile(Path source, Path target) throws IOException {
        Object key = Files.readAttributes(source, BasicFileAttributes.class, NOFOLLOW_LINKS)
                .fileKey();
        return key != null
                && Files.exists(target, NOFOLLOW_LINKS)
                && key.equals(Files.readAttributes(target, BasicFileAttributes.class, NOFOLLOW_LINKS)
                        .fileKey());
    }

    /**
     * A rename between two names of one file does nothing. They may be hard links, or one entry on a disk that ignores
     * case, where deleting the source would delete the target. A temporary name is safe to delete either way.
     */
    private static void renameOntoItself(Path source, Path target) throws IOException {
        Path aside = TempNames.beside(source);
        Renames.rename(source, aside, false);
        try {
            Renames.rename(aside, target, true);
        } catch (IOException failure) {
            Renames.rename(aside, source, false);
            throw failure;
        }
        Files.deleteIfExists(aside);
    }

    /** The real path of the entry itself, even if it is a link. */
    private static Path location(Path path) throws IOException {
        return Files.isSymbolicLink(path)
                ? RealPaths.of(path.resolveSibling(".")).resolve(path.getFileName())
                : RealPaths.of(path);
    }

    private static void check(Path source, Path target, Options options) throws IOException {
        EntryCopy.requireNoInterrupt();
        BasicFileAttributes attributes = new CopyEntry(source, target, options.followLinks).attributes(source);
        if (!options.replace && Files.exists(target, NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(target.toString());
        }
        if (source.getFileSystem().equals(target.getFileSystem())) {
            Path from = options.followLinks ? RealPaths.of(source) : location(source);
            Path to = location(target);
            if (to.startsWith(from) || from.startsWith(to)) {
                throw overlap(source, target);
            }
        }
        checkReplaceable(source, target, attributes.isDirectory(), options.followLinks);
    }

    /** Throws unless the target is missing or may give way to the source. */
    static void checkReplaceable(Path source, Path target, boolean byDirectory, boolean followsLinks)
            throws IOException {
        if (!Files.exists(target, NOFOLLOW_LINKS)) {
            return;
        }
        BasicFileAttributes old = Files.readAttributes(target, BasicFileAttributes.class, NOFOLLOW_LINKS);
        if (old.isDirectory() != byDirectory) {
            throw new FileSystemException(target.toString(), null, byDirectory ? "Not a directory" : "Is a directory");
        } else if (old.isOther()) {
            throw new FileSystemException(
                    target.toString(), null, "Is a device, pipe or socket, which is not replaced");
        } else if (!followsLinks && isLinkTo(source, target)) {
            // A link that took the place of its own target would leave nothing but a loop.
            throw overlap(source, target);
        }
    }

    private static boolean isLinkTo(Path source, Path target) throws IOException {
        return source.getFileSystem().equals(target.getFileSystem())
                && Files.isSymbolicLink(source)
                && Files.exists(source)
                && !Files.isSymbolicLink(target)
                && Files.isSameFile(source, target);
    }

    static FileSystemException overlap(Path source, Path target) {
        return new FileSystemException(source.toString(), target.toString(), "Source and target overlap");
    }
}
