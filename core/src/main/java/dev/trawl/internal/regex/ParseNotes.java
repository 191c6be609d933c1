package dev.trawl.internal.regex;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What parsing finds out about the patterns of one search, besides their structure. */
final class ParseNotes {
    /** Each is asked about every new character of the text. */
    static final int MAX_CLASSES = 100_000;

    /** Each is looked up in a table, and may have hundreds of ranges. */
    static final int MAX_PROPERTIES = 5000;

    final Set<String> hints = new LinkedHashSet<>();
    final Map<String, Integer> groupNumbers = new HashMap<>();
    int groups;
    private final Set<CharSet> classes = new HashSet<>();
    private int properties;
    private boolean anyLiteral;
    private boolean anyCapital;

    /** Returns the group's number. Numbers run on from one pattern to the next. */
    int addGroup(@Nullable String name) {
        groups++;
        if (name != null) {
            groupNumbers.putIfAbsent(name, groups);
        }
        return groups;
    }

    void countClass(CharSet set, PatternCursor cursor) {
        if (classes.add(set) && classes.size() > MAX_CLASSES) {
            throw cursor.error(-1, "a search has at most " + MAX_CLASSES + " different classes");
        }
    }

    void countProperty(PatternCursor cursor) {
        if (++properties > MAX_PROPERTIES) {
            throw cursor.error(-1, "a search has at most " + MAX_PROPERTIES + " of \\p and \\P");
        }
    }

    void sawLiteral(int character) {
        anyLiteral = true;
        anyCapital |= Character.isUpperCase(character);
    }

    /** Whether smart case ignores case for these patterns. */
    boolean isLowerCase() {
        return anyLiteral && !anyCapital;
    }
}
