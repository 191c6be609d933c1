package dev.trawl.cli.fd;

import static dev.trawl.testkit.Seeds.pick;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Trawl;
import dev.trawl.internal.name.Names;
import dev.trawl.testkit.Peer;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks that random commands in random trees give the results and the exit status of the real fd, in any order. */
class FdComparisonTest {
    private static final int COMMANDS_PER_TREE = 30;
    private static final String[] NAMES =
            "a,b,src,Src,main.c,Main.C,x.tar.gz,notes.md,.hid,.c,caf\u00e9,cafe\u0301,\u00c9t\u00e9,two words,-n,a+b,1.2,MARK,a\nb,ma\u017ft"
                    .split(",", -1);
    private static final String[] RULES =
            words("a b/ *.c !*.c /src src/a **/b !a !.hid *.md !notes.md /* a/* {a,b} [A-Z]*");
    private static final String[] REGEXES = words(
            ". a b ^a b$ ^b$ main Main MAIN ma.n \\.c$ ^\\.h ^.c src|notes (?i)SRC ^[^.]+$ \\d \\w+\\.c caf cafe \u00e9 \u00c9 mast a.b"
                    + " a+b [A-Z] s\\S+ tar\\.gz src/a /a$ a/ ( x{2} \\bwords (?P<N>mai)n ^\\.?c");
    private static final String[] GLOBS = words(
            "* *.c *.C m* M* ? a ?? *.{c,md} [ab] [!a]* **/a **/src/** **/src/*.c */a ** .h* caf? caf?? \u00e9* a+b a\\+b [a {a {a,{b,src}} a** *a*");
    private static final String[] FLAGS = """
            -H,-H,-I,-u,-uu,--no-hidden,--ignore,--no-ignore-vcs,--ignore-vcs,--no-ignore-parent,--no-require-git,--require-git,\
            --no-global-ignore-file,--ignore-file ../extra,-s,-i,-p,-p,-F,-a,--relative-path,-L,-L,--no-follow,-0,-d1,-d 2,-d0,\
            --max-depth=3,--min-depth 2,--exact-depth 2,--prune,-tf,-td,-tl,-tx,-te,-tp,-t dir,--type=symlink,-t q,-e c,-e .MD,\
            -e tar.gz,-e gz,-S +1b,-S -1k,-S +1k,-S -1000B,-S +1ki,-S 0b,-S 1,--changed-within 2d,--changed-before 1week,\
            --newer 2001-02-03,--older 2001-02-03T04:05:06Z,--older @99999999,--newer 1h30min,--newer soon,-o 0,-o !0,-o :0,\
            --ignore-contain MARK,--ignore-contain .git,--one-file-system,-q,-j1,-j 0,--show-errors,--strip-cwd-prefix,\
            --strip-cwd-prefix=never,--path-separator ::,--format {}|{/}|{//},--format {.}|{/.}|{{}}|{x},-c always,-c never,\
            --hyperlink=always,--hyperlink,--search-path src,-C src,--max-results 0""".split(",", -1);

    private static String[] words(String text) {
        return text.split(" ", -1);
    }

    @Test
    void randomCommandsAgreeWithFd(@TempDir Path temporary) {
        Peer.FD.require();
        List<String> differences = new ArrayList<>();
        Seeds.check(6, random -> {
            Path home = Files.createTempDirectory(temporary, "seed").toRealPath();
            Path root = tree(home, random);
            for (int i = 0; i < COMMANDS_PER_TREE && differences.size() < 15; i++) {
                List<List<String>> parts = parts(random, root);
                if (!difference(root, parts).isEmpty()) {
                    differences.add(simplestDifference(root, parts));
                }
            }
        });
        assertThat(String.join("\n", differences)).isEmpty();
    }

    private static Path tree(Path home, Random random) throws IOException {
        Path root = Files.createDirectories(home.resolve("tree/src")).getParent();
        for (String file : List.of("extra", ".config/fd/ignore", ".config/git/ignore", ".fdignore", ".gitignore")) {
            writeRules(home.resolve(file), random, file.equals("extra") ? 1 : 4);
        }
        fill(root, random, 0);
        fill(root.resolve("src"), random, 1);
        for (Path link : Trawl.find(root).hidden().kinds(Kind.LINK).list()) {
            if (!Files.exists(link)) {
                Files.move(link, link.resolveSibling("gone-" + link.getFileName()));
            }
        }
        if (random.nextInt(4) == 0) {
            Shell.lines(root, "mkfifo pipe");
        }
        return root;
    }

    private static void fill(Path directory, Random random, int depth) throws IOException {
        for (String file : List.of(".gitignore", ".ignore", ".fdignore", ".rgignore", ".git/info/exclude")) {
            writeRules(directory.resolve(file), random, depth == 0 ? 3 : 8);
        }
        for (int count = random.nextInt(9 - 2 * depth); count > 0; count--) {
            Path path = directory.resolve(Names.path(pick(random, NAMES)));
            int kind = random.nextInt(10);
            if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
                continue;
            } else if (kind < 3 && depth < 3) {
                fill(Files.createDirectory(path), random, depth + 1);
            } else if (kind == 3) {
                Path link = directory.resolve("link" + count);
                Files.createSymbolicLink(
                        link, Path.of(pick(random, depth == 0 ? "." : "..", "a", "src", "main.c", "b")));
                continue;
            } else {
                Files.write(path, new byte[new int[] {0, 0, 5, 1000, 1010, 2000}[random.nextInt(6)]]);
                Files.setPosixFilePermissions(
                        path, PosixFilePermissions.fromString(kind == 4 ? "rwxr-xr-x" : "rw-r--r--"));
            }
            Duration age = Duration.ofHours(new int[] {1, 30, 100, 1000, 400_000}[random.nextInt(5)]);
            Files.setLastModifiedTime(path, FileTime.from(Instant.now().minus(age)));
        }
    }

    private static void writeRules(Path file, Random random, int oneIn) throws IOException {
        if (random.nextInt(oneIn) == 0) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, pick(random, RULES) + "\n" + pick(random, RULES) + "\n", UTF_8);
        }
    }

    private static List<List<String>> parts(Random random, Path root) {
        List<List<String>> parts = new ArrayList<>();
        boolean glob = random.nextInt(4) == 0;
        if (glob) {
            parts.add(List.of("-g"));
        }
        for (int count = random.nextInt(5); count > 0; count--) {
            parts.add(List.of(words(pick(random, FLAGS))));
        }
        if (random.nextInt(5) == 0) {
            parts.add(List.of("-E", pick(random, RULES)));
        }
        if (random.nextInt(10) == 0) {
            parts.add(List.of("--and", pick(random, glob ? GLOBS : REGEXES)));
        }
        List<String> operands =
                new ArrayList<>(List.of(random.nextBoolean() ? "" : pick(random, glob ? GLOBS : REGEXES)));
        for (int count = random.nextInt(6) - 3; count > 0; count--) {
            operands.add(pick(random, ".", "./", "src", "src/", "./src", "a", "missing", root + "/src", "../tree/src"));
        }
        parts.add(operands);
        if (random.nextInt(25) == 0) {
            parts.add(List.of(words(pick(
                    random,
                    "-x echo",
                    "-x echo : {.} {//} {/.}",
                    "-X printf %s\\n",
                    "-X printf %s\\n {/}",
                    "--batch-size 1 -X echo",
                    "-x false",
                    "-l"))));
        }
        return parts;
    }

    /** The difference that is left when no part of the command can be left out. */
    private static String simplestDifference(Path root, List<List<String>> parts) throws Exception {
        List<List<String>> needed = new ArrayList<>(parts);
        for (int i = needed.size() - 1; i >= 0; i--) {
            List<String> part = needed.remove(i);
            if (difference(root, needed).isEmpty()) {
                needed.add(i, part);
            }
        }
        return difference(root, needed);
    }

    private static String difference(Path root, List<List<String>> parts) throws Exception {
        FdCall call = new FdCall(
                root, root.getParent(), parts.stream().flatMap(List::stream).toList());
        Shell.Ran theirs = call.fd();
        Shell.Ran ours = call.trawl();
        List<String> missing = results(theirs);
        List<String> extra = new ArrayList<>();
        for (String result : results(ours)) {
            if (!missing.remove(result)) {
                extra.add(result);
            }
        }
        if (call.words().contains("-L")) {
            // fd lists a broken link whatever the ignore rules say, and never under a least depth.
            missing.removeIf(result -> result.contains("gone-"));
            extra.removeIf(result -> result.contains("gone-") && call.quoted().contains("-depth"));
        }
        // Of two mistakes in one command, each may meet another first.
        boolean bothRefuse =
                theirs.status() > 0 && ours.status() > 0 && !ours.err().isEmpty() && parts.size() > 1;
        return missing.isEmpty() && extra.isEmpty() && (theirs.status() == ours.status() || bothRefuse)
                ? ""
                : "%s: status %d for %d, missing %s, extra %s %s"
                        .formatted(
                                call.quoted(),
                                ours.status(),
                                theirs.status(),
                                missing,
                                extra,
                                ours.err().strip());
    }

    private static List<String> results(Shell.Ran ran) {
        return new ArrayList<>(Arrays.asList(ran.out().split("[\n\0]", -1)));
    }
}
