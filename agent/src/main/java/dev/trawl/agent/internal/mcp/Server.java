package dev.trawl.agent.internal.mcp;

import dev.trawl.agent.internal.command.CommandDescription;
import dev.trawl.agent.internal.command.CommandDescription.Limits;
import dev.trawl.agent.internal.command.IndexStatus;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.host.Invocation;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The MCP server, on a pair of streams.
 *
 * @param directories the roots; with none, the client's for the code tools, or else the working directory
 * @param gitignore the default of {@code respect_gitignore}
 * @param indexMemory the bytes that the indexes may hold together; empty for no index
 * @param notices told, on any thread, why an index does less than it could
 * @param describer does what {@code trawl describe} does
 */
public record Server(
        List<Path> directories,
        ToolSet tools,
        boolean gitignore,
        OptionalLong indexMemory,
        Consumer<String> notices,
        Function<String, CommandDescription> describer) {

    /** Which tools are offered. */
    public enum ToolSet {
        CLASSIC,
        CODE,
        ALL
    }

    private static final Duration CALL_TIME = Duration.ofSeconds((long) Limits.DEFAULT.mcpTimeoutSeconds());

    /**
     * Returns when input has ended and every call has been answered, or when the client has stopped reading. Throws
     * before it reads anything if a root is no directory.
     */
    public void serve(Invocation process) throws IOException {
        try (IndexPool pool =
                indexMemory.isPresent() ? Engine.openIndexes(indexMemory.getAsLong(), process.home(), notices) : null) {
            Roots own = new Roots(directories.isEmpty() ? List.of(Path.of(".")) : directories, process, pool);
            ClientRoots roots = new ClientRoots(own, tools == ToolSet.CODE && directories.isEmpty());
            if (!roots.follows()) {
                own.index();
            }
            PageCursors cursors = new PageCursors();
            List<Tool> offered = new ArrayList<>();
            List<String> instructions = new ArrayList<>();
            if (tools != ToolSet.CLASSIC) {
                offered.addAll(CodeTools.of(cursors, CALL_TIME));
                instructions.add(CodeTools.instructions(roots.follows() ? null : own));
            }
            if (tools != ToolSet.CODE) {
                offered.addAll(ClassicTools.of(cursors, gitignore, describer));
                instructions.add(ClassicTools.instructions(own, gitignore));
            }
            Protocols protocols = new Protocols(
                    roots,
                    String.join(
                            "\n\nThe other tools give JSON records, and have defaults of their own. ", instructions),
                    offered,
                    new Resource(
                            "trawl://index",
                            "index",
                            "The state of the index that speeds up repeated searches. It never changes an answer.",
                            real -> status(pool, real)));
            new Transport(protocols, process.in(), process.out()).serve();
        }
    }

    /** The pool may also hold the roots of other calls. */
    private static IndexStatus status(@Nullable IndexPool pool, List<Path> roots) {
        return pool == null
                ? IndexStatus.off(roots)
                : new IndexStatus(IndexStatus.of(pool).roots().stream()
                        .filter(indexed -> roots.contains(indexed.path()))
                        .toList());
    }
}
