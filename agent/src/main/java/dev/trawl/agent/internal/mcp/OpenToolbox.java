package dev.trawl.agent.internal.mcp;

import dev.trawl.agent.CodeTool;
import dev.trawl.agent.Toolbox;
import dev.trawl.agent.internal.command.CommandDescription.Limits;
import dev.trawl.agent.internal.command.IndexStatus;
import dev.trawl.agent.internal.json.Json;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Printable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The code tools with their roots, index and cursors, for Java callers and the server alike. It needs no MCP SDK. */
public final class OpenToolbox implements Toolbox {
    private static final Duration CALL_TIME = Duration.ofSeconds((long) Limits.DEFAULT.mcpTimeoutSeconds());

    final Roots roots;
    final PageCursors cursors = new PageCursors();
    /** The server calls these with the roots of each request, which a client may choose. */
    final List<Tool> tools = CodeTools.of(cursors, CALL_TIME);

    private final @Nullable IndexPool pool;

    /**
     * Throws if a root is no directory.
     *
     * @param indexMemory the bytes that the indexes may hold together; empty for no index
     * @param notices told, on any thread, why an index does less than it could
     */
    public OpenToolbox(List<Path> directories, Invocation process, OptionalLong indexMemory, Consumer<String> notices)
            throws IOException {
        pool = indexMemory.isPresent() ? Engine.openIndexes(indexMemory.getAsLong(), process.home(), notices) : null;
        try {
            roots = new Roots(directories, process, pool);
        } catch (IOException | RuntimeException refused) {
            close();
            throw refused;
        }
    }

    /** Has the roots indexed from their first search on. */
    public OpenToolbox indexed() {
        roots.index();
        return this;
    }

    @Override
    public List<CodeTool> all() {
        return tools.stream().<CodeTool>map(tool -> new InRoots(tool, roots)).toList();
    }

    @Override
    public CodeTool get(String name) {
        return all().stream()
                .filter(tool -> tool.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown tool " + Printable.quoted(name)
                        + "; the tools are "
                        + String.join(", ", tools.stream().map(Tool::name).toList())));
    }

    @Override
    public String instructions() {
        return CodeTools.instructions(roots);
    }

    /** The state of the index in some real roots. The pool may also hold the roots of other calls. */
    IndexStatus status(List<Path> real) {
        return pool == null
                ? IndexStatus.off(real)
                : new IndexStatus(IndexStatus.of(pool).roots().stream()
                        .filter(indexed -> real.contains(indexed.path()))
                        .toList());
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.close();
        }
    }

    private record InRoots(Tool tool, Roots roots) implements CodeTool {
        @Override
        public String name() {
            return tool.name();
        }

        @Override
        public String description() {
            return tool.description().strip();
        }

        @Override
        public String inputSchema() {
            return Json.text(tool.inputSchema());
        }

        @Override
        public Reply reply(String arguments) {
            try {
                Tool.Reply reply = tool.call(Json.object(arguments), () -> roots, roots.invocation());
                return new Reply(reply.text(), reply.failed());
            } catch (IllegalArgumentException notAnObject) {
                return new Reply("arguments: " + notAnObject.getMessage(), true);
            }
        }

        @Override
        public String toString() {
            return name() + " in " + roots;
        }
    }
}
