package dev.trawl.internal.index;

import static dev.trawl.internal.index.RandomChanges.DIRECTORIES;
import static dev.trawl.internal.index.RandomChanges.WORDS;
import static dev.trawl.testkit.Seeds.pick;

import dev.trawl.Query;
import dev.trawl.TestInvocation;
import dev.trawl.grep.GrepOptions;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.FileTypes;
import dev.trawl.internal.select.Order;
import dev.trawl.internal.select.RipgrepSelection;
import dev.trawl.internal.select.StartingPoint;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;

/** Draws queries of a tree that {@link RandomChanges} makes. A few ways of choosing files recur, as a user's do. */
final class RandomQueries {
    private static final int FAVOURITES = 6;
    private static final String[] NAME_GLOBS = {"*.c", "*.txt", "f.c", "h.t*", "*.{c,txt}", ".gitignore", "*.TXT"};

    private final Random random;
    private final Path root;
    private final TestInvocation caller;
    private final long[] favourites;

    /** A query, and what is asked of it. */
    record Question(Query query, String what, Function<Query, Answer> run) {}

    RandomQueries(Random random, Path root) {
        this.random = random;
        this.root = root;
        caller = new TestInvocation(
                root, Map.of("HOME", root.resolveSibling("home").toString()));
        favourites = random.longs(FAVOURITES).toArray();
    }

    Question next() {
        if (random.nextInt(40) == 0) {
            favourites[random.nextInt(FAVOURITES)] = random.nextLong();
        }
        Random shape = new Random(random.nextInt(5) == 0 ? random.nextLong() : favourites[random.nextInt(FAVOURITES)]);
        if (shape.nextInt(4) == 0) {
            Query names = varied(walk(shape, pick(random, NAME_GLOBS)));
            return new Question(names, "names", Answer::ofFind);
        }
        Query query = varied(
                shape.nextInt(3) == 0 ? likeRipgrep(shape) : walk(shape, pick(shape, "*", "*", "*", "*.c", "a/**")));
        GrepOptions search = search();
        String patterns = search.patterns().toString();
        return switch (random.nextInt(12)) {
            case 0 -> new Question(query, "names", Answer::ofFind);
            case 1 ->
                ask(
                        query,
                        "counts of " + patterns,
                        it -> it.countMatches(search).map(Object::toString));
            case 2 ->
                ask(query, "with " + patterns, it -> it.filesWithMatches(search).map(Entry::relativePath));
            case 3 ->
                ask(
                        query,
                        "without " + patterns,
                        it -> it.filesWithoutMatch(search).map(Entry::relativePath));
            case 4 ->
                ask(query, "fuzzy", it -> it.fuzzy("atxt", 5).entries().stream().map(Entry::relativePath));
            default -> new Question(query, patterns, it -> Answer.ofGrep(it, search));
        };
    }

    private static Question ask(Query query, String what, Function<Query, Stream<String>> results) {
        return new Question(query, what, it -> Answer.of(it, results));
    }

    private Query walk(Random shape, String glob) {
        Path base = shape.nextInt(6) == 0 ? root.resolve(pick(shape, DIRECTORIES)) : root;
        Query query = caller.find(base.toString(), glob);
        query = shape.nextBoolean() ? query.hidden() : query;
        query = shape.nextInt(3) == 0 ? query.respectGitignore() : query;
        query = shape.nextInt(5) == 0 ? query.respectIgnoreFiles() : query;
        query = shape.nextInt(4) == 0 ? query.followLinks() : query;
        return shape.nextInt(8) == 0 ? query.exclude(pick(shape, "b", "a/c", "g.c")) : query;
    }

    private Query likeRipgrep(Random shape) {
        String operands = pick(shape, "", "", "", "", ".", "a", "a b", "c . b");
        FileSelection selection = RipgrepSelection.of(
                        operands.isEmpty()
                                ? List.of()
                                : Stream.of(operands.split(" ", -1))
                                        .map(StartingPoint::ofWord)
                                        .toList())
                .withOverrides(
                        shape.nextInt(4) == 0
                                ? List.of(new FileSelection.Glob(pick(shape, "*.c", "!a/", "!/b", ".j"), false))
                                : List.of(),
                        shape.nextInt(6) == 0 ? FileTypes.builtIn().select("c") : FileTypes.builtIn())
                .withMaxDepth(shape.nextInt(8) == 0 ? 1 : Integer.MAX_VALUE);
        // Every behaviour is tried, so a new one that the index gets wrong fails here.
        for (Behaviour behaviour : Behaviour.values()) {
            selection = shape.nextInt(10) == 0 ? selection.with(behaviour, !selection.has(behaviour)) : selection;
        }
        return Engine.select(caller, selection, Order.BY_PATH, warning -> {});
    }

    /** Now and then one more option, which must not get what was learned without it. */
    private Query varied(Query favourite) {
        Query query = favourite.threads(random.nextInt(1, 4));
        return switch (random.nextInt(40)) {
            case 0, 1, 2 -> query.strictBase();
            case 3, 4 -> query.unsorted();
            case 5 -> query.maxBytes(100);
            case 6 -> query.minSize(10);
            case 7 -> query.maxDepth(random.nextInt(3));
            case 8 -> query.minDepth(random.nextInt(3));
            case 9 -> query.extensions(pick(random, "c", "txt"));
            case 10 -> query.regex(pick(random, "^f", "txt$"));
            case 11 -> query.caseSensitive(false);
            case 12 -> query.kinds(random.nextBoolean() ? Kind.FILE : Kind.LINK);
            case 13 -> query.limit(random.nextInt(1, 4));
            case 14 -> query.empty();
            default -> query;
        };
    }

    private GrepOptions search() {
        String shape = pick(random, "%s", "%s", "%s", "%s|%s", "%s.*%s", "(%s)?%s", "^%s$", "%s|.$", "%s\\s%s");
        GrepOptions search = GrepOptions.of(shape.formatted(pick(random, WORDS), pick(random, WORDS)));
        search = random.nextInt(3) == 0 ? search.ignoreCase() : search;
        search = random.nextInt(8) == 0 ? search.word() : search;
        search = random.nextInt(8) == 0 ? search.multiline() : search;
        search = random.nextInt(8) == 0 ? search.binaryAsText() : search;
        search = random.nextInt(20) == 0 ? search.encoding("latin1") : search;
        return random.nextInt(20) == 0 ? search.invert() : search;
    }
}
