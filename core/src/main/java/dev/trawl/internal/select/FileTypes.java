package dev.trawl.internal.select;

import dev.trawl.internal.name.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Named sets of globs for file names, such as {@code java}, and which of them are wanted or unwanted.
 * A name is looked up only by {@link #rules}, so it may be selected before it is defined.
 *
 * @param changed the definitions, or null while they are the built-in ones, which most runs never need
 * @param chosen names in the order given, each after {@code +} if it is wanted and {@code !} if not
 */
public record FileTypes(@Nullable SortedMap<String, List<String>> changed, List<String> chosen) {
    private static final FileTypes BUILT_IN = new FileTypes(null, List.of());
    private static final String ALL = "all";
    private static final String INCLUDE = "include:";

    public static FileTypes builtIn() {
        return BUILT_IN;
    }

    /** The globs of each type, both sorted, in a new map. */
    public SortedMap<String, List<String>> definitions() {
        return changed == null ? BuiltInTypes.all() : new TreeMap<>(changed);
    }

    /** Takes {@code name:glob}, or {@code name:include:one,other} for the globs that those types have now. */
    public FileTypes add(String definition) {
        int colon = definition.indexOf(':');
        String name = definition.substring(0, Math.max(colon, 0));
        String rest = definition.substring(colon + 1);
        boolean includes = rest.startsWith(INCLUDE);
        rest = includes ? rest.substring(INCLUDE.length()) : rest;
        if (!isName(name) || rest.isEmpty() || rest.contains(":")) {
            throw new IllegalArgumentException("bad file type definition " + Printable.quoted(definition)
                    + "; write 'web:*.html' or 'web:include:html,css'");
        }
        SortedMap<String, List<String>> all = definitions();
        List<String> globs = new ArrayList<>(all.getOrDefault(name, List.of()));
        if (includes) {
            for (String other : rest.split(",", -1)) {
                globs.addAll(globsOf(other, all));
            }
        } else {
            globs.add(rest);
        }
        globs.sort(null);
        all.put(name, List.copyOf(globs));
        return new FileTypes(all, chosen);
    }

    private static boolean isName(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (!Character.isLetterOrDigit(name.charAt(i))) {
                return false;
            }
        }
        return !name.isEmpty() && !name.equals(ALL);
    }

    public FileTypes clear(String name) {
        SortedMap<String, List<String>> all = definitions();
        all.remove(name);
        return new FileTypes(all, chosen);
    }

    /** Wants a type, or with {@code all} every type defined so far. Files of no wanted type are then skipped. */
    public FileTypes select(String name) {
        return choose("+", name);
    }

    /** Skips a type, or with {@code all} every type defined so far. */
    public FileTypes negate(String name) {
        return choose("!", name);
    }

    private FileTypes choose(String sign, String name) {
        List<String> more = new ArrayList<>(chosen);
        for (String each : name.equals(ALL) ? definitions().keySet() : Set.of(name)) {
            more.add(sign + each);
        }
        return new FileTypes(changed, List.copyOf(more));
    }

    /**
     * The globs of the chosen types, each after {@code +} if it is wanted and {@code !} if not. The last match decides.
     *
     * @throws IllegalArgumentException for an unknown type
     */
    public List<String> rules() {
        List<String> rules = new ArrayList<>();
        Map<String, List<String>> known = chosen.isEmpty() ? Map.of() : definitions();
        for (String choice : chosen) {
            for (String glob : globsOf(choice.substring(1), known)) {
                rules.add(choice.substring(0, 1).concat(glob));
            }
        }
        return rules;
    }

    private static List<String> globsOf(String name, Map<String, List<String>> known) {
        List<String> globs = known.get(name);
        if (globs == null) {
            throw new IllegalArgumentException("unrecognized file type " + Printable.quoted(name)
                    + "; write one such as c, java or py, from the list that 'trawl rg --type-list' prints");
        }
        return globs;
    }
}
