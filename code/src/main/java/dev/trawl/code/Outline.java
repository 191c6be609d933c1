package dev.trawl.code;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The definitions in one version of a file, with its text. It is immutable.
 *
 * {@snippet :
 * Outline outline = Definitions.outline(Path.of("Cart.java"));
 * outline.problem().ifPresent(problem -> System.err.println(problem.message()));
 * outline.enclosing(7).ifPresent(around -> System.out.println(around.qualifiedName()));
 * }
 */
public final class Outline {
    /**
     * Why a file has no outline.
     *
     * @param reason the kind of cause
     * @param message the cause in a few words, without the path
     */
    public record Problem(Reason reason, String message) {}

    /** The kinds of problem. More may be added. */
    public enum Reason {
        /** The name is not that of a {@link Language}. */
        OTHER_LANGUAGE,
        /** The file holds binary data. */
        BINARY,
        /** The file is past the limit on size, nesting or time. */
        TOO_LARGE,
        /** The file has errors, and no definition could be made out. */
        BROKEN,
        /** A search found the file, which then could not be read again. */
        UNREADABLE,
        /** The parser's native libraries do not load here. */
        NO_PARSER
    }

    private static final Pattern SEPARATOR = Pattern.compile("(?<=\\w)(::|#|->|\\\\)(?=[\\w~])");

    private final @Nullable Language language;
    private final SourceText source;
    private final List<Definition> definitions;
    private final boolean syntaxErrors;
    private final @Nullable Problem problem;

    Outline(Language language, SourceText source, List<Definition> definitions, boolean syntaxErrors) {
        this.language = language;
        this.source = source;
        this.definitions = List.copyOf(definitions);
        this.syntaxErrors = syntaxErrors;
        problem = syntaxErrors && definitions.isEmpty() ? new Problem(Reason.BROKEN, "too broken to parse") : null;
    }

    Outline(@Nullable Language language, Reason reason, String message) {
        this.language = language;
        source = SourceText.EMPTY;
        definitions = List.of();
        syntaxErrors = false;
        problem = new Problem(reason, message);
    }

    /** The file's language, if it is one that Trawl knows. */
    public Optional<Language> language() {
        return Optional.ofNullable(language);
    }

    /** All the definitions in the order of the file, each before those inside it. */
    public List<Definition> definitions() {
        return definitions;
    }

    /** Why there are no definitions, if the file could not be parsed. */
    public Optional<Problem> problem() {
        return Optional.ofNullable(problem);
    }

    /** Whether the parser passed over some of the text. Macros cause that in many sound files of C and C++. */
    public boolean hasSyntaxErrors() {
        return syntaxErrors;
    }

    /** The innermost definition that holds a line. A field or constant of one line gives way to what holds it. */
    public Optional<Definition> enclosing(long line) {
        int after = 0;
        for (int end = definitions.size(); after < end; ) {
            int middle = (after + end) >>> 1;
            if (definitions.get(middle).startLine() <= line) {
                after = middle + 1;
            } else {
                end = middle;
            }
        }
        for (Definition each : definitions.subList(0, after).reversed()) {
            if (each.endLine() >= line && !(each.kind().isData() && each.startLine() == each.endLine())) {
                return Optional.of(each);
            } else if (each.depth() == 0 && each.endLine() < line) {
                break;
            }
        }
        return Optional.empty();
    }

    /**
     * Where {@code name} or {@code Outer.name} is defined. {@code ::} and {@code #} may stand for the dot. Prototypes and
     * {@code impl} blocks do not count, nor do constructors unless the name is like {@code Cart.Cart}.
     */
    public List<Definition> named(String name) {
        String dotted = dotted(name);
        List<Definition> found = new ArrayList<>();
        for (Definition each : definitions) {
            boolean matches = each.name().equals(name)
                    ? each.kind() != DefinitionKind.CONSTRUCTOR || !("." + each.container()).endsWith("." + name)
                    : dotted.endsWith(each.name()) && ("." + each.qualifiedName()).endsWith("." + dotted);
            // "typedef struct node {…} node;" is one definition.
            boolean repeated = !found.isEmpty()
                    && found.getLast().kind() == DefinitionKind.TYPE
                    && found.getLast().endLine() >= each.endLine();
            if (matches && !repeated && each.kind() != DefinitionKind.PROTOTYPE && each.kind() != DefinitionKind.IMPL) {
                found.add(each);
            }
        }
        return List.copyOf(found);
    }

    static String dotted(String name) {
        return SEPARATOR.matcher(name).replaceAll(".");
    }

    /** How many lines the text has. */
    public int lineCount() {
        return source.lineCount();
    }

    /**
     * The lines from one number to another, as far as the text has them, without their endings. The text of a class
     * file is its declarations, as {@code javap -p -constants} prints them.
     */
    public List<String> lines(int first, int last) {
        List<String> lines = new ArrayList<>();
        for (int number = Math.max(1, first); number <= Math.min(last, lineCount()); number++) {
            lines.add(source.line(number));
        }
        return List.copyOf(lines);
    }
}
