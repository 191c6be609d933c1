package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.request.GrepFlags.PATHS;
import static dev.trawl.agent.internal.request.WalkFlags.BASE;
import static dev.trawl.agent.internal.request.WalkFlags.NEWER_THAN_FILE;
import static dev.trawl.agent.internal.request.WalkFlags.PATTERNS;

import dev.trawl.Trawl;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.Failures;
import dev.trawl.agent.internal.run.Globs;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.internal.name.Names;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Makes the runner for a call of a tool. The walker itself keeps a query in the roots, which holds even if a
 * directory becomes a link meanwhile. The checks in this class only word the refusals.
 */
record Confinement(Roots roots) {
    static final Option<String> GLOB =
            Option.text("pattern", "GLOB", "A glob, such as *.java or src/**/*.{c,h}. It is added to patterns");

    /** For a tool whose {@code pattern} is a glob. The walk is sorted, and begins at a relative path unless that is empty. */
    Runner listing(Request call, String startAt) {
        String glob = call.find(GLOB);
        return runner(call, glob == null ? List.of() : List.of(glob), startAt);
    }

    Runner searching(Request call, String startAt) {
        return runner(call, List.of(), startAt);
    }

    /** For a code tool, which says itself what each of its queries selects. */
    Runner selecting() {
        return Runner.ofFields(Request.EMPTY, roots.invocation(), query -> query.confineTo(roots.real()));
    }

    private Runner runner(Request call, List<String> moreGlobs, String startAt) {
        Path named = roots.require(BASE, call.get(BASE).path());
        boolean archive = call.get(WalkFlags.ARCHIVES) && ArchiveNames.isArchive(named) && Files.isRegularFile(named);
        Path base = archive ? ArchiveNames.folderOf(named) : named;
        Request request = call.with(BASE, PathValue.of(base))
                .with(
                        PATTERNS,
                        Stream.concat(globs(PATTERNS, call.get(PATTERNS), base), globs(GLOB, moreGlobs, base))
                                .toList())
                .with(
                        PATHS,
                        call.get(PATHS).stream()
                                .filter(path -> !path.isEmpty())
                                .map(path -> Failures.blaming(PATHS, () -> fromBase(PATHS.field(), path, base)))
                                .toList())
                .without(WalkFlags.SORT);
        PathValue reference = call.find(NEWER_THAN_FILE);
        if (reference != null) {
            request = request.with(NEWER_THAN_FILE, PathValue.of(roots.require(NEWER_THAN_FILE, reference.path())));
        }
        PathValue list = call.find(WalkFlags.FILES_FROM);
        if (list != null) {
            Path file = roots.require(WalkFlags.FILES_FROM, list.path());
            if (!Files.isRegularFile(file)) {
                throw new IllegalArgumentException(
                        "files_from: '" + list.text() + "' is no regular file; give a file with a path on each line");
            }
            request = request.with(WalkFlags.FILES_FROM, PathValue.of(file));
        }
        request = request.with(
                WalkFlags.IGNORE_FILE,
                call.get(WalkFlags.IGNORE_FILE).stream()
                        .map(file -> PathValue.of(roots.require(WalkFlags.IGNORE_FILE, file.path())))
                        .toList());
        return Runner.ofFields(
                Files.isRegularFile(base) ? alone(request, base) : request,
                roots.invocation(),
                query -> (startAt.isEmpty() ? query : query.startAt(Names.encode(startAt))).confineTo(roots.real()));
    }

    /** A base that is a file is searched alone, even if hidden or ignored. A walk reaches it, so it too is confined. */
    private static Request alone(Request request, Path file) {
        return request.with(BASE, PathValue.of(Objects.requireNonNull(file.getParent())))
                .with(PATTERNS, List.of(Globs.literal(Names.text(file.getFileName()))))
                .without(PATHS)
                .without(WalkFlags.GITIGNORE)
                .without(WalkFlags.DOT_IGNORE)
                .without(WalkFlags.IGNORE_FILE)
                .without(WalkFlags.STRICT_BASE)
                .with(WalkFlags.HIDDEN, true)
                .with(WalkFlags.FOLLOW, Files.isSymbolicLink(file));
    }

    private Stream<String> globs(Option<?> option, List<String> typed, Path base) {
        return typed.stream()
                .filter(glob -> !glob.isEmpty())
                .map(text -> Failures.blaming(option, () -> {
                    String glob = fromBase(option.field(), text, base);
                    // A name such as app/[id]/page.tsx is a path if it is there. A star or a question mark is always
                    // meant.
                    boolean path = Globs.hasWildcard(glob)
                            && !glob.matches("(?s).*[*?].*")
                            && Globs.exists(roots.invocation(), base, glob);
                    String meant = path ? Globs.literal(glob) : glob;
                    Trawl.find(base, meant);
                    return meant;
                }));
    }

    /** Models often give a path from an earlier reply as a glob, so one that spells out the base is understood. */
    private String fromBase(String field, String glob, Path base) {
        if (glob.equals(".") || glob.equals("./")) {
            return "*";
        } else if (!glob.startsWith("/") && !glob.startsWith("~/") && !("/" + glob + "/").contains("/../")) {
            return glob;
        }
        Path path =
                base.resolve(Names.path(roots.invocation().expandHome(glob))).normalize();
        if (path.equals(base)) {
            return "*";
        } else if (path.startsWith(base)) {
            return "./" + Names.text(path.subpath(base.getNameCount(), path.getNameCount()));
        } else if (roots.holderOf(path) == null) {
            throw roots.outside(field, Names.path(glob));
        }
        throw new IllegalArgumentException("'" + glob + "' is outside the base; give its directory as base");
    }
}
