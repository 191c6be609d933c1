package dev.trawl.internal.ignore;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.RuleFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the ignore files of a {@link FileSelection} as ripgrep does. A file that cannot be read has no rules. */
public final class RipgrepIgnoreLoader extends IgnoreLoader {
    private static final String SETTING = "excludesfile";

    private final Invocation invocation;
    private final FileSelection selection;
    private final @Nullable Consumer<String> warnings;
    private final boolean readsGit;
    private final List<CompiledFile> extras = new ArrayList<>();
    private final @Nullable CompiledFile global;

    /** Failures to read git's global files, which wait for a walk to report them. */
    private final Map<Path, IOException> unread = new LinkedHashMap<>();

    /** Throws if an extra file is past the limit of size, which ripgrep does not have. */
    public RipgrepIgnoreLoader(Invocation invocation, FileSelection selection, @Nullable Consumer<String> warnings)
            throws IOException {
        super((selection.has(Behaviour.DOT_IGNORE) ? HAS_IGNORE : 0)
                | (selection.has(Behaviour.RGIGNORE) ? HAS_RGIGNORE : 0)
                | (selection.has(Behaviour.FDIGNORE) ? HAS_FDIGNORE : 0)
                | (selection.has(Behaviour.GITIGNORE) ? HAS_GIT | HAS_JJ | HAS_GITIGNORE : 0));
        this.invocation = invocation;
        this.selection = selection;
        this.warnings = warnings;
        readsGit = selection.has(Behaviour.GITIGNORE);
        for (RuleFile named : selection.ignoreFiles()) {
            Path file = named.path();
            try {
                // Ripgrep tells case apart in these whatever it is asked.
                extras.add(CompiledFile.of(IgnoreFile.readNamed(named, invocation), true, false));
                warn(extras.getLast(), file);
            } catch (TooManyRulesException tooLarge) {
                throw tooLarge;
            } catch (IOException failure) {
                warn(file, IoFailures.reason(failure));
            }
        }
        // A class and not a lambda, which takes longer to link than a small search takes to run.
        Problems noting = new Problems() {
            @Override
            public void report(Path file, IOException failure) {
                unread.put(file, failure);
            }
        };
        Path file = readsGit && !selection.has(Behaviour.NO_GIT_GLOBAL) ? globalFile(noting) : null;
        global = file == null ? null : compile(IgnoreFile.read(file, noting), file);
    }

    @Override
    public IgnoreRules above(Path typed, Path real, Problems problems) {
        boolean anywhere = readsGit && selection.has(Behaviour.NO_REQUIRE_GIT);
        IgnoreRules rules = anywhere ? IgnoreRules.NONE.usingGit(false, 0) : IgnoreRules.NONE;
        boolean applied = !selection.has(Behaviour.NO_PARENT_IGNORE_FILES);
        if (applied || readsGit) {
            // Even files that are not applied tell whether the base is in a repository, and have their mistakes
            // reported.
            rules = Objects.requireNonNull(descend(rules, real, ~0, null, false, problems));
            rules = applied ? rules : rules.without(IgnoreRules.RGIGNORE, IgnoreRules.EXCLUDE);
        }
        for (var failure : unread.entrySet()) {
            problems.report(failure.getKey(), failure.getValue());
        }
        Way way = Way.to(typed, invocation);
        for (CompiledFile file : extras) {
            rules = withOuter(rules, IgnoreRules.EXTRA, file, way);
        }
        return global == null ? rules : withOuter(rules, IgnoreRules.GLOBAL, global, way);
    }

    @Override
    public IgnoreRules withOwn(IgnoreRules inherited, int marks, RuleDirectory directory) {
        IgnoreRules rules = inherited;
        if ((marks & REPOSITORY) != 0 && !selection.has(Behaviour.NO_REQUIRE_GIT)) {
            rules = rules.without(IgnoreRules.GITIGNORE, IgnoreRules.EXCLUDE).usingGit(false, directory.depth());
        }
        if ((marks & HAS_GIT) != 0 && !selection.has(Behaviour.NO_GIT_EXCLUDE)) {
            Path file = excludeFile(directory.realPath().resolve(".git"), directory);
            rules = file == null
                    ? rules
                    : with(
                            rules,
                            IgnoreRules.EXCLUDE,
                            ".git/info/exclude",
                            IgnoreFile.read(file, directory),
                            directory);
        }
        rules = (marks & HAS_GITIGNORE) == 0 ? rules : with(rules, IgnoreRules.GITIGNORE, ".gitignore", directory);
        rules = (marks & HAS_IGNORE) == 0 ? rules : with(rules, IgnoreRules.IGNORE, ".ignore", directory);
        rules = (marks & HAS_FDIGNORE) == 0 ? rules : with(rules, IgnoreRules.RGIGNORE, ".fdignore", directory);
        return (marks & HAS_RGIGNORE) == 0 ? rules : with(rules, IgnoreRules.RGIGNORE, ".rgignore", directory);
    }

    /**
     * Unlike git, ripgrep follows a pointer from the working directory, only to a linked work tree, and only where it
     * looks for repositories.
     */
    private @Nullable Path excludeFile(Path git, Problems problems) {
        String pointer = selection.has(Behaviour.NO_REQUIRE_GIT) ? null : Repository.pointerIn(git, problems);
        Path target = pointer == null ? git : GitConfig.locate(pointer, invocation);
        if (target == null || (pointer != null && !Files.exists(target.resolve("commondir")))) {
            return null;
        }
        return (pointer == null ? new Repository(git, git) : Repository.in(target, problems)).excludeFile();
    }

    private IgnoreRules with(IgnoreRules rules, int layer, String name, RuleDirectory directory) {
        return with(rules, layer, name, directory.read(name, true), directory);
    }

    private IgnoreRules with(IgnoreRules rules, int layer, String name, byte[] contents, RuleDirectory directory) {
        CompiledFile file = CompiledFile.of(contents, true, selection.has(Behaviour.IGNORE_FILES_ANY_CASE));
        if (!file.mistakes.isEmpty() && directory.depth() < 0) {
            // Above an operand, a mistake counts against ripgrep's exit status.
            directory.report(directory.path().resolve(name), new MalformedRuleException(file.mistakes.getFirst()));
        } else if (!file.mistakes.isEmpty()) {
            warn(file, directory.path().resolve(name));
            directory.isUnpredictable();
        }
        return rules.with(layer, file, file.globs, directory.depth());
    }

    private CompiledFile compile(byte[] contents, Path file) {
        CompiledFile compiled = CompiledFile.of(contents, true, selection.has(Behaviour.IGNORE_FILES_ANY_CASE));
        warn(compiled, file);
        return compiled;
    }

    private void warn(CompiledFile file, Path path) {
        for (String mistake : file.mistakes) {
            warn(path, mistake);
        }
    }

    private void warn(Path file, String message) {
        if (warnings != null) {
            warnings.accept(Names.text(file) + ": " + message);
        }
    }

    /** Ripgrep takes the first line that sets the file, in any section, and follows no include. */
    private @Nullable Path globalFile(Problems problems) {
        String xdg = invocation.variable("XDG_CONFIG_HOME");
        String user = (xdg.isEmpty() ? invocation.home().concat("/.config") : xdg).concat("/git/");
        String system = invocation.variable("GIT_CONFIG_SYSTEM");
        for (String config : List.of(
                invocation.variable("GIT_CONFIG_GLOBAL"),
                invocation.home().concat("/.gitconfig"),
                user.concat("config"),
                system.isEmpty() ? "/etc/gitconfig" : system)) {
            Path file = config.isEmpty() ? null : GitConfig.locate(config, invocation);
            for (String line : Names.decode(file == null ? new byte[0] : IgnoreFile.read(file, problems))
                    .split("\n", -1)) {
                String value = valueIn(line);
                if (!value.isEmpty()) {
                    return GitConfig.locate(value.replace("~", invocation.home()), invocation);
                }
            }
        }
        return GitConfig.locate(user.concat("ignore"), invocation);
    }

    /** Empty unless the line sets the file to one word. */
    private static String valueIn(String line) {
        int equals = line.indexOf('=');
        if (equals < 0 || !line.substring(0, equals).strip().equalsIgnoreCase(SETTING)) {
            return "";
        }
        String value = line.substring(equals + 1).strip();
        value = value.startsWith("\"") ? value.substring(1) : value;
        value = (value.endsWith("\"") ? value.substring(0, value.length() - 1) : value).strip();
        return value.contains(" ") || value.contains("\t") ? "" : value;
    }

    /** Ripgrep passes over an unreadable file in silence. */
    @Override
    public boolean reports(IOException failure, boolean confined) {
        return failure instanceof TooManyRulesException || (failure instanceof MalformedRuleException && !confined);
    }
}
