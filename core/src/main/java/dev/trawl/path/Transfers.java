package dev.trawl.path;

import dev.trawl.Query;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.path.FailedEntry;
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
import java.util.function.UnaryOperator;

/** Copies, moves and removes typed paths: it checks their declared kinds and words what was left. */
final class Transfers {
    private Transfers() {}

    static TypedPath copy(TypedPath source, Path to, boolean makeParents, CopyOption... options) throws IOException {
        TreeCopy.Options how = parse(options);
        TypedPath target = source.adopt(to);
        between(
                source,
                target,
                from -> requireNone(
                        "copy",
                        source,
                        TreeCopy.copy(from, target.reachable(), how, preparation(target, makeParents))));
        return target;
    }

    static TypedPath move(TypedPath source, Path to, boolean makeParents, CopyOption... options) throws IOException {
        TreeCopy.Options how = parse(options);
        if (how.followLinks()) {
            throw new UnsupportedOperationException("FOLLOW_LINKS is for a copy; a move takes a link as it is");
        }
        TypedPath target = source.adopt(to);
        between(source, target, from -> {
            List<FailedEntry> left = TreeCopy.move(
                    from, target.reachable(), how.replace(), Invocation.ofProcess(), preparation(target, makeParents));
            requireNone("move", source, left);
        });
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

    static void requireNone(String verb, Path top, List<FailedEntry> failed) throws PathsFailedException {
        if (!failed.isEmpty()) {
            UnaryOperator<Path> spelled = top instanceof TypedPath typed ? typed::derive : UnaryOperator.identity();
            throw new PathsFailedException(
                    "Could not " + verb + " all of " + (top.toString().isEmpty() ? "." : top),
                    failed.stream()
                            .map(entry -> PathFailure.of(spelled.apply(entry.path()), entry.error()))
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
        return path.change(null, plain -> requireNone("delete", path, Removal.remove(plain, guard())));
    }

    static TypedPath clear(TypedPath path, boolean subdirectories) throws IOException {
        return path.change(
                PathKind.DIRECTORY,
                plain -> requireNone("delete", path, Removal.clear(plain, subdirectories, guard())));
    }

    private static RemovalGuard guard() {
        return RemovalGuard.of(Invocation.ofProcess());
    }

    private static TreeCopy.Preparation preparation(TypedPath target, boolean makeParents) {
        Path plain = target.reachable();
        return makeParents
                ? () -> target.settings.creation().parents(plain)
                : () -> target.settings.prepareToWrite(plain);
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
