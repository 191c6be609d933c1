package dev.trawl.internal.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a standard stream is attached to.
 *
 * @param device with {@code inode}, the identity of a regular file; both are 0 where that is not known
 * @param path where the file is, on Windows, which has no such numbers
 */
public record StreamInfo(
        Type type, long device, long inode, @Nullable Path path) {
    public enum Type {
        TERMINAL,
        PIPE,
        SOCKET,
        FILE,
        /** Anything else, such as {@code /dev/null} or a closed descriptor. */
        OTHER
    }

    public StreamInfo(Type type, long device, long inode) {
        this(type, device, inode, null);
    }

    public static StreamInfo of(Type type) {
        return new StreamInfo(type, 0, 0);
    }

    public boolean isTerminal() {
        return type == Type.TERMINAL;
    }

    /** Whether it is a regular file that {@link #isFile} can tell from others. */
    public boolean isKnownFile() {
        return type == Type.FILE && (inode != 0 || path != null);
    }

    /** Whether it is the regular file at this absolute path. False if that cannot be told. */
    public boolean isFile(Path file) {
        try {
            return path != null
                    ? Files.isSameFile(path, file)
                    : isKnownFile()
                            && Files.readAttributes(file, "unix:dev,ino").equals(Map.of("dev", device, "ino", inode));
        } catch (IOException | UnsupportedOperationException cannotTell) {
            return false;
        }
    }
}
