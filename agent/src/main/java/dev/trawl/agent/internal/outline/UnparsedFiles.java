package dev.trawl.agent.internal.outline;

import dev.trawl.Query;
import dev.trawl.code.Definitions;
import dev.trawl.code.Language;
import dev.trawl.code.Outline;
import dev.trawl.internal.name.IoFailures;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files that a search matched but could not parse, which it names once for each cause. */
public final class UnparsedFiles {
    private static final int MAX_CAUSES = 3;

    private record Tally(String first, long others) {}

    private final Map<String, Tally> byCause = new LinkedHashMap<>();

    /** The outline of a file that a search has matched, or null if it has none. It is then added under the name given. */
    public @Nullable Outline outline(Query within, Path file, @Nullable Charset encoding, String name) {
        // What is no source may be a pipe, which cannot be read twice.
        if (Language.of(String.valueOf(file.getFileName())).isEmpty()) {
            add(name, "not in a language that Trawl can outline");
            return null;
        }
        try {
            Outline outline = Definitions.outline(within, file, encoding);
            outline.problem().ifPresent(problem -> add(name, problem.message()));
            return outline.problem().isEmpty() ? outline : null;
        } catch (IOException failure) {
            add(name, IoFailures.reason(failure));
            return null;
        }
    }

    public void add(String name, String cause) {
        byCause.merge(cause, new Tally(name, 0), (old, next) -> new Tally(old.first(), old.others() + 1));
    }

    public List<String> notes() {
        return byCause.entrySet().stream()
                .limit(MAX_CAUSES)
                .map(cause -> "no definitions from " + cause.getValue().first()
                        + (cause.getValue().others() > 0
                                ? " and " + cause.getValue().others() + " more"
                                : "")
                        + ": " + cause.getKey())
                .toList();
    }
}
