package dev.trawl.internal.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.spi.Names;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Copies the entries that a walk chose to the same places under another directory. */
public final class SelectionCopy {
    private final Path base;
    private final Path target;
    private final TreeCopy.Options options;
    private final StagedCopy copier;
    private final List<StagedCopy.NewDirectory> made = new ArrayList<>();

    private SelectionCopy(Path base, Path target, TreeCopy.Options options, StagedCopy copier) {
        this.base = base;
        this.target = target;
        this.options = options;
        this.copier = copier;
    }

    /**
     * Checks every entry, and only then copies any.
     *
     * @param chosen in the order of a walk of {@code base}
     * @param preparation makes the target
     */
    public static void copy(
            Path base, List<Entry> chosen, Path target, TreeCopy.Options options, TreeCopy.Preparation preparation)
            throws IOException {
        try (StagedCopy copier = new StagedCopy(options.replace())) {
            SelectionCopy copy = new SelectionCopy(base, target, options, copier);
            List<Step> steps = copy.plan(chosen);
            preparation.run();
            for (Step step : steps) {
                copy.take(step);
            }
            copier.finish(copy.made);
        }
    }

    /** A directory to make, without its contents, or else a file or link to copy. */
    private record Step(CopyEntry entry, boolean directory) {}

    private List<Step> plan(List<Entry> chosen) throws IOException {
        boolean oneFileSystem = base.getFileSystem().equals(target.getFileSystem());
        Path realBase = RealPaths.of(base);
        Path realTarget = RealPaths.of(target);
        if (oneFileSystem && realBase.equals(realTarget)) {
            throw TreeCopy.overlap(base, target);
        }
        boolean targetInBase = oneFileSystem && realTarget.startsWith(realBase);
        boolean baseInTarget = oneFileSystem && realBase.startsWith(realTarget);
        Map<Path, Path> directories = new HashMap<>();
        List<Step> steps = new ArrayList<>();
        for (Entry entry : chosen) {
            Path relative = Names.path(base.getFileSystem(), entry.relativeBytes());
            if (targetInBase && realBase.resolve(relative).startsWith(realTarget)) {
                // It is part of an earlier copy.
                continue;
            } else if (baseInTarget && realTarget.resolve(relative).startsWith(realBase)) {
                throw TreeCopy.overlap(base.resolve(relative), target.resolve(relative));
            }
            Path from = base;
            Path to = target;
            for (int i = 0, count = relative.getNameCount(); i < count; i++) {
                from = from.resolve(relative.getName(i));
                Path known = directories.get(from);
                to = known == null ? CopyEntry.child(to, relative.getName(i)) : known;
                if (known == null) {
                    boolean directory = i < count - 1 || entry.kind() == Kind.DIRECTORY;
                    // The walk has followed the links that it should, so what it calls a link stays one.
                    boolean followed = options.followLinks() && (directory || entry.kind() != Kind.LINK);
                    steps.add(checked(new Step(new CopyEntry(from, to, followed), directory)));
                    if (directory) {
                        directories.put(from, to);
                    }
                }
            }
        }
        return steps;
    }

    private Step checked(Step step) throws IOException {
        Path to = copier.reach(step.entry.target());
        if (!step.directory && !options.replace() && Files.exists(to, NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(step.entry.target().toString());
        }
        TreeCopy.checkReplaceable(copier.reach(step.entry.source()), to, step.directory, step.entry.followsLinks());
        return step;
    }

    private void take(Step step) throws IOException {
        CopyEntry entry = step.entry;
        if (!step.directory) {
            copier.copy(entry);
        } else if (!Files.isDirectory(copier.reach(entry.target()), NOFOLLOW_LINKS)) {
            made.add(copier.makeDirectory(
                    entry.source(), entry.attributes(copier.reach(entry.source())), entry.target()));
        }
    }
}
