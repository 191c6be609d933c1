package dev.trawl.internal.name;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells archives by their names, and spells the folder that an archive's members are in: {@code a.jar!}. */
public final class ArchiveNames {
    private static final Set<String> ZIP = Set.of(
            "zip", "jar", "war", "ear", "aar", "jmod", "hpi", "jpi", "nar", "klib", "whl", "egg", "pyz", "apk", "aab",
            "ipa", "nupkg", "vsix", "xpi");
    private static final Set<String> TAR = Set.of("tar", "tgz", "tbz", "tbz2", "txz", "tzst", "crate", "gem");
    private static final Set<String> AFTER_TAR = Set.of("gz", "bz2", "xz", "zst", "zstd");
    private static final int LONGEST_ENDING = 5;

    private ArchiveNames() {}

    public static boolean isArchive(Path file) {
        Path name = file.getFileName();
        return name != null && isArchive(Names.bytes(name));
    }

    public static boolean isArchive(byte[] name) {
        return isArchive(name, 0, name.length);
    }

    public static boolean isArchive(byte[] bytes, int from, int to) {
        String ending = ending(bytes, from, to);
        return ZIP.contains(ending) || isTar(ending, bytes, from, to);
    }

    public static boolean isTar(byte[] name) {
        return isTar(ending(name, 0, name.length), name, 0, name.length);
    }

    private static boolean isTar(String ending, byte[] bytes, int from, int to) {
        return TAR.contains(ending)
                || (AFTER_TAR.contains(ending)
                        && ending(bytes, from, to - ending.length() - 1).equals("tar"));
    }

    private static String ending(byte[] bytes, int from, int to) {
        for (int dot = to - 1; dot > from && dot >= to - 1 - LONGEST_ENDING; dot--) {
            if (bytes[dot] == '.') {
                return new String(bytes, dot + 1, to - dot - 1, ISO_8859_1).toLowerCase(Locale.ROOT);
            }
        }
        return "";
    }

    public static byte[] folderOf(byte[] archive) {
        byte[] folder = Arrays.copyOf(archive, archive.length + 1);
        folder[archive.length] = '!';
        return folder;
    }

    public static Path folderOf(Path archive) {
        return archive.resolveSibling(
                Names.path(archive.getFileSystem(), folderOf(Names.bytes(archive.getFileName()))));
    }

    /** The archive that a folder would stand for, or null. */
    public static @Nullable Path archiveOf(Path folder) {
        byte[] name = folder.toString().endsWith("!") ? archiveOf(Names.bytes(folder.getFileName())) : null;
        return name == null ? null : folder.resolveSibling(Names.path(folder.getFileSystem(), name));
    }

    /** The name of the archive that a folder's name would stand for, or null. */
    public static byte @Nullable [] archiveOf(byte[] folder) {
        return folder.length > 1 && folder[folder.length - 1] == '!' ? Arrays.copyOf(folder, folder.length - 1) : null;
    }
}
