package dev.trawl.internal.path;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.trawl.internal.os.ExtendedAttributes;
import dev.trawl.internal.os.Platform;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/**
 * Makes the empty file that is to replace another on Unix, with the old one's owner, permissions, ACL and extended
 * attributes. It refuses where the new file would be open to other people than the old one.
 */
final class ReplacementFile {
    private ReplacementFile() {}

    /** The set-ID bits are left to the caller, since a write clears them. So is deleting the file after a failure. */
    static FileChannel create(Path old, Ownership ownership, Path fresh) throws IOException {
        boolean onlyForItsOwner = (ownership.mode() & 077) == 0;
        if (!Platform.hasLibc() && (Files.isReadable(old) || !onlyForItsOwner)) {
            return fromCopy(old, ownership, fresh);
        }
        FileChannel channel = FileChannel.open(fresh, Set.of(WRITE, CREATE_NEW), Creation.mode(fresh, 0600));
        try {
            giveOwner(old, ownership, fresh);
            if (Platform.hasLibc()) {
                try (ExtendedAttributes attributes = new ExtendedAttributes()) {
                    attributes.carryOver(old, fresh);
                }
            }
            return channel;
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    /** Without libc, only the JDK's copy of a whole file carries an ACL along. */
    private static FileChannel fromCopy(Path old, Ownership ownership, Path fresh) throws IOException {
        try (StagingDirectory staging = StagingDirectory.beside(old, () -> {})) {
            if (staging.wouldWiden(ownership)) {
                throw refusal(old, "would inherit its directory's default ACL; install setfacl, or");
            }
            Path copy = Files.copy(old, staging.path().resolve("copy"), COPY_ATTRIBUTES);
            giveOwner(old, ownership, copy);
            if (!Files.isWritable(copy) || ownership.mode() > 0777) {
                Ownership.setMode(copy, (ownership.mode() & 0777) | 0200);
            }
            FileChannel channel = FileChannel.open(copy, WRITE, TRUNCATE_EXISTING);
            try {
                staging.moveOut(copy, fresh, true);
                return channel;
            } catch (IOException | RuntimeException e) {
                channel.close();
                throw e;
            }
        }
    }

    private static void giveOwner(Path old, Ownership ownership, Path fresh) throws IOException {
        Ownership given = ownership.giveTo(fresh);
        int lost = ownership.mode() & ~ownership.modeUnder(given);
        if (lost != 0) {
            throw refusal(old, "cannot be given the same " + (lost == Ownership.SET_USER_ID ? "owner;" : "group;"));
        }
    }

    private static FileSystemException refusal(Path old, String why) {
        return new FileSystemException(old.toString(), null, "A replacement " + why + " " + Replacement.WAY_OUT);
    }
}
