package dev.trawl.cli.rg;

import dev.trawl.cli.dialect.Flag;
import dev.trawl.cli.dialect.FlagUse;
import dev.trawl.cli.dialect.UsageException;
import dev.trawl.cli.dialect.Words;
import java.util.List;
import java.util.Map;

/** One of ripgrep's command lines, with each flag that stands for others spelled out. */
final class RgWords extends Words {
    private static final Map<String, Flag> FLAGS = byName(RgFlag.values());
    private static final List<RgFlag> UNRESTRICTED_STEPS = List.of(RgFlag.NO_IGNORE, RgFlag.HIDDEN, RgFlag.BINARY);

    private int unrestricted;

    private RgWords() {
        super(FLAGS, "-e");
    }

    static RgWords parse(List<String> words) {
        RgWords parsed = new RgWords();
        parsed.read(words);
        return parsed;
    }

    @Override
    protected void add(FlagUse use) {
        String name = use.name();
        if (use.flag() == RgFlag.PRE && use.value().isEmpty()) {
            // An empty program is the other way to say --no-pre.
            super.add(new FlagUse(RgFlag.PRE, name, false, ""));
        } else if (use.flag() == RgFlag.UNRESTRICTED) {
            if (unrestricted == UNRESTRICTED_STEPS.size()) {
                throw new UsageException(name + " can be given at most three times");
            }
            super.add(new FlagUse(UNRESTRICTED_STEPS.get(unrestricted++), name, true, ""));
        } else if (use.flag() == RgFlag.PRETTY) {
            super.add(new FlagUse(RgFlag.COLOR, name, true, "always"));
            super.add(new FlagUse(RgFlag.HEADING, name, true, ""));
            super.add(new FlagUse(RgFlag.LINE_NUMBER, name, true, ""));
        } else {
            super.add(use);
        }
    }
}
