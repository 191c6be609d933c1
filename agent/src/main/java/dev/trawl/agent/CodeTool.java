package dev.trawl.agent;

/**
 * One of the tools in a {@link Toolbox}, in the terms that agent frameworks ask for.
 *
 * {@snippet :
 * try (Toolbox tools = Agent.openTools(Path.of("."))) {
 *     CodeTool search = tools.get("search");
 *     System.out.println(search.call("{\"pattern\": \"TODO\", \"glob\": [\"*.java\"]}"));
 * }
 * }
 */
public interface CodeTool {
    /**
     * What a call gives a model to read.
     *
     * @param text under 32,000 characters
     * @param failed whether the call was refused, in which case the text says how to mend it
     */
    record Reply(String text, boolean failed) {}

    /** Such as {@code search}. */
    String name();

    /** Tells a model what it does, and when to use another. */
    String description();

    /** The JSON Schema of its arguments, as JSON text. It has no {@code $ref} and no {@code anyOf}. */
    String inputSchema();

    /** Runs it on a JSON object of arguments. Bad arguments give a reply that has failed, and nothing is thrown. */
    Reply reply(String arguments);

    /** The text of {@link #reply}, after {@code Error: } if it has failed. */
    default String call(String arguments) {
        Reply reply = reply(arguments);
        return (reply.failed() ? "Error: " : "") + reply.text();
    }
}
