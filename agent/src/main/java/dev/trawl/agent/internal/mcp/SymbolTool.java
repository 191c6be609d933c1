package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.mcp.CodeFlags.LIMIT;
import static dev.trawl.agent.internal.mcp.CodeFlags.LITERAL;
import static dev.trawl.agent.internal.mcp.CodeFlags.NAMES;
import static dev.trawl.agent.internal.mcp.CodeFlags.PATTERN;
import static dev.trawl.agent.internal.mcp.CodeFlags.WORD;

import dev.trawl.agent.internal.outline.DefinitionText;
import dev.trawl.agent.internal.outline.SymbolName;
import dev.trawl.agent.internal.outline.Symbols;
import dev.trawl.agent.internal.outline.Symbols.Symbol;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.run.Excerpt;
import dev.trawl.agent.internal.run.Failures;
import dev.trawl.code.Definition;
import dev.trawl.code.DefinitionKind;
import dev.trawl.internal.name.Printable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code symbol} tool. It gives whole definitions while they fit, and then a line for each of the others. */
final class SymbolTool {
    private static final int MAX_NAMES = 50;
    /** For whole definitions. The rest of a reply is left for the lines of the others. */
    private static final int ROOM = TextReply.ROOM - 6000;
    /** So many definitions of a name may fill that room. Later ones are less likely to be wanted. */
    private static final int LIKELY = 3;
    /** Those are whole only while the reply is within this. */
    private static final int SHORT_REPLY = 8000;

    private static final int MAX_NAMESAKES = 20;
    private static final long TEXT_MATCHES = 10;

    private final CallScope scope;
    private final Symbols symbols;
    private final TextReply text = new TextReply();
    private final List<String> notes = new ArrayList<>();

    private SymbolTool(CallScope scope, Symbols symbols) {
        this.scope = scope;
        this.symbols = symbols;
    }

    static String reply(CallScope scope, PageCursors cursors) {
        List<String> names = scope.call.get(NAMES);
        if (names.isEmpty() || names.size() > MAX_NAMES) {
            throw new IllegalArgumentException("name: give from 1 to " + MAX_NAMES + ", such as total or Cart.total");
        }
        Symbols symbols = Failures.blaming(NAMES, () -> new Symbols(names, ROOM));
        PathChecks.requireReadable(scope);
        do {
            for (Path place : scope.places) {
                symbols.search(scope.files(place), file -> scope.roots.show(file.path()));
            }
        } while (!scope.timedOut() && symbols.widen());
        return new SymbolTool(scope, symbols).reply(cursors);
    }

    private String reply(PageCursors cursors) {
        List<Symbol> found = symbols.found();
        addLines(found.size(), addWhole(found));
        for (SymbolName name : symbols.missing()) {
            addMissing(name, found.isEmpty() && symbols.missing().size() == 1 ? cursors : null);
        }
        if (scope.timedOut()) {
            notes.add("time ran out, so there may be more");
        }
        notes.addAll(symbols.notes());
        notes.addAll(scope.unreadable());
        return text.endingWith(notes);
    }

    /** Returns those that do not fit. */
    private List<Symbol> addWhole(List<Symbol> found) {
        Map<SymbolName, Integer> met = new HashMap<>();
        Set<SymbolName> cut = new HashSet<>();
        List<Symbol> rest = new ArrayList<>();
        Symbol last = null;
        int used = 0;
        for (Symbol symbol : found) {
            int nth = met.merge(symbol.name(), 1, Integer::sum);
            boolean sameFile = last != null && last.path().equals(symbol.path());
            if (last != null && sameFile && Symbols.holds(last.definition(), symbol.definition())) {
                continue;
            }
            String whole = (sameFile ? "" : (last == null ? "" : "\n") + symbol.path() + "\n") + body(symbol, sameFile);
            boolean fits = !symbol.lines().isEmpty()
                    && (last == null || used + whole.length() <= (nth <= LIKELY ? ROOM : SHORT_REPLY));
            if (nth > 1 && symbol.definition().kind() == DefinitionKind.HEADING) {
                rest.add(symbol);
            } else if (fits && !cut.contains(symbol.name()) && text.add(whole)) {
                used += whole.length();
                last = symbol;
            } else {
                // No test or field is given whole in place of what ranks above it.
                cut.add(symbol.name());
                rest.add(symbol);
            }
        }
        return rest;
    }

    private String body(Symbol symbol, boolean followsAnother) {
        List<String> lines = new ArrayList<>();
        if (symbols.isOneOfSeveral(symbol)) {
            lines.add(DefinitionText.heading(symbol.definition()));
        } else if (followsAnother) {
            lines.add("--");
        }
        int number = symbol.definition().commentLine();
        for (String line : symbol.lines()) {
            lines.add(number++ + ":" + line);
        }
        return String.join("\n", lines);
    }

    /** A line for each. The first is followed by its members, if it is a class that is too long. */
    private void addLines(int total, List<Symbol> rest) {
        if (rest.isEmpty()) {
            return;
        }
        int listed = 0;
        String gap = text.isEmpty() ? "" : "\n";
        while (listed < rest.size() && text.add((listed == 0 ? gap : "") + line(rest.get(listed)))) {
            if (listed++ == 0) {
                addMembers(rest.getFirst());
            }
        }
        notes.add((total == 1
                        ? "too long to give whole"
                        : total - rest.size() + " of " + total + " definitions are whole")
                + (listed < rest.size() ? ", and " + (rest.size() - listed) + " are left out" : "")
                + "; read a range, or narrow the call with Outer.name" + (total == 1 ? "" : " or path"));
    }

    private void addMembers(Symbol symbol) {
        List<Definition> members = symbol.members();
        int size = 0;
        for (int i = 0; i < members.size(); i++) {
            String line = DefinitionText.outlineLine(members.get(i));
            size += line.length();
            if (size > SHORT_REPLY || !text.add(line)) {
                notes.add("outline has " + (members.size() - i) + " more members");
                return;
            }
        }
    }

    private static String line(Symbol symbol) {
        Definition definition = symbol.definition();
        return symbol.path() + ":" + DefinitionText.range(definition) + " " + definition.signature()
                + (definition.container().isEmpty() ? "" : " (in " + definition.container() + ")");
    }

    /** Says what there is instead. With cursors, that may be a search for the text. */
    private void addMissing(SymbolName name, @Nullable PageCursors cursors) {
        String none = (text.isEmpty() ? "" : "\n") + "No definition of " + Printable.quoted(name.text());
        List<Symbol> namesakes = symbols.namesakesOf(name);
        boolean said;
        if (!namesakes.isEmpty()) {
            said = text.add(none + "; " + Printable.quoted(name.word()) + " has " + namesakes.size() + ":");
            namesakes.stream().limit(MAX_NAMESAKES).forEach(symbol -> text.add(line(symbol)));
        } else if (cursors != null && !scope.timedOut()) {
            Request search = scope.call
                    .without(NAMES)
                    .with(PATTERN, name.word())
                    .with(LITERAL, true)
                    .with(WORD, true)
                    .with(LIMIT, TEXT_MATCHES);
            String matches = SearchTool.reply(scope.with(search, scope.timeLeft()), cursors);
            // The cursor is of no use without the arguments that it goes with.
            said = text.add(none + ". As a word, by search:\n" + matches.replaceFirst("; cursor=\\w+]$", "]"));
        } else {
            said = text.add(none + ".");
        }
        if (!said && name.equals(symbols.missing().getLast())) {
            List<String> all = symbols.missing().stream().map(SymbolName::text).toList();
            notes.add("no definition of " + Excerpt.ends(String.join(", ", all), LineCollector.LONGEST_LINE));
        }
    }
}
