package dev.trawl.cli.resident;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;

/**
 * Spots the paths that only the caller's own process can use. {@code /dev/stdin}, {@code /dev/fd/63} and
 * {@code /proc/self} would be the server's here. A named pipe or a device could hold a thread in a call that no
 * cancellation ends, and then take what was meant for another reader.
 */
final class ProcessBoundPaths {
    private static final int MAX_LINKS = 40;
    private static final Path PROC = Path.of("/proc");
    private static final Path DEV = Path.of("/dev");
    private static final Path SHARED_MEMORY = Path.of("/dev/shm");
    private static final Path NULL_DEVICE = Path.of("/dev/null");

    private ProcessBoundPaths() {}

    /** Any word may be a path, and so may an option's attached value. Taking one wrongly costs time only. */
    static boolean areNamedBy(Invocation caller, List<String> words) throws IOException {
        Path directory = caller.workingDirectory();
        if (isSpecial(directory) || names(directory, caller.variable("RIPGREP_CONFIG_PATH"))) {
            return true;
        }
        for (String word : words) {
            if (names(directory, word.startsWith("~") ? caller.expandHome(word) : word)
                    || (word.startsWith("-") && names(directory, attachedValue(word)))) {
                return true;
            }
        }
        return false;
    }

    /** The value in {@code --file=VALUE}, {@code -fVALUE} or {@code -if/VALUE}. */
    private static String attachedValue(String option) {
        int letters = 1;
        while (letters < option.length() && Character.isLetter(option.charAt(letters))) {
            letters++;
        }
        if (option.startsWith("--") || option.startsWith("=", letters)) {
            return option.substring(option.indexOf('=') + 1);
        }
        return option.substring(
                option.startsWith("/dev/", letters) || option.startsWith("/proc/", letters)
                        ? letters
                        : Math.min(2, letters));
    }

    /** Follows the path a name at a time, since its real path would no longer show that it led through /proc. */
    private static boolean names(Path directory, String word) {
        if (word.isEmpty()) {
            return false;
        }
        Path reached = directory;
        Path rest = Names.path(word);
        int links = 0;
        for (int i = 0; i < rest.getNameCount(); i++) {
            reached = (i == 0 && rest.isAbsolute() ? rest.getRoot() : reached)
                    .resolve(rest.getName(i))
                    .normalize();
            boolean last = i == rest.getNameCount() - 1;
            if (isSpecial(reached) && (last || !reached.equals(DEV))) {
                return !reached.equals(NULL_DEVICE);
            }
            try {
                if (Files.isSymbolicLink(reached)) {
                    Path target = Files.readSymbolicLink(reached);
                    rest = last ? target : target.resolve(rest.subpath(i + 1, rest.getNameCount()));
                    reached = Objects.requireNonNull(reached.getParent());
                    i = -1;
                    if (++links > MAX_LINKS) {
                        return false;
                    }
                } else if (!Files.exists(reached)) {
                    return false;
                } else if (last) {
                    return Files.readAttributes(reached, BasicFileAttributes.class)
                            .isOther();
                }
            } catch (IOException changedMeanwhile) {
                return true;
            }
        }
        return false;
    }

    private static boolean isSpecial(Path path) {
        return path.startsWith(PROC) || (path.startsWith(DEV) && !path.startsWith(SHARED_MEMORY));
    }
}
