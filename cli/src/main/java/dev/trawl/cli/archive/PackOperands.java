package dev.trawl.cli.archive;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.agent.internal.run.Globs;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.walk.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The operands of {@code pack}, each of which is a glob and also the entry that it names. An instance watches a listing
 * for the plain ones, so that none is left out of a backup in silence.
 */
final class PackOperands {
    /** The operands with no glob character. */
    private final List<String> plain;

    /** Those of them that match at any depth, and those that start at the base. Neither has a slash at its end. */
    private final Set<String> names = new HashSet<>();

    private final Set<String> paths = new HashSet<>();
    private final Set<String> seen = ConcurrentHashMap.newKeySet();

    /** For a name, its first match that lies in no operand. */
    private final Map<String, String> deeper = new ConcurrentHashMap<>();

    /** Takes the result of {@link #patterns}. */
    PackOperands(List<String> patterns) {
        plain = patterns.stream().filter(Globs::isPlain).toList();
        for (String operand : plain) {
            (isName(operand) ? names : paths).add(bare(operand));
        }
    }

    /** The patterns that some operands stand for. None means everything. */
    static List<String> patterns(List<String> operands, Path base, Invocation invocation) {
        Set<String> patterns = new LinkedHashSet<>();
        for (String typed : operands) {
            String operand = fromBase(typed, base, invocation);
            if (operand.equals("./")) {
                return List.of();
            }
            boolean exists = !Globs.isPlain(operand) && Globs.exists(invocation, base, operand);
            if (!exists || isGlob(operand)) {
                patterns.add(operand);
            }
            if (exists || operand.contains("[") || operand.contains("{")) {
                patterns.add(escape(operand));
            }
            // In app/[id]/*.tsx the start is a name and the rest a glob.
            for (int end = operand.indexOf('/'); end > 0 && !exists; end = operand.indexOf('/', end + 1)) {
                String start = operand.substring(0, end);
                if (!Globs.isPlain(start) && Globs.exists(invocation, base, start)) {
                    patterns.add(escape(start) + operand.substring(end));
                }
            }
        }
        return List.copyOf(patterns);
    }

    /** Spells a path that leads into the base, such as an absolute one, from there. Anything else stays as it is. */
    private static String fromBase(String operand, Path base, Invocation invocation) {
        String path = invocation.expandHome(operand);
        String inner = "/" + (path.startsWith("./") ? path.substring(2) : path) + "/";
        if (operand.isEmpty()
                || !(path.startsWith("/") || path.contains("//") || inner.contains("/./") || inner.contains("/../"))) {
            return operand;
        }
        List<String> segments = List.of(path.split("/", -1));
        for (int count = segments.size(); count >= (path.startsWith("/") ? 1 : 0); count--) {
            List<String> rest = segments.subList(count, segments.size());
            String start = count == 0 ? "." : String.join("/", segments.subList(0, count)) + "/";
            if (!rest.contains("..") && isBase(start, base, invocation)) {
                String inside = rest.stream()
                        .filter(name -> !name.isEmpty() && !name.equals("."))
                        .collect(Collectors.joining("/"));
                return "./" + inside + (path.endsWith("/") && !inside.isEmpty() ? "/" : "");
            }
        }
        return operand;
    }

    private static boolean isBase(String path, Path base, Invocation invocation) {
        try {
            Path absolute = invocation.absolute(base);
            return Files.isSameFile(absolute.resolve(Names.path(path)), absolute);
        } catch (IOException | InvalidPathException noSuchPath) {
            return false;
        }
    }

    private static boolean isGlob(String operand) {
        try {
            var _ = Trawl.find(Path.of(""), operand);
            return true;
        } catch (IllegalArgumentException malformed) {
            return false;
        }
    }

    private static String escape(String text) {
        return Globs.literal(text).substring(text.startsWith("./") ? 0 : 2);
    }

    private static boolean isName(String operand) {
        return !operand.startsWith("./") && !bare(operand).contains("/");
    }

    private static String bare(String operand) {
        int from = operand.startsWith("./") ? 2 : 0;
        return operand.substring(from, Math.max(from, operand.length() - (operand.endsWith("/") ? 1 : 0)));
    }

    /** The same query, which notes the operands that it meets. Only a prune sees the directories that filters drop. */
    Query watching(Query query) {
        if (plain.isEmpty()) {
            return query;
        }
        return query.prune(directory -> {
                    note(directory);
                    return false;
                })
                .filter(entry -> {
                    note(entry);
                    return true;
                });
    }

    private void note(Entry entry) {
        String slash = entry.isDirectory() ? "/" : "";
        String name = entry.name();
        if (names.contains(name)) {
            seen.addAll(List.of(name, name + slash));
            String path = entry.relativePath();
            if (entry.depth() == 0) {
                seen.add("./" + name);
            } else if (!liesInOperand(path)) {
                deeper.merge(name, path, (one, other) -> one.compareTo(other) < 0 ? one : other);
            }
        }
        if (!paths.isEmpty() && paths.contains(entry.relativePath())) {
            seen.addAll(spellings(entry.relativePath(), slash).toList());
        }
    }

    private static Stream<String> spellings(String path, String slash) {
        return Stream.of(path, path + slash, "./" + path, "./" + path + slash);
    }

    private boolean liesInOperand(String path) {
        for (int start = 0, end = path.indexOf('/'); end > 0; start = end + 1, end = path.indexOf('/', start)) {
            if (names.contains(path.substring(start, end)) || paths.contains(path.substring(0, end))) {
                return true;
            }
        }
        return paths.contains(path);
    }

    /** The plain operands that match nothing. One whose matches a filter has dropped is not among them. */
    List<String> unmatched(Query query) {
        List<String> unseen = new ArrayList<>(plain);
        unseen.removeIf(seen::contains);
        if (!unseen.isEmpty()) {
            Set<String> found = new HashSet<>();
            Engine.forEachUnfiltered(query, unseen, entry -> {
                String slash = entry.isDirectory() ? "/" : "";
                String path = folded(Names.decode(entry.relativeBytes()));
                String name = path.substring(path.lastIndexOf('/') + 1);
                found.addAll(List.of(name, name + slash));
                spellings(path, slash).forEach(found::add);
            });
            unseen.removeIf(operand -> found.contains(folded(operand)));
        }
        return unseen;
    }

    /** A glob may have matched a name in another case, or with its accents spelled in another way. */
    private static String folded(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    /** For each name that matched in the base and deeper down too. */
    List<String> depthHints() {
        return plain.stream()
                .filter(PackOperands::isName)
                .map(PackOperands::bare)
                .filter(name -> seen.contains("./" + name) && deeper.containsKey(name))
                .map(name -> "'" + name + "' also matched deeper down, as '" + deeper.get(name) + "'; write './" + name
                        + "' for just the one in the base")
                .toList();
    }
}
