package dev.trawl;

import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.trawl.grep.LineHit;
import dev.trawl.path.FileSet;
import dev.trawl.testkit.Leaks;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Kind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InsideArchivesTest {
    @TempDir
    Path base;

    private final List<String> errors = new ArrayList<>();

    /** Takes names and contents by turns, with one character for each byte of the contents. */
    private static String zip(String... members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < members.length; i += 2) {
                zip.putNextEntry(new ZipEntry(members[i]));
                zip.write(members[i + 1].getBytes(ISO_8859_1));
            }
        }
        return bytes.toString(ISO_8859_1);
    }

    private Path write(String name, String contents) throws IOException {
        return Files.writeString(base.resolve(name), contents, ISO_8859_1);
    }

    private Query inside(String... globs) {
        return Trawl.find(base, globs)
                .insideArchives()
                .onError((EntryError error) -> errors.add(base.relativize(error.path()) + ": " + error.message()));
    }

    private static List<String> names(Query query) {
        try (Stream<Entry> entries = query.entries()) {
            return entries.map(Entry::relativePath).toList();
        }
    }

    private List<String> hits(Query query, String regex) {
        try (Stream<LineHit> hits = query.grep(regex)) {
            return hits.map(hit -> base.relativize(hit.path()) + ":" + hit.text())
                    .toList();
        }
    }

    @Test
    void anArchiveIsListedAndThenItsMembers() throws IOException {
        write("a.jar", zip("z.txt", "1", "lib/in.jar", zip("deep.txt", "22"), ".hidden", ""));
        assertThat(names(inside()))
                .containsExactly(
                        "a.jar", "a.jar!/lib", "a.jar!/lib/in.jar", "a.jar!/lib/in.jar!/deep.txt", "a.jar!/z.txt");
        assertThat(names(inside("in.jar"))).containsExactly("a.jar!/lib/in.jar", "a.jar!/lib/in.jar!/deep.txt");
        assertThat(names(inside().extensions("txt").minSize(2))).containsExactly("a.jar!/lib/in.jar!/deep.txt");
        assertThat(names(inside("*.txt").exclude("in.jar"))).containsExactly("a.jar!/z.txt");
        assertThat(names(inside().maxDepth(0))).containsExactly("a.jar");
        assertThat(names(Trawl.find(base))).containsExactly("a.jar");
        assertThat(errors).isEmpty();
    }

    @Test
    void ignoreFilesKeepAnArchiveShutButHideNoMember() throws IOException {
        tree(base, ".ignore: *.class\nb.jar\n");
        write("a.jar", zip("A.class", ""));
        write("b.jar", zip("b.txt", ""));
        assertThat(names(inside().respectIgnoreFiles())).containsExactly("a.jar", "a.jar!/A.class");
    }

    @Test
    void aMembersPathNeedsNoFlagAndARealOneWins() throws IOException {
        write("a.jar", zip("d/x", "member", "in.zip", zip("y", "deep")));
        assertThat(hits(Trawl.find(base.resolve("a.jar!/d")), ".")).containsExactly("a.jar!/d/x:member");
        assertThat(hits(Trawl.find(base.resolve("a.jar!/in.zip!/y")), ".")).containsExactly("a.jar!/in.zip!/y:deep");
        assertThat(hits(Trawl.find(base, "a.jar!/d/*"), ".")).containsExactly("a.jar!/d/x:member");
        tree(base, "a.jar!/d/x: real");
        assertThat(hits(Trawl.find(base.resolve("a.jar!/d")), ".")).containsExactly("a.jar!/d/x:real");
        assertThat(hits(Trawl.find(base, "a.jar!/d/*"), ".")).containsExactly("a.jar!/d/x:real");
    }

    @Test
    void noNameLeadsOutsideAndTheLaterOfTwoWins() throws IOException {
        write("a.zip", zip("../../up", "1", "/etc/abs", "2", "twice", "3", "./twice", "4", "nul\0", "5"));
        assertThat(hits(inside(), ".")).containsExactly("a.zip!/etc/abs:2", "a.zip!/twice:4", "a.zip!/up:1");
        assertThat(errors).singleElement().asString().startsWith("a.zip: ").contains("holds a NUL");
    }

    @Test
    void aLinkIsNeverFollowedAndAHardLinkHasItsContents() {
        Shell.require("tar --version");
        Shell.lines(
                base,
                "echo outside >secret; mkdir t; echo in >t/a; ln t/a t/b; ln -s $PWD/secret t/c; tar cf x.tar t; rm -r t");
        assertThat(hits(inside("x.tar").followLinks(), ".")).containsExactly("x.tar!/t/a:in", "x.tar!/t/b:in");
        assertThat(names(inside().followLinks().kinds(Kind.LINK))).containsExactly("x.tar!/t/c");
    }

    @Test
    void damageIsReportedAndTheWalkGoesOn() throws IOException {
        String whole = zip("x", "port");
        write("a.zip", whole.substring(0, 40));
        write("b.zip", changed(whole, 8, 1));
        write("c.zip", changed(whole, 16, 7));
        write("d.zip", whole);
        assertThat(hits(inside(), "port")).endsWith("d.zip!/x:port");
        assertThat(errors).hasSize(3);
        assertThat(errors.get(0)).startsWith("a.zip: the archive is truncated");
        assertThat(errors.get(1)).startsWith("b.zip: 'x' is encrypted");
        assertThat(errors.get(2)).startsWith("c.zip!/x: ").contains("fails its checksum");
    }

    /** Puts a number at an offset in each row of the table of contents. */
    private static String changed(String zip, int offset, int number) {
        ByteBuffer bytes = ByteBuffer.wrap(zip.getBytes(ISO_8859_1)).order(ByteOrder.LITTLE_ENDIAN);
        for (int row = zip.indexOf("PK\1\2"); row >= 0; row = zip.indexOf("PK\1\2", row + 1)) {
            bytes.putInt(row + offset, number);
        }
        return new String(bytes.array(), ISO_8859_1);
    }

    @Test
    void listingAZipReadsOnlyItsTableOfContents() throws IOException {
        String whole = zip("d/x", "contents");
        int table = whole.indexOf("PK\1\2");
        write("a.zip", "PK" + "?".repeat(table - 2) + whole.substring(table));
        assertThat(names(inside("x").minSize(8))).containsExactly("a.zip!/d/x");
        assertThat(errors).isEmpty();
    }

    @Test
    void nestingAndExpansionHaveLimits() throws IOException {
        String nested = zip("x", "port");
        for (int level = 1; level < 8; level++) {
            nested = zip("n.zip", nested);
        }
        write("eight.zip", nested);
        write("nine.zip", zip("n.zip", nested));
        write("wide.zip", changed(zip("a", "port", "b", "port", "c", "port"), 24, Integer.MAX_VALUE));
        assertThat(hits(inside(), "port")).containsExactly("eight.zip!/" + "n.zip!/".repeat(7) + "x:port");
        assertThat(errors).hasSize(2);
        assertThat(errors.get(0)).contains("nested past the limit of 8");
        assertThat(errors.get(1)).startsWith("wide.zip: it expands past the limit");
    }

    @Test
    void archivesThatMultiplyAreRefusedEarly() throws IOException {
        String level = zip("x", "port");
        for (int depth = 0; depth < 5; depth++) {
            String[] members = new String[32];
            for (int i = 0; i < 16; i++) {
                members[2 * i] = i + ".zip";
                members[2 * i + 1] = level;
            }
            level = zip(members);
        }
        write("bomb.zip", level);
        assertThat(hits(inside(), "port")).isEmpty();
        assertThat(errors).hasSize(256).allMatch(error -> error.contains("expands past the limit"));
    }

    @Test
    void aWalkCanStartAtAnyMember() throws IOException {
        write("a.zip", zip("d/x", "", "d e", "", "in.jar", zip("y", "")));
        tree(base, "a.zip copy", "b");
        List<String> all = names(inside());
        for (int i = 0; i < all.size(); i++) {
            assertThat(names(inside().startAt(all.get(i).getBytes(UTF_8)))).isEqualTo(all.subList(i, all.size()));
        }
    }

    @Test
    void aConfinedWalkEntersNoArchiveOutside() throws IOException {
        tree(base, "root/a");
        Files.createSymbolicLink(base.resolve("root/link.zip"), write("out.zip", zip("x", "secret")));
        List<Path> roots = List.of(base.resolve("root"));
        Query following = Trawl.find(base.resolve("root")).insideArchives().followLinks();
        assertThat(hits(following, "secret")).containsExactly("root/link.zip!/x:secret");
        assertThat(hits(following.confineTo(roots).onError((EntryError error) -> {}), "secret"))
                .isEmpty();
        assertThat(hits(
                        Trawl.find(base.resolve("root/link.zip!/x"))
                                .confineTo(roots)
                                .onError((EntryError error) -> {}),
                        "secret"))
                .isEmpty();
    }

    @Test
    void aFileSetRefusesMembers() throws IOException {
        write("a.zip", zip("x", ""));
        assertThatThrownBy(() -> FileSet.of(inside())).hasMessageContaining("can only be read");
        assertThatThrownBy(() -> FileSet.of(Trawl.find(base.resolve("a.zip!"))))
                .hasMessageContaining("can only be read");
    }

    @Test
    void anArchiveOnAnotherFileSystemIsEntered() throws IOException {
        try (FileSystem memory = Jimfs.newFileSystem(Configuration.unix())) {
            Files.writeString(memory.getPath("a.zip"), zip("x", "1\n2\n"), ISO_8859_1);
            assertThat(Trawl.find(memory.getPath("/work")).insideArchives().countLines())
                    .isEqualTo(2);
        }
    }

    @Test
    void aTarThatIsTooLargeToHoldIsReadInAnyOrder() {
        Shell.require("tar --version && zip -v");
        Shell.lines(base, """
                mkdir t; cd t; for name in c a e; do { echo $name; head -c 9000 /dev/zero | tr '\\0' '\\n'; } >$name; done
                echo b >b; echo d >d; truncate -s 40M a e; truncate -s 35M c; echo >>c; truncate -s 70M c
                tar cf - e d c b a | gzip -1 >../x.tgz; tar cSf ../y.tar e d c b a; cd ..; rm -r t""");
        for (String archive : List.of("x.tgz", "y.tar")) {
            assertThat(hits(inside(archive), "^[a-e]$"))
                    .containsExactlyElementsOf(Stream.of("a", "b", "c", "d", "e")
                            .map(name -> archive + "!/" + name + ":" + name)
                            .toList());
        }
        assertThat(errors).isEmpty();
    }

    @Test
    void membersAreWhatUnzipAndTarGive() {
        Shell.require("tar --version && zip -v && unzip -v");
        Seeds.check(6, random -> {
            Path top = Files.createTempDirectory(base, "");
            for (int file = random.nextInt(150); file >= 0; file--) {
                String name = "t/" + Seeds.join(random, 0, 3, "a/", "a b/", "é/", ".h/")
                        + Seeds.pick(random, "f", "F.", "f-") + file;
                tree(
                        top,
                        name + ": "
                                + Seeds.join(
                                        random,
                                        0,
                                        random.nextInt(9) == 0 ? 9000 : 9,
                                        "port\n",
                                        "x",
                                        "é\r\n",
                                        " ",
                                        "y\n"));
            }
            String name = Seeds.pick(random, "x.zip", "x.jar", "x.tar", "x.tgz");
            String pack = name.contains(".t")
                    ? "tar caf ../" + name + " --no-recursion -T -"
                    : "zip -q@y " + Seeds.pick(random, "-0", "-9", "-D", "-fz") + " ../" + name;
            String unpack = name.contains(".t") ? "tar xf ../" : "unzip -q ../";
            Shell.lines(
                    top,
                    "export LC_ALL=C.UTF-8; cd t; ln -s nowhere link; mkdir -p in/empty; find . -mindepth 1 | sort "
                            + Seeds.pick(random, "", "-r") + " | " + pack + "; mkdir ../u; cd ../u; " + unpack + name
                            + "; cd ..; zip -q outer.zip " + name);
            Query plain = Trawl.find(top.resolve("u")).hidden();
            for (String folder : List.of(name + "!", "outer.zip!/" + name + "!")) {
                Query members = Trawl.find(top.resolve(folder)).hidden().threads(1 + random.nextInt(4));
                assertThat(facts(random.nextBoolean() ? members : members.portable()))
                        .isEqualTo(facts(plain));
            }
            assertThat(Leaks.descriptors(top)).isEmpty();
        });
    }

    private static List<Object> facts(Query query) {
        try (Stream<Entry> entries = query.entries();
                Stream<LineHit> hits = query.grep("port|é")) {
            return List.of(
                    entries.map(entry -> entry.relativePath() + entry.kind() + (entry.isDirectory() ? 0 : entry.size()))
                            .toList(),
                    hits.map(hit -> query.base().relativize(hit.path()) + ":" + hit.lineNumber() + hit.text())
                            .toList(),
                    names(query.empty()),
                    query.countLines(),
                    query.totalSize().bytes(),
                    query.duplicates().groups().size());
        }
    }
}
