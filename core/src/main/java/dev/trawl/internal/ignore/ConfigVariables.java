package dev.trawl.internal.ignore;

import dev.trawl.internal.ignore.ConfigSyntax.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the git settings that the environment holds, which outrank those of any file. */
final class ConfigVariables {
    private ConfigVariables() {}

    static List<Setting> settings(Map<String, String> environment) {
        List<Setting> settings = new ArrayList<>();
        for (int i = 0, count = count(environment.get("GIT_CONFIG_COUNT")); i < count; i++) {
            String key = environment.get("GIT_CONFIG_KEY_" + i);
            String value = environment.get("GIT_CONFIG_VALUE_" + i);
            if (key == null || value == null) {
                break;
            }
            add(key, value, settings);
        }
        addParameters(environment.getOrDefault("GIT_CONFIG_PARAMETERS", ""), settings);
        return settings;
    }

    private static int count(@Nullable String text) {
        try {
            return text == null ? 0 : Integer.parseInt(text.strip());
        } catch (NumberFormatException malformed) {
            return 0;
        }
    }

    /** What {@code git -c} hands to the programs that it starts: {@code 'key'='value'} or {@code 'key=value'} in a shell's quotes. */
    private static void addParameters(String text, List<Setting> settings) {
        StringBuilder word = new StringBuilder();
        int equals = -1;
        boolean quoted = false;
        for (int at = 0; at <= text.length(); at++) {
            char c = at < text.length() ? text.charAt(at) : ' ';
            if (c == '\'') {
                quoted = !quoted;
            } else if (!quoted && c == '\\' && at + 1 < text.length()) {
                word.append(text.charAt(++at));
            } else if (quoted || !Character.isWhitespace(c)) {
                equals = !quoted && c == '=' ? word.length() : equals;
                word.append(c);
            } else {
                int end = equals < 0 ? word.indexOf("=") : equals;
                // A key with no value at all is true, and git writes that as 'key'= with nothing after it.
                boolean bare = end < 0 || text.charAt(at - 1) == '=';
                add(
                        end < 0 ? word.toString() : word.substring(0, end),
                        bare ? "true" : word.substring(end + 1),
                        settings);
                word.setLength(0);
                equals = -1;
            }
        }
    }

    private static void add(String key, String value, List<Setting> settings) {
        int first = key.indexOf('.');
        int last = key.lastIndexOf('.');
        if (first > 0) {
            settings.add(new Setting(
                    key.substring(0, first).toLowerCase(Locale.ROOT),
                    last > first ? key.substring(first + 1, last) : "",
                    key.substring(last + 1).toLowerCase(Locale.ROOT),
                    value));
        }
    }
}
