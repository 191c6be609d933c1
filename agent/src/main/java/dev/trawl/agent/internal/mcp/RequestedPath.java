package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.mcp.CodeFlags.PATH;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.agent.internal.run.Globs;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Spellings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a code tool's {@code path} names. A path that exists is taken as it is. Otherwise it may have been pasted with a
 * line's number, or may only look like the name on the disk.
 *
 * @param path spelled from its real root; it need not exist
 * @param firstLine the line that was named with it, or 0
 * @param lastLine the end of the range that was named with it, or 0
 * @param isLookAlike whether the name on the disk has other characters than those given
 */
record RequestedPath(Path path, long firstLine, long lastLine, boolean isLookAlike) {
    static RequestedPath of(String typed, Roots roots) {
        Path plain = roots.locate(PATH, typed);
        if (Files.exists(plain, NOFOLLOW_LINKS)
                || typed.isBlank()
                || (typed.contains("!") && Globs.kindOf(plain) != null)) {
            return new RequestedPath(plain, 0, 0, false);
        }
        Path alike = lookAlike(plain, roots);
        if (!alike.equals(plain)) {
            return new RequestedPath(alike, 0, 0, true);
        }
        Spellings.Pasted pasted = Spellings.pasted(typed);
        Path bare = roots.locate(PATH, pasted.path());
        alike = lookAlike(bare, roots);
        return new RequestedPath(alike, pasted.firstLine(), pasted.lastLine(), !alike.equals(bare));
    }

    /** The one path that looks like this one, name by name, or else this one. */
    private static Path lookAlike(Path path, Roots roots) {
        Path found = roots.rootOf(path);
        for (Path name : found.relativize(path)) {
            List<Path> next = Files.exists(found.resolve(name), NOFOLLOW_LINKS)
                    ? List.of(found.resolve(name))
                    : lookAlikesIn(found, name);
            if (next.size() != 1 || roots.holderOf(next.getFirst()) == null) {
                return path;
            }
            found = next.getFirst();
        }
        return found;
    }

    private static List<Path> lookAlikesIn(Path directory, Path name) {
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(directory)) {
            String look = look(name);
            return entries.filter(entry -> look(entry.getFileName()).equals(look))
                    .toList();
        } catch (IOException | UncheckedIOException unreadable) {
            // The tool says so when it opens the path.
            return List.of();
        }
    }

    static String look(Path path) {
        return Spellings.look(Names.text(path));
    }

    /** Escapes all that is not ASCII, so that a reader sees how two look-alikes differ. {@code path} takes that too. */
    static String spelledOut(String shown) {
        StringBuilder spelled = new StringBuilder();
        shown.chars().forEach(c -> spelled.append(c < 0x80 ? Character.toString(c) : "\\u%04x".formatted(c)));
        return spelled.toString();
    }
}
