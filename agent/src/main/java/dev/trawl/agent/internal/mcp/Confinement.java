package dev.trawl.agent.internal.mcp;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.agent.WalkOptions;
import dev.trawl.agent.internal.search.Errors;
import dev.trawl.agent.internal.search.WalkQueries;
import dev.trawl.internal.spi.Home;
import dev.trawl.internal.spi.Names;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes every query of every tool. The walker itself keeps a query in the roots, which holds even if a directory becomes a
 * link meanwhile. The checks in this class only word the refusals.
 */
final class Confinement {
    private final Roots roots;
    private final Indexes indexes;

    Confinement(Roots roots, Indexes indexes) {
        this.roots = roots;
        this.indexes = indexes;
    }

    /**
     * The sorted query for a call, without its limit.
     *
     * @param field the name of the tool's own field for globs
     * @param globs its value
     */
    Query query(WalkOptions options, String field, List<String> globs) {
        Path root = roots.require("base", options.base());
        Path base = roots.resolve(options.base());
        List<String> all = new ArrayList<>(globs("patterns", options.patterns(), base));
        List<String> own = globs(field, globs, base);
        all.addAll(field.equals("paths") ? WalkQueries.withContents(own) : own);
        Query query = WalkQueries.filtered(start(root, base, all, options), options);
        Path reference = options.newerThanFile();
        if (reference != null) {
            roots.require("newer_than_file", reference);
            query = query.newerThanFile(roots.resolve(reference));
        }
        return query.confineTo(roots.real());
    }

    /** A base that is a file is searched alone, even if hidden or ignored. A walk reaches it, so it too is confined. */
    private Query start(Path root, Path base, List<String> globs, WalkOptions options) {
        Path parent = base.getParent();
        if (parent == null || !Files.isRegularFile(base)) {
            return WalkQueries.scoped(indexes.find(root, base, globs.toArray(String[]::new)), options);
        }
        Query alone = indexes.find(root, parent, "./" + escaped(Names.text(parent.relativize(base))))
                .hidden();
        return Files.isSymbolicLink(base) ? alone.followLinks() : alone;
    }

    private static String escaped(String name) {
        return name.replaceAll("[*?\\[\\]{}\\\\]", "\\\\$0");
    }

    private List<String> globs(String field, List<String> typed, Path base) {
        List<String> globs = new ArrayList<>();
        for (String glob : typed) {
            if (!glob.isEmpty()) {
                globs.add(Errors.naming(field, () -> fromBase(field, glob, base)));
            }
        }
        Errors.naming(field, () -> Trawl.find(base, globs.toArray(String[]::new)));
        return globs;
    }

    /** Models often give a path from an earlier reply as a glob, so one that spells out the base is understood. */
    private String fromBase(String field, String glob, Path base) {
        if (glob.equals(".") || glob.equals("./")) {
            return "*";
        } else if (!glob.startsWith("/") && !glob.startsWith("~/") && !("/" + glob + "/").contains("/../")) {
            return glob;
        }
        Path path = base.resolve(Names.path(Home.expand(glob))).normalize();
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
