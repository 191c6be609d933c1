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

/** The classes that {@code \p{...}} names: categories, scripts and other properties, from a table for one Unicode. */
final class UnicodeProperties {
    /** The version of ripgrep 15. */
    static final UnicodeProperties VERSION_16 = new UnicodeProperties("unicode-16.txt");

    /** The version of RE2's syntax, and of every {@code \w} and {@code \d}. */
    static final UnicodeProperties VERSION_17 = new UnicodeProperties("unicode-17.txt");

    private final String resource;

    /** The names that have been found, so no more than the table has. */
    private final Map<String, Integer> places = new ConcurrentHashMap<>();

    /** By their place in the table. */
    private final Map<Integer, CharSet> sets = new ConcurrentHashMap<>();

    private volatile String loaded = "";

    private UnicodeProperties(String resource) {
        this.resource = resource;
    }

    private String table() {
        if (loaded.isEmpty()) {
            loaded = read();
        }
        return loaded;
    }

    private String read() {
        try (InputStream table = UnicodeProperties.class.getResourceAsStream(resource)) {
            return new String(Objects.requireNonNull(table, resource).readAllBytes(), ISO_8859_1);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** Takes {@code Greek}, {@code Lu}, {@code sc=Greek} and the like, in any case, and gives null if it is unknown. */
    @Nullable
    CharSet find(String name) {
        int place = place(name, "sc");
        return place < 0 ? null : set(place);
    }

    /**
     * Also takes the names that only Java has, such as {@code Alnum}. As in Java, ignoring case widens a property that
     * names a case to all cases, and changes no other.
     */
    @Nullable
    CharSet findAsJava(String name, boolean ignoreCase) {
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
    int @Nullable [] edgesForPcre(String name) {
        int place = place(name, "scx");
        return place < 0 ? null : edges(place);
    }

    private int place(String name, String scripts) {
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
        Integer known = places.get(wanted);
        if (known != null) {
            return known;
        }
        for (String candidate : properties) {
            int key = table().indexOf(" " + candidate + "=" + value + " ");
            if (key >= 0) {
                int place = table().indexOf(':', key) + 1;
                places.put(wanted, place);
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

    private CharSet set(int place) {
        CharSet set = sets.get(place);
        if (set == null) {
            set = CharSet.withEdges(edges(place));
            sets.put(place, set);
        }
        return set;
    }

    private int[] edges(int place) {
        String[] steps =
                table().substring(place, table().indexOf('\n', place)).strip().split(" ", -1);
        int[] edges = new int[steps.length];
        for (int i = 0; i < edges.length; i++) {
            edges[i] = (i == 0 ? 0 : edges[i - 1]) + Integer.parseInt(steps[i], 36);
        }
        return edges;
    }
}
