package dev.trawl.cli.command;

import dev.trawl.agent.internal.request.Suggestions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Commands by name, in the order of the help. Only the one that is asked for is defined. */
public final class CommandTable {
    private final Map<String, Supplier<Command>> factories = new LinkedHashMap<>();

    public void add(String name, Supplier<Command> factory) {
        factories.put(name, factory);
    }

    public List<String> names() {
        return List.copyOf(factories.keySet());
    }

    /** Throws {@link IllegalArgumentException} if there is none of that name. */
    public Command named(String name) {
        Supplier<Command> factory = factories.get(name);
        if (factory == null) {
            String near = Suggestions.nearest(name, names());
            throw new IllegalArgumentException("unknown command '" + name + "'; "
                    + (near == null ? "see 'trawl --help'" : "did you mean '" + near + "'?"));
        }
        return factory.get();
    }

    public Map<String, Command> all() {
        Map<String, Command> all = new LinkedHashMap<>();
        factories.forEach((name, factory) -> all.put(name, factory.get()));
        return all;
    }
}
