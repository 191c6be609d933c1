package dev.trawl.internal.path;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Deals with a Linux directory's default ACL where libc cannot be called. Each new entry inherits that ACL, and Java can
 * neither read nor remove it.
 */
final class DefaultAcls {
    private static final List<String> SETFACL = List.of("/usr/bin/setfacl", "/bin/setfacl");
    private static final Path STATUS = Path.of("/proc/self/status");
    private static final String UMASK = "Umask:";

    private DefaultAcls() {}

    /** Removes it from a new directory of the mode 0700. Returns false if there are signs that it is still there. */
    static boolean remove(Path directory) throws IOException {
        return removeWithSetfacl(directory) || !overridesUmask(directory);
    }

    private static boolean removeWithSetfacl(Path directory) throws InterruptedIOException {
        for (String program : SETFACL) {
            if (!Files.isExecutable(Path.of(program))) {
                continue;
            }
            try {
                Process process = new ProcessBuilder(program, "-k", "--", directory.toString())
                        .redirectOutput(Redirect.DISCARD)
                        .redirectError(Redirect.DISCARD)
                        .start();
                process.getOutputStream().close();
                return process.waitFor() == 0;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted");
            } catch (IOException e) {
                System.getLogger("dev.trawl.path").log(Level.DEBUG, "could not run " + program, e);
            }
        }
        return false;
    }

    /** A default ACL takes the umask's place, so it shows unless the two allow the same. */
    private static boolean overridesUmask(Path directory) throws IOException {
        boolean keepsModes = (Ownership.of(directory).mode() & 0777) == 0700;
        if (!keepsModes || !Files.isReadable(STATUS)) {
            return false;
        }
        for (String line : Files.readAllLines(STATUS, ISO_8859_1)) {
            if (line.startsWith(UMASK)) {
                int umask = Integer.parseInt(line.substring(UMASK.length()).strip(), 8);
                Path probe = Files.createDirectory(TempNames.inside(directory));
                int mode = Ownership.of(probe).mode();
                Files.delete(probe);
                return (mode & 0777) != (0777 & ~umask);
            }
        }
        return false;
    }
}
