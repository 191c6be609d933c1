package dev.trawl.path;

import dev.trawl.Query;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.path.ListedFiles;
import dev.trawl.internal.path.Removal;
import dev.trawl.internal.path.RemovalGuard;
import dev.trawl.internal.path.SetCopy;
import dev.trawl.internal.path.TreeCopy;
import java.io.IOException;
import java.nio.file.CopyOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Copies, moves and removes typed paths: it checks their declared kinds and words what was left. */
final class Transfers {
    private Transfers() {}

    static TypedPath copy(TypedPath source, Path to, boolean makeParents, CopyOption... options) throws IOException {
        TreeCopy.Options how = parse(options);
        TypedPath target = source.adopt(to);
        Path plain = target.reachable();
        between(
                source,
                target,
                from -> requireNone(
                        "copy", source, TreeCopy.copy(from, plain, how, () -> prepare(target, makeParents))));
        return target;
    }

    static TypedPath move(TypedPath source, Path to, boolean makeParents, CopyOption... options) throws IOException {
        TreeCopy.Options how = parse(options);
        if (how.followLinks()) {
            throw new UnsupportedOperationException("FOLLOW_LINKS is for a copy; a move takes a link as it is");
        }
        TypedPath target = source.adopt(to);
        Path plain = target.reachable();
        between(
                source,
                target,
                from -> requireNone(
                        "move",
                        source,
                        TreeCopy.move(
                                from,
                                plain,
                                how.replace(),
                                Invocation.ofProcess(),
                                () -> prepare(target, makeParents))));
        return target;
    }

    /** Where an entry goes when it is put into a directory under its own name. */
    static TypedPath placeIn(Path directory, TypedPath source) throws IOException {
        TypedPath into = source.adopt(directory);
        into.as(PathKind.DIRECTORY, plain -> plain);
        return into.derive(source.logged(from -> TreeCopy.placeIn(into.plain, from)));
    }

    static void copyChosen(Query query, TypedPath target, CopyOption... options) throws IOException {
        TreeCopy.Options how = parse(options);
        Query walk = Listings.failingLoudly(how.followLinks() ? query.followLinks() : query);
        target.change(
                PathKind.DIRECTORY,
                directory -> copy(FileSet.listed(walk).files(), target, how.replace(), SetCopy.InsideTarget.SKIP));
    }

    /** Copies a file set's members into a directory, which is made if need be. */
    static void copy(ListedFiles files, Path directory, CopyOption... options) throws IOException {
        TreeCopy.Options how = parse(options);
        if (how.followLinks()) {
            throw new UnsupportedOperationException(
                    "a file set is copied as it was listed; give its query followLinks()");
        }
        TypedPath target = TypedPath.literal(directory);
        target.change(PathKind.DIRECTORY, plain -> copy(files, target, how.replace(), SetCopy.InsideTarget.REFUSE));
    }

    private static void copy(ListedFiles files, TypedPath target, boolean replace, SetCopy.InsideTarget inside)
            throws IOException {
        Path plain = target.reachable();
        requireNone(
                "copy",
                files.origin().base(),
                SetCopy.copy(
                        files,
                        plain,
                        replace,
                        inside,
                        () -> target.settings.creation().directories(plain)));
    }

    private static void requireNone(String verb, Path source, List<TreeCopy.Difference> differences)
            throws PathsFailedException {
        if (!differences.isEmpty()) {
            throw new PathsFailedException(
                    "Could not " + verb + " all of " + (source.toString().isEmpty() ? "." : source),
                    differences.stream()
                            .map(entry -> PathFailure.of(
                                    source instanceof TypedPath typed ? typed.derive(entry.path()) : entry.path(),
                                    entry.how()))
                            .toList());
        }
    }

    /** Runs a copy or move, if the kinds declared for both ends allow. */
    static void between(TypedPath source, TypedPath target, DelegatingPath.Change transfer) throws IOException {
        source.change(null, from -> {
            target.expected.check(target.reachable(), ExpectedKind.found(from));
            transfer.to(from);
        });
    }

    static TypedPath remove(TypedPath path) throws IOException {
        return path.change(null, plain -> requireGone(path, Removal.remove(plain, guard())));
    }

    static TypedPath clear(TypedPath path, boolean subdirectories) throws IOException {
        return path.change(
                PathKind.DIRECTORY, plain -> requireGone(path, Removal.clear(plain, subdirectories, guard())));
    }

    static void requireGone(TypedPath path, List<Removal.Undeleted> left) throws PathsFailedException {
        if (!left.isEmpty()) {
            throw new PathsFailedException(
                    "Could not delete all of " + path,
                    left.stream()
                            .map(entry -> PathFailure.of(path.derive(entry.path()), entry.error()))
                            .toList());
        }
    }

    private static RemovalGuard guard() {
        return RemovalGuard.of(Invocation.ofProcess());
    }

    private static void prepare(TypedPath target, boolean makeParents) throws IOException {
        if (makeParents) {
            target.settings.creation().parents(target.reachable());
        } else {
            target.settings.prepareToWrite(target.reachable());
        }
    }

    private static TreeCopy.Options parse(CopyOption... given) {
        List<CopyOption> options = List.of(given);
        if (options.contains(StandardCopyOption.ATOMIC_MOVE)) {
            throw new UnsupportedOperationException("ATOMIC_MOVE is for Files.move; moveTo renames whenever it can");
        }
        return new TreeCopy.Options(
                options.contains(StandardCopyOption.REPLACE_EXISTING), options.contains(TreeCopyOption.FOLLOW_LINKS));
    }
}
