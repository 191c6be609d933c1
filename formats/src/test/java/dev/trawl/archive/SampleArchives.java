package dev.trawl.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.trawl.archive.ArchiveException.Reason;
import dev.trawl.internal.archive.EntryName;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.assertj.core.api.AbstractThrowableAssert;

/** Archives that no ordinary tool would write, and ways to see what became of them. */
final class SampleArchives {
    private SampleArchives() {}

    /** Entries are written as for {@code Trees.tree}, and {@code "a => b"} is a hard link. Names are not checked. */
    static Path tar(Path archive, String... entries) throws IOException {
        try (TarArchiveOutputStream out = new TarArchiveOutputStream(Files.newOutputStream(archive), "UTF-8")) {
            out.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (String spec : entries) {
                String[] file = spec.split(": ", 2);
                String[] link = file[0].split(" [-=]> ", 2);
                byte[] contents = (file.length == 2 ? file[1] : "").getBytes(UTF_8);
                TarArchiveEntry entry = new TarArchiveEntry(link[0], true);
                if (link.length == 2) {
                    byte type = spec.contains(" -> ") ? TarConstants.LF_SYMLINK : TarConstants.LF_LINK;
                    entry = new TarArchiveEntry(link[0], type, true);
                    entry.setLinkName(link[1]);
                }
                entry.setSize(contents.length);
                out.putArchiveEntry(entry);
                out.write(contents);
                out.closeArchiveEntry();
            }
        }
        return archive;
    }

    /** By the JDK's writer, which like those of Windows records no modes. */
    static Path zip(Path archive, String... entries) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (String spec : entries) {
                String[] file = spec.split(": ", 2);
                out.putNextEntry(new ZipEntry(file[0]));
                out.write((file.length == 2 ? file[1] : "").getBytes(UTF_8));
            }
        }
        return archive;
    }

    /** All that a directory holds, sorted and spelled as for {@code Trees.tree}. */
    static List<String> contents(Path directory) throws IOException {
        List<String> entries = new ArrayList<>();
        try (Stream<Path> all = Files.walk(directory)) {
            for (Path path : all.skip(1).toList()) {
                String name = EntryName.of(directory.relativize(path)).text();
                if (Files.isSymbolicLink(path)) {
                    entries.add(name + " -> " + Files.readSymbolicLink(path));
                } else if (Files.isDirectory(path)) {
                    entries.add(name + "/");
                } else {
                    entries.add(
                            Files.size(path) == 0 ? name : name + ": " + new String(Files.readAllBytes(path), UTF_8));
                }
            }
        }
        return entries.stream().sorted().toList();
    }

    /** The contents, with the time and identity of each entry and of the directory itself; or that it is missing. */
    static List<String> state(Path directory) throws IOException {
        if (!Files.exists(directory)) {
            return List.of("missing");
        }
        List<String> state = new ArrayList<>(contents(directory));
        try (Stream<Path> all = Files.walk(directory)) {
            for (Path path : all.sorted().toList()) {
                state.add(path + " " + Files.getLastModifiedTime(path, NOFOLLOW_LINKS) + " "
                        + Files.getAttribute(path, "fileKey", NOFOLLOW_LINKS));
            }
        }
        return state;
    }

    /** Asserts that unpacking is refused for this reason and leaves the target as it was. */
    static AbstractThrowableAssert<?, ArchiveException> assertRefused(
            Reason reason, Path archive, Path target, UnpackOptions options) throws IOException {
        List<String> before = state(target);
        ArchiveException refusal =
                catchThrowableOfType(ArchiveException.class, () -> Archives.unpack(archive, target, options));
        assertThat(refusal).as("the refusal of %s", archive).isNotNull();
        assertThat(refusal.reason()).as(refusal.getMessage()).isEqualTo(reason);
        assertThat(state(target)).isEqualTo(before);
        return assertThat(refusal).hasMessageStartingWith(Names.text(archive) + ": ");
    }

    static AbstractThrowableAssert<?, ArchiveException> assertRefused(Reason reason, Path archive, Path target)
            throws IOException {
        return assertRefused(reason, archive, target, UnpackOptions.defaults());
    }
}
