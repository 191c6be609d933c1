package dev.trawl.internal.ignore;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.spi.Names;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers the ignore rules that do not come from the walk itself: a repository's own, and those above the base. */
public final class IgnoreRules {
    private final Map<String, String> environment;

    /** The environment says where the user's git settings are. */
    public IgnoreRules(Map<String, String> environment) {
        this.environment = environment;
    }

    /**
     * The rules that hold in a directory before its own {@code .git} and {@code .gitignore} are looked at, or null if
     * they ignore the directory itself, and so everything in it.
     */
    public @Nullable GlobSet above(Path realDirectory, Problems problems) {
        Path top = realDirectory;
        while (top != null && !Files.exists(top.resolve(".git"), LinkOption.NOFOLLOW_LINKS)) {
            top = top.getParent();
        }
        if (top == null || top.equals(realDirectory)) {
            return GlobSet.forGit(false);
        }
        GlobSet rules = ofRepository(top, problems);
        Path directory = top;
        for (Path name : top.relativize(realDirectory)) {
            // Git does not follow a .gitignore that is a link.
            byte[] file = IgnoreFile.read(directory.resolve(".gitignore"), problems, LinkOption.NOFOLLOW_LINKS);
            rules = rules.withIgnorePatterns(IgnoreFile.patterns(file));
            if (rules.matches(Names.bytes(name), true)) {
                return null;
            }
            rules = rules.enter(Names.bytes(name));
            directory = directory.resolve(name);
        }
        return rules;
    }

    /** The rules that a work tree starts with: the user's excludes file, outranked by {@code info/exclude}. */
    public GlobSet ofRepository(Path workTree, Problems problems) {
        Path gitDirectory = workTree.resolve(".git");
        String pointer = firstLine(gitDirectory, problems);
        if (pointer.startsWith("gitdir: ")) {
            gitDirectory = GitConfig.resolve(workTree, pointer.substring("gitdir: ".length()));
        }
        // A linked work tree shares the main one's settings and excludes.
        Path common = GitConfig.resolve(gitDirectory, firstLine(gitDirectory.resolve("commondir"), problems));
        GitConfig config = new GitConfig(environment, gitDirectory, common, problems);
        GlobSet rules = GlobSet.forGit(config.ignoresCase());
        Path excludes = config.excludesFile(workTree);
        if (excludes != null) {
            rules = rules.withIgnorePatterns(IgnoreFile.patterns(IgnoreFile.read(excludes, problems)));
        }
        Path exclude = common.resolve("info").resolve("exclude");
        return rules.withIgnorePatterns(IgnoreFile.patterns(IgnoreFile.read(exclude, problems)));
    }

    static String firstLine(Path file, Problems problems) {
        String text = Names.decode(IgnoreFile.read(file, problems));
        int end = text.indexOf('\n');
        return (end < 0 ? text : text.substring(0, end)).strip();
    }
}
