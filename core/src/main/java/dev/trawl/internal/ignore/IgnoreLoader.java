package dev.trawl.internal.ignore;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds and reads the ignore files of one run: those above its base, and those of each directory that it lists. */
public abstract sealed class IgnoreLoader permits GitIgnoreLoader, RipgrepIgnoreLoader {
    /** A directory whose ignore files are to be read. */
    public interface RuleDirectory extends Problems {
        Path realPath();

        /** As the results spell it. */
        Path path();

        /** 0 for the base, and less above it. */
        int depth();

        /** Says that this directory must be looked at again by each walk, whatever an index knows of it. */
        default void isUnpredictable() {}

        /** The contents of a regular file in it. Anything else, or a failure, which it reports, counts as empty. */
        byte[] read(String name, boolean followsLink);
    }

    // A bit for each name that bears on the rules.
    static final int HAS_GIT = 1;
    static final int HAS_JJ = 2;
    static final int HAS_GITIGNORE = 4;
    static final int HAS_IGNORE = 8;
    static final int HAS_RGIGNORE = 16;
    static final int HAS_FDIGNORE = 32;

    /** The bits of the names that start a repository, whose rules then depend on files elsewhere. */
    public static final int REPOSITORY = HAS_GIT | HAS_JJ;

    private static final List<String> NAMES = List.of(".git", ".jj", ".gitignore", ".ignore", ".rgignore", ".fdignore");

    private final int wanted;

    IgnoreLoader(int wanted) {
        this.wanted = wanted;
    }

    /** The bit for a name in a listing, or 0 if it does not matter. */
    public final int markOf(byte[] bytes, int from, int to) {
        int index = NAMES.indexOf(new String(bytes, from, to - from, ISO_8859_1));
        return index < 0 ? 0 : wanted & (1 << index);
    }

    /**
     * The rules for a base, before its own files are read, or null if they rule out the base itself.
     *
     * @param typed the base as the caller spelled it
     */
    public abstract @Nullable IgnoreRules above(Path typed, Path real, Problems problems);

    /**
     * Whether a failure to read an ignore file is an error of the walk.
     *
     * @param confined whether the walk may not quote a file, since that could lie outside
     */
    public abstract boolean reports(IOException failure, boolean confined);

    /** Whether {@code .git} itself counts as ignored. */
    public boolean skipsGitDirectory() {
        return false;
    }

    /** Adds a directory's own files, given the bits of the names in it. */
    public abstract IgnoreRules withOwn(IgnoreRules inherited, int marks, RuleDirectory directory);

    /** Adds the files of the directories above a real one, from the root down. Null if git ignores one on the way. */
    final @Nullable IgnoreRules descend(
            IgnoreRules start,
            Path real,
            int marks,
            @Nullable Path repository,
            boolean stopsAtIgnored,
            Problems problems) {
        IgnoreRules rules = start;
        Path directory = Objects.requireNonNull(real.getRoot());
        for (int i = 0; i < real.getNameCount(); i++) {
            int present = directory.equals(repository) ? HAS_GIT : 0;
            boolean readsGit = rules.usesGit || present != 0 || (marks & HAS_GIT) != 0;
            present |= marksIn(directory, marks & (readsGit ? ~0 : ~HAS_GITIGNORE));
            rules = withOwn(rules, present, new Ancestor(directory, i - real.getNameCount(), problems));
            byte[] name = Names.bytes(real.getName(i));
            if (stopsAtIgnored && rules.gitIgnores(name)) {
                return null;
            }
            rules = rules.enter(name);
            directory = directory.resolve(real.getName(i));
        }
        return rules.at(real);
    }

    /** The nearest directory, from this one up, that has one of some names. */
    final @Nullable Path nearest(Path real, int marks) {
        Path top = real;
        while (top != null && marksIn(top, marks) == 0) {
            top = top.getParent();
        }
        return top;
    }

    private int marksIn(Path directory, int marks) {
        int present = 0;
        for (int i = 0; i < NAMES.size(); i++) {
            present |= (marks & wanted & (1 << i)) != 0 && Files.exists(directory.resolve(NAMES.get(i))) ? 1 << i : 0;
        }
        return present;
    }

    /** Adds a file whose patterns start in the working directory, from which a way leads to the base. */
    static IgnoreRules withOuter(IgnoreRules rules, int layer, CompiledFile file, Way way) {
        return rules.with(layer, file, way.follow(file.globs), List.of(way.names(), way.onward()));
    }

    private record Ancestor(Path realPath, int depth, Problems problems) implements RuleDirectory {
        @Override
        public Path path() {
            return realPath;
        }

        @Override
        public byte[] read(String name, boolean followsLink) {
            Path file = realPath.resolve(name);
            return followsLink
                    ? IgnoreFile.read(file, problems)
                    : IgnoreFile.read(file, problems, LinkOption.NOFOLLOW_LINKS);
        }

        @Override
        public void report(Path file, IOException failure) {
            problems.report(file, failure);
        }
    }
}
