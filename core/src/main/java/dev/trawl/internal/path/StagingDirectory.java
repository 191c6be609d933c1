package dev.trawl.internal.path;

import dev.trawl.internal.file.FileErrors;
import dev.trawl.internal.file.Renames;
import dev.trawl.internal.os.ExtendedAttributes;
import dev.trawl.internal.os.Platform;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A private directory beside a target, where a copy is made before it is renamed into place. Nobody else can open the
 * copy while its owner, mode and ACL are still wrong. The directory goes on closing, and when the JVM exits.
 */
final class StagingDirectory implements Closeable {
    private static final int MAX_TRIES_AT_EXIT = 200;

    private final Path path;
    private final Closeable lastAtExit;
    private final ExitHook exitHook;
    private boolean exiting;
    private @Nullable Boolean passesOnAcl;

    /** Set only where the file system is known to hold no ACLs. */
    private @Nullable ExtendedAttributes sourceAcls;

    private StagingDirectory(Path path, Closeable lastAtExit) {
        this.path = path;
        this.lastAtExit = lastAtExit;
        exitHook = new ExitHook(this::discardAtExit);
    }

    /** If the JVM exits, {@code lastAtExit} is closed once the directory is gone. */
    static StagingDirectory beside(Path target, Closeable lastAtExit) throws IOException {
        Renames.requireNoFileAsParent(target);
        StagingDirectory staging = new StagingDirectory(TempNames.beside(target), lastAtExit);
        try {
            staging.create();
            return staging;
        } catch (IOException | RuntimeException failure) {
            try (staging) {
                // The caller has never heard of the temporary name.
                if (failure instanceof IOException named && !(failure instanceof InterruptedIOException)) {
                    throw FileErrors.about(target, named);
                }
                throw failure;
            }
        }
    }

    private synchronized void create() throws IOException {
        requireRunning();
        Files.createDirectory(path, Creation.mode(path, 0700));
        if (Ownership.isKept(path) && Platform.hasLibc()) {
            passesOnAcl = false;
            try (ExtendedAttributes attributes = new ExtendedAttributes()) {
                sourceAcls = attributes.removeDefaultAcl(path) ? null : new ExtendedAttributes();
            }
        }
    }

    Path path() {
        return path;
    }

    /**
     * Whether a file of this mode, made here from now on, would inherit an ACL that lets new people in. Without libc it
     * takes a program to prevent that, so this is put off until a mode makes it matter.
     */
    boolean wouldWiden(Ownership original) throws IOException {
        if (!Platform.IS_LINUX || original.groupOnlyBits() == 0) {
            return false;
        } else if (passesOnAcl == null) {
            passesOnAcl = !DefaultAcls.remove(path);
        }
        return passesOnAcl;
    }

    /** Whether a file is known to have an ACL that a copy here cannot hold. */
    boolean losesAclOf(Path original) throws IOException {
        return sourceAcls != null && sourceAcls.hasAcl(original);
    }

    /** Renames something out of here, unless the JVM has begun to exit and may have deleted part of it. */
    synchronized void moveOut(Path staged, Path target, boolean replace) throws IOException {
        requireRunning();
        Renames.rename(staged, target, replace);
    }

    private void requireRunning() throws InterruptedIOException {
        if (exiting) {
            throw new InterruptedIOException("the copy was given up, since the JVM is exiting");
        }
    }

    /** Runs beside the copying thread, which can make nothing more once the directory is gone. */
    private void discardAtExit() {
        synchronized (this) {
            exiting = true;
        }
        try (lastAtExit) {
            for (int tries = 0;
                    tries < MAX_TRIES_AT_EXIT && !OwnFiles.discard(path).isEmpty();
                    tries++) {
                Thread.sleep(5);
            }
        } catch (IOException | InterruptedException | RuntimeException e) {
            System.getLogger("dev.trawl.path").log(Level.DEBUG, "could not delete " + path, e);
        }
    }

    @Override
    public void close() throws IOException {
        if (sourceAcls != null) {
            sourceAcls.close();
        }
        try (exitHook) {
            try {
                Files.deleteIfExists(path);
            } catch (IOException notEmpty) {
                List<FailedEntry> left = OwnFiles.discard(path);
                if (!left.isEmpty()) {
                    throw left.getFirst().error();
                }
            }
        }
    }
}
