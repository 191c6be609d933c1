package dev.trawl.internal.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.file.FileErrors;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Copies the members of a file set to the same places under another directory. */
public final class SetCopy {
    /** What to do about members that lie in the target, as those of an earlier copy may. */
    public enum InsideTarget {
        SKIP,
        REFUSE
    }

    private interface Visitor {
        /** Returns whether what lies in it is to be visited. */
        boolean enter(CopyEntry directory) throws IOException;

        void leave() throws IOException;
    }

    private final ListedFiles files;
    private final Path target;
    private final boolean replace;
    private final StagedCopy copier;
    private final BitSet skipped = new BitSet();

    /** The directories that lead from the base to the latest member, outermost first. */
    private final List<CopyEntry> way = new ArrayList<>();

    private SetCopy(ListedFiles files, Path target, boolean replace, StagedCopy copier) {
        this.files = files;
        this.target = target;
        this.replace = replace;
        this.copier = copier;
    }

    /**
     * Checks every member's place, and only then copies any. A member that is no longer as it was listed is left out.
     *
     * @param preparation makes the target
     * @return the members that changed or vanished, before their turn or during it
     */
    public static List<FailedEntry> copy(
            ListedFiles files, Path target, boolean replace, InsideTarget inside, TreeCopy.Preparation preparation)
            throws IOException {
        try (StagedCopy copier = new StagedCopy(replace)) {
            SetCopy copy = new SetCopy(files, target, replace, copier);
            copy.checkOverlap(inside);
            if (Files.exists(target)) {
                copy.checkPlaces();
            }
            EntryCopy.requireNoInterrupt();
            preparation.run();
            copy.copyMembers();
            Path realBase = files.origin().realBase();
            return copier.differences().stream()
                    .map(found -> new FailedEntry(
                            files.origin().base().resolve(realBase.relativize(found.path())), found.error()))
                    .toList();
        }
    }

    private void checkOverlap(InsideTarget inside) throws IOException {
        Path base = files.origin().realBase();
        if (!base.getFileSystem().equals(target.getFileSystem())) {
            return;
        }
        Path realTarget = RealPaths.of(target);
        if (base.equals(realTarget)) {
            throw TreeCopy.overlap(files.origin().base(), target);
        }
        boolean targetInBase = realTarget.startsWith(base);
        boolean baseInTarget = base.startsWith(realTarget);
        for (int i = 0; (targetInBase || baseInTarget) && i < files.count(); i++) {
            Path relative = files.relative(i);
            if (baseInTarget && realTarget.resolve(relative).startsWith(base)) {
                throw TreeCopy.overlap(files.path(i), target.resolve(relative));
            } else if (targetInBase && base.resolve(relative).startsWith(realTarget)) {
                if (inside == InsideTarget.REFUSE) {
                    throw new FileSystemException(
                            files.path(i).toString(), null, "Is both in the set and in the target; exclude the target");
                }
                skipped.set(i);
            }
        }
    }

    private void checkPlaces() throws IOException {
        Visitor checker = new Visitor() {
            @Override
            public boolean enter(CopyEntry directory) throws IOException {
                checkPlace(directory, true);
                return true;
            }

            @Override
            public void leave() {}
        };
        for (int i = skipped.nextClearBit(0); i < files.count(); i = skipped.nextClearBit(i + 1)) {
            EntryCopy.requireNoInterrupt();
            CopyEntry entry = Objects.requireNonNull(goTo(i, checker));
            checkPlace(entry, files.kind(i) == Kind.DIRECTORY);
        }
        way.clear();
    }

    private void checkPlace(CopyEntry entry, boolean directory) throws IOException {
        Path to = copier.reach(entry.target());
        if (!directory && !replace && Files.exists(to, NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(entry.target().toString());
        }
        TreeCopy.checkReplaceable(copier.reach(entry.source()), to, directory, entry.followsLinks());
    }

    private void copyMembers() throws IOException {
        Visitor maker = new Visitor() {
            @Override
            public boolean enter(CopyEntry directory) throws IOException {
                BasicFileAttributes attributes = directory.attributes(copier.reach(directory.source()));
                if (attributes.isDirectory()) {
                    copier.enter(directory, attributes);
                }
                return attributes.isDirectory();
            }

            @Override
            public void leave() throws IOException {
                copier.leave();
            }
        };
        for (int i = skipped.nextClearBit(0); i < files.count(); i = skipped.nextClearBit(i + 1)) {
            EntryCopy.requireNoInterrupt();
            BasicFileAttributes attributes = lookAgain(i);
            if (attributes == null) {
                continue;
            }
            CopyEntry entry = goTo(i, maker);
            if (entry == null) {
                Path source = files.origin().realBase().resolve(files.relative(i));
                copier.report(source, ListedFiles.changed(source));
            } else if (attributes.isDirectory()) {
                copier.enter(entry, attributes);
                way.add(entry);
            } else {
                copier.copy(entry, attributes);
            }
        }
        leaveAllBut(0, maker);
    }

    /** Null, with a report, unless the member is as it was listed. */
    private @Nullable BasicFileAttributes lookAgain(int index) throws IOException {
        Path source = files.origin().realBase().resolve(files.relative(index));
        try {
            BasicFileAttributes now =
                    new CopyEntry(source, target, files.isFollowedLink(index)).attributes(copier.reach(source));
            if (files.isUnchanged(index, now)) {
                return now;
            }
            copier.report(source, ListedFiles.changed(source));
        } catch (AccessDeniedException denied) {
            throw FileErrors.about(files.path(index), denied);
        } catch (FileSystemException gone) {
            copier.report(source, gone);
        }
        return null;
    }

    /** Leaves and enters directories, members or not, to reach the one that holds a member. Null if the visitor refuses one. */
    private @Nullable CopyEntry goTo(int index, Visitor visitor) throws IOException {
        Path relative = files.relative(index);
        int depth = relative.getNameCount() - 1;
        int shared = 0;
        while (shared < Math.min(depth, way.size())
                && relative.getName(shared).equals(way.get(shared).source().getFileName())) {
            shared++;
        }
        leaveAllBut(shared, visitor);
        while (way.size() < depth) {
            CopyEntry directory =
                    child(relative.getName(way.size()), files.origin().followsLinks());
            if (!visitor.enter(directory)) {
                return null;
            }
            way.add(directory);
        }
        return child(relative.getName(depth), files.isFollowedLink(index));
    }

    private void leaveAllBut(int kept, Visitor visitor) throws IOException {
        while (way.size() > kept) {
            way.removeLast();
            visitor.leave();
        }
    }

    private CopyEntry child(Path name, boolean followsLinks) throws IOException {
        CopyEntry parent = way.isEmpty() ? new CopyEntry(files.origin().realBase(), target, true) : way.getLast();
        return new CopyEntry(parent.source().resolve(name), CopyEntry.child(parent.target(), name), followsLinks);
    }
}
