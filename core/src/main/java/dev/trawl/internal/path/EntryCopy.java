package dev.trawl.internal.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import dev.trawl.internal.file.FileModes;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.lang.System.Logger.Level;
import java.nio.ByteBuffer;
import java.nio.file.CopyOption;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Copies one file, link or empty directory into a staging directory, with all that belongs to it. On Unix the JDK's
 * copy takes along every extended attribute, and so the ACL, with no need of native access.
 */
final class EntryCopy {
    /** From this size, a copy is worth the thread with which the JDK makes it interruptible. */
    private static final long LARGE_BYTES = 16 << 20;

    private static final int BUFFER_BYTES = 64 * 1024;

    /** Gives a new directory its final mode once it is full, since a read-only one cannot be filled or moved. */
    interface Seal {
        Seal NONE = directory -> {};

        void apply(Path directory) throws IOException;
    }

    private EntryCopy() {}

    static Seal directory(Path from, Path to, StagingDirectory staging) throws IOException {
        if (Ownership.isKept(from) && Ownership.isKept(to)) {
            int mode = withOwnership(from, to, staging, List.of(), 0700);
            if (Files.isWritable(to)) {
                return (mode & 0700) == 0700 ? Seal.NONE : directory -> setMode(directory, mode);
            }
            // In a container, root may have the right to give a directory away, and none to write in it afterwards.
            Ownership given = Ownership.of(to);
            new Ownership(Ownership.of(staging.path()).user(), given.group(), mode).giveTo(to);
            return directory -> {
                setMode(directory, mode);
                given.giveTo(directory);
            };
        }
        Files.createDirectory(to);
        if (!FileModes.areKept(from) || !FileModes.areKept(to)) {
            return Seal.NONE;
        }
        Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(from);
        Files.setPosixFilePermissions(to, FileModes.permissions(0700));
        return directory -> Files.setPosixFilePermissions(directory, permissions);
    }

    static void link(Path from, BasicFileAttributes attributes, Path to) throws IOException {
        if (from.getFileSystem().equals(to.getFileSystem())) {
            Files.copy(from, to, COPY_ATTRIBUTES, NOFOLLOW_LINKS);
        } else {
            try {
                Files.createSymbolicLink(to, Names.path(to.getFileSystem(), Names.bytes(Files.readSymbolicLink(from))));
            } catch (UnsupportedOperationException noLinks) {
                throw new FileSystemException(
                        from.toString(), null, "Is a link, which the target's file system cannot hold");
            }
        }
        try {
            Files.getFileAttributeView(to, BasicFileAttributeView.class, NOFOLLOW_LINKS)
                    .setTimes(attributes.lastModifiedTime(), null, null);
        } catch (FileSystemException e) {
            log("could not set the time of the link " + to, e);
        }
    }

    static void file(Path from, BasicFileAttributes attributes, boolean followsLinks, Path to, StagingDirectory staging)
            throws IOException {
        if (!from.getFileSystem().equals(to.getFileSystem())) {
            // Files.copy takes two file systems that were opened on one zip file for the same one.
            copyBytes(from, to);
            setTime(to, attributes.lastModifiedTime());
            if (FileModes.areKept(from) && FileModes.areKept(to)) {
                Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
            }
            return;
        }
        List<CopyOption> options = new ArrayList<>(followsLinks ? List.of() : List.of(NOFOLLOW_LINKS));
        if (Ownership.isKept(from)) {
            options.addAll(attributes.size() < LARGE_BYTES ? List.of() : interruptible());
            withOwnership(from, to, staging, options, 0);
        } else {
            options.add(COPY_ATTRIBUTES);
            Files.copy(from, to, options.toArray(CopyOption[]::new));
        }
        if (attributes.lastModifiedTime().toMillis() < 0) {
            setTime(to, attributes.lastModifiedTime());
        }
    }

    /** Returns the copy's final mode. For now it has {@code extraBits} as well. */
    private static int withOwnership(
            Path from, Path to, StagingDirectory staging, List<CopyOption> options, int extraBits) throws IOException {
        Ownership original = Ownership.of(from);
        int withheld = staging.losesAclOf(from) ? 077 : staging.wouldWiden(original) ? original.groupOnlyBits() : 0;
        List<CopyOption> all = new ArrayList<>(options);
        all.add(COPY_ATTRIBUTES);
        Files.copy(from, to, all.toArray(CopyOption[]::new));
        if (options.contains(NOFOLLOW_LINKS) && Files.isSymbolicLink(to)) {
            // The source has just become a link, and what that leads to must not get its owner and mode.
            return 0;
        }
        Ownership given = original.giveTo(to);
        int mode = original.modeUnder(given) & ~withheld;
        boolean readOnly = (given.mode() & 0200) == 0;
        if (readOnly) {
            copyUserAttributes(from, to, given.mode());
        }
        if (readOnly || given.mode() != (mode | extraBits)) {
            setMode(to, mode | extraBits);
        }
        return mode;
    }

    /** The JDK sets the mode first, and a read-only file then takes these from nobody but root. */
    private static void copyUserAttributes(Path from, Path to, int mode) {
        UserDefinedFileAttributeView source = Files.getFileAttributeView(from, UserDefinedFileAttributeView.class);
        try {
            for (String name : source == null ? List.<String>of() : source.list()) {
                setMode(to, mode | 0600);
                ByteBuffer value = ByteBuffer.allocate(source.size(name));
                source.read(name, value);
                Files.getFileAttributeView(to, UserDefinedFileAttributeView.class)
                        .write(name, value.flip());
            }
        } catch (IOException e) {
            log("could not copy the attributes of " + from, e);
        }
    }

    private static void setMode(Path path, int mode) throws IOException {
        try {
            Ownership.setMode(path, mode);
        } catch (FileSystemException e) {
            log("this file system keeps no mode for " + path, e);
        }
    }

    static void setTime(Path copy, FileTime modified) throws IOException {
        // The JDK turns a time before 1970 into 1970, unless it is a whole second.
        Instant time = modified.toInstant();
        Files.setLastModifiedTime(
                copy, time.getEpochSecond() < 0 ? FileTime.from(time.truncatedTo(ChronoUnit.SECONDS)) : modified);
    }

    private static void copyBytes(Path from, Path to) throws IOException {
        try (InputStream in = Files.newInputStream(from);
                OutputStream out = Files.newOutputStream(to, StandardOpenOption.CREATE_NEW)) {
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                requireNoInterrupt();
                out.write(buffer, 0, count);
            }
        }
    }

    /** The thread stays interrupted. */
    static void requireNoInterrupt() throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted");
        }
    }

    /** The option is in the module jdk.unsupported, which a runtime need not have. */
    private static List<CopyOption> interruptible() {
        try {
            return List.of((CopyOption) Class.forName("com.sun.nio.file.ExtendedCopyOption")
                    .getField("INTERRUPTIBLE")
                    .get(null));
        } catch (ReflectiveOperationException missing) {
            return List.of();
        }
    }

    private static void log(String message, Exception cause) {
        System.getLogger("dev.trawl.path").log(Level.DEBUG, message, cause);
    }
}
