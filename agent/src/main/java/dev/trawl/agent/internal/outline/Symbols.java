package dev.trawl.agent.internal.outline;

import dev.trawl.Query;
import dev.trawl.code.Definition;
import dev.trawl.code.DefinitionHits;
import dev.trawl.code.Definitions;
import dev.trawl.code.Outline;
import dev.trawl.walk.Entry;
import dev.trawl.walk.ErrorPolicy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gathers the definitions of some names, and puts those first that a reader most likely means. */
public final class Symbols {
    /**
     * One definition.
     *
     * @param path the file, as the face spells it
     * @param lines from its comment to its end, or none if they were not kept
     * @param members what is defined directly inside it, if its lines were too many to keep
     */
    public record Symbol(
            SymbolName name,
            Entry file,
            String path,
            Definition definition,
            List<String> lines,
            List<Definition> members) {}

    private record Ranked(int rank, Symbol symbol) {}

    private record Group(SymbolName name, int rank) {}

    private static final Pattern TEST_PATH = Pattern.compile(
            "(?i:(?:^|[/_.-])(?:(?:self|conf|unit)?tests?|testdata|testing|specs?(?=/)|(?<!/)(?<=.)spec)[/_.-])|[a-z0-9](?:Tests?|IT)[./]");
    private static final Pattern TEST_MODULE = Pattern.compile("tests?(\\..*)?");

    private final List<SymbolName> names;
    private final long room;
    private final List<Ranked> found = new ArrayList<>();
    private final Map<Group, Long> keptCharacters = new HashMap<>();
    private final Map<SymbolName, Integer> counts = new HashMap<>();
    private final List<Ranked> namesakes = new ArrayList<>();
    private final UnparsedFiles unparsed = new UnparsedFiles();
    private final Set<String> unparsedPaths = new HashSet<>();
    private List<SymbolName> sought;
    private boolean widened;

    /** @param room the most characters that can be shown; lines that could not be among them are not kept */
    public Symbols(List<String> names, long room) {
        this.names = names.stream().flatMap(SymbolName::allIn).distinct().toList();
        this.room = room;
        sought = this.names;
    }

    /** Adds what a query's files define. Call it for each place, and for each again if {@link #widen} says so. */
    public void search(Query files, Function<Entry, String> spelling) {
        String[] wanted = sought.stream()
                .map(widened ? SymbolName::word : SymbolName::text)
                .toArray(String[]::new);
        // The first search has told of the errors.
        try (Stream<DefinitionHits> all =
                Definitions.find(widened ? files.onError(ErrorPolicy.IGNORE) : files, wanted)) {
            all.forEach(hits -> add(hits.file(), spelling.apply(hits.file()), hits.outline()));
        }
    }

    /**
     * Whether to search once more, for the last parts of the dotted names that are missing. That parses far more files,
     * and finds a name whose first parts are those of its package.
     */
    public boolean widen() {
        sought = widened
                ? List.of()
                : missing().stream().filter(name -> name.parts().size() > 1).toList();
        widened = true;
        return !sought.isEmpty();
    }

    private void add(Entry file, String path, Outline outline) {
        outline.problem()
                .filter(problem -> unparsedPaths.add(path))
                .ifPresent(problem -> unparsed.add(path, problem.message()));
        // The folders above an absolute place say nothing of what is in it.
        boolean test = TEST_PATH
                .matcher(path.startsWith("/") ? file.relativePath() : path)
                .find();
        Set<Definition> seen = new HashSet<>();
        int start = found.size();
        for (SymbolName name : sought) {
            List<Definition> definitions =
                    widened ? name.definitionsInModule(outline, file.path().toString()) : outline.named(name.text());
            for (Definition each : definitions) {
                counts.merge(name, 1, Integer::sum);
                if (seen.add(each)) {
                    int rank = rank(each, test);
                    found.add(new Ranked(rank, withLines(new Group(name, rank), file, path, each, outline)));
                }
            }
            for (Definition each : widened ? outline.named(name.word()) : List.<Definition>of()) {
                namesakes.add(new Ranked(rank(each, test), new Symbol(name, file, path, each, List.of(), List.of())));
            }
        }
        found.subList(start, found.size())
                .sort(Comparator.comparingInt(each -> each.symbol().definition().startLine()));
    }

    private static int rank(Definition definition, boolean inTestFile) {
        int byKind = switch (definition.kind()) {
            case HEADING -> 3;
            case FIELD, VARIABLE -> 2;
            case MACRO, CONSTANT -> 1;
            default -> 0;
        };
        return byKind
                + (inTestFile || TEST_MODULE.matcher(definition.container()).matches() ? 4 : 0);
    }

    private Symbol withLines(Group group, Entry file, String path, Definition definition, Outline outline) {
        if (keptCharacters.getOrDefault(group, 0L) > room) {
            return new Symbol(group.name(), file, path, definition, List.of(), List.of());
        }
        List<String> lines = outline.lines(definition.commentLine(), definition.endLine());
        long size = lines.stream()
                .mapToLong(line -> line.length() + "1000:\n".length())
                .sum();
        if (size <= room) {
            keptCharacters.merge(group, size, Long::sum);
            return new Symbol(group.name(), file, path, definition, lines, List.of());
        }
        List<Definition> members = outline.definitions().stream()
                .filter(each -> each.depth() == definition.depth() + 1 && holds(definition, each))
                .toList();
        return new Symbol(group.name(), file, path, definition, List.of(), members);
    }

    /** Whether the lines of one definition include those of another in its file. */
    public static boolean holds(Definition outer, Definition inner) {
        return outer.startLine() <= inner.startLine() && inner.endLine() <= outer.endLine();
    }

    /** Types and functions come before fields and headings, and tests come last. Otherwise the order is the walk's. */
    public List<Symbol> found() {
        return inOrder(found.stream());
    }

    /** The names that have no definition. */
    public List<SymbolName> missing() {
        return names.stream().filter(name -> !counts.containsKey(name)).toList();
    }

    /** The definitions of a missing name's last part, as of a method that its class inherits. They have no lines. */
    public List<Symbol> namesakesOf(SymbolName missing) {
        return inOrder(namesakes.stream().filter(each -> each.symbol().name().equals(missing)));
    }

    private static List<Symbol> inOrder(Stream<Ranked> all) {
        return all.sorted(Comparator.comparingInt(Ranked::rank))
                .map(Ranked::symbol)
                .toList();
    }

    /** Whether a reader needs its {@linkplain DefinitionText#heading heading} to tell it from others. */
    public boolean isOneOfSeveral(Symbol symbol) {
        return counts.getOrDefault(symbol.name(), 0) > 1;
    }

    public List<String> notes() {
        return unparsed.notes();
    }
}
