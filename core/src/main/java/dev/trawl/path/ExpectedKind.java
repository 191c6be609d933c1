package dev.trawl.path;

import static dev.trawl.path.PathKind.DIRECTORY;
import static dev.trawl.path.PathKind.FILE;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Whether a path is meant to be a file or a directory, from what the program has said about it.
 *
 * @param segments the pieces that it was made from
 * @param declared the kind that it must have
 * @param spelledAsDirectory whether it ended in a separator or is some path's parent, which outweighs a suffix
 */
record ExpectedKind(List<String> segments, @Nullable PathKind declared, boolean spelledAsDirectory) {
    static ExpectedKind of(Path path, List<String> segments) {
        String last = segments.getLast();
        return new ExpectedKind(
                List.copyOf(segments),
                null,
                last.endsWith("/") || last.endsWith(path.getFileSystem().getSeparator()));
    }

    static ExpectedKind unknown(Path path, boolean spelledAsDirectory) {
        return new ExpectedKind(List.of(path.toString()), null, spelledAsDirectory);
    }

    ExpectedKind extend(Path longer, String segment) {
        List<String> all = new ArrayList<>(segments);
        all.add(segment);
        return of(longer, all);
    }

    ExpectedKind declare(PathKind kind) {
        return new ExpectedKind(segments, kind, spelledAsDirectory);
    }

    /** The kind of what is there, or null if nothing is. */
    static @Nullable PathKind found(Path path) {
        if (Files.isDirectory(path)) {
            return DIRECTORY;
        }
        return Files.exists(path, NOFOLLOW_LINKS) ? FILE : null;
    }

    PathKind kindOf(Path path) {
        PathKind found = found(path);
        if (found != null) {
            return found;
        }
        if (declared != null) {
            return declared;
        }
        return spelledAsDirectory || TypedPath.literal(path).suffix().isEmpty() ? DIRECTORY : FILE;
    }

    /** Throws if the declared kind differs from what is there, or from what the path is about to be used as. */
    void check(Path path, @Nullable PathKind use) throws WrongKindException {
        if (declared == null) {
            return;
        }
        PathKind found = found(path);
        if (found != null && found != declared) {
            boolean broken = found == FILE && !Files.exists(path);
            throw mismatch(path, declared, broken ? "a broken link" : "a " + found.word());
        }
        if (use != null && use != declared) {
            throw mismatch(path, declared, "used as a " + use.word());
        }
    }

    String describe(Path path) {
        return "(made from " + quoted(segments) + "): " + kindOf(path).word()
                + (declared == null ? "" : ", declared a " + declared.word())
                + (Files.exists(path, NOFOLLOW_LINKS) ? ", exists" : ", missing")
                + (Files.isSymbolicLink(path) ? ", a link" : ", not a link");
    }

    private WrongKindException mismatch(Path path, PathKind expected, String actual) {
        return new WrongKindException(
                path.toString(),
                "Declared a " + expected.word() + ", but is " + actual + " (made from " + quoted(segments) + ")");
    }

    private static String quoted(List<String> segments) {
        return segments.stream().map(segment -> '"' + segment + '"').collect(Collectors.joining(", "));
    }
}
