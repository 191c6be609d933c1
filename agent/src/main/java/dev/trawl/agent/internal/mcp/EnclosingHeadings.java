package dev.trawl.agent.internal.mcp;

import dev.trawl.agent.internal.mcp.TextPage.Line;
import dev.trawl.agent.internal.outline.DefinitionText;
import dev.trawl.agent.internal.outline.UnparsedFiles;
import dev.trawl.agent.internal.run.Excerpt;
import dev.trawl.code.Definition;
import dev.trawl.code.Outline;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says which definition the matches of a {@code search} are in. It parses only the files that the page shows. */
final class EnclosingHeadings {
    private final CallScope scope;
    private final UnparsedFiles unparsed = new UnparsedFiles();
    private @Nullable Path file;
    private @Nullable Outline outline;
    private @Nullable Definition latest;

    EnclosingHeadings(CallScope scope) {
        this.scope = scope;
    }

    /** The line to put before the first of these, or nothing. It goes above a match and the context that leads up to it. */
    String before(Path path, List<Line> lines, int context) {
        if (!path.equals(file)) {
            file = path;
            latest = null;
            outline = parse(path);
        }
        long number = lines.getFirst().number();
        Line match = lines.stream()
                .limit(context + 1L)
                .filter(Line::matches)
                .findFirst()
                .orElse(null);
        if (outline == null || match == null || match.number() > number + context) {
            return "";
        }
        Definition around = outline.enclosing(match.number()).orElse(null);
        if (around == null || around.equals(latest) || number < around.startLine()) {
            return "";
        }
        latest = around;
        return Excerpt.ends(DefinitionText.heading(around), LineCollector.LONGEST_LINE) + "\n";
    }

    private @Nullable Outline parse(Path path) {
        if (scope.timeLeft().isZero()) {
            unparsed.add(scope.name(path), "time ran out");
            return null;
        }
        return unparsed.outline(scope.files(), path, ContentSearch.encodingOf(scope.call), scope.name(path));
    }

    List<String> notes() {
        return unparsed.notes();
    }
}
