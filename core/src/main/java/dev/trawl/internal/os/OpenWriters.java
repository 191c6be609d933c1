package dev.trawl.internal.os;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.name.Names;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The files that processes have open or mapped for writing, as far as {@code /proc} shows them. Writes through a map or
 * {@code io_submit} make no event, so these files cannot be trusted to stay as they were read.
 *
 * <p>Overlays and Btrfs give other device numbers here than {@code stat} does, and older kernels other inodes, so a file
 * counts if either its inode number or its name is found. Being wrong that way only costs a read.
 */
public final class OpenWriters {
    private static final Path PROCESSES = Path.of("/proc");
    private static final int INODE_FIELD = 4;
    private static final Pattern BLANKS = Pattern.compile(" +");

    private final Set<Long> inodes = new HashSet<>();
    private final Set<String> names = new HashSet<>();

    private OpenWriters() {}

    /** Looks at every process that this user may look at. */
    public static OpenWriters ofAll() {
        return of("[0-9]*");
    }

    /** Looks at the processes whose folders in {@code /proc} match a glob. */
    public static OpenWriters of(String processes) {
        OpenWriters writers = new OpenWriters();
        try (DirectoryStream<Path> all = Files.newDirectoryStream(PROCESSES, processes)) {
            for (Path process : all) {
                writers.addProcess(process);
            }
        } catch (IOException | DirectoryIteratorException hidden) {
            // What cannot be seen cannot be allowed for.
        }
        return writers;
    }

    /** Descriptors come first, since a file may be mapped and then closed, but not the other way round. */
    private void addProcess(Path process) {
        try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(process.resolve("fd"))) {
            for (Path descriptor : descriptors) {
                addDescriptor(process, descriptor);
            }
            try (BufferedReader maps = Files.newBufferedReader(process.resolve("maps"), ISO_8859_1)) {
                for (String line = maps.readLine(); line != null; line = maps.readLine()) {
                    addMapping(line);
                }
            }
        } catch (IOException | DirectoryIteratorException goneOrAnothers) {
            // As above.
        }
    }

    /** It never looks at the file itself, which may be on a mount that hangs. */
    private void addDescriptor(Path process, Path link) {
        try {
            if (Files.getPosixFilePermissions(link, NOFOLLOW_LINKS).contains(PosixFilePermission.OWNER_WRITE)) {
                Path target = Files.readSymbolicLink(link);
                if (target.isAbsolute() && !target.startsWith("/dev/pts") && !target.startsWith("/dev/null")) {
                    addName(new String(Names.bytes(target), ISO_8859_1));
                    addInode(process.resolve("fdinfo").resolve(link.getFileName()));
                }
            }
        } catch (IOException closed) {
            // It has no writer now.
        }
    }

    private void addInode(Path info) throws IOException {
        for (String line : Files.readAllLines(info, ISO_8859_1)) {
            if (line.startsWith("ino:")) {
                inodes.add(
                        Long.parseUnsignedLong(line.substring("ino:".length()).strip()));
                return;
            }
        }
    }

    /** A line holds the addresses, permissions such as {@code rw-s}, an offset, the device, the inode and the path. */
    private void addMapping(String line) {
        int permissions = line.indexOf(' ') + 1;
        if (line.startsWith("w", permissions + 1) && line.startsWith("s", permissions + 3)) {
            inodes.add(Long.parseUnsignedLong(BLANKS.split(line, INODE_FIELD + 2)[INODE_FIELD]));
            addName(line);
        }
    }

    private void addName(String path) {
        names.add(path.substring(path.lastIndexOf('/') + 1));
    }

    public boolean include(byte[] name, long inode) {
        return inodes.contains(inode) || names.contains(new String(name, ISO_8859_1));
    }
}
