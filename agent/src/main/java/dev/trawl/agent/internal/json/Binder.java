package dev.trawl.agent.internal.json;

import dev.trawl.agent.internal.request.BadOptionException;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.Suggestions;
import dev.trawl.internal.name.Printable;
import dev.trawl.walk.Kind;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes a request from parsed JSON. Each refusal names the field and says what it takes, so a model can mend its call. */
public final class Binder {
    private Binder() {}

    /**
     * The defaults, with the given fields changed. A null leaves the default.
     *
     * @throws IllegalArgumentException for a field that is unknown, missing or of the wrong type
     */
    public static Request bind(
            List<Option<?>> options, Request defaults, Map<String, ? extends @Nullable Object> given) {
        Map<String, Option<?>> known = new LinkedHashMap<>();
        for (Option<?> option : options) {
            if (option.isInJson()) {
                known.put(option.field(), option);
            }
        }
        for (String name : given.keySet()) {
            if (!known.containsKey(name)) {
                throw unknown(name, known);
            }
        }
        Map<String, Object> values = new HashMap<>();
        for (Option<?> option : known.values()) {
            Object json = given.get(option.field());
            if (json == null && option.isRequired()) {
                throw bad(option, "this field is required");
            }
            Object value = json == null ? null : option.repeats() ? list(option, json) : convert(option, json);
            // To give a default is to give nothing: a "before" of 0 leaves "context" in force.
            if (value != null && !value.equals(defaults.find(option))) {
                values.put(option.field(), value);
            }
        }
        return defaults.withAll(values);
    }

    private static IllegalArgumentException unknown(String name, Map<String, Option<?>> known) {
        // A model may know a field by its flag, or by another tool's name for it.
        Map<String, String> spellings = new HashMap<>();
        for (Option<?> option : known.values()) {
            spellings.put(option.name().replace('-', '_'), option.field());
            option.aliases().forEach(alias -> spellings.put(alias.replace('-', '_'), option.field()));
        }
        known.keySet().forEach(field -> spellings.put(field, field));
        String near = Suggestions.nearest(Shape.snakeCase(name).replace('-', '_'), spellings.keySet());
        return new IllegalArgumentException("unknown field " + Printable.quoted(name) + "; "
                + (near == null ? "" : "did you mean '" + spellings.get(near) + "'? ")
                + (near == null ? "the" : "The") + " fields are " + String.join(", ", known.keySet()));
    }

    /** Some clients send a list as JSON text, and one item where a list was meant has only one reading. */
    private static List<Object> list(Option<?> option, Object json) {
        List<?> items;
        if (json instanceof String text) {
            items = Objects.requireNonNullElse(Json.strings(text), List.of(text));
        } else {
            items = as(List.class, option, json, "an array");
        }
        return items.stream().map(item -> convert(option, item)).toList();
    }

    private static Object convert(Option<?> option, @Nullable Object json) {
        return switch (option.type()) {
            case FLAG, NEGATION -> as(Boolean.class, option, json, "true or false");
            case WHOLE_NUMBER -> whole(option, json);
            case DECIMAL -> as(Number.class, option, json, "a number").doubleValue();
            case SIZE, BYTES ->
                json instanceof Number
                        ? Long.toString(whole(option, json))
                        : as(String.class, option, json, "a string");
            case TEXT -> as(String.class, option, json, "a string");
            case CHOICE -> choice(option, json);
            case FILE, DIRECTORY -> path(option, json);
            case COMMAND_LINE -> throw bad(option, "only the command line starts programs");
        };
    }

    private static String choice(Option<?> option, @Nullable Object json) {
        if (json instanceof Enum<?> constant) {
            // Only Java can ask for pipes and devices.
            return constant == Kind.OTHER ? "o" : Shape.word(constant);
        } else if (json instanceof String word && option.choices().contains(word)) {
            return word;
        }
        throw wrong(option, json, "one of " + String.join(", ", option.choices()));
    }

    private static PathValue path(Option<?> option, @Nullable Object json) {
        try {
            return json instanceof Path path
                    ? PathValue.of(path)
                    : PathValue.of(as(String.class, option, json, "a string"));
        } catch (InvalidPathException e) {
            throw wrong(option, json, "a path");
        }
    }

    private static long whole(Option<?> option, @Nullable Object json) {
        double number = json instanceof Number given ? given.doubleValue() : -1;
        if (number < 0 || number != Math.rint(number)) {
            throw wrong(option, json, "a whole number, 0 or more");
        }
        return json instanceof Long exact ? exact : (long) number;
    }

    private static <T> T as(Class<T> type, Option<?> option, @Nullable Object json, String wanted) {
        if (!type.isInstance(json)) {
            throw wrong(option, json, wanted);
        }
        return type.cast(json);
    }

    private static IllegalArgumentException wrong(Option<?> option, @Nullable Object json, String wanted) {
        String shown = json instanceof String text
                ? "the string " + Printable.quoted(text)
                : json instanceof List ? "an array" : json instanceof Map ? "an object" : String.valueOf(json);
        return bad(option, "expected " + wanted + ", and got " + shown);
    }

    private static IllegalArgumentException bad(Option<?> option, String problem) {
        return new BadOptionException(option.field(), new IllegalArgumentException(problem));
    }
}
