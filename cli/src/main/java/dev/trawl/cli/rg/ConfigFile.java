package dev.trawl.cli.rg;

import dev.trawl.internal.spi.Invocation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The file that {@code RIPGREP_CONFIG_PATH} names: one word a line, read as if typed before the command's own. */
final class ConfigFile {
    private ConfigFile() {}

    /** Empty if there is none. */
    static String name(Invocation invocation) {
        return invocation.variable("RIPGREP_CONFIG_PATH");
    }

    /** The file's words, and then those that were typed. */
    static RgWords before(List<String> typed, Invocation invocation) throws IOException {
        List<String> words = new ArrayList<>();
        for (String line : WordFile.lines(name(invocation), invocation)) {
            String word = line.strip();
            if (!word.isEmpty() && !word.startsWith("#")) {
                words.add(word);
            }
        }
        words.addAll(typed);
        try {
            return RgWords.parse(words);
        } catch (RgUsageException wrong) {
            throw new RgUsageException("in " + name(invocation) + " (RIPGREP_CONFIG_PATH): " + wrong.getMessage());
        }
    }
}
