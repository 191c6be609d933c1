package dev.trawl.internal.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.os.MountTable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A trash directory of the freedesktop.org specification. An item is only ever renamed into {@code files}, never copied,
 * and a file of the same name in {@code info} says where it came from.
 */
public final class Trash {
    private static final Path STATUS = Path.of("/proc/self/status");
    private static final String INFO_SUFFIX = ".trashinfo";
    private static final int STICKY = 01000;
    private static final int WRITABLE_BY_OTHERS = 0002;

    /** Leaves room for a number and the suffix within the 255 bytes of a name. */
    private static final int MAX_NAME_BYTES = 220;

    private final Path directory;

    /** What the original paths are written relative to; null in the home's trash, where they are absolute. */
    private final @Nullable Path top;

    private Trash(Path directory, @Nullable Path top) {
        this.directory = directory;
        this.top = top;
    }

    /**
     * The trash for what lies in a base, which is made if it is missing.
     *
     * @throws FileSystemException if there can be none
     */
    public static Trash of(ListedFiles.Origin origin) throws IOException {
        Path real = origin.realBase();
        if (!real.getFileSystem().equals(FileSystems.getDefault()) || !Files.exists(STATUS)) {
            throw none(origin, "Trawl knows only the freedesktop.org trash, on Linux's own file systems");
        }
        Set<Path> mounts = MountTable.read().below(real.getRoot()).keySet();
        Path top = topOf(real, mounts);
        Path home = homeTrash(origin);
        boolean atHome = topOf(existingPart(home).toRealPath(), mounts).equals(top);
        int user = user();
        Path directory = atHome ? home : trashAt(top, user);
        try {
            makePrivate(directory);
            if (!atHome && !isOwnDirectory(directory, user)) {
                throw new IOException("it is a link, or is open to another user");
            }
            makePrivate(directory.resolve("files"));
            makePrivate(directory.resolve("info"));
            return new Trash(directory.toRealPath(), atHome ? null : top);
        } catch (IOException e) {
            String why = e instanceof FileAlreadyExistsException ? "it is not a directory" : IoFailures.reason(e);
            throw none(origin, "cannot use " + Names.text(directory) + ": " + why);
        }
    }

    private static IOException none(ListedFiles.Origin origin, String why) {
        return new FileSystemException(
                origin.base().toString(), null, "Has no trash, so nothing was moved (" + why + ")");
    }

    private static Path homeTrash(ListedFiles.Origin origin) throws IOException {
        Invocation invocation = origin.invocation();
        String data = invocation.variable("XDG_DATA_HOME");
        if (data.startsWith("/")) {
            return Names.path(data).resolve("Trash");
        } else if (!invocation.home().startsWith("/")) {
            throw none(origin, "the home directory is not known; set HOME");
        }
        return Names.path(invocation.home()).resolve(".local/share/Trash");
    }

    private static Path existingPart(Path path) {
        Path part = path;
        while (!Files.exists(part)) {
            part = Objects.requireNonNull(part.getParent());
        }
        return part;
    }

    /** The highest directory that a rename from a real directory can reach. */
    private static Path topOf(Path real, Set<Path> mounts) throws IOException {
        Object device = Files.getAttribute(real, "unix:dev");
        Path top = real;
        for (Path up = top.getParent(); up != null && !mounts.contains(top); up = up.getParent()) {
            if (!device.equals(Files.getAttribute(up, "unix:dev"))) {
                break;
            }
            top = up;
        }
        return top;
    }

    /** An administrator's {@code .Trash} counts only if it is sticky and no link. */
    private static Path trashAt(Path top, int user) {
        String id = Integer.toUnsignedString(user);
        Path shared = top.resolve(".Trash");
        try {
            if (Files.isDirectory(shared, NOFOLLOW_LINKS) && (number(shared, "mode") & STICKY) != 0) {
                makePrivate(shared.resolve(id));
                if (isOwnDirectory(shared.resolve(id), user)) {
                    return shared.resolve(id);
                }
            }
        } catch (IOException unusable) {
            // The specification says to fall back on the user's own.
        }
        return top.resolve(".Trash-" + id);
    }

    private static boolean isOwnDirectory(Path path, int user) throws IOException {
        // FAT and NTFS show every directory with one mode, so that one says nothing there.
        int mode = number(path, "mode");
        return Files.isDirectory(path, NOFOLLOW_LINKS)
                && number(path, "uid") == user
                && ((mode & WRITABLE_BY_OTHERS) == 0 || mode == number(path.resolve(".."), "mode"));
    }

    private static int number(Path path, String attribute) throws IOException {
        return (Integer) Files.getAttribute(path, "unix:" + attribute, NOFOLLOW_LINKS);
    }

    private static void makePrivate(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            Files.createDirectories(
                    directory, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        }
    }

    /** The effective user id. */
    private static int user() throws IOException {
        for (String line : Files.readAllLines(STATUS, StandardCharsets.ISO_8859_1)) {
            if (line.startsWith("Uid:")) {
                return Integer.parseUnsignedInt(line.split("\\s+", -1)[2]);
            }
        }
        throw new IOException(STATUS + " names no user");
    }

    /** Moves an entry of the directory that a cursor is in. After a failure the entry is where it was. */
    void take(Path real, DirectoryCursor cursor, Path name) throws IOException {
        if (real.startsWith(directory) || directory.startsWith(real)) {
            throw new IOException(real.startsWith(directory) ? "Is in the trash already" : "Holds the trash");
        }
        String item = claim(Names.bytes(name), infoFor(real));
        try {
            cursor.moveOut(name, file(item));
        } catch (IOException e) {
            Files.deleteIfExists(info(item));
            if (e instanceof AtomicMoveNotSupportedException) {
                throw new IOException("Is on another file system than the trash", e);
            }
            throw Files.isDirectory(directory.resolve("files")) ? e : new IOException("The trash has vanished", e);
        }
    }

    /** Writes the info file under a name that is free. Making that file is what reserves the name. */
    private String claim(byte[] name, byte[] info) throws IOException {
        int length = Math.min(name.length, MAX_NAME_BYTES);
        while (length > 1 && length < name.length && (name[length] & 0xC0) == 0x80) {
            length--;
        }
        String stem = Names.decode(Arrays.copyOf(name, length));
        for (int attempt = 1; ; attempt++) {
            // Counting on would take ever longer for the thousandth __pycache__.
            int number = attempt < 10 ? attempt : ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);
            String item = attempt == 1 ? stem : stem + "_" + number;
            if (Files.exists(file(item), NOFOLLOW_LINKS)) {
                continue;
            }
            OutputStream out;
            try {
                out = Files.newOutputStream(info(item), StandardOpenOption.CREATE_NEW);
            } catch (FileAlreadyExistsException taken) {
                continue;
            } catch (NoSuchFileException e) {
                throw new IOException("The trash has vanished", e);
            }
            try (out) {
                out.write(info);
            } catch (IOException e) {
                Files.deleteIfExists(info(item));
                throw e;
            }
            return item;
        }
    }

    private Path file(String item) {
        return directory.resolve("files").resolve(Names.path(item));
    }

    private Path info(String item) {
        return directory.resolve("info").resolve(Names.path(item + INFO_SUFFIX));
    }

    private byte[] infoFor(Path real) {
        StringBuilder info = new StringBuilder("[Trash Info]\nPath=");
        for (byte b : Names.bytes(top == null ? real : top.relativize(real))) {
            if (b > 0 && (Character.isLetterOrDigit(b) || "/-_.~".indexOf(b) >= 0)) {
                info.append((char) b);
            } else {
                HexFormat.of().withUpperCase().toHexDigits(info.append('%'), b);
            }
        }
        LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS);
        info.append("\nDeletionDate=")
                .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(now))
                .append('\n');
        return info.toString().getBytes(StandardCharsets.US_ASCII);
    }
}
