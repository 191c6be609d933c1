package dev.trawl.internal.host;

/**
 * What a standard stream is attached to.
 *
 * @param device with {@code inode}, the identity of a regular file; both are 0 where that is not known
 */
public record StreamInfo(Type type, long device, long inode) {
    public enum Type {
        TERMINAL,
        PIPE,
        SOCKET,
        FILE,
        /** Anything else, such as {@code /dev/null} or a closed descriptor. */
        OTHER
    }

    public static StreamInfo of(Type type) {
        return new StreamInfo(type, 0, 0);
    }

    public boolean isTerminal() {
        return type == Type.TERMINAL;
    }
}
