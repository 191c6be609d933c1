package dev.trawl.agent.internal.json;

import dev.trawl.agent.ErrorCode;
import dev.trawl.agent.internal.field.Field;
import dev.trawl.walk.Kind;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a record looks in JSON. The writer and the schemas both ask here, so they cannot disagree. */
public final class Shape {
    private static final ClassValue<List<Member>> MEMBERS = new ClassValue<>() {
        @Override
        protected List<Member> computeValue(Class<?> type) {
            List<Member> members = new ArrayList<>();
            for (RecordComponent component : type.getRecordComponents()) {
                Field field = component.getAnnotation(Field.class);
                String name = field == null || field.name().isEmpty() ? snakeCase(component.getName()) : field.name();
                members.add(new Member(name, component, field));
            }
            return List.copyOf(members);
        }
    };

    /** One component of a record, under its JSON name. */
    record Member(
            String name,
            RecordComponent component,
            @Nullable Field field) {
        Type type() {
            return component.getGenericType();
        }

        boolean isNullable() {
            return component.getAnnotatedType().isAnnotationPresent(Nullable.class);
        }

        boolean isInline() {
            return field != null && field.inline();
        }

        @Nullable
        Object valueIn(Object record) {
            try {
                return component.getAccessor().invoke(record);
            } catch (IllegalAccessException | InvocationTargetException e) {
                throw new IllegalStateException("cannot read " + component, e);
            }
        }
    }

    private Shape() {}

    static List<Member> of(Class<?> record) {
        return MEMBERS.get(record);
    }

    public static String snakeCase(String name) {
        StringBuilder snake = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char letter = name.charAt(i);
            snake.append(i > 0 && Character.isUpperCase(letter) ? "_" : "").append(Character.toLowerCase(letter));
        }
        return snake.toString();
    }

    static String word(Enum<?> constant) {
        if (constant instanceof Kind kind) {
            return switch (kind) {
                case FILE -> "f";
                case DIRECTORY -> "d";
                case LINK -> "l";
                case EXECUTABLE -> "x";
                case OTHER -> throw new IllegalArgumentException("the contract has no letter for pipes and devices");
            };
        }
        return constant instanceof ErrorCode ? constant.name() : constant.name().toLowerCase(Locale.ROOT);
    }

    /** The words for the constants that the contract has one for. */
    static List<String> words(Class<?> type) {
        return Stream.of(type.getEnumConstants())
                .filter(constant -> !constant.equals(Kind.OTHER))
                .map(constant -> word((Enum<?>) constant))
                .toList();
    }
}
