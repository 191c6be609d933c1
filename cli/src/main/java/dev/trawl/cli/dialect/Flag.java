package dev.trawl.cli.dialect;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row in the table of another program's flags. The parser, the help, the completions and the manual all read it. */
public interface Flag {
    /** The name of the row itself. */
    String name();

    /**
     * Its names, then the name of its value if it takes one. A name after {@code !} undoes the flag. A value in brackets
     * may be left out, and is given only after {@code =}. One that ends in dots takes all the words up to a {@code ;}.
     */
    String spelling();

    /** The heading of the part of the help that starts at this flag; empty for most. */
    String section();

    String help();

    /** The values that Tab offers. */
    List<String> choices();

    /** The names that turn it on, with their dashes. */
    default List<String> names() {
        List<String> names = new ArrayList<>();
        for (String word : spelling().split(" ", -1)) {
            if (word.startsWith("-")) {
                names.add(word);
            }
        }
        return names;
    }

    /** The name that undoes it, which takes no value. */
    default @Nullable String opposite() {
        int mark = spelling().indexOf('!');
        int end = spelling().indexOf(' ', mark);
        return mark < 0
                ? null
                : spelling().substring(mark + 1, end < 0 ? spelling().length() : end);
    }

    /** What the help calls its value; null for a switch. */
    default @Nullable String valueName() {
        String last = spelling().substring(spelling().lastIndexOf(' ') + 1);
        return last.startsWith("-") || last.startsWith("!") ? null : last;
    }

    default boolean hasOptionalValue() {
        return spelling().endsWith("]");
    }

    /** Its names and its value, as the help shows them. */
    default String usage() {
        return String.join(", ", names()) + (valueName() == null ? "" : (hasOptionalValue() ? "" : " ") + valueName());
    }
}
