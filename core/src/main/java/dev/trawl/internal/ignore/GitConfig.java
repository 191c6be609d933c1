package dev.trawl.internal.ignore;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.ignore.ConfigSyntax.Setting;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The two git settings that bear on ignoring, from the system's, the user's and a repository's files and from the environment. */
final class GitConfig {
    private static final int MAX_INCLUDE_DEPTH = 10;
    /** Files that include each other many times over would otherwise take for ever within that depth. */
    private static final int MAX_FILES = 200;

    private static final String HAS_REMOTE = "hasconfig:remote.*.url:";

    private final Invocation invocation;
    private final Path gitDirectory;
    private final Problems problems;
    private final boolean onThisMachine;
    private final Map<Path, List<Setting>> parsed = new HashMap<>();
    private final Set<String> remoteUrls = new HashSet<>();
    private boolean asksForRemotes;
    private @Nullable String excludesFile;
    private boolean ignoresCase;
    private boolean hasWorkTreeConfig;
    private int filesRead;

    GitConfig(Invocation invocation, Repository repository, Problems problems) {
        this.invocation = invocation;
        this.problems = problems;
        gitDirectory = repository.gitDirectory();
        // A repository in a zip file or in memory has no user and no system around it.
        onThisMachine = gitDirectory.getFileSystem().equals(FileSystems.getDefault());
        readAll(repository);
        if (asksForRemotes) {
            // A condition may ask for a remote that only a later file sets.
            readAll(repository);
        }
    }

    private void readAll(Repository repository) {
        filesRead = 0;
        if (onThisMachine) {
            Map<String, String> environment = invocation.environment();
            if (!isTrue(invocation.variable("GIT_CONFIG_NOSYSTEM"))) {
                read(locate(environment.getOrDefault("GIT_CONFIG_SYSTEM", "/etc/gitconfig"), invocation), 0);
            }
            String global = environment.get("GIT_CONFIG_GLOBAL");
            if (global == null) {
                read(userFile("config"), 0);
            }
            read(locate(global == null ? invocation.expandHome("~/.gitconfig") : global, invocation), 0);
        }
        read(repository.common().resolve("config"), 0);
        if (hasWorkTreeConfig) {
            read(gitDirectory.resolve("config.worktree"), 0);
        }
        if (onThisMachine) {
            apply(ConfigVariables.settings(invocation.environment()), gitDirectory, 0);
        }
    }

    boolean ignoresCase() {
        return ignoresCase;
    }

    @Nullable
    Path excludesFile(Path workTree) {
        if (excludesFile != null) {
            return resolve(workTree, invocation.expandHome(excludesFile));
        }
        return onThisMachine ? userFile("ignore") : null;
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

    /** A path from the environment, or null if it is relative to a working directory that has been deleted. */
    static @Nullable Path locate(String text, Invocation invocation) {
        try {
            return text.indexOf('\0') >= 0 ? null : invocation.absolute(Names.path(text));
        } catch (IOException | InvalidPathException nowhere) {
            return null;
        }
    }

    private @Nullable Path userFile(String name) {
        String xdg = invocation.variable("XDG_CONFIG_HOME");
        Path directory = locate(xdg.isEmpty() ? invocation.expandHome("~/.config") : xdg, invocation);
        return directory == null ? null : directory.resolve("git").resolve(name);
    }

    private void read(@Nullable Path file, int depth) {
        if (file == null || depth > MAX_INCLUDE_DEPTH || filesRead++ > MAX_FILES) {
            return;
        }
        List<Setting> settings = parsed.get(file);
        if (settings == null) {
            settings = ConfigSyntax.parse(Names.decode(IgnoreFile.read(file, problems)));
            parsed.put(file, settings);
        }
        apply(settings, file.resolveSibling(""), depth);
    }

    private void apply(List<Setting> settings, Path directory, int depth) {
        for (Setting setting : settings) {
            String value = setting.value();
            switch (String.join(setting.subsection().isEmpty() ? "." : ".*.", setting.section(), setting.name())) {
                case "core.excludesfile" -> excludesFile = value;
                case "core.ignorecase" -> ignoresCase = isTrue(value);
                case "extensions.worktreeconfig" -> hasWorkTreeConfig = isTrue(value);
                case "remote.*.url" -> remoteUrls.add(value);
                case "include.path" -> read(resolve(directory, invocation.expandHome(value)), depth + 1);
                case "includeif.*.path" ->
                    read(
                            holds(setting.subsection(), directory)
                                    ? resolve(directory, invocation.expandHome(value))
                                    : null,
                            depth + 1);
                default -> {}
            }
        }
    }

    private boolean hasRemote(String glob) {
        asksForRemotes = true;
        // In an ignore file a last slash has a meaning of its own, which one more character takes away.
        String end = glob.endsWith("/") ? "-" : "";
        for (String url : remoteUrls) {
            if (matches("/" + glob + end, "/" + url + end, false)) {
                return true;
            }
        }
        return false;
    }

    private boolean holds(String condition, Path configDirectory) {
        if (condition.startsWith(HAS_REMOTE)) {
            return hasRemote(condition.substring(HAS_REMOTE.length()));
        }
        int colon = condition.indexOf(':');
        String kind = condition.substring(0, colon + 1);
        String glob = condition.substring(colon + 1);
        glob = glob.endsWith("/") ? glob + "**" : glob;
        if (kind.equals("onbranch:")) {
            String head = IgnoreFile.firstLine(gitDirectory.resolve("HEAD"), problems);
            return matches("/ref: refs/heads/" + glob, head, false);
        } else if (!kind.equals("gitdir:") && !kind.equals("gitdir/i:")) {
            return false;
        }
        glob = glob.startsWith("./") ? slashed(configDirectory) + glob.substring(1) : invocation.expandHome(glob);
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
