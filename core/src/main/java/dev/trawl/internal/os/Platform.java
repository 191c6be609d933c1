package dev.trawl.internal.os;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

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
        return mayCallLibc() && Libc.isLinked();
    }

    /** The first thing that {@link #hasLibc} lacks, in words for a user. Only for when that is false. */
    public static String neededForLibc() {
        return IS_LINUX && (IS_X86_64 || IS_ARM64)
                ? Objects.requireNonNullElse(NativeCalls.obstacle(), "a libc with statx, such as glibc 2.28 or later")
                : "Linux on x86-64 or arm64";
    }

    /** Whether the limit on open files has room for extra threads, each of which holds up to six. */
    public static boolean hasDescriptorsToSpare() {
        return Descriptors.LIMIT >= 256;
    }

    /** Read when it is first needed. */
    private static final class Descriptors {
        static final long LIMIT = descriptorLimit();
    }

    private static long descriptorLimit() {
        try {
            String limits = Files.readString(Path.of("/proc/self/limits"));
            String row = limits.substring(limits.indexOf("Max open files") + "Max open files".length())
                    .strip();
            return Long.parseLong(row.substring(0, row.indexOf(' ')));
        } catch (IOException | NumberFormatException unknownOrUnlimited) {
            return Long.MAX_VALUE;
        }
    }

    static boolean mayCallLibc() {
        return IS_LINUX && (IS_X86_64 || IS_ARM64) && NativeCalls.obstacle() == null;
    }
}
