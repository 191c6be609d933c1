package dev.trawl.internal.ignore;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.glob.RipgrepGlob;
import dev.trawl.internal.glob.Verdict;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rules of a {@link FileSelection} that come from the caller and not from files, as they stand in one directory:
 * its globs, which outrank ignore files, and its types and hidden names, which come after them. It is immutable.
 */
public final class Overrides {
    /** Runs of globs that treat case alike, in the order given. A match lets a name in. */
    private final List<GlobSet> globs;

    private final boolean onlyListedFiles;
    private final GlobSet types;
    private final boolean onlyListedTypes;
    private final Set<Behaviour> behaviours;
    private final boolean skipsHidden;

    private Overrides(
            List<GlobSet> globs,
            boolean onlyListedFiles,
            GlobSet types,
            boolean onlyListedTypes,
            Set<Behaviour> behaviours) {
        this.globs = globs;
        this.onlyListedFiles = onlyListedFiles;
        this.types = types;
        this.onlyListedTypes = onlyListedTypes;
        this.behaviours = behaviours;
        skipsHidden = !behaviours.contains(Behaviour.HIDDEN);
    }

    /**
     * The rules in the working directory.
     *
     * @throws IllegalArgumentException for a malformed glob or an unknown type
     */
    public static Overrides of(FileSelection selection) {
        List<FileSelection.Glob> globs = selection.overrides();
        List<GlobSet> runs = new ArrayList<>();
        boolean listsFiles = false;
        for (int i = 0; i < globs.size(); i++) {
            FileSelection.Glob glob = globs.get(i);
            List<String> patterns = RipgrepGlob.toGit(asBytes(glob.text()), false);
            listsFiles |= !patterns.isEmpty() && !glob.text().startsWith("!");
            boolean joins = i > 0 && globs.get(i - 1).ignoreCase() == glob.ignoreCase();
            runs.add((joins ? runs.removeLast() : GlobSet.forGit(glob.ignoreCase())).withIgnorePatterns(patterns));
        }
        List<String> patterns = new ArrayList<>();
        boolean listsTypes = false;
        for (String rule : selection.types().rules()) {
            boolean wanted = rule.startsWith("+");
            listsTypes |= wanted;
            // A type is matched against the name alone, which holds no slash.
            List<String> own = RipgrepGlob.toGit((wanted ? "**/" : "!**/").concat(asBytes(rule.substring(1))), false);
            patterns.addAll(own);
        }
        return new Overrides(
                runs,
                listsFiles,
                GlobSet.forGit(false).withIgnorePatterns(patterns),
                listsTypes,
                selection.behaviours());
    }

    /** Whether a selection has any such rule. */
    public static boolean apply(FileSelection selection) {
        return !selection.overrides().isEmpty()
                || !selection.types().chosen().isEmpty()
                || selection.has(Behaviour.RULES_REVEAL_HIDDEN);
    }

    private static String asBytes(String text) {
        return IgnoreFile.text(Names.encode(text));
    }

    public Overrides enter(byte[] name) {
        List<GlobSet> inside = null;
        for (int i = 0; i < globs.size(); i++) {
            if (!globs.get(i).isSameAtEveryDepth()) {
                inside = inside == null ? new ArrayList<>(globs) : inside;
                inside.set(i, globs.get(i).enter(name));
            }
        }
        return inside == null ? this : new Overrides(inside, onlyListedFiles, types, onlyListedTypes, behaviours);
    }

    /** These rules of the working directory, as they stand at the end of a way from there. */
    public Overrides at(Way way) {
        List<GlobSet> there = new ArrayList<>();
        for (GlobSet run : globs) {
            there.add(way.follow(run));
        }
        return new Overrides(there, onlyListedFiles, types, onlyListedTypes, behaviours);
    }

    public boolean skips(byte[] name, boolean directory, @Nullable IgnoreRules ignoreFiles) {
        for (int i = globs.size() - 1; i >= 0; i--) {
            Verdict glob = globs.get(i).judge(name, 0, name.length, directory);
            if (glob != Verdict.NONE) {
                return glob == Verdict.NEGATED
                        || (ignoreFiles != null
                                && behaviours.contains(Behaviour.IGNORE_FILES_OUTRANK_OVERRIDES)
                                && ignoreFiles.judge(name, directory) == Verdict.MATCH);
            }
        }
        Verdict type = directory ? Verdict.NONE : types.judge(name, 0, name.length, false);
        if (type == Verdict.NEGATED || (!directory && (onlyListedFiles || (onlyListedTypes && type == Verdict.NONE)))) {
            return true;
        }
        Verdict ignored = ignoreFiles == null ? Verdict.NONE : ignoreFiles.judge(name, directory);
        return ignored == Verdict.MATCH
                || (ignored == Verdict.NONE && type == Verdict.NONE && skipsHidden && name[0] == '.');
    }
}
