package dev.trawl.cli.search;

import dev.trawl.Query;
import dev.trawl.agent.internal.command.DefinitionResult.EnclosedMatch;
import dev.trawl.agent.internal.outline.Symbols;
import dev.trawl.agent.internal.outline.UnparsedFiles;
import dev.trawl.agent.internal.run.GrepResult;
import dev.trawl.agent.internal.run.Records;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.code.Definition;
import dev.trawl.code.Outline;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.Invocation;
import dev.trawl.walk.Entry;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** For {@code grep --show-function}: which definition each hit is in. A file is parsed at its first hit. */
final class FunctionLines {
    /** The line with a definition's name. */
    record Line(long number, String text) {}

    private final Query caller;
    private final @Nullable Charset encoding;
    private final UnparsedFiles unparsed = new UnparsedFiles();
    private @Nullable Entry file;
    private @Nullable Outline outline;
    /** What a reader takes the next hit to be in. */
    private @Nullable Definition shown;
    /** How many definitions start at or before an earlier hit. */
    private int passed;

    FunctionLines(Invocation invocation, @Nullable Charset encoding) {
        caller = Engine.find(invocation, Path.of(""));
        this.encoding = encoding;
    }

    @SuppressWarnings("ReferenceEquality") // The hits of one file share their entry.
    private @Nullable Definition around(Entry entry, long line) {
        if (entry != file) {
            file = entry;
            shown = null;
            passed = 0;
            outline = unparsed.outline(caller, entry.path(), encoding, ResultSink.shown(entry.path()));
        }
        return outline == null ? null : outline.enclosing(line).orElse(null);
    }

    /** The line to show for a hit, or null if the reader needs none. Lines up to a number have been printed. */
    @Nullable
    Line before(Entry entry, long hit, long printedTo) {
        Definition around = around(entry, hit);
        if (outline == null || around == null || around.equals(shown)) {
            return null;
        }
        List<Definition> all = outline.definitions();
        Definition holder = null;
        for (; passed < all.size() && all.get(passed).startLine() <= hit; passed++) {
            Definition each = all.get(passed);
            holder =
                    each.nameLine() > printedTo && each.nameLine() < hit && Symbols.holds(each, around) ? each : holder;
        }
        if (around.nameLine() <= printedTo
                && passed < all.size()
                && all.get(passed).commentLine() <= hit) {
            // The comment of a member needs no reminder of its class.
            return null;
        }
        shown = around;
        // If the hit names its definition itself, what is news is the class that holds that.
        Definition named = around.nameLine() == hit ? holder : around;
        return named == null
                ? null
                : new Line(
                        named.nameLine(),
                        outline.lines(named.nameLine(), named.nameLine()).getFirst());
    }

    Record record(GrepResult result) {
        Definition around = result.hit() == null
                ? null
                : around(result.entry(), result.hit().lineNumber());
        return new EnclosedMatch(Records.line(result), around == null ? null : DefinitionCommands.fields(around));
    }

    List<String> notes() {
        return unparsed.notes();
    }
}
