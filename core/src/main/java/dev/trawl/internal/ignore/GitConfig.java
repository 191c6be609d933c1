package dev.trawl.internal.ignore;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.spi.Home;
import dev.trawl.internal.spi.Names;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The two git settings that bear on ignoring, from the system's, the user's and a repository's files. */
final class GitConfig {
    private static final int MOST_INCLUDE_DEPTH = 10;
    /** Files that include each other many times over would otherwise take for ever within that depth. */
    private static final int MOST_FILES = 200;

    private final Map<String, String> environment;
    private final Path gitDirectory;
    private final Problems problems;
    private final boolean onThisMachine;
    private @Nullable String excludesFile;
    private boolean ignoresCase;
    private int filesRead;

    GitConfig(Map<String, String> environment, Path gitDirectory, Path commonDirectory, Problems problems) {
        this.environment = environment;
        this.gitDirectory = gitDirectory;
        this.problems = problems;
        // A repository in a zip file or in memory has no user and no system around it.
        onThisMachine = gitDirectory.getFileSystem().equals(FileSystems.getDefault());
        if (onThisMachine) {
            if (!isTrue(environment.getOrDefault("GIT_CONFIG_NOSYSTEM", ""))) {
                read(Names.path(environment.getOrDefault("GIT_CONFIG_SYSTEM", "/etc/gitconfig")), 0);
            }
            String global = environment.get("GIT_CONFIG_GLOBAL");
            if (global == null) {
                read(userDirectory().resolve("config"), 0);
            }
            read(Names.path(global == null ? expand("~/.gitconfig") : global), 0);
        }
        read(commonDirectory.resolve("config"), 0);
        read(gitDirectory.resolve("config.worktree"), 0);
    }

    boolean ignoresCase() {
        return ignoresCase;
    }

    @Nullable
    Path excludesFile(Path workTree) {
        if (excludesFile != null) {
            return resolve(workTree, expand(excludesFile));
        }
        return onThisMachine ? userDirectory().resolve("ignore") : null;
    }

    /** Text that spells no path gives the directory, which is no file and so counts as empty. */
    static Path resolve(Path directory, String text) {
        try {
            return text.indexOf('\0') >= 0
                    ? directory
                    : directory.resolve(Names.path(directory.getFileSystem(), Names.encode(text)));
        } catch (InvalidPathException notAPath) {
            return directory;
        }
    }

    private Path userDirectory() {
        String xdg = environment.getOrDefault("XDG_CONFIG_HOME", "");
        return Names.path(xdg.isEmpty() ? expand("~/.config") : xdg).resolve("git");
    }

    private String expand(String path) {
        String home = environment.get("HOME");
        return home != null && path.startsWith("~/") ? home + path.substring(1) : Home.expand(path);
    }

    private void read(Path file, int depth) {
        if (depth > MOST_INCLUDE_DEPTH || filesRead++ > MOST_FILES) {
            return;
        }
        Path directory = file.resolveSibling("");
        for (ConfigSyntax.Setting setting : ConfigSyntax.parse(Names.decode(IgnoreFile.read(file, problems)))) {
            String key = setting.section() + "." + setting.name();
            boolean plain = setting.subsection().isEmpty();
            if (plain && key.equals("core.excludesfile")) {
                excludesFile = setting.value();
            } else if (plain && key.equals("core.ignorecase")) {
                ignoresCase = isTrue(setting.value());
            } else if ((plain && key.equals("include.path"))
                    || (key.equals("includeif.path") && holds(setting.subsection(), directory))) {
                read(resolve(directory, expand(setting.value())), depth + 1);
            }
        }
    }

    private boolean holds(String condition, Path configDirectory) {
        int colon = condition.indexOf(':');
        String kind = condition.substring(0, colon + 1);
        String glob = condition.substring(colon + 1);
        glob = glob.endsWith("/") ? glob + "**" : glob;
        if (kind.equals("onbranch:")) {
            String head = IgnoreRules.firstLine(gitDirectory.resolve("HEAD"), problems);
            return matches("/ref: refs/heads/" + glob, head, false);
        } else if (!kind.equals("gitdir:") && !kind.equals("gitdir/i:")) {
            return false;
        }
        glob = glob.startsWith("./") ? slashed(configDirectory) + glob.substring(1) : expand(glob);
        glob = glob.startsWith("/") ? glob : "**/" + glob;
        boolean anyCase = kind.equals("gitdir/i:");
        try {
            return matches(glob, slashed(gitDirectory), anyCase)
                    || matches(glob, slashed(gitDirectory.toRealPath()), anyCase);
        } catch (IOException noRepository) {
            return false;
        }
    }

    private static boolean matches(String glob, String path, boolean anyCase) {
        return GlobSet.forGit(anyCase)
                .withIgnorePatterns(List.of(IgnoreFile.text(Names.encode(glob))))
                .matchesPath(path.startsWith("/") ? path.substring(1) : path, true);
    }

    private static String slashed(Path path) {
        return Names.text(path).replace(path.getFileSystem().getSeparator(), "/");
    }

    private static boolean isTrue(String value) {
        return !Set.of("", "false", "no", "off", "0").contains(value.toLowerCase(Locale.ROOT));
    }
}
