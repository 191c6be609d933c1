package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.mcp.CodeFlags.GLOBS;
import static dev.trawl.agent.internal.mcp.CodeFlags.IGNORED;
import static dev.trawl.agent.internal.mcp.CodeFlags.PATH;

import dev.trawl.Query;
import dev.trawl.agent.ErrorCode;
import dev.trawl.agent.ErrorInfo;
import dev.trawl.agent.TruncatedReason;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.run.Ending;
import dev.trawl.agent.internal.run.Excerpt;
import dev.trawl.agent.internal.run.Globs;
import dev.trawl.agent.internal.run.RunLog;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.FileSelection.Glob;
import dev.trawl.internal.select.FileTypes;
import dev.trawl.internal.select.RipgrepSelection;
import dev.trawl.internal.select.StartingPoint;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The files that one call of a code tool covers, the time that it has left, and how its walks ended. */
final class CallScope {
    private static final int MAX_GLOBS = 200;
    private static final int LONGEST_NAME = 200;

    final Request call;
    final Roots roots;
    /** The path that was named, or else every root that is in no other. Each is spelled from its real root. */
    final List<Path> places;

    /** Null if the call names no path. */
    final @Nullable RequestedPath named;

    private final Runner runner;
    private final long deadline;

    CallScope(Request call, Roots roots, Duration time) {
        this.call = call;
        this.roots = roots;
        deadline = System.nanoTime() + time.toNanos();
        runner = new Confinement(roots).selecting();
        named = namesPath() ? RequestedPath.of(call.get(PATH), roots) : null;
        places = named == null ? roots.outermost(PATH) : List.of(entered(named.path()));
    }

    /** An archive that is to be entered stands for the folder of its members. */
    private Path entered(Path path) {
        boolean archive =
                call.get(CodeFlags.ARCHIVES) && ArchiveNames.isArchive(path) && Globs.kindOf(path) == Kind.FILE;
        return archive ? ArchiveNames.folderOf(path) : path;
    }

    /** Another look at the same roots, which ends when this one must at the latest. */
    CallScope with(Request other, Duration time) {
        return new CallScope(
                other,
                roots,
                Duration.ofNanos(Math.min(time.toNanos(), timeLeft().toNanos())));
    }

    Duration timeLeft() {
        return Duration.ofNanos(Math.max(0, deadline - System.nanoTime()));
    }

    /** A dot is the default, and so stands for all the roots. */
    boolean namesPath() {
        return !call.get(PATH).isEmpty() && !call.get(PATH).equals(".");
    }

    /** The regular files in one place that the call's globs let through. */
    Query files(Path place) {
        Query query = select(List.of(place), globs(place));
        return Engine.withInvocation(query, roots.invocationIn(place));
    }

    /** The regular files of all the places, in one walk that applies no glob. */
    Query files() {
        return select(places, List.of());
    }

    /** Applies the call's globs to what a walk does not apply them to: a named file, and directories as results. */
    Predicate<Entry> globFilter(Path place) {
        return Engine.globFilter(roots.invocationIn(place), globs(place));
    }

    private Query select(List<Path> operands, List<Glob> globs) {
        FileSelection selection = RipgrepSelection.of(
                        operands.stream().map(StartingPoint::of).toList())
                .withOverrides(globs, FileTypes.builtIn())
                .with(Behaviour.HIDDEN, Behaviour.SKIP_GIT_DIRECTORY, Behaviour.IGNORE_FILES_OUTRANK_OVERRIDES);
        selection = selection.with(Behaviour.INSIDE_ARCHIVES, call.get(CodeFlags.ARCHIVES));
        if (call.get(IGNORED)) {
            selection = selection
                    .with(Behaviour.DOT_IGNORE, false)
                    .with(Behaviour.RGIGNORE, false)
                    .with(Behaviour.GITIGNORE, false);
        } else if (!operands.stream().allMatch(CallScope::isInRepository)) {
            // In a repository this would let in the rules of another above it, such as one for dotfiles.
            selection = selection.with(Behaviour.NO_REQUIRE_GIT);
        }
        return runner.select(selection).lazyMetadata().timeout(timeLeft());
    }

    private static boolean isInRepository(Path place) {
        for (Path directory = place; directory != null; directory = directory.getParent()) {
            if (Files.exists(directory.resolve(".git"))) {
                return true;
            }
        }
        return false;
    }

    /** A glob with a slash counts from the root and from the place alike, and one that excludes always wins. */
    private List<Glob> globs(Path place) {
        if (call.get(GLOBS).size() > MAX_GLOBS) {
            throw new IllegalArgumentException("glob: give at most " + MAX_GLOBS);
        }
        Path root = roots.rootOf(place);
        List<Glob> globs = new ArrayList<>();
        for (String typed : call.get(GLOBS)) {
            String sign = typed.startsWith("!") ? "!" : "";
            String text = roots.fromRoot(root, typed.substring(sign.length()));
            if (text.isEmpty()) {
                continue;
            }
            List<String> readings = new ArrayList<>(List.of(text.startsWith("#") ? "\\" + text : text));
            if (!place.equals(root) && text.substring(0, text.length() - 1).contains("/")) {
                readings.add(anchored(Names.text(root.relativize(place))) + (text.startsWith("/") ? "" : "/") + text);
            }
            if (isPath(root, text)) {
                readings.set(
                        0, text.contains("/") ? anchored(text) : anchored(text).substring(1));
            }
            if (call.get(CodeFlags.ARCHIVES) && sign.isEmpty() && ArchiveNames.isArchive(Names.encode(text))) {
                // A glob that matches an archive matches its members.
                readings.add((text.contains("/") ? "" : "**/") + text + "!/**");
            }
            readings.forEach(reading -> globs.add(new Glob(sign + reading, false)));
        }
        globs.sort(Comparator.comparing(glob -> glob.text().startsWith("!")));
        return globs;
    }

    /** Whether it is a name such as {@code app/[id]/page.tsx} that is there. A star or a question mark is always meant. */
    boolean isPath(Path directory, String text) {
        if (!Globs.hasWildcard(text) || text.contains("*") || text.contains("?")) {
            return false;
        }
        Path path = directory.resolve(Names.path(text.replaceFirst("^/+", ""))).normalize();
        return path.startsWith(directory) && roots.holderOf(path) != null && Files.exists(path);
    }

    private static String anchored(String path) {
        return Globs.literal(path.replaceFirst("^/+", "")).substring(1);
    }

    /** A note on a link that one of the call's globs leads through, if there is one. */
    List<String> linkInGlobs() {
        for (Path place : places) {
            Path root = roots.rootOf(place);
            String[] globs = globs(place).stream()
                    .map(Glob::text)
                    .filter(glob -> !glob.startsWith("!"))
                    .map(glob -> glob.startsWith("/") ? "." + glob : glob)
                    .toArray(String[]::new);
            String link;
            try {
                link = Engine.linkInPattern(
                        Engine.find(roots.invocation(), root, globs).hidden().confineTo(roots.real()));
            } catch (IllegalArgumentException onlyRipgrepsSyntax) {
                link = null;
            }
            if (link != null) {
                return List.of(name(root.resolve(Names.path(link)))
                        + " is a link, and links are not entered; give it as path");
            }
        }
        return List.of();
    }

    RunLog log() {
        return runner.log();
    }

    boolean timedOut() {
        return log().ending().truncatedReason() == TruncatedReason.TIMEOUT;
    }

    /** How many files were skipped as binary, which give way first in the log. */
    long binaryFiles() {
        Ending ending = log().ending();
        long listed = ending.errors().stream()
                .filter(error -> error.code() == ErrorCode.BINARY)
                .count();
        return listed == 0 ? 0 : listed + ending.errorsOmitted();
    }

    /** Whether a file that was skipped as binary is known to be an archive. */
    boolean skippedArchive() {
        return log().ending().errors().stream()
                .anyMatch(error -> error.code() == ErrorCode.BINARY
                        && error.path() != null
                        && ArchiveNames.isArchive(error.path()));
    }

    /** A note on what could not be read, if anything. */
    List<String> unreadable() {
        Ending ending = log().ending();
        List<ErrorInfo> errors = ending.errors().stream()
                .filter(error -> error.code() != ErrorCode.BINARY)
                .filter(error -> error.code() != ErrorCode.TIMEOUT)
                .toList();
        if (errors.isEmpty()) {
            return List.of();
        }
        Path first = errors.getFirst().path();
        boolean more = ending.errorsOmitted() > 0 && binaryFiles() == 0;
        return List.of("could not read " + (first == null ? "a path" : name(first)) + " ("
                + Excerpt.ends(errors.getFirst().message(), LONGEST_NAME) + ")"
                + (errors.size() > 1 ? " and " + (more ? "at least " : "") + (errors.size() - 1) + " more" : ""));
    }

    /** A path as a message names it. */
    String name(Path path) {
        return Excerpt.ends(roots.show(path), LONGEST_NAME);
    }
}
