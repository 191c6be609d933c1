package dev.trawl.cli.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.agent.Agent;
import dev.trawl.agent.Toolbox;
import dev.trawl.cli.Cli;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InsideArchivesCommandsTest {
    @TempDir
    Path temp;

    private Path base;

    @BeforeEach
    void makeArchives() {
        Shell.require("zip -v && xz --version");
        Shell.lines(temp, """
                mkdir -p base/lib t/d; cd t; echo port=80 >app.properties; echo 'class A { void run() {} }' >d/A.java
                printf '\\312\\376\\272\\276\\0\\0 port' >d/B.class
                zip -qr ../base/lib/a.jar .; cp ../base/lib/a.jar ../out.jar; tar cJf ../base/b.tar.xz app.properties""");
        base = temp.resolve("base");
    }

    private Shell.Ran trawl(String... words) {
        return Cli.in(base, words);
    }

    @Test
    void aSearchSaysWhatItPassedOver() {
        assertThat(trawl("grep", "port").err()).contains("2 archives were skipped; add --archives");
        assertThat(trawl("grep", "port", "lib/a.jar").err()).contains("archive skipped; add --archives");
        assertThat(trawl("grep", "--archives", "absent").err()).contains("add --text");
        assertThat(trawl("grep", "--archives", "port"))
                .isEqualTo(new Shell.Ran(
                        0, "b.tar.xz!/app.properties:1:port=80\nlib/a.jar!/app.properties:1:port=80\n", ""));
        assertThat(trawl("grep", "--archives", "--text", "-l", "port", "lib/a.jar")
                        .lines())
                .containsExactly("lib/a.jar!/app.properties", "lib/a.jar!/d/B.class");
    }

    @Test
    void aMembersPathIsAnOperandABaseAndAListedFile() throws IOException {
        assertThat(trawl("grep", "-l", "void", "lib/a.jar!/d").lines()).containsExactly("lib/a.jar!/d/A.java");
        assertThat(trawl("find", "*.java", "--base", "lib/a.jar!").lines()).containsExactly("lib/a.jar!/d/A.java");
        assertThat(trawl("find", "*.java", "--base", "lib/a.jar", "--archives").lines())
                .containsExactly("lib/a.jar!/d/A.java");
        assertThat(trawl("grep", "port", "lib/a.jar!/app.properties", "--json").out())
                .contains("\"relative_path\": \"lib/a.jar!/app.properties\"");
        assertThat(trawl("grep", "port", "lib/a.jar!/no"))
                .isEqualTo(new Shell.Ran(2, "", "trawl: lib/a.jar!/no: No such file or directory\n"));
        Path list = Files.writeString(temp.resolve("list"), "lib/a.jar!/d/A.java\nb.tar.xz\n");
        assertThat(trawl("find", "--files-from", list.toString()).lines())
                .containsExactly("b.tar.xz", "lib/a.jar!/d/A.java");
        assertThat(trawl("find", "--archives", "--files-from", list.toString()).lines())
                .containsExactly("b.tar.xz", "b.tar.xz!/app.properties", "lib/a.jar!/d/A.java");
        assertThat(trawl("tree", "--archives", "--pattern", "*.java").out())
                .containsSubsequence("lib/", "a.jar!/", "d/", "A.java");
    }

    @Test
    void nothingActsOnAMemberHoweverItIsNamed() throws IOException {
        String list = Files.writeString(temp.resolve("list"), "b.tar.xz\nlib/a.jar!/d/A.java\n")
                .toString();
        for (Shell.Ran refused : List.of(
                trawl("find", "--base", "lib/a.jar!", "-x", "echo"),
                trawl("find", "lib/a.jar!/d/*", "-X", "echo"),
                trawl("find", "--files-from", list, "-x", "echo"),
                trawl("clean", "--files-from", list),
                trawl("pack", "../out.tar", "--files-from", list))) {
            assertThat(refused.status()).isEqualTo(2);
            assertThat(refused.out()).isEmpty();
            assertThat(refused.err()).contains("members of an archive");
        }
    }

    @Test
    void aRealFolderSpelledLikeAnArchiveIsActedOn() throws IOException {
        Files.createFile(Files.createDirectory(base.resolve("lib/a.jar!")).resolve("x"));
        String list = Files.writeString(temp.resolve("list"), "lib/a.jar!/x\n").toString();
        assertThat(trawl("find", "--files-from", list, "-x", "echo").lines()).containsExactly("./lib/a.jar!/x");
    }

    @Test
    void aRefusalSaysHowToLookInside() {
        assertThat(trawl("find", "--base", "lib/a.jar").err()).contains("give 'lib/a.jar!'");
        assertThat(trawl("rg", "--archives", "port").err()).contains("trawl grep --archives");
    }

    @Test
    void treeDrawsAnArchiveThatItIsGiven() {
        assertThat(trawl("tree", "b.tar.xz").lines()).startsWith("b.tar.xz!/").endsWith("└── app.properties");
        assertThat(trawl("tree", "b.tar.xz", "--archives")).isEqualTo(trawl("tree", "b.tar.xz"));
    }

    @Test
    void whatChangesFilesOrStartsProgramsRefuses() {
        for (String line : List.of(
                "clean --archives *.jar --yes",
                "pack x.zip --archives",
                "find --archives -x true",
                "clean *.java --base lib/a.jar! --yes")) {
            Shell.Ran ran = trawl(line.split(" "));
            assertThat(ran.status()).as(line).isEqualTo(2);
            assertThat(ran.err()).contains("members of an archive");
        }
        assertThat(trawl("find", "-t", "f").lines()).containsExactly("b.tar.xz", "lib/a.jar");
    }

    @Test
    void theCodeToolsLookInside() {
        try (Toolbox tools = Agent.openTools(base)) {
            assertThat(call(tools, "search", "'pattern':'port'")).contains("2 with archives");
            assertThat(call(tools, "search", "'pattern':'port','archives':true,'glob':['*.jar']"))
                    .contains("lib/a.jar!/app.properties")
                    .doesNotContain("xz");
            assertThat(call(tools, "search", "'pattern':'port','archives':true,'path':'b.tar.xz'"))
                    .contains("b.tar.xz!/app.properties");
            assertThat(call(tools, "find", "'query':'*.class','archives':true")).startsWith("lib/a.jar!/d/B.class");
            assertThat(call(tools, "list", "'path':'lib/a.jar'")).contains("its members are in lib/a.jar!/");
            assertThat(call(tools, "list", "'path':'lib/a.jar!/'")).contains("A.java");
            assertThat(call(tools, "read", "'path':'lib/a.jar!/app.properties:1'"))
                    .startsWith("1:port=80");
            assertThat(call(tools, "read", "'path':'lib/a.jar!/A.java'")).contains("nearest: lib/a.jar!/d/A.java");
            assertThat(call(tools, "outline", "'path':'lib/a.jar!/d/A.java'")).contains("void run()");
            assertThat(call(tools, "symbol", "'name':['run'],'archives':true"))
                    .contains("lib/a.jar!/d/A.java", "void run()");
        }
    }

    @Test
    void noMembersPathLeavesTheRoots() throws IOException {
        Files.createSymbolicLink(base.resolve("link.jar"), temp.resolve("out.jar"));
        try (Toolbox tools = Agent.openTools(base)) {
            for (String path : List.of(
                    "link.jar!/app.properties",
                    "link.jar!/no",
                    "../out.jar!/app.properties",
                    "lib/a.jar!/../../../t/app.properties")) {
                assertThat(call(tools, "read", "'path':'" + path + "'"))
                        .startsWith("Error")
                        .contains("outside");
            }
        }
    }

    private static String call(Toolbox tools, String tool, String arguments) {
        return tools.get(tool).call("{" + arguments.replace('\'', '"') + "}");
    }
}
