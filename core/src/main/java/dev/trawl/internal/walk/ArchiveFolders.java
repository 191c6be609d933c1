package dev.trawl.internal.walk;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.glob.Verdict;
import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.PathList;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.MemberPath;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides which archives a walk enters. Beside each such file it puts a folder, {@code a.jar!}, which is entered like
 * any other but is never a result. So members come in the order of their paths, and globs need no rule of their own.
 *
 * @param spelled null where every archive is entered, and otherwise the start of each glob that leads into one
 */
record ArchiveFolders(@Nullable GlobSet spelled) {
    /** Null for a walk that enters no archive that it meets. */
    static @Nullable ArchiveFolders of(QueryOptions options) {
        if (options.has(Behaviour.INSIDE_ARCHIVES)) {
            return new ArchiveFolders(null);
        }
        List<String> starts = spelledIn(options.selection());
        return starts.isEmpty() ? null : new ArchiveFolders(GlobSet.ofAnyLength(starts, options.isCaseSensitive()));
    }

    private static List<String> spelledIn(FileSelection selection) {
        List<String> starts = new ArrayList<>();
        for (String glob : selection.patterns()) {
            for (int at = glob.indexOf("!/"); at >= 0; at = glob.indexOf("!/", at + 1)) {
                if (ArchiveNames.isArchive(Names.encode(glob.substring(0, at)))) {
                    Excludes.addIfWellFormed(glob.substring(0, at), starts);
                }
            }
        }
        return starts;
    }

    /** Whether a run may come to a member. */
    static boolean areMet(QueryOptions options, List<Operand> operands) {
        for (Operand operand : operands) {
            if (operand.member() != null) {
                return true;
            }
        }
        PathList listed = options.selection().listed();
        return of(options) != null
                || (listed != null && listed.archiveFolders().stream().anyMatch(path -> MemberPath.of(path) != null));
    }

    /** The folder that goes with a file or a link, or null if its name is not that of an archive to enter. */
    @Nullable
    WalkEntry folderFor(Directory directory, byte[] bytes, int from, int to, Kind kind) {
        if ((kind != Kind.FILE && kind != Kind.LINK) || !ArchiveNames.isArchive(bytes, from, to)) {
            return null;
        }
        byte[] name = Arrays.copyOfRange(bytes, from, to);
        if (spelled != null && !spelled.matchesPath(Names.decode(directory.relative(name)), false)) {
            return null;
        }
        WalkEntry file = new WalkEntry(directory, name, kind);
        file.hasFolder = true;
        return folderOf(file);
    }

    static WalkEntry folderOf(WalkEntry file) {
        WalkEntry folder = new WalkEntry(file.parent, ArchiveNames.folderOf(file.name), Kind.DIRECTORY);
        folder.archive = file;
        return folder;
    }

    /** Whether the rules keep the walk out of an archive. Those that only choose files do not. */
    static boolean isExcluded(WalkEntry folder, WalkEntry file) {
        Directory parent = folder.parent;
        return parent.excludes.matches(file.name, false)
                || parent.excludes.matches(folder.name, true)
                || (parent.overrides != null && parent.overrides.skips(file.name, true, null))
                || (parent.ignored != null && parent.ignored.judge(file.name, false) == Verdict.MATCH)
                || (parent.mustIgnore != null && parent.mustIgnore.judge(file.name, false) != Verdict.MATCH);
    }

    /** Whether something is really called {@code a.jar!}, which is then what a glob of that spelling means. */
    static boolean hasRealNamesake(WalkEntry folder, Cursor cursor) throws IOException {
        try {
            cursor.kind(folder.parent.location, folder.name);
            return true;
        } catch (NoSuchFileException none) {
            return false;
        }
    }
}
