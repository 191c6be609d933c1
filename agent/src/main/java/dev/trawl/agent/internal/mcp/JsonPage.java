package dev.trawl.agent.internal.mcp;

import dev.trawl.agent.TruncatedReason;
import dev.trawl.agent.internal.command.CommandDescription.Limits;
import dev.trawl.agent.internal.json.Hinted;
import dev.trawl.agent.internal.json.Json;
import dev.trawl.agent.internal.run.Ending;
import dev.trawl.agent.internal.run.Excerpt;
import dev.trawl.agent.internal.run.RunLog;
import dev.trawl.agent.internal.run.Runner;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The results of one reply. It takes them until the next would pass the limit or not fit, and notes where that was. */
final class JsonPage<T> {
    static final int MAX_CHARACTERS = Limits.DEFAULT.mcpReplyCharacters();
    /** What is left beside the cursor, the other fields and a few errors that come after the last result. */
    static final int ROOM = MAX_CHARACTERS - PageCursors.LONGEST - 1500;
    /** Errors may take this much from the results. Past it they are only counted, unless there is room to spare. */
    private static final int ERRORS_SHARE = 8000;

    private static final int MAX_HINTS = 4;
    private static final int LONGEST_HINT = 240;

    private final Runner runner;
    private final RunLog log;
    private final long limit;
    private final UnaryOperator<T> shortener;
    private final List<T> results = new ArrayList<>();
    private int characters;
    private @Nullable TruncatedReason full;

    /** The shortener makes a result that is larger than {@link #ROOM} fit in it. */
    JsonPage(Runner runner, @Nullable Long limit, UnaryOperator<T> shortener) {
        this.runner = runner;
        log = runner.log();
        this.limit = limit == null ? Long.MAX_VALUE : limit;
        this.shortener = shortener;
    }

    static int sizeOf(Object value) {
        return Json.text(value).length();
    }

    /** Returns false if the result belongs to the next page. */
    boolean add(T result) {
        if (results.size() >= limit) {
            full = TruncatedReason.LIMIT;
            return false;
        }
        int size = sizeOf(Objects.requireNonNull(result)) + 1;
        if (!results.isEmpty() && characters + size + Math.min(log.errorCharacters(), ERRORS_SHARE) > ROOM) {
            full = TruncatedReason.MAX_OUTPUT;
            return false;
        }
        results.add(size > ROOM ? shortener.apply(result) : result);
        characters += size;
        return true;
    }

    List<T> results() {
        return results;
    }

    boolean isFull() {
        return full != null;
    }

    /** The reply, with as many of the errors as fit. Call it once the search is closed. */
    Hinted reply(boolean foundAny, Function<Ending, Record> maker) {
        if (full != null) {
            log.cut(full);
        }
        List<String> hints = runner.hints(foundAny).stream()
                .limit(MAX_HINTS)
                .map(hint -> Excerpt.ends(hint, LONGEST_HINT))
                .toList();
        Hinted reply = new Hinted(maker.apply(log.ending()), hints);
        while (log.errorCharacters() > 0 && sizeOf(reply) >= MAX_CHARACTERS && log.dropError()) {
            reply = new Hinted(maker.apply(log.ending()), hints);
        }
        // The results were measured without them.
        return hints.isEmpty() || sizeOf(reply) < MAX_CHARACTERS ? reply : new Hinted(reply.result(), List.of());
    }
}
