package dev.trawl.internal.source;

import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.internal.name.Names;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A path that leads into an archive, such as {@code lib/a.jar!/META-INF/MANIFEST.MF}.
 *
 * @param archive the file on the disk, as an absolute path
 * @param names what follows it, which may lead through further archives
 */
public record MemberPath(Path archive, List<String> names) {
    /**
     * What the path names.
     *
     * @param directory the folder itself, or the one that holds the file
     */
    public record Found(Location directory, Stat stat) {}

    private record Answer(MemberPath path, Stat archive, Stat member) {}

    /** A command asks about one path several times, and each look at a compressed tar reads all of it. */
    private static volatile @Nullable Answer latest;

    /** Null if the path leads into no archive. A real path of the same spelling wins. */
    public static @Nullable MemberPath of(Path absolute) {
        if (absolute.toString().indexOf('!') < 0 || Files.exists(absolute, LinkOption.NOFOLLOW_LINKS)) {
            return null;
        }
        Path before = absolute.getRoot();
        for (int i = 0; before != null && i < absolute.getNameCount(); i++) {
            byte[] name = ArchiveNames.archiveOf(Names.bytes(absolute.getName(i)));
            Path archive = name == null ? null : before.resolve(Names.path(absolute.getFileSystem(), name));
            if (archive != null && Files.isRegularFile(archive)) {
                List<String> names = new ArrayList<>();
                for (int rest = i + 1; rest < absolute.getNameCount(); rest++) {
                    names.add(Names.text(absolute.getName(rest)));
                }
                names.removeIf("."::equals);
                return new MemberPath(archive, List.copyOf(names));
            }
            before = before.resolve(absolute.getName(i));
        }
        return null;
    }

    /** Follows the names from the archive, which has this real place in the cursor's {@link ArchiveSource}. */
    public Found find(Cursor cursor, Location holder, byte[] archiveName) throws IOException {
        Location at = holder.inArchive(archiveName);
        for (int i = 0; ; i++) {
            MemberNode folder = Objects.requireNonNull(at.folder);
            folder.archive.read((ArchiveCursor) cursor, null);
            byte[] name = i < names.size() ? Names.encode(names.get(i)) : new byte[0];
            MemberNode node = folder.find(name);
            byte[] nested = ArchiveNames.archiveOf(name);
            if (node == null && (nested == null || folder.find(nested) == null)) {
                folder.archive.check();
                throw new NoSuchFileException(String.join("/", names));
            } else if (node == null) {
                at = at.inArchive(Objects.requireNonNull(nested));
            } else if (i == names.size() || (i == names.size() - 1 && node.kind != Kind.DIRECTORY)) {
                return new Found(at, node.stat());
            } else if (node.kind != Kind.DIRECTORY) {
                throw new NotDirectoryException(String.join("/", names));
            } else {
                at = at.child(name);
            }
        }
    }

    /** The metadata of what it names, outside any walk. */
    public Stat stat() throws IOException {
        Path real = archive.toRealPath();
        Stat file = PortableStats.read(real);
        Answer known = latest;
        if (known != null && known.path.equals(this) && known.archive.equals(file)) {
            return known.member;
        } else if (names.isEmpty()) {
            return file.asFolder();
        }
        try (Source source =
                        new ArchiveSource(Source.open(Objects.requireNonNull(real.getParent()), false, true), false);
                Cursor cursor = source.cursor()) {
            Stat member = find(cursor, Location.ANCHOR, Names.bytes(real.getFileName())).stat;
            latest = new Answer(this, file, member);
            return member;
        }
    }
}
