package dev.trawl.internal.regex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** The classes that {@code \p{...}} names: categories, scripts and other properties, from a table of Unicode 16. */
final class UnicodeProperties {
    private static final String TABLE = read();

    /** The names that have been found, so no more than the table has. */
    private static final Map<String, Integer> PLACES = new ConcurrentHashMap<>();

    /** By their place in the table. */
    private static final Map<Integer, CharSet> SETS = new ConcurrentHashMap<>();

    private UnicodeProperties() {}

    private static String read() {
        try (InputStream table = UnicodeProperties.class.getResourceAsStream("unicode.txt")) {
            return new String(Objects.requireNonNull(table, "unicode.txt").readAllBytes(), ISO_8859_1);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** Takes {@code Greek}, {@code Lu}, {@code sc=Greek} and the like, in any case, and gives null if it is unknown. */
    static @Nullable CharSet find(String name) {
        int place = place(name, "sc");
        return place < 0 ? null : set(place);
    }

    /**
     * Also takes the names that only Java has, such as {@code Alnum}. As in Java, ignoring case widens a property that
     * names a case to all cases, and changes no other.
     */
    static @Nullable CharSet findAsJava(String name, boolean ignoreCase) {
        CharSet set = find(
                switch (ignoreCase ? loose(name.substring(name.indexOf('=') + 1)) : "") {
                    case "lu", "ll", "lt", "uppercaseletter", "lowercaseletter", "titlecaseletter" -> "LC";
                    case "upper", "lower", "uppercase", "lowercase", "titlecase" -> "Cased";
                    default -> name;
                });
        if (set != null || !name.chars().allMatch(c -> c == '_' || Character.isLetter(c))) {
            return set;
        }
        try {
            Pattern java = Pattern.compile("\\p{Is" + name + "}");
            return new CharSet() {
                @Override
                boolean contains(int character) {
                    return java.matcher(Character.toString(character)).matches();
                }
            };
        } catch (PatternSyntaxException unknown) {
            return null;
        }
    }

    /** Where membership changes, for a name as PCRE reads it: a script has the characters that it shares, too. */
    static int @Nullable [] edgesForPcre(String name) {
        int place = place(name, "scx");
        return place < 0 ? null : edges(place);
    }

    private static int place(String name, String scripts) {
        int sign = name.replace(':', '=').indexOf('=');
        String value = loose(name.substring(sign + 1));
        String property = sign < 0 ? "" : loose(name.substring(0, sign));
        List<String> properties = switch (property) {
            case "" -> sign < 0 ? List.of("", "gc", scripts) : List.of();
            case "generalcategory" -> List.of("gc");
            case "script" -> List.of("sc");
            case "scriptextensions" -> List.of("scx");
            case "graphemeclusterbreak" -> List.of("gcb");
            case "wordbreak" -> List.of("wb");
            case "sentencebreak" -> List.of("sb");
            default -> List.of(property);
        };
        String wanted = String.join(",", properties) + "=" + value;
        Integer known = PLACES.get(wanted);
        if (known != null) {
            return known;
        }
        for (String candidate : properties) {
            int key = TABLE.indexOf(" " + candidate + "=" + value + " ");
            if (key >= 0) {
                int place = TABLE.indexOf(':', key) + 1;
                PLACES.put(wanted, place);
                return place;
            }
        }
        return -1;
    }

    private static String loose(String name) {
        String plain =
                name.toLowerCase(Locale.ROOT).replace(" ", "").replace("_", "").replace("-", "");
        return plain.startsWith("is") ? plain.substring(2) : plain;
    }

    private static CharSet set(int place) {
        CharSet set = SETS.get(place);
        if (set == null) {
            set = CharSet.withEdges(edges(place));
            SETS.put(place, set);
        }
        return set;
    }

    private static int[] edges(int place) {
        String[] steps =
                TABLE.substring(place, TABLE.indexOf('\n', place)).strip().split(" ", -1);
        int[] edges = new int[steps.length];
        for (int i = 0; i < edges.length; i++) {
            edges[i] = (i == 0 ? 0 : edges[i - 1]) + Integer.parseInt(steps[i], 36);
        }
        return edges;
    }
}
