package dev.trawl.agent.internal.json;

import dev.trawl.internal.spi.Names;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fills a record from parsed JSON. Each refusal names the field and says what it takes, so a model can mend its call. */
public final class Binder {
    private static final int MOST_QUOTED = 60;

    private Binder() {}

    /**
     * A copy of the defaults with the given fields changed. A null leaves the default.
     *
     * @throws IllegalArgumentException for a field that is unknown, missing or of the wrong type
     */
    public static <R extends Record> R bind(R defaults, Map<String, ? extends @Nullable Object> given) {
        Set<String> known = Json.fields(defaults).keySet();
        for (String name : given.keySet()) {
            if (!known.contains(name)) {
                throw new IllegalArgumentException(
                        "unknown field " + quoted(name) + "; the fields are " + String.join(", ", known));
            }
        }
        @SuppressWarnings("unchecked") // It is made by the constructor of the same class.
        R filled = (R) fill(defaults, given);
        return filled;
    }

    private static Object fill(Object defaults, Map<String, ? extends @Nullable Object> given) {
        List<@Nullable Object> values = new ArrayList<>();
        List<Class<?>> types = new ArrayList<>();
        for (Shape.Member member : Shape.of(defaults.getClass())) {
            Object value = given.get(member.name());
            types.add(member.component().getType());
            if (member.isInline()) {
                values.add(fill(Objects.requireNonNull(member.valueIn(defaults)), given));
            } else if (value == null && member.isRequired()) {
                throw new IllegalArgumentException(member.name() + ": this field is required");
            } else if (value == null) {
                values.add(member.valueIn(defaults));
            } else if (value instanceof Number && member.types().contains("integer")) {
                values.add(Long.toString(whole(member.name(), value)));
            } else {
                values.add(convert(member.name(), value, member.type()));
            }
        }
        try {
            return defaults.getClass()
                    .getConstructor(types.toArray(new Class<?>[0]))
                    .newInstance(values.toArray());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot make " + defaults.getClass(), e);
        }
    }

    private static Object convert(String name, @Nullable Object value, Type type) {
        if (type instanceof ParameterizedType list) {
            // One item where a list was meant has only one reading.
            List<?> items = value instanceof String one ? List.of(one) : as(List.class, name, value, "an array");
            return items.stream()
                    .map(item -> convert(name, item, list.getActualTypeArguments()[0]))
                    .toList();
        } else if (type == boolean.class || type == Boolean.class) {
            return as(Boolean.class, name, value, "true or false");
        } else if (type == int.class || type == Integer.class) {
            return (int) Math.min(whole(name, value), Integer.MAX_VALUE);
        } else if (type == Long.class) {
            return whole(name, value);
        } else if (type == Double.class) {
            return as(Number.class, name, value, "a number").doubleValue();
        } else if (type instanceof Class<?> choice && choice.isEnum()) {
            List<String> words = Shape.words(choice);
            if (value == null || !words.contains(value.toString())) {
                throw wrong(name, value, "one of " + String.join(", ", words));
            }
            return Shape.constants(choice).get(words.indexOf(value.toString()));
        }
        String text = as(String.class, name, value, "a string");
        try {
            return type == Path.class ? Names.path(text) : text;
        } catch (InvalidPathException e) {
            throw wrong(name, value, "a path");
        }
    }

    private static long whole(String name, @Nullable Object value) {
        double number = value instanceof Number given ? given.doubleValue() : -1;
        if (number < 0 || number != Math.rint(number)) {
            throw wrong(name, value, "a whole number, 0 or more");
        }
        return value instanceof Long exact ? exact : (long) number;
    }

    private static <T> T as(Class<T> type, String name, @Nullable Object value, String wanted) {
        if (!type.isInstance(value)) {
            throw wrong(name, value, wanted);
        }
        return type.cast(value);
    }

    private static IllegalArgumentException wrong(String name, @Nullable Object value, String wanted) {
        String shown = value instanceof String text
                ? "the string " + quoted(text)
                : value instanceof List ? "an array" : value instanceof Map ? "an object" : String.valueOf(value);
        return new IllegalArgumentException(name + ": expected " + wanted + ", and got " + shown);
    }

    private static String quoted(String text) {
        return "'" + (text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "…" : text) + "'";
    }
}
