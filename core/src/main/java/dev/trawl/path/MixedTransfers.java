package dev.trawl.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.file.FileModes;
import dev.trawl.internal.file.Renames;
import dev.trawl.internal.path.Creation;
import dev.trawl.internal.path.TempNames;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Limits the harm of {@code Files.copy} and {@code Files.move} between a typed and a plain path. The JDK takes them for
 * two file systems, and asks neither provider about the pair. It checks that the source can be read, deletes the target,
 * opens the source and creates the target. Only the steps on the typed path come here, and only the stack tells that
 * they belong to such a call.
 */
final class MixedTransfers {
    private static final String JDK_HELPER = "java.nio.file.CopyMoveHelper";
    private static final int MAX_FRAMES = 10;

    /** A source that is held open, in case deleting the target deletes it. */
    private record HeldSource(
            TypedPath path,
            Path real,
            InputStream contents,
            FileTime modified,
            @Nullable Set<PosixFilePermission> mode) {}

    /** A target that the JDK believes deleted, and where it still is. */
    private record KeptTarget(TypedPath path, Path place) {}

    private static final ThreadLocal<@Nullable HeldSource> SOURCE = new ThreadLocal<>();
    private static final ThreadLocal<@Nullable KeptTarget> TARGET = new ThreadLocal<>();

    private MixedTransfers() {}

    /** The last step before the target is deleted, if the source is the typed one. */
    static void checkSource(TypedPath source) throws IOException {
        if (!isCalledFrom("copyToForeignTarget")) {
            return;
        }
        HeldSource ofRefusedCall = SOURCE.get();
        SOURCE.remove();
        if (ofRefusedCall != null) {
            ofRefusedCall.contents.close();
        }
        source.change(null, path -> {
            if (Files.isRegularFile(path)) {
                Path real = path.toRealPath();
                FileTime modified = Files.getLastModifiedTime(real);
                Set<PosixFilePermission> mode = FileModes.areKept(real) ? Files.getPosixFilePermissions(real) : null;
                SOURCE.set(new HeldSource(source, real, Files.newInputStream(real), modified, mode));
            }
        });
    }

    /** Puts a source back, and throws, if it went when the target was deleted. */
    static void openingSource(TypedPath source) throws IOException {
        HeldSource held = SOURCE.get();
        SOURCE.remove();
        if (held == null) {
            return;
        }
        try (InputStream contents = held.contents) {
            if (held.path.equals(source)
                    && Files.notExists(held.real, NOFOLLOW_LINKS)
                    && isCalledFrom("copyToForeignTarget")) {
                Files.createFile(held.real, Creation.mode(held.real, 0600));
                try (OutputStream restored = Files.newOutputStream(held.real)) {
                    contents.transferTo(restored);
                }
                if (held.mode != null) {
                    Files.setPosixFilePermissions(held.real, held.mode);
                }
                Files.setLastModifiedTime(held.real, held.modified);
                throw new FileSystemException(source.toString(), null, "Source and target are the same file");
            }
        }
    }

    /**
     * Puts off the deletion of a target until the source is open, and tells whether it did. A move goes on to delete its
     * source, so there the target is renamed: if the two are one file, the JDK then misses its source and stops.
     */
    static boolean postponesDeleting(TypedPath target) throws IOException {
        if (!isCalledFrom("copyToForeignTarget")) {
            return false;
        }
        return target.as(null, path -> {
            if (!Files.exists(path, NOFOLLOW_LINKS)) {
                return false;
            }
            Path place = path;
            if (!Files.isDirectory(path, NOFOLLOW_LINKS) && isCalledFrom("moveToForeignTarget")) {
                place = TempNames.beside(path);
                Renames.rename(path, place, false);
            }
            TARGET.set(new KeptTarget(target, place));
            return true;
        });
    }

    /** Carries out a deletion that was put off, unless the target's declared kind forbids what is to replace it. */
    static void creatingTarget(TypedPath target, PathKind kind) throws IOException {
        KeptTarget kept = TARGET.get();
        TARGET.remove();
        if (kept == null || !kept.path.equals(target) || !isCalledFrom("copyToForeignTarget")) {
            return;
        }
        try {
            target.change(kind, path -> Files.deleteIfExists(kept.place));
        } catch (WrongKindException refused) {
            Renames.rename(kept.place, target.reachable(), true);
            throw refused;
        }
    }

    private static boolean isCalledFrom(String method) {
        return StackWalker.getInstance()
                .walk(frames -> frames.limit(MAX_FRAMES)
                        .anyMatch(frame -> frame.getClassName().equals(JDK_HELPER)
                                && frame.getMethodName().equals(method)));
    }
}
