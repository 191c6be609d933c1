package dev.trawl.testkit;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;

/**
 * The programs whose answers Trawl follows, each with the one major version that it follows. Another version answers
 * differently, so a test that compares with it is skipped.
 */
public enum Peer {
    RIPGREP("rg", "ripgrep", 15),
    FD("fd", "fd", 10);

    private final String program;
    private final String title;
    private final int major;

    Peer(String program, String title, int major) {
        this.program = program;
        this.title = title;
        this.major = major;
    }

    /** Skips the test, and says why, unless that version is on the PATH. In CI it fails instead. */
    public void require() {
        List<String> printed = Shell.run(Path.of("."), program + " --version").lines();
        String found = printed.isEmpty() ? "none" : printed.getFirst();
        String need = "needs " + title + " " + major + ", and found " + found;
        if (!accepts(found) && System.getenv("CI") != null) {
            throw new AssertionError(".ci/run must install what this test " + need);
        }
        Assumptions.assumeTrue(accepts(found), need);
    }

    /** Whether this first line of {@code --version} is the peer's own. Trawl adds its name when it stands in for one. */
    public boolean accepts(String versionLine) {
        Matcher version =
                Pattern.compile(title + " (\\d+)[.\\d]*( \\(rev \\w+\\))?").matcher(versionLine);
        return version.matches() && Integer.parseInt(version.group(1)) == major;
    }
}
