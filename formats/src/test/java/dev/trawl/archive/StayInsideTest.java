package dev.trawl.archive;

import static dev.trawl.archive.ArchiveException.Reason.DAMAGED;
import static dev.trawl.archive.ArchiveException.Reason.ENTRY_OUTSIDE;
import static dev.trawl.archive.ArchiveException.Reason.LINK_OUTSIDE;
import static dev.trawl.archive.ArchiveException.Reason.UNSUPPORTED;
import static dev.trawl.archive.SampleArchives.assertRefused;
import static dev.trawl.archive.SampleArchives.contents;
import static dev.trawl.archive.SampleArchives.tar;
import static dev.trawl.archive.SampleArchives.zip;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every escape here aims at {@code outside}, a sibling of the target in the test's own folder. */
@ParameterizedClass
@EnumSource(TestDisk.class)
class StayInsideTest {
    private static final UnpackOptions LAX =
            UnpackOptions.defaults().overwrite().allowOutsideLinks();

    @TempDir
    Path temp;

    private Path archive;
    private Path target;
    private Path outside;

    private Path folder;
    private final TestDisk disk;

    StayInsideTest(TestDisk disk) {
        this.disk = disk;
    }

    @BeforeEach
    void makeNeighbour() throws IOException {
        folder = disk.open(temp);
        archive = temp.resolve("a.tar");
        target = folder.resolve("box/target");
        outside = tree(folder.resolve("box/outside"), "secret: kept");
    }

    @AfterEach
    void neighbourIsUntouched() throws IOException {
        assertThat(contents(outside)).containsExactly("secret: kept");
        disk.close(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"../outside/x", "a/../../outside/x", "./../outside/x", "../outside/d/", "a/../b"})
    void aNameWithDotDotIsRefused(String name) throws IOException {
        assertRefused(ENTRY_OUTSIDE, tar(archive, "ok", name), target, LAX).hasMessageContaining(name);
        assertRefused(ENTRY_OUTSIDE, zip(temp.resolve("a.zip"), "ok", name), target, LAX);
    }

    @Test
    void anAbsoluteNameIsRefusedHoweverItIsStored() throws IOException {
        String longName = outside + "/" + "n".repeat(120);
        assertRefused(ENTRY_OUTSIDE, tar(archive, outside + "/x"), target);
        assertRefused(ENTRY_OUTSIDE, tar(archive, longName), target);
        assertRefused(ENTRY_OUTSIDE, zip(temp.resolve("a.zip"), outside + "/x"), target);
        Shell.lines(temp, "touch x && tar --format=gnu -cPf gnu.tar --transform 's|.*|" + longName + "|' x");
        assertRefused(ENTRY_OUTSIDE, temp.resolve("gnu.tar"), target);
    }

    @Test
    void backslashesFromWindowsCannotHideDotDot() throws IOException {
        assertRefused(ENTRY_OUTSIDE, zip(temp.resolve("a.zip"), "a/..\\..\\outside\\x"), target);
    }

    @Test
    void aLinkThatPointsOutsideIsRefused() throws IOException {
        disk.requireLinks();
        assertRefused(LINK_OUTSIDE, tar(archive, "ok", "l -> ../outside"), target)
                .hasMessageContaining("'l' -> '../outside'");
        assertRefused(LINK_OUTSIDE, tar(archive, "l -> " + outside), target);
        Shell.lines(temp, "ln -s ../outside l && zip -qy a.zip l");
        assertRefused(LINK_OUTSIDE, temp.resolve("a.zip"), target);
    }

    @Test
    void aLinkThatLeavesByWayOfAnotherIsRefusedInEitherOrder() throws IOException {
        disk.requireLinks();
        assertRefused(LINK_OUTSIDE, tar(archive, "here -> .", "l -> here/../outside"), target);
        assertRefused(LINK_OUTSIDE, tar(archive, "l -> here/../outside", "here -> ."), target);
    }

    @Test
    void aLinkThatLeavesByWayOfOneInTheTargetIsRefused() throws IOException {
        disk.requireShell();
        Shell.lines(tree(target), "ln -s ../outside/ door && ln -s door// porch");
        assertRefused(LINK_OUTSIDE, tar(archive, "l -> porch/secret"), target);
    }

    @Test
    void aHardLinkCannotCarryALinkToWhereItWouldLeave() throws IOException {
        disk.requireLinks();
        assertRefused(LINK_OUTSIDE, tar(archive, "d/l -> ../outside", "top => d/l"), target);
    }

    @Test
    void linksThatStayInsideAreMadeEvenIfBrokenOrLooped() throws IOException {
        disk.requireLinks();
        Archives.unpack(tar(archive, "a/up -> ../b", "b: x", "gone -> nowhere", "p -> q", "q -> p"), target);
        assertThat(contents(target))
                .containsExactly("a/", "a/up -> ../b", "b: x", "gone -> nowhere", "p -> q", "q -> p");
    }

    @Test
    void outsideLinksCanBeAllowed() throws IOException {
        disk.requireLinks();
        Archives.unpack(tar(archive, "l -> ../outside"), target, LAX);
        assertThat(contents(target)).containsExactly("l -> ../outside");
    }

    @Test
    void nothingIsWrittenThroughALinkOfTheArchiveOrOfTheTarget() throws IOException {
        disk.requireLinks();
        assertRefused(ENTRY_OUTSIDE, tar(archive, "l -> ../outside", "l/x"), target, LAX);
        assertRefused(ENTRY_OUTSIDE, tar(archive, "door/x"), tree(target, "door -> ../outside"), LAX);
    }

    @Test
    void overwritingALinkReplacesTheLinkAndNotItsFile() throws IOException {
        disk.requireLinks();
        Archives.unpack(tar(archive, "l: new"), tree(target, "l -> ../outside/secret"), LAX);
        assertThat(contents(target)).containsExactly("l: new");
    }

    @Test
    void aHardLinkReachesOnlyTheArchivesOwnFiles() throws IOException {
        tree(target, "mine: private");
        assertRefused(ENTRY_OUTSIDE, tar(archive, "h => ../outside/secret"), target, LAX);
        assertRefused(ENTRY_OUTSIDE, tar(archive, "h => " + outside + "/secret"), target, LAX);
        assertRefused(DAMAGED, tar(archive, "l -> ../outside", "h => l/secret"), target, LAX);
        assertRefused(DAMAGED, tar(archive, "h => mine"), target, LAX);
    }

    @Test
    void aLinkThatReplacesADirectoryLeadsNoLaterEntryOutside() throws IOException {
        assertRefused(ENTRY_OUTSIDE, tar(archive, "d/", "d -> ../outside", "d/x"), target, LAX);
        try (FileSystem mac = Jimfs.newFileSystem(Configuration.osX())) {
            Path there = tree(mac.getPath("/box/outside"));
            tar(archive, "D/", "d/", "d -> ../outside", "D/l -> x");
            assertRefused(DAMAGED, archive, mac.getPath("/box/target"), LAX);
            assertThat(there).isEmptyDirectory();
        }
    }

    @Test
    void whereCaseIsIgnoredAnotherSpellingDoesNotGetThroughALink() throws IOException {
        try (FileSystem mac = Jimfs.newFileSystem(Configuration.osX())) {
            Path there = tree(mac.getPath("/box/outside"));
            Path into = mac.getPath("/box/target");
            assertRefused(UNSUPPORTED, tar(archive, "L -> ../outside", "l/x"), into, LAX);
            assertRefused(LINK_OUTSIDE, tar(archive, "HERE -> .", "l -> here/../outside"), into);
            assertThat(there).isEmptyDirectory();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "..\\outside\\x",
                "C:/box/outside/x",
                "C:x",
                "\\box\\outside\\x",
                "a/b:stream",
                "what?",
                "a/nul.txt",
                "COM1",
                ".git./config",
                "a "
            })
    void windowsRefusesNamesThatItWouldReadAsMore(String name) throws IOException {
        try (FileSystem windows = Jimfs.newFileSystem(Configuration.windows())) {
            Path there = tree(windows.getPath("C:\\box\\outside"));
            assertRefused(UNSUPPORTED, tar(archive, name), windows.getPath("C:\\box\\target"));
            assertThat(there).isEmptyDirectory();
        }
    }

    @Test
    void randomLinksAreRefusedExactlyWhenRealpathLeavesTheTarget() throws IOException {
        disk.requireShell();
        Random random = new Random(6);
        List<String> places = List.of("p", "d/q", "d/e/r");
        List<String> steps = List.of("..", ".", "d", "e", "p", "q");
        int refused = 0;
        for (int round = 0; round < 60; round++) {
            List<String> entries = new ArrayList<>(List.of("d/e/"));
            for (int link = 0; link < places.size(); link++) {
                List<String> text = new ArrayList<>();
                // A link names only earlier ones, so there is no loop.
                random.ints(1 + random.nextInt(3), 0, 4 + link).forEach(i -> text.add(steps.get(i)));
                entries.add(places.get(link) + " -> " + String.join("/", text));
            }
            String[] specs = entries.toArray(String[]::new);
            // Deep enough that no chain of these links climbs out of the test's folder.
            Path deep = temp.resolve(round + "/z".repeat(40));
            Path model = tree(deep.resolve("model"), specs).toRealPath();
            boolean leaves = Shell.lines(model, "realpath -m p d/q d/e/r").stream()
                    .anyMatch(real -> !Path.of(real).startsWith(model));
            if (leaves) {
                refused++;
                assertRefused(LINK_OUTSIDE, tar(archive, specs), deep.resolve("out"));
            } else {
                Archives.unpack(tar(archive, specs), deep.resolve("out"));
                assertThat(contents(deep.resolve("out"))).isEqualTo(contents(model));
            }
            Files.delete(archive);
        }
        assertThat(refused).isBetween(10, 50);
    }
}
