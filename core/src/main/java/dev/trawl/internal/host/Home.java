package dev.trawl.internal.host;

import dev.trawl.internal.name.Names;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Home directories, and the {@code ~} that stands for them. Their bytes are kept as {@link Names#decode} keeps them. */
public final class Home {
    private static final int NAME_FIELD = 0;
    private static final int UID_FIELD = 2;
    private static final int HOME_FIELD = 5;

    private Home() {}

    /** The home directory of the account that runs this JVM, whatever {@code HOME} says. Empty if it is not known. */
    public static String ofAccount() {
        String home = System.getProperty("user.home", "");
        // The JVM writes a question mark for an account with no entry.
        if (home.equals("?")) {
            return "";
        } else if (Names.isExact(home)) {
            return home;
        }
        try {
            return lookUp(UID_FIELD, String.valueOf(Files.getAttribute(Path.of("/proc/self"), "unix:uid")));
        } catch (IOException | UnsupportedOperationException noProc) {
            return lookUp(NAME_FIELD, System.getProperty("user.name", ""));
        }
    }

    /** The number of the user that runs this JVM. */
    public static Object userId() throws IOException {
        Path process = Path.of("/proc/self");
        return Files.getAttribute(Files.exists(process) ? process : Names.path(ofAccount()), "unix:uid");
    }

    /** The directory above those that {@code AppDirs} gives as a Unix user's caches, or empty. This is quicker to load. */
    public static String cacheOf(Invocation caller) {
        boolean macos = System.getProperty("os.name", "").startsWith("Mac");
        String given = caller.variable("XDG_CACHE_HOME");
        if (given.startsWith("/") && !macos) {
            return given;
        }
        String home = caller.home();
        return home.startsWith("/") ? home.concat(macos ? "/Library/Caches" : "/.cache") : "";
    }

    static String expand(String path, Invocation invocation) {
        int end = 1;
        while (end < path.length() && path.charAt(end) != '/' && path.charAt(end) != File.separatorChar) {
            end++;
        }
        String home = end == 1 ? invocation.home() : of(path.substring(1, end), invocation);
        return home.isEmpty() ? path : home + path.substring(end);
    }

    private static String of(String user, Invocation invocation) {
        if (user.equals(System.getProperty("user.name"))) {
            return ofAccount();
        } else if ("Linux".equals(System.getProperty("os.name"))) {
            return lookUp(NAME_FIELD, user);
        }
        // macOS and Windows keep accounts in a directory service, and their homes side by side.
        File sibling = new File(new File(invocation.home()).getParentFile(), user);
        return !user.startsWith(".") && sibling.isDirectory() ? sibling.getPath() : "";
    }

    private static String lookUp(int field, String value) {
        try {
            for (String line :
                    Names.decode(Files.readAllBytes(Path.of("/etc/passwd"))).split("\n", -1)) {
                String[] fields = line.split(":", -1);
                if (fields.length > HOME_FIELD && fields[field].equals(value)) {
                    return fields[HOME_FIELD];
                }
            }
            return "";
        } catch (IOException noAccounts) {
            return "";
        }
    }
}
