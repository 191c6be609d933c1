package dev.trawl.agent.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;

/** Writes records, maps, lists and plain values through Jackson's generator, which starts far sooner than its mapper. */
public final class Json {
    static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .rootValueSeparator("")
            .build();

    private Json() {}

    /** On one line. */
    public static String text(Object value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(ObjectWriteContext.empty(), text)) {
            write(value, json);
        }
        return text.toString();
    }

    /** A record's fields by their JSON names, in order. The values stay as they are. */
    public static Map<String, @Nullable Object> fields(Record record) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (Shape.Member member : Shape.of(record.getClass())) {
            Object value = member.valueIn(record);
            if (value instanceof Record inner && member.isInline()) {
                fields.putAll(fields(inner));
            } else if (value instanceof Map<?, ?> more && member.isInline()) {
                more.forEach((name, item) -> fields.put(String.valueOf(name), item));
            } else {
                fields.put(member.name(), value);
            }
        }
        return fields;
    }

    /**
     * The fields of a JSON object, as plain values, lists and maps. Blank text has none.
     *
     * @throws IllegalArgumentException for any other text
     */
    public static Map<String, Object> object(String text) {
        try (JsonParser json = FACTORY.createParser(ObjectReadContext.empty(), text)) {
            JsonToken first = json.nextToken();
            Map<String, Object> fields = first == JsonToken.START_OBJECT ? readFields(json) : Map.of();
            if ((first != null && first != JsonToken.START_OBJECT) || json.nextToken() != null) {
                throw new IllegalArgumentException("expected one JSON object");
            }
            return fields;
        } catch (JacksonException malformed) {
            String problem = String.valueOf(malformed.getOriginalMessage()).replaceFirst("(?s) \\(start marker.*", "");
            throw new IllegalArgumentException("not JSON: " + Printable.escape(problem, false), malformed);
        }
    }

    /** A field that is null is left out. The parser bounds the depth. */
    private static Map<String, Object> readFields(JsonParser json) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            json.nextToken();
            Object value = read(json);
            if (value != null) {
                fields.put(name, value);
            }
        }
        return fields;
    }

    private static @Nullable Object read(JsonParser json) {
        JsonToken token = json.currentToken();
        if (token == JsonToken.START_OBJECT) {
            return readFields(json);
        } else if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(json));
            }
            return items;
        } else if (token.isNumeric()) {
            return json.getNumberValue();
        } else if (token.isBoolean()) {
            return json.getBooleanValue();
        }
        return token == JsonToken.VALUE_NULL ? null : json.getString();
    }

    /** The items of a JSON array of strings, or null for any other text, such as the glob {@code [ab]*}. */
    static @Nullable List<String> strings(String text) {
        try (JsonParser json = FACTORY.createParser(ObjectReadContext.empty(), text)) {
            List<String> items = new ArrayList<>();
            boolean array = json.nextToken() == JsonToken.START_ARRAY;
            while (array && json.nextToken() == JsonToken.VALUE_STRING) {
                items.add(json.getString());
            }
            return json.currentToken() == JsonToken.END_ARRAY && json.nextToken() == null ? items : null;
        } catch (JacksonException notJson) {
            return null;
        }
    }

    static void write(@Nullable Object value, JsonGenerator json) {
        // Plain tests, since a switch on types takes longer to link than a small search takes to run.
        if (value == null) {
            json.writeNull();
        } else if (value instanceof String text) {
            json.writeString(wellFormed(text));
        } else if (value instanceof Long || value instanceof Integer) {
            json.writeNumber(((Number) value).longValue());
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof Double number) {
            json.writeNumber(number);
        } else if (value instanceof Collection<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof PathValue path) {
            write(path.text(), json);
        } else if (value instanceof Record record) {
            json.writeStartObject();
            writeMembers(record, json);
            json.writeEndObject();
        } else if (value instanceof Map<?, ?> fields) {
            json.writeStartObject();
            writeFields(fields, json);
            json.writeEndObject();
        } else if (value instanceof Path path) {
            json.writeString(new String(Names.bytes(path), UTF_8));
        } else if (value instanceof Enum<?> constant) {
            json.writeString(Shape.word(constant));
        } else if (value instanceof Instant) {
            json.writeString(value.toString());
        } else {
            write(LibraryValues.plain(value), json);
        }
    }

    private static void writeMembers(Record record, JsonGenerator json) {
        for (Shape.Member member : Shape.of(record.getClass())) {
            Object value = member.valueIn(record);
            if (member.isInline() && value instanceof Record inner) {
                writeMembers(inner, json);
            } else if (member.isInline() && value instanceof Map<?, ?> more) {
                writeFields(more, json);
            } else {
                json.writeName(member.name());
                write(value, json);
            }
        }
    }

    static void writeFields(Map<?, ?> fields, JsonGenerator json) {
        for (Map.Entry<?, ?> field : fields.entrySet()) {
            json.writeName(wellFormed(Objects.toString(field.getKey())));
            write(field.getValue(), json);
        }
    }

    /** A lone surrogate, which stands for a byte that is not UTF-8, would make strict parsers refuse the document. */
    public static String wellFormed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                int[] points = text.codePoints()
                        .map(point -> Character.getType(point) == Character.SURROGATE ? 0xFFFD : point)
                        .toArray();
                return new String(points, 0, points.length);
            }
        }
        return text;
    }
}
