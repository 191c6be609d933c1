package dev.trawl.internal.os;

/** The system that this JVM runs on. */
public final class Platform {
    private static final String NAME = System.getProperty("os.name", "");

    public static final boolean IS_LINUX = NAME.equals("Linux");
    public static final boolean IS_MACOS = NAME.startsWith("Mac");
    public static final boolean IS_WINDOWS = NAME.startsWith("Windows");
    static final boolean IS_ARM64 = "aarch64".equals(System.getProperty("os.arch"));
    private static final boolean IS_X86_64 = "amd64".equals(System.getProperty("os.arch"));

    private Platform() {}

    /** Whether {@link Libc} works. Without native access it would make the JVM print a warning, so it is not tried. */
    public static boolean hasLibc() {
        return IS_LINUX && (IS_X86_64 || IS_ARM64) && NativeCalls.isAllowed() && Libc.isLinked();
    }
}
