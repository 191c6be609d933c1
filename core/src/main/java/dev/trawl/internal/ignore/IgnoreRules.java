package dev.trawl.internal.ignore;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.glob.Verdict;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * The rules of all ignore files as they stand in one directory of a walk. Each kind of file is a layer. The first
 * layer with a matching rule decides, and within a layer the nearest file. It is immutable.
 */
public final class IgnoreRules {
    // The layers, in order of precedence.
    static final int RGIGNORE = 0;
    static final int IGNORE = 1;
    static final int GITIGNORE = 2;
    static final int EXCLUDE = 3;
    static final int GLOBAL = 4;
    static final int EXTRA = 5;

    private static final GlobSet EMPTY = GlobSet.forGit(false);

    static final IgnoreRules NONE =
            new IgnoreRules(new GlobSet[] {EMPTY, EMPTY, EMPTY, EMPTY, EMPTY, EMPTY}, false, false, List.of());

    /** Whether git's three layers count. */
    final boolean usesGit;

    /** Whether git's files in this repository are to be read without regard to case. */
    final boolean gitAnyCase;

    private final GlobSet[] layers;
    private final List<Object> history;

    private IgnoreRules(GlobSet[] layers, boolean usesGit, boolean gitAnyCase, List<Object> history) {
        this.layers = layers;
        this.usesGit = usesGit;
        this.gitAnyCase = gitAnyCase;
        this.history = history;
    }

    /** {@link Verdict#MATCH} means that the name is ignored. */
    public Verdict judge(byte[] name, boolean directory) {
        for (int i = 0; i < layers.length; i++) {
            Verdict verdict = i >= GITIGNORE && i <= GLOBAL && !usesGit
                    ? Verdict.NONE
                    : layers[i].judge(name, 0, name.length, directory);
            if (verdict != Verdict.NONE) {
                return verdict;
            }
        }
        return Verdict.NONE;
    }

    /** Whether git would ignore a directory, and no file that outranks its own says otherwise. */
    boolean gitIgnores(byte[] directory) {
        return judge(directory, true) == Verdict.MATCH
                && without(RGIGNORE, IGNORE).without(EXTRA, EXTRA).judge(directory, true) == Verdict.MATCH;
    }

    /** The rules for a subdirectory, before its own files are read. */
    public IgnoreRules enter(byte[] name) {
        GlobSet[] inside = null;
        for (int i = 0; i < layers.length; i++) {
            if (!layers[i].isSameAtEveryDepth()) {
                inside = inside == null ? layers.clone() : inside;
                inside[i] = layers[i].enter(name);
            }
        }
        return inside == null ? this : new IgnoreRules(inside, usesGit, gitAnyCase, history);
    }

    /** A value that two walks have equal in one directory only if the same files were read at the same places. */
    public Object history() {
        return history;
    }

    /** Adds a file, whose globs have been entered as far as this directory. The place tells where they started. */
    IgnoreRules with(int layer, CompiledFile file, GlobSet globs, Object place) {
        if (globs.isEmpty()) {
            return this;
        }
        GlobSet[] changed = layers.clone();
        changed[layer] = layers[layer].plus(globs);
        return new IgnoreRules(changed, usesGit, gitAnyCase, List.of(history, layer, place, file.key));
    }

    /** Empties the layers from one to another, both included. */
    IgnoreRules without(int first, int last) {
        GlobSet[] changed = layers.clone();
        Arrays.fill(changed, first, last + 1, EMPTY);
        return new IgnoreRules(changed, usesGit, gitAnyCase, history);
    }

    /** Makes git's layers count from a place on. */
    IgnoreRules usingGit(boolean anyCase, Object place) {
        return new IgnoreRules(layers, true, anyCase, List.of(history, place, anyCase));
    }

    /** Notes in the history which names the rules from above the base were entered through. */
    IgnoreRules at(Path realBase) {
        return new IgnoreRules(layers, usesGit, gitAnyCase, List.of(history, realBase));
    }
}
