package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.mcp.CodeFlags.LIMIT;
import static dev.trawl.agent.internal.mcp.CodeFlags.OFFSET;

import dev.trawl.agent.internal.outline.CodeModule;
import dev.trawl.agent.internal.run.Excerpt;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.engine.KindAndSize;
import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.search.LineRange;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The {@code read} tool. It holds only the lines that it gives, and counts the others. */
final class ReadTool {
    /** In bytes. A call for a few lines may have longer ones. */
    private static final int LONGEST_LINE = 2000;
    /** Even if all were empty, so many lines would not fit in a reply. */
    private static final int MAX_LINES = TextReply.ROOM / "1000:\n".length();

    private static final int LINE_FRAME = 32;
    private static final int LONGEST_NAME = 1000;

    private ReadTool() {}

    static String reply(CallScope scope) {
        KindAndSize file = PathChecks.requireReadable(scope);
        if (file.kind() == Kind.DIRECTORY) {
            throw PathChecks.refusal(scope, " is a directory; use list for what it holds.");
        }
        // Arguments overrule the lines in a path such as a.c:10-20.
        RequestedPath named = Objects.requireNonNull(scope.named);
        long first = Math.max(1, scope.call.has(OFFSET) ? scope.call.get(OFFSET) : named.firstLine());
        long wanted = scope.call.has(LIMIT) || named.lastLine() < first
                ? scope.call.get(LIMIT)
                : named.lastLine() - first + 1;
        int limit = (int) Math.min(wanted, MAX_LINES);
        int longest = Math.max(LONGEST_LINE, TextReply.ROOM / Math.max(1, limit) - LINE_FRAME);
        LineRange range;
        try {
            range = Engine.readLines(scope.files(), ContentSearch.encodingOf(scope.call), first, limit, longest);
        } catch (IOException failure) {
            throw PathChecks.refusal(scope, ": " + IoFailures.reason(failure) + ".");
        }
        if (range.binary() && CodeModule.PRESENT && named.path().toString().endsWith(".class")) {
            range = OutlineTool.declarations(scope, first, limit);
        }
        if (range.binary() && ArchiveNames.isArchive(named.path())) {
            throw PathChecks.refusal(scope, " is an archive; " + PathChecks.wayIn(scope));
        } else if (range.binary()) {
            throw PathChecks.refusal(scope, " is a binary file of " + TextReply.count(file.size(), "byte") + ".");
        } else if (!range.lines().isEmpty()) {
            List<String> notes = new ArrayList<>();
            if (named.isLookAlike()) {
                notes.add("the path is spelled "
                        + Excerpt.ends(RequestedPath.spelledOut(scope.name(named.path())), LONGEST_NAME));
            }
            return numbered(range, first, limit, notes);
        }
        String name = scope.name(scope.places.getFirst());
        if (!range.complete()) {
            return name + " has at least " + TextReply.count(range.total(), "line") + "; time ran out there.";
        }
        return range.total() == 0
                ? name + " is empty."
                : name + " has " + (limit > 0 ? "only " : "") + TextReply.count(range.total(), "line") + ".";
    }

    private static String numbered(LineRange range, long first, int limit, List<String> lastNotes) {
        TextReply text = new TextReply();
        long last = first;
        int clipped = 0;
        boolean notUtf8 = false;
        for (LineRange.Line line : range.lines()) {
            if (!text.add(line.number() + ":" + line.text() + (line.clipped() ? TextReply.ELLIPSIS : ""))) {
                break;
            }
            last = line.number();
            notUtf8 |= line.hadInvalidBytes();
            clipped += line.clipped() ? 1 : 0;
        }
        List<String> notes = new ArrayList<>();
        if (first > 1 || last < range.total() || clipped > 0 || !range.complete()) {
            notes.add("lines " + first + "-" + last + " of "
                    + (range.complete() ? range.total() : "at least " + range.total() + "; time ran out"));
        }
        if (clipped > 0) {
            notes.add(TextReply.count(clipped, "long line") + " clipped; "
                    + (limit > 1 ? "limit=1 shows more of one" : "search shows the part round a match"));
        }
        if (notUtf8) {
            notes.add("the file is " + ContentSearch.NOT_UTF_8);
        }
        notes.addAll(lastNotes);
        return text.endingWith(notes);
    }
}
