package dev.trawl.walk;

import static dev.trawl.testkit.Seeds.join;
import static dev.trawl.testkit.Seeds.pick;
import static dev.trawl.testkit.Trees.tree;
import static dev.trawl.walk.Walks.names;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Query;
import dev.trawl.TestInvocation;
import dev.trawl.Trawl;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Unprivileged;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Git itself says which files are left. */
class GitignoreTest {
    private static final String INIT = "git init -q --template= .";
    private static final String[] NAME_PIECES = {"a", "a", "b", "b", "A", ".", "é", " ", "*", "#", "!", "[", "\\"};
    private static final String[] GLOB_PIECES = {
        "a",
        "a",
        "a",
        "b",
        "b",
        "A",
        ".",
        "é",
        "*",
        "*",
        "?",
        "??",
        "[ab]",
        "[!a]",
        "[^b]",
        "[a-z]",
        "[b-a]",
        "[]a]",
        "[[:upper:]]",
        "[[:no:]]",
        "[",
        " ",
        "\\ ",
        "\\*",
        "\\#",
        "\\!",
        "\\\\",
        "\\",
        "#",
        "!",
        "{a,b}"
    };

    @TempDir
    Path temporary;

    private Path home;
    private Path repo;
    private Map<String, String> environment;
    private final List<EntryError> errors = new ArrayList<>();

    @BeforeEach
    void makeHome() {
        home = tree(temporary.resolve("home"));
        repo = tree(temporary.resolve("repo"));
        environment = Map.of("HOME", home.toString(), "XDG_CONFIG_HOME", "", "GIT_CONFIG_NOSYSTEM", "1");
    }

    private Query find(Path base) {
        Query query = Trawl.find(base).hidden().respectGitignore().kinds(Kind.FILE, Kind.LINK);
        return new TestInvocation(repo, environment).asks(query.onError(errors::add));
    }

    private String sh(Path directory, String script) {
        Shell.Ran ran = Shell.run(directory, environment, "set -e; " + script);
        assertThat(ran.status()).as(ran.err()).isZero();
        return ran.out();
    }

    private List<String> sameAsGit(Path base) {
        String listed = sh(base, "git ls-files -z --others --exclude-standard");
        List<String> found = names(find(base));
        assertThat(found)
                .containsExactlyInAnyOrderElementsOf(
                        listed.replace('\0', '\n').lines().toList());
        assertThat(names(find(base).portable())).isEqualTo(found);
        return found;
    }

    @Test
    void randomRulesOnRandomTrees() {
        Seeds.check(30, random -> {
            repo = Files.createTempDirectory(temporary, "repo");
            List<String> entries = Walks.randomEntries(random, 120, NAME_PIECES);
            tree(repo, entries.toArray(String[]::new));
            List<String> directories =
                    entries.stream().filter(entry -> entry.endsWith("/")).toList();
            sh(repo, INIT);
            tree(home, ".config/git/ignore: " + rules(random, 2));
            tree(repo, ".git/info/exclude: " + rules(random, 2), ".gitignore: " + rules(random, 8));
            for (int i = 0; i < 8; i++) {
                tree(repo, directories.get(i * i % directories.size()) + ".gitignore: " + rules(random, 6));
            }
            sameAsGit(repo);
            sameAsGit(repo.resolve(directories.get(random.nextInt(directories.size()))));
        });
    }

    private static String rules(Random random, int most) {
        StringBuilder file = new StringBuilder(random.nextInt(10) == 0 ? "\uFEFF" : "");
        for (int lines = random.nextInt(most + 1); lines > 0; lines--) {
            List<String> segments = new ArrayList<>();
            for (int count = random.nextInt(random.nextBoolean() ? 1 : 4); count >= 0; count--) {
                // Some versions of git take the stars of a**/b as a whole segment, against its manual.
                String segment = join(random, 1, random.nextBoolean() ? 1 : 3, GLOB_PIECES)
                        .replaceAll("\\*+", "*");
                segments.add(random.nextInt(4) == 0 ? pick(random, "*", "**", "**", "***") : segment);
            }
            file.append(pick(random, "", "", "", "!", "!", "/", "!/"))
                    .append(String.join("/", segments))
                    .append(pick(random, "", "", "", "/", "  "))
                    .append(pick(random, "\n", "\n", "\r\n"));
        }
        return file.toString();
    }

    @Test
    void nothingComesBackFromInsideAnIgnoredDirectory() {
        tree(repo, ".gitignore: out/\n!out/keep\nlib/*\n!lib/keep", "out/keep", "out/.gitignore: !*", "lib/keep");
        sh(repo, INIT);
        assertThat(sameAsGit(repo)).containsExactly(".gitignore", "lib/keep");
        assertThat(sameAsGit(repo.resolve("out"))).isEmpty();
    }

    @Test
    void aLinkIsNoDirectoryAndALinkedIgnoreFileIsNotRead() {
        tree(repo, ".gitignore: l/", "d/f", "l -> d", "rules: f", "d/.gitignore -> ../rules", "d/e/f");
        sh(repo, INIT);
        assertThat(sameAsGit(repo)).contains("l", "d/f");
        assertThat(sameAsGit(repo.resolve("d/e"))).containsExactly("f");
    }

    @Test
    void rulesAboveTheBaseCountOnlyInsideARepository() {
        tree(repo, ".gitignore: *.o", "src/a.o", "src/.gitignore: b", "src/b");
        tree(home, ".config/git/ignore: *");
        assertThat(names(find(repo.resolve("src")))).containsExactly(".gitignore", "a.o");
    }

    @Test
    void aNestedRepositoryStartsAfresh() {
        tree(repo, ".gitignore: *.o", "a.o", "sub/b.o", "sub/c.x");
        sh(repo, INIT + "; cd sub; git init -q --template= --separate-git-dir ../../apart");
        tree(temporary, "apart/info/exclude: *.x");
        assertThat(sameAsGit(repo.resolve("sub"))).containsExactly("b.o");
        assertThat(names(find(repo))).containsExactly(".gitignore", "sub/b.o");
    }

    @Test
    void aLinkedWorkTreeSharesTheMainExcludes() {
        sh(repo, INIT + "; git -c user.name=t -c user.email=t commit -qm t --allow-empty; git worktree add -q ../w");
        tree(repo, ".git/info/exclude: *.o");
        assertThat(sameAsGit(tree(temporary.resolve("w"), "a.o", "a.c"))).containsExactly("a.c");
    }

    @Test
    void caseIsIgnoredWhereTheRepositorySaysSo() {
        tree(repo, ".gitignore: *.LOG\n/build\n[A-C]x\né", "a.log", "Build/f", "bX", "É");
        sh(repo, INIT + "; git config core.ignoreCase true");
        assertThat(sameAsGit(repo)).containsExactly(".gitignore", "É");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[core]\n\texcludesFile = ~/my rules  # comment",
                "\uFEFF[CORE] EXCLUDESFILE=\"~/my \"ru\\\r\nles\r\n",
                "[core]\nexcludesfile = ~/none\nexcludesfile = ../home/my rules\n[core \"x\"]\nexcludesfile = ~/none",
                "[alias]\nx = \"a \\\" ; [core]\\\nexcludesfile = y\"\n[include]\npath = more",
                "[include]\npath = ~/more\npath = missing",
                "[includeIf \"gitdir:repo/\"]\npath = more",
                "[includeIf \"gitdir/i:**/REPO/.git\"]\npath = more",
                "[includeIf \"onbranch:topic/\"]\npath = more",
                "[include]\npath = more\n[includeIf \"gitdir:other/\"]\npath = less",
                "[include]\npath = more\n[includeIf \"onbranch:topic\"]\npath = less",
            })
    void theExcludesFileIsFoundAsGitFindsIt(String config) {
        tree(home, ".gitconfig: " + config, "my rules: *.o", ".config/git/ignore: *.c");
        tree(home, "more: [core]\nexcludesFile = ~/my rules", "less: [core]\nexcludesFile = ~/none");
        sh(tree(repo, "a.c", "a.o"), INIT + " -b topic/x");
        assertThat(sameAsGit(repo)).containsExactly("a.c");
    }

    @Test
    @Timeout(20)
    void pipesAndIncludesThatLoopDoNotHoldTheWalkUp() {
        tree(repo, "a", ".git/info/", ".git/config: [include]\n" + "path = config\n".repeat(50));
        sh(repo, "mkfifo .gitignore .git/info/exclude");
        assertThat(names(find(repo))).containsExactly("a");
    }

    @Test
    void anIgnoreFileThatIsDeniedOrTooLargeIsReportedAndHasNoEffect() throws Exception {
        String full = "f\n#".repeat(2) + "#".repeat((8 << 20) - 6);
        tree(repo, "denied/.gitignore: f", "full/.gitignore: " + full, "over/.gitignore: " + full + "#");
        sh(tree(repo, "denied/f", "full/f", "over/f"), "chmod 0 denied/.gitignore");
        assertThat(Unprivileged.call(() -> names(find(repo).exclude(".gitignore"))))
                .containsExactly("denied/f", "over/f");
        assertThat(errors)
                .map(error -> repo.relativize(error.path()) + ": " + error.message())
                .containsExactly(
                        "denied/.gitignore: Permission denied",
                        "over/.gitignore: larger than 8 MiB, so its rules are not applied");
    }

    @Test
    @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aRuleOfMegabytesIsReadInLinearTime() throws IOException {
        tree(repo, "a", "b", "c");
        Files.writeString(
                repo.resolve(".gitignore"), "[" + "a".repeat(2 << 20) + "]\n[b" + "[:".repeat(1 << 20) + "x]\n");
        assertThat(names(find(repo))).containsExactly(".gitignore", "c");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://example.invalid/team/**",
                "https://example.invalid/*",
                "**/x",
                "*",
                "**",
                "https://*/team/",
                "git@*:team/*"
            })
    void anIncludeThatAsksForARemoteHoldsWhereGitSaysSo(String glob) {
        tree(repo, "a.log", "b.c");
        tree(
                home,
                "rules: *.log",
                "more: [core]\nexcludesFile = ~/rules",
                ".gitconfig: [includeIf \"hasconfig:remote.*.url:" + glob + "\"]\npath = more");
        sh(repo, INIT + "; git remote add origin x");
        for (String url : List.of(
                "https://example.invalid/team/x", "https://example.invalid/team/", "git@example.invalid:team/x")) {
            sh(repo, "git remote set-url origin " + url);
            sameAsGit(repo);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GIT_CONFIG_COUNT=2;GIT_CONFIG_KEY_0=core.excludesFile;GIT_CONFIG_VALUE_0=none;GIT_CONFIG_KEY_1=CORE.excludesfile;GIT_CONFIG_VALUE_1=~/it's",
                "GIT_CONFIG_COUNT=1;GIT_CONFIG_KEY_0=include.path;GIT_CONFIG_VALUE_0=~/more",
                "GIT_CONFIG_PARAMETERS='a.b'='c d' 'core.excludesFile'='~/it'\\''s'",
                "GIT_CONFIG_PARAMETERS='core.excludesFile=~/upper' 'core.ignoreCase'=",
                "GIT_CONFIG_GLOBAL=../home/more",
                "GIT_DIR=../home/apart/.git;GIT_WORK_TREE=."
            })
    void settingsInTheEnvironmentCount(String variables) {
        tree(repo, "a.log", "b.c");
        tree(home, "it's: *.log", "upper: *.LOG", "more: [core]\nexcludesFile = ~/it's");
        sh(repo, INIT);
        sh(tree(home.resolve("apart")), INIT);
        tree(home, "apart/.git/info/exclude: a.*");
        environment = new HashMap<>(environment);
        for (String variable : variables.split(";", -1)) {
            environment.put(variable.split("=", 2)[0], variable.split("=", 2)[1]);
        }
        assertThat(sameAsGit(repo)).containsExactly("b.c");
    }
}
