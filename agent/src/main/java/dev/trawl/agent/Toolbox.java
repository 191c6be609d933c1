package dev.trawl.agent;

import java.util.List;

/**
 * The MCP server's code tools, for an agent that runs in this JVM. They only read, and never outside their roots.
 * Threads can share them.
 *
 * {@snippet :
 * try (Toolbox tools = Agent.openTools(Path.of("."))) {
 *     for (CodeTool tool : tools.all()) {
 *         System.out.println(tool.name() + ": " + tool.description() + " " + tool.inputSchema());
 *     }
 * }
 * }
 */
public interface Toolbox extends AutoCloseable {
    /** {@code search}, {@code find}, {@code read}, {@code list}, {@code outline} and {@code symbol}. */
    List<CodeTool> all();

    /**
     * The tool of this name.
     *
     * @throws IllegalArgumentException if there is none
     */
    CodeTool get(String name);

    /** A paragraph for a system prompt, which names the roots and says what holds for all the tools. */
    String instructions();

    /** Frees the index, with its watches and threads. Later calls read the disk. */
    @Override
    void close();
}
