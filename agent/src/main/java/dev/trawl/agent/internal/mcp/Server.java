package dev.trawl.agent.internal.mcp;

import dev.trawl.agent.internal.command.CommandDescription;
import dev.trawl.agent.internal.command.IndexStatus;
import dev.trawl.internal.spi.IndexPool;
import dev.trawl.internal.spi.Invocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The MCP server, on a pair of streams.
 *
 * @param gitignore the default of {@code respect_gitignore}
 * @param indexMemory the bytes that the indexes may hold together; empty for no index
 * @param notices told, on any thread, why an index does less than it could
 * @param describer does what {@code trawl describe} does
 */
public record Server(
        List<Path> directories,
        boolean gitignore,
        OptionalLong indexMemory,
        Consumer<String> notices,
        Function<String, CommandDescription> describer) {

    /**
     * Returns when input has ended and every call has been answered, or when the client has stopped reading. Throws
     * before it reads anything if a root is no directory.
     */
    public void serve(Invocation process) throws IOException {
        try (IndexPool pool = indexMemory.isPresent() ? IndexPool.open(indexMemory.getAsLong(), notices) : null) {
            Roots roots = new Roots(directories, process, pool);
            Protocols protocols = new Protocols(
                    roots.invocation(),
                    ClassicTools.instructions(roots, gitignore),
                    ClassicTools.of(new ClassicCalls(new Confinement(roots)), gitignore, describer),
                    new Resource(
                            "trawl://index",
                            "index",
                            "The state of the index that speeds up repeated searches. It never changes an answer.",
                            () -> pool == null ? IndexStatus.off(roots.real()) : IndexStatus.of(pool)));
            new Transport(protocols, process.in(), process.out()).serve();
        }
    }
}
