package dev.trawl.cli.rg;

import dev.trawl.cli.dialect.UsageException;
import dev.trawl.internal.host.Invocation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The file that {@code RIPGREP_CONFIG_PATH} names: one word a line, read as if typed before the command's own. */
final class ConfigFile implements Consumer<String> {
    private static final int MAX_WORDS = 100_000;

    private final List<String> words = new ArrayList<>();

    private ConfigFile() {}

    /** Empty if there is none. */
    static String name(Invocation invocation) {
        return invocation.variable("RIPGREP_CONFIG_PATH");
    }

    /** The file's words, and then those that were typed. */
    static RgWords before(List<String> typed, Invocation invocation) throws IOException {
        ConfigFile file = new ConfigFile();
        try {
            WordFile.read(name(invocation), invocation, file);
            file.words.addAll(typed);
            return RgWords.parse(file.words);
        } catch (UsageException wrong) {
            throw new UsageException("in " + name(invocation) + " (RIPGREP_CONFIG_PATH): " + wrong.getMessage());
        }
    }

    @Override
    public void accept(String line) {
        String word = line.strip();
        if (!word.isEmpty() && !word.startsWith("#")) {
            words.add(word);
        }
        if (words.size() > MAX_WORDS) {
            throw new UsageException("more than the limit of " + MAX_WORDS + " words");
        }
    }
}
