package dev.trawl.agent.internal.json;

import dev.trawl.agent.internal.field.Field;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.request.Request;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes JSON Schemas of Draft 2020-12 from options and records. Each stands alone, with no references.
 *
 * <p>A generator library would bring Jackson's data binding, 2 MB, to every user of this module.
 */
public final class Schemas {
    /** The version of the contract for agents. */
    public static final String VERSION = "1.2";

    private Schemas() {}

    /** Gives a schema its dialect, identity and version. */
    public static Map<String, Object> document(String name, String title, Map<String, Object> schema) {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("$schema", "https://json-schema.org/draft/2020-12/schema");
        document.put("$id", "urn:trawl:schema:" + VERSION + ":" + name);
        document.put("title", title);
        document.put("version", VERSION);
        document.putAll(schema);
        return Collections.unmodifiableMap(document);
    }

    /** For what Trawl writes. It allows other fields, so that a pinned copy outlives a minor version. */
    public static Map<String, Object> output(Type type) {
        Map<String, Object> schema = new LinkedHashMap<>();
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            boolean list = generic.getRawType() == List.class;
            schema.put("type", list ? "array" : "object");
            schema.put(list ? "items" : "additionalProperties", output(arguments[arguments.length - 1]));
        } else if (type instanceof Class<?> record && record.isRecord()) {
            Map<String, Object> properties = new LinkedHashMap<>();
            addOutputs(record, properties);
            schema.put("type", "object");
            schema.put("properties", properties);
            schema.put("required", List.copyOf(properties.keySet()));
            // Hinted adds this to the result of every walk or archive, though not from Java, whose records cannot grow.
            if (properties.containsKey("truncated") || properties.containsKey("skipped")) {
                properties.put("hints", property(Shape.of(Hinted.class).getLast()));
            }
        } else if (type instanceof Class<?> plain && plain != Object.class) {
            schema.put("type", typeOf(plain));
            if (plain.isEnum()) {
                schema.put("enum", Shape.words(plain));
            } else if (plain == Instant.class) {
                schema.put("format", "date-time");
            }
        }
        return schema;
    }

    private static void addOutputs(Class<?> record, Map<String, Object> properties) {
        for (Shape.Member member : Shape.of(record)) {
            if (member.isInline()) {
                addOutputs(member.component().getType(), properties);
            } else {
                properties.put(member.name(), property(member));
            }
        }
    }

    /**
     * For what Trawl reads.
     *
     * @param flat whether to name one type for each field, which is all that some MCP clients understand
     */
    public static Map<String, Object> input(List<Option<?>> options, Request defaults, boolean flat) {
        Map<String, Object> properties = new LinkedHashMap<>();
        List<String> required = new ArrayList<>();
        for (Option<?> option : options) {
            if (option.isInJson()) {
                properties.putIfAbsent(option.field(), property(option, defaults.find(option), flat));
                required.addAll(option.isRequired() ? List.of(option.field()) : List.of());
            }
        }
        Map<String, Object> schema = new LinkedHashMap<>();
        schema.put("type", "object");
        schema.put("properties", properties);
        if (!required.isEmpty()) {
            schema.put("required", required);
        }
        schema.put("additionalProperties", false);
        return schema;
    }

    /** A copy of the properties of an object's schema. */
    public static Map<String, Object> properties(Map<String, Object> schema) {
        Map<String, Object> copy = new LinkedHashMap<>();
        if (schema.get("properties") instanceof Map<?, ?> properties) {
            properties.forEach((name, property) -> copy.put(String.valueOf(name), property));
        }
        return copy;
    }

    private static Map<String, Object> property(Option<?> option, @Nullable Object usual, boolean flat) {
        List<String> types = new ArrayList<>(option.type().json);
        if (usual == null && !option.isRequired()) {
            types.add("null");
        }
        Map<String, Object> value = new LinkedHashMap<>();
        value.put("type", flat || types.size() == 1 ? types.getFirst() : types);
        if (option.type() == Option.Type.CHOICE) {
            value.put("enum", option.choices());
        } else if (option.type() == Option.Type.WHOLE_NUMBER || option.type() == Option.Type.DECIMAL) {
            value.put("minimum", 0);
        }
        Map<String, Object> schema = option.repeats() ? new TreeMap<>(Map.of("type", "array", "items", value)) : value;
        schema.put("description", option.help() + ".");
        if (usual != null && !option.repeats()) {
            schema.put("default", usual instanceof PathValue path ? path.text() : usual);
        }
        return schema;
    }

    private static Map<String, Object> property(Shape.Member member) {
        Map<String, Object> schema = output(member.type());
        if (member.isNullable() && schema.get("type") instanceof String type) {
            schema.put("type", List.of(type, "null"));
            if (schema.get("enum") instanceof List<?> words) {
                List<@Nullable Object> orNull = new ArrayList<>(words);
                orNull.add(null);
                schema.put("enum", orNull);
            }
        }
        Field field = member.field();
        if (field != null) {
            schema.put("description", field.value());
        }
        return schema;
    }

    private static String typeOf(Class<?> type) {
        if (type == boolean.class || type == Boolean.class) {
            return "boolean";
        } else if (type == int.class || type == Integer.class || type == long.class || type == Long.class) {
            return "integer";
        }
        return type == double.class || type == Double.class ? "number" : "string";
    }
}
