package dev.trawl.agent.internal.request;

import dev.trawl.report.CountOptions;
import java.util.List;

/** The options that say which lines to count. */
public final class CountFlags {
    public static final OptionGroup<CountOptions> GROUP = new OptionGroup<>();

    static final Option<String> ENCODING = Option.text(
                    "encoding", "NAME", "Read every file in this encoding, such as utf-16le")
            .offering("utf-8", "utf-16le", "utf-16be", "latin1", "windows-1252", "shift_jis");

    static {
        GROUP.addFlag(Option.flag("no-empty", "Leave out blank lines"), CountOptions::skipEmptyLines);
        GROUP.addFlag(
                Option.flag("no-comments", "Leave out lines whose first non-blank character is #"),
                CountOptions::skipComments);
        GROUP.add(ENCODING, CountOptions::encoding);
    }

    public static final List<Option<?>> FIELDS = OptionGroup.join(GROUP.options(), WalkFlags.FIELDS);

    private CountFlags() {}
}
