package dev.trawl.cli.terminal;

import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The styles that {@code LS_COLORS} gives to names, over the defaults of ls. */
public final class LsColors {
    private static final String DEFAULTS = "di=01;34:ln=01;36:pi=33:ex=01;32";

    private final Map<String, String> styles = new HashMap<>();

    public LsColors(String setting) {
        for (String item : (DEFAULTS + ":" + setting).split(":", -1)) {
            int equals = item.indexOf('=');
            String style = item.substring(equals + 1);
            // Anything but digits and semicolons, such as ln=target, is no style.
            if (equals > 0 && style.chars().allMatch(c -> c == ';' || (c >= '0' && c <= '9'))) {
                styles.put(item.substring(0, equals).toLowerCase(Locale.ROOT), style);
            }
        }
    }

    public String directory() {
        return styles.getOrDefault("di", "");
    }

    /** SGR parameters for {@link Output#style}; empty for none. */
    public String of(Entry entry) {
        if (entry.is(Kind.LINK)) {
            return styles.getOrDefault("ln", "");
        } else if (entry.kind() != Kind.FILE) {
            return entry.kind() == Kind.DIRECTORY ? directory() : styles.getOrDefault("pi", "");
        } else if (isExecutable(entry)) {
            return styles.getOrDefault("ex", "");
        }
        String name = entry.name().toLowerCase(Locale.ROOT);
        for (int start = 0; start < name.length(); start++) {
            String style = styles.get("*" + name.substring(start));
            if (style != null) {
                return style;
            }
        }
        return styles.getOrDefault("fi", "");
    }

    private static boolean isExecutable(Entry entry) {
        try {
            return entry.is(Kind.EXECUTABLE);
        } catch (UncheckedIOException unknown) {
            return false;
        }
    }
}
