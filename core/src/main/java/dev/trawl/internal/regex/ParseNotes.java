package dev.trawl.internal.regex;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What parsing finds out about the patterns of one search, besides their structure. */
final class ParseNotes {
    final Set<String> hints = new LinkedHashSet<>();
    final Map<String, Integer> groupNumbers = new HashMap<>();
    int groups;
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

    void sawLiteral(int character) {
        anyLiteral = true;
        anyCapital |= Character.isUpperCase(character);
    }

    /** Whether smart case ignores case for these patterns. */
    boolean isLowerCase() {
        return anyLiteral && !anyCapital;
    }
}
