package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.mcp.CodeFlags.OFFSET;

import dev.trawl.agent.internal.outline.DefinitionText;
import dev.trawl.code.Definition;
import dev.trawl.code.Definitions;
import dev.trawl.code.Outline;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.search.LineRange;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The {@code outline} tool. */
final class OutlineTool {
    private OutlineTool() {}

    static String reply(CallScope scope) {
        if (PathChecks.requireReadable(scope).kind() == Kind.DIRECTORY) {
            throw PathChecks.refusal(scope, " is a directory; use list for what it holds, and outline for one file.");
        }
        Outline outline = outline(scope);
        String name = scope.name(scope.places.getFirst());
        if (outline.problem().isPresent()) {
            return name + ": " + outline.problem().get().message() + "; use read or search for its text.";
        }
        long first = scope.call.get(OFFSET);
        List<Definition> wanted = outline.definitions().stream()
                .filter(each -> each.startLine() >= first)
                .toList();
        if (wanted.isEmpty()) {
            return name + " has " + TextReply.count(outline.lineCount(), "line") + " and no definitions"
                    + (first > 1 ? " from line " + first + " on." : ".");
        }
        TextReply text = new TextReply();
        List<String> notes = new ArrayList<>();
        for (int i = 0; i < wanted.size(); i++) {
            if (!text.add(DefinitionText.outlineLine(wanted.get(i)))) {
                // In minified code one line may hold more than a reply can.
                long next =
                        Math.max(wanted.get(i).startLine(), wanted.getFirst().startLine() + 1);
                notes.add(i + " of " + wanted.size() + " definitions; offset=" + next);
                break;
            }
        }
        if (DefinitionText.isPartlyParsed(outline)) {
            notes.add(DefinitionText.PARTLY_PARSED);
        }
        return text.endingWith(notes);
    }

    /** Some lines of a class file's declarations, for {@code read}. */
    static LineRange declarations(CallScope scope, long first, int limit) {
        Outline outline = outline(scope);
        if (outline.problem().isPresent()) {
            throw PathChecks.refusal(scope, ": " + outline.problem().get().message() + ".");
        }
        int from = (int) Math.min(first, outline.lineCount() + 1);
        List<LineRange.Line> lines = new ArrayList<>();
        for (String line : outline.lines(from, from + limit - 1)) {
            lines.add(new LineRange.Line(from + lines.size(), line, false, false));
        }
        return new LineRange(lines, outline.lineCount(), true, false);
    }

    private static Outline outline(CallScope scope) {
        try {
            return Definitions.outline(scope.files(), scope.places.getFirst());
        } catch (IOException failure) {
            throw PathChecks.refusal(scope, ": " + IoFailures.reason(failure) + ".");
        }
    }
}
