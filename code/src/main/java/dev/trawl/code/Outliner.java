package dev.trawl.code;

import dev.trawl.code.Grammar.Captured;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.treesitter.TSNode;

/** Turns what a query captured in one file into definitions: their ranges, nesting, signatures and comments. */
final class Outliner {
    private static final int MAX_DEPTH = 100;

    /** Nodes that put keywords or decorators before a definition, and belong to it if it is their only one. */
    private static final Set<String> WRAPPERS = Set.of(
            "decorated_definition",
            "export_statement",
            "ambient_declaration",
            "template_declaration",
            "type_declaration",
            "const_declaration",
            "var_declaration",
            "lexical_declaration",
            "variable_declaration");

    private static final Set<String> ANNOTATIONS =
            Set.of("annotation", "marker_annotation", "decorator", "attribute_item", "attribute_list");

    private static final Set<String> NAME_WITHIN = Set.of(
            "function_declarator",
            "pointer_declarator",
            "reference_declarator",
            "parenthesized_declarator",
            "array_declarator",
            "init_declarator",
            "attributed_declarator");

    private static final Pattern TYPE_ARGUMENTS = Pattern.compile("\\s*[<\\[].*[>\\]]|^[*&\\s]+");
    private static final Pattern SIGNATURE_END = Pattern.compile("( ?(=>|[{(\\[:;,=\\\\]))+$");

    /** A capture, with its places as indexes into the text. */
    private record Span(
            Captured captured, DefinitionKind kind, String scope, TSNode name, TSNode whole, int start, int end) {}

    private record Open(Definition definition, String qualifiedName, int start, int end) {}

    private final Language language;
    private final SourceText source;
    private final String text;

    Outliner(Language language, SourceText source) {
        this.language = language;
        this.source = source;
        text = source.text;
    }

    List<Definition> read(List<Captured> captures, Deadline deadline) throws NotParsed {
        List<Span> spans = new ArrayList<>();
        for (Captured captured : captures) {
            deadline.check();
            Span span = span(captured);
            if (span != null) {
                spans.add(span);
            }
        }
        spans.sort(Comparator.comparingInt(Span::start).thenComparingInt(span -> -span.end()));
        List<Definition> definitions = new ArrayList<>();
        Deque<Open> open = new ArrayDeque<>();
        for (Span span : spans) {
            deadline.check();
            // The names in "int a, b;" share one range, and neither is inside the other.
            while (!open.isEmpty()
                    && (open.peek().end() < span.end()
                            || (open.peek().start() == span.start()
                                    && open.peek().end() == span.end()))) {
                open.pop();
            }
            if (open.size() == MAX_DEPTH) {
                throw NotParsed.tooDeep();
            } else if (open.isEmpty()
                    || !isLocal(span.kind(), open.peek().definition().kind())) {
                Definition definition = define(span, open.peek(), open.size());
                definitions.add(definition);
                open.push(new Open(definition, definition.qualifiedName(), span.start(), span.end()));
            }
        }
        return definitions;
    }

    private boolean isLocal(DefinitionKind kind, DefinitionKind around) {
        // C has no functions in functions, but a macro that starts a loop looks like one.
        return around.runs()
                && (kind == DefinitionKind.VARIABLE
                        || kind == DefinitionKind.PROTOTYPE
                        || (kind == DefinitionKind.CONSTANT && language == Language.GO)
                        || (kind == DefinitionKind.FUNCTION && language.isC()));
    }

    private @Nullable Span span(Captured captured) {
        DefinitionKind kind = captured.kind();
        TSNode name = captured.name();
        String scope = captured.scope() == null ? "" : scopeName(captured.scope());
        // In C a name lies inside its declarator, and the part nearest to it tells whether it names a function.
        boolean called = false;
        for (String type = name.getType();
                language.isC() && !name.isNull();
                type = name.isNull() ? "" : name.getType()) {
            if (NAME_WITHIN.contains(type)) {
                called = type.equals("function_declarator") || (called && type.equals("parenthesized_declarator"));
                TSNode inner = name.getChildByFieldName("declarator");
                name = inner.isNull() ? name.getNamedChild(Math.max(0, name.getNamedChildCount() - 1)) : inner;
            } else if (type.equals("qualified_identifier") || type.startsWith("template_")) {
                TSNode outer = name.getChildByFieldName("scope");
                scope = outer.isNull() ? scope : join(scope, scopeName(outer));
                name = name.getChildByFieldName("name");
            } else {
                break;
            }
        }
        if (name.isNull() || start(name) == end(name)) {
            return null;
        } else if (called && kind.isData()) {
            kind = DefinitionKind.PROTOTYPE;
        } else if (language.isC()
                && kind == DefinitionKind.VARIABLE
                && text.startsWith("extern", start(captured.node()))) {
            return null;
        }
        TSNode whole = captured.node();
        for (TSNode parent = whole.getParent(); wraps(parent, whole); parent = parent.getParent()) {
            whole = parent;
        }
        int start = start(whole);
        // These grammars put attributes beside a definition, and not in it.
        if (language == Language.RUST || language == Language.TYPESCRIPT || language == Language.TSX) {
            TSNode before = whole.getPrevNamedSibling();
            for (; !before.isNull() && isAnnotationOrComment(before); before = before.getPrevNamedSibling()) {
                start = before.isExtra() ? start : start(before);
            }
        }
        return new Span(captured, kind, scope, name, whole, start, trimmedEnd(whole));
    }

    private static boolean wraps(TSNode parent, TSNode node) {
        return !parent.isNull()
                && WRAPPERS.contains(parent.getType())
                && end(parent) - end(node) <= 2
                && (parent.getNamedChildCount() == 1
                        || !parent.getNamedChild(0).getType().equals(node.getType()))
                && !parent.getChild(parent.getChildCount() - 1).getType().equals(")");
    }

    private static boolean isAnnotationOrComment(TSNode node) {
        return node.isExtra() ? !node.isError() : ANNOTATIONS.contains(node.getType());
    }

    /** A block of Python takes in the comments that follow it, and a macro takes in its line's ending. */
    private int trimmedEnd(TSNode whole) {
        int end = end(whole);
        for (TSNode node = whole; language == Language.PYTHON && node.getChildCount() > 0; ) {
            int last = node.getChildCount() - 1;
            while (last > 0
                    && node.getChild(last).isExtra()
                    && !node.getChild(last).isError()) {
                last--;
            }
            node = node.getChild(last);
            end = node.getType().equals("string") ? end(node) : Math.max(end(node), start(whole) + 1);
        }
        while (end > start(whole) + 1 && Character.isWhitespace(text.charAt(end - 1))) {
            end--;
        }
        return end;
    }

    private Definition define(Span span, @Nullable Open around, int depth) {
        String name = nameOf(span);
        DefinitionKind kind = span.kind();
        String container = join(around == null ? "" : around.qualifiedName(), span.scope());
        if (around != null
                && language.isC()
                && kind.hasMethods()
                && (around.definition().kind() == DefinitionKind.TYPE
                        || around.definition().kind().isData())) {
            // A struct does not belong to the typedef or the variable that it is written in.
            container = around.definition().container();
        }
        boolean member = !span.scope().isEmpty()
                || (around != null && around.definition().kind().hasMethods());
        if (member && kind == DefinitionKind.FUNCTION) {
            boolean constructs = language == Language.CPP && ("." + container).endsWith("." + name);
            kind = constructs ? DefinitionKind.CONSTRUCTOR : DefinitionKind.METHOD;
        } else if (member && kind == DefinitionKind.VARIABLE) {
            kind = DefinitionKind.FIELD;
        }
        int first = source.lineAt(span.start());
        boolean startsLine = span.start() - source.startOf(first) < 200
                && text.substring(source.startOf(first), span.start()).isBlank();
        return new Definition(
                name,
                container,
                kind,
                signature(span),
                depth,
                startsLine ? commentAbove(first) : first,
                first,
                source.lineAt(start(span.name())),
                source.lineAt(span.end() - 1));
    }

    private String nameOf(Span span) {
        if (span.kind() == DefinitionKind.IMPL) {
            return scopeName(span.name());
        }
        TSNode rest = span.name().getChildByFieldName("declarator");
        int start = start(span.name());
        // Preprocessor makes a type of the first letters of a macro that starts a function.
        start -= language.isC() && start > 1 && Character.isJavaIdentifierPart(text.charAt(start - 1)) ? 2 : 0;
        String name = source.excerpt(start, rest.isNull() ? end(span.name()) : start(rest));
        // A name may be quoted, and Ruby's may be a symbol.
        int quote = name.length() > 2 && "\"'`".indexOf(name.charAt(0)) >= 0 ? 1 : 0;
        return Outline.dotted(name.substring(name.startsWith(":") ? 1 : quote, name.length() - quote));
    }

    private String scopeName(TSNode node) {
        String name =
                TYPE_ARGUMENTS.matcher(source.excerpt(start(node), end(node))).replaceAll("");
        return Outline.dotted(name.substring(name.lastIndexOf(' ') + 1)).replace(".prototype", "");
    }

    private String signature(Span span) {
        int from = Math.min(afterAnnotations(span.whole()), start(span.name()));
        TSNode given = span.captured().body();
        TSNode body = given == null ? span.captured().node().getChildByFieldName("body") : given;
        int to = end(span.name());
        if (!body.isNull() && start(body) >= to && language != Language.RUBY && language != Language.PYTHON) {
            to = start(body);
        } else {
            // Without a body to stop at, it ends with its line, unless a parameter list is open.
            int depth = 0;
            boolean data = span.kind().isData();
            for (int end = Math.min(span.end(), to + 2000); to < end; to++) {
                char next = text.charAt(to);
                depth += next == '(' || next == '[' ? 1 : next == ')' || next == ']' ? -1 : 0;
                boolean ends =
                        depth <= 0 && ((next == '{' && !data) || (next == ':' && !data && language == Language.PYTHON));
                if (ends || (next == '\n' && (depth <= 0 || data))) {
                    break;
                }
            }
        }
        // In "typedef struct {…} name;" the body comes first.
        String before = text.substring(from, Math.max(from, start(span.name())));
        int opens = language.isC() ? before.indexOf('{') : -1;
        int closes = before.lastIndexOf('}');
        String whole = opens >= 0 && closes > opens
                ? source.excerpt(from, from + opens) + " {…} " + source.excerpt(from + closes + 1, to)
                : source.excerpt(from, to);
        return SIGNATURE_END.matcher(whole).replaceFirst("");
    }

    /** Where a node's own words start, or its end if it has only annotations. */
    private static int afterAnnotations(TSNode node) {
        for (int index = 0, count = Math.min(node.getChildCount(), 100); index < count; index++) {
            TSNode child = node.getChild(index);
            int start = isAnnotationOrComment(child)
                    ? end(child)
                    : child.getType().equals("modifiers") ? afterAnnotations(child) : start(child);
            if (start < end(child)) {
                return start;
            }
        }
        return end(node);
    }

    private int commentAbove(int line) {
        int first = line;
        while (first > 1 && isLineComment(source.line(first - 1).strip())) {
            first--;
        }
        if (first > 1 && source.line(first - 1).stripTrailing().endsWith("*/")) {
            int opening = text.lastIndexOf("/*", source.startOf(first) - 1);
            // A comment after code is about that code.
            if (opening >= 0
                    && source.line(source.lineAt(opening)).stripLeading().startsWith("/*")) {
                return source.lineAt(opening);
            }
        }
        return first;
    }

    private boolean isLineComment(String line) {
        return line.startsWith(language.lineComment()) && !line.startsWith("#!");
    }

    private static String join(String outer, String inner) {
        return outer.isEmpty() || inner.isEmpty() ? outer + inner : outer + "." + inner;
    }

    private static int start(TSNode node) {
        return node.getStartByte() / 2;
    }

    private static int end(TSNode node) {
        return node.getEndByte() / 2;
    }
}
