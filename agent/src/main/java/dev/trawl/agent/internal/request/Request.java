package dev.trawl.agent.internal.request;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a caller asks for: an immutable value for each option, whichever face it came through. */
public final class Request {
    public static final Request EMPTY = new Request(Map.of(), Map.of(), List.of());

    private final Map<String, Object> given;
    private final Map<String, Object> defaults;

    private final List<TypedFlag> flags;

    /** A flag as it was spelled in a shell, such as {@code -E}, with its value or an empty one. */
    public record TypedFlag(String spelling, Option<?> option, String value) {}

    private Request(Map<String, Object> given, Map<String, Object> defaults, List<TypedFlag> flags) {
        this.flags = flags;
        this.given = given;
        this.defaults = defaults;
    }

    /** Whether the caller gave it. */
    public boolean has(Option<?> option) {
        return given.containsKey(option.field());
    }

    /** The value that was given, or else the face's default, or else the option's own. */
    @SuppressWarnings("unchecked") // Only the parser and the binder put in untyped values, and they go by the type.
    public <T> @Nullable T find(Option<T> option) {
        Object value = given.getOrDefault(option.field(), defaults.get(option.field()));
        return (T) (value == null ? option.defaultValue() : value);
    }

    /** For an option that has a default, or is required. */
    public <T> T get(Option<T> option) {
        return Objects.requireNonNull(find(option), option.field());
    }

    /** As {@link #get}, for a count where anything huge means the same. */
    public int count(Option<Long> option) {
        return toInt(get(option));
    }

    public static int toInt(long count) {
        return (int) Math.min(count, Integer.MAX_VALUE);
    }

    public <T> Request with(Option<T> option, T value) {
        return withAll(Map.of(option.field(), Objects.requireNonNull(value)));
    }

    /** Takes values by field, each of its option's type. */
    public Request withAll(Map<String, Object> values) {
        return new Request(merged(given, values), defaults, flags);
    }

    public Request without(Option<?> option) {
        Map<String, Object> rest = new HashMap<>(given);
        Map<String, Object> restOfDefaults = new HashMap<>(defaults);
        rest.remove(option.field());
        restOfDefaults.remove(option.field());
        return new Request(rest, restOfDefaults, flags);
    }

    /** Sets a face's own default for an option. */
    public <T> Request withDefault(Option<T> option, T value) {
        return new Request(given, merged(defaults, Map.of(option.field(), Objects.requireNonNull(value))), flags);
    }

    public Request typedAs(List<TypedFlag> typed) {
        return new Request(given, defaults, List.copyOf(typed));
    }

    /** The flags that the values came from, in their order. A request that came as fields has none. */
    public List<TypedFlag> typedFlags() {
        return flags;
    }

    /** What was given, by field and in a fixed order. */
    public Map<String, Object> values() {
        return new TreeMap<>(given);
    }

    private static Map<String, Object> merged(Map<String, Object> old, Map<String, Object> more) {
        Map<String, Object> all = new HashMap<>(old);
        all.putAll(more);
        return all;
    }
}
