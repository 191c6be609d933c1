package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.mcp.CodeFlags.IGNORED;
import static dev.trawl.agent.internal.mcp.CodeFlags.PATH;

import dev.trawl.agent.ErrorCode;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.Suggestions;
import dev.trawl.agent.internal.run.Failures;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.engine.KindAndSize;
import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.name.Names;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Refuses a path that a code tool cannot use, and says what it is or which names are near it. */
final class PathChecks {
    private static final int MAX_SUGGESTIONS = 3;
    private static final int MAX_SIBLINGS = 20_000;
    private static final int LONGEST_GUESSED = 250;

    private PathChecks() {}

    /** The attributes of the call's first place, which is a regular file or a directory. */
    static KindAndSize requireReadable(CallScope scope) {
        Path path = scope.places.getFirst();
        KindAndSize attributes;
        try {
            attributes = Engine.lookAt(path);
        } catch (AccessDeniedException denied) {
            throw refusal(scope, ": " + IoFailures.reason(denied) + ".");
        } catch (IOException missing) {
            if (!(missing instanceof FileSystemException)
                    && !Engine.fileOnDisk(path).equals(path)) {
                throw refusal(scope, ": " + IoFailures.reason(missing) + ".");
            }
            throw refusal(scope, " does not exist" + advice(scope, path));
        }
        if (attributes.kind() == Kind.LINK) {
            throw refusal(scope, " is a link inside an archive, and is never followed.");
        } else if (attributes.kind() == Kind.OTHER) {
            throw refusal(scope, " is a pipe, socket or device, and is never opened.");
        }
        return attributes;
    }

    static void requireDirectory(CallScope scope) {
        if (requireReadable(scope).kind() != Kind.DIRECTORY) {
            throw refusal(
                    scope,
                    ArchiveNames.isArchive(scope.places.getFirst())
                            ? " is an archive; " + wayIn(scope)
                            : " is a file; use read for its lines.");
        }
    }

    /** For a call whose first place is an archive. */
    static String wayIn(CallScope scope) {
        return "its members are in " + scope.name(scope.places.getFirst()) + "!/";
    }

    /** The message is the name of the call's first place, and then these words. */
    static Failures.Refusal refusal(CallScope scope, String words) {
        return new Failures.Refusal(
                Failures.error(ErrorCode.UNREADABLE, scope.name(scope.places.getFirst()) + words, null));
    }

    private static String advice(CallScope scope, Path missing) {
        String name = Names.text(missing.getFileName());
        if (name.contains("*")) {
            return "; path takes no glob, but search's glob and find's query do.";
        } else if (!scope.namesPath() || name.isBlank() || name.length() > LONGEST_GUESSED) {
            return ".";
        }
        Path archive = Engine.fileOnDisk(missing);
        Request look = archive.equals(missing)
                ? Request.EMPTY
                : Request.EMPTY.with(PATH, Names.text(ArchiveNames.folderOf(archive)));
        CallScope all = scope.with(look, SecondLook.TIME);
        // A model often has the name right and its folders wrong.
        List<Path> near = archive.equals(missing) ? mended(all, missing) : List.of();
        String relative = Names.text(scope.roots.rootOf(missing).relativize(missing));
        for (boolean ignored : List.of(false, true)) {
            for (String text : new LinkedHashSet<>(List.of(relative, name, name.replaceFirst("(?<=.)\\.\\w+$", "")))) {
                if (near.isEmpty() && !text.isBlank() && text.length() <= LONGEST_GUESSED) {
                    near = ranked(all.with(look.with(IGNORED, ignored), all.timeLeft()), text);
                }
            }
        }
        return near.isEmpty()
                ? "."
                : "; nearest: "
                        + String.join(
                                ", ",
                                near.stream()
                                        .map(path -> nameBeside(missing, path, scope))
                                        .toList());
    }

    private static String nameBeside(Path missing, Path near, CallScope scope) {
        boolean alike = RequestedPath.look(near).equals(RequestedPath.look(missing));
        return alike ? RequestedPath.spelledOut(scope.name(near)) : scope.name(near);
    }

    private static List<Path> ranked(CallScope all, String text) {
        return all.files().kinds().fuzzy(text, MAX_SUGGESTIONS).entries().stream()
                .map(Entry::path)
                .toList();
    }

    /** The paths that exist, and differ only in the first name that is missing, by a slip or two. */
    private static List<Path> mended(CallScope all, Path missing) {
        Path wrong = missing;
        while (!Files.exists(Objects.requireNonNull(wrong.getParent()))) {
            wrong = wrong.getParent();
        }
        Path rest = wrong.relativize(missing);
        CallScope parent =
                all.with(Request.EMPTY.with(PATH, Names.text(wrong.getParent())).with(IGNORED, true), all.timeLeft());
        Map<String, Path> siblings = new HashMap<>();
        try (Stream<Entry> entries = parent.files().kinds().maxDepth(0).entries()) {
            entries.limit(MAX_SIBLINGS).forEach(entry -> siblings.put(entry.name(), entry.path()));
        }
        List<Path> near = new ArrayList<>();
        for (int i = 0; i < MAX_SUGGESTIONS; i++) {
            String nearest = Suggestions.nearest(Names.text(wrong.getFileName()), siblings.keySet());
            Path sibling = nearest == null ? null : siblings.remove(nearest);
            if (sibling != null && exists(all, sibling.resolve(rest))) {
                near.add(sibling.resolve(rest));
            }
        }
        return near;
    }

    /** What lies behind a link to outside counts as missing, or a suggestion would tell of it. */
    private static boolean exists(CallScope scope, Path path) {
        return scope.roots.holderOf(path) != null && Files.exists(path);
    }
}
