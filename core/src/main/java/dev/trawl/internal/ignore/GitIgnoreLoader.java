package dev.trawl.internal.ignore;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.select.RuleFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads ignore files as git does: its own, and if asked {@code .ignore} files and extra ones in the same syntax. */
public final class GitIgnoreLoader extends IgnoreLoader {
    private final Invocation invocation;
    private final boolean readsGit;
    private final List<CompiledFile> extras = new ArrayList<>();

    /** Throws if an extra file cannot be read, since what it protects would then be taken. */
    public GitIgnoreLoader(Invocation invocation, boolean readsGit, boolean readsDotIgnore, List<RuleFile> extraFiles)
            throws IOException {
        super((readsGit ? HAS_GIT | HAS_GITIGNORE : 0) | (readsDotIgnore ? HAS_IGNORE : 0));
        this.invocation = invocation;
        this.readsGit = readsGit;
        for (RuleFile file : extraFiles) {
            extras.add(CompiledFile.of(IgnoreFile.readAsText(file, invocation), false, false));
        }
    }

    @Override
    public @Nullable IgnoreRules above(Path typed, Path real, Problems problems) {
        Path named = readsGit ? namedWorkTree(real) : null;
        Path top = named == null ? nearest(real, HAS_GIT) : named;
        IgnoreRules rules = descend(IgnoreRules.NONE, real, HAS_GITIGNORE | HAS_IGNORE, top, true, problems);
        if (rules == null) {
            return null;
        } else if (real.equals(named)) {
            rules = startRepository(rules, real, 0, problems);
        } else if (readsGit && !rules.usesGit) {
            // Below the base a .gitignore counts, repository or not.
            rules = rules.usingGit(false, 0);
        }
        for (CompiledFile file : extras) {
            Way way = Way.to(typed, invocation);
            rules = withOuter(rules, IgnoreRules.EXTRA, file, way.leadsDown() ? way : Way.NONE);
        }
        return rules;
    }

    @Override
    public boolean skipsGitDirectory() {
        return readsGit;
    }

    @Override
    public boolean reports(IOException failure, boolean confined) {
        return true;
    }

    @Override
    public IgnoreRules withOwn(IgnoreRules inherited, int marks, RuleDirectory directory) {
        IgnoreRules rules = (marks & HAS_GIT) == 0
                ? inherited
                : startRepository(inherited, directory.realPath(), directory.depth(), directory);
        if ((marks & HAS_GITIGNORE) != 0) {
            // Git does not follow a .gitignore that is a link.
            rules = with(rules, IgnoreRules.GITIGNORE, directory.read(".gitignore", false), directory.depth());
        }
        return (marks & HAS_IGNORE) == 0
                ? rules
                : with(rules, IgnoreRules.IGNORE, directory.read(".ignore", true), directory.depth());
    }

    private IgnoreRules startRepository(IgnoreRules outer, Path workTree, int depth, Problems problems) {
        Path git = workTree.equals(namedWorkTree(workTree)) ? variable("GIT_DIR") : null;
        Repository repository = Repository.at(git == null ? workTree.resolve(".git") : git, problems);
        GitConfig config = new GitConfig(invocation, repository, problems);
        IgnoreRules rules =
                outer.without(IgnoreRules.GITIGNORE, IgnoreRules.GLOBAL).usingGit(config.ignoresCase(), depth);
        Path global = config.excludesFile(workTree);
        if (global != null) {
            rules = with(rules, IgnoreRules.GLOBAL, IgnoreFile.read(global, problems), depth);
        }
        return with(rules, IgnoreRules.EXCLUDE, IgnoreFile.read(repository.excludeFile(), problems), depth);
    }

    private static IgnoreRules with(IgnoreRules rules, int layer, byte[] contents, int depth) {
        CompiledFile file = CompiledFile.of(contents, false, layer != IgnoreRules.IGNORE && rules.gitAnyCase);
        return rules.with(layer, file, file.globs, depth);
    }

    /** The work tree that goes with {@code GIT_DIR}, if that is set and a directory lies in it. */
    private @Nullable Path namedWorkTree(Path real) {
        if (variable("GIT_DIR") == null) {
            return null;
        }
        try {
            Path given = variable("GIT_WORK_TREE");
            Path top = (given == null ? invocation.workingDirectory() : given).toRealPath();
            return real.startsWith(top) ? top : null;
        } catch (IOException missing) {
            return null;
        }
    }

    private @Nullable Path variable(String name) {
        String value = invocation.variable(name);
        return value.isEmpty() ? null : GitConfig.locate(value, invocation);
    }
}
