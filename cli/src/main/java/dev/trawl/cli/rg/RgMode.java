package dev.trawl.cli.rg;

import dev.trawl.cli.dialect.FlagUse;

/** What a command prints. */
enum RgMode {
    LINES,
    JSON,
    COUNT,
    COUNT_MATCHES,
    FILES_WITH_MATCHES,
    FILES_WITHOUT_MATCH,
    FILES,
    TYPE_LIST;

    /** The last flag that names a mode wins. */
    static RgMode of(RgWords words) {
        RgMode mode = LINES;
        for (FlagUse use : words.all(
                RgFlag.JSON,
                RgFlag.COUNT,
                RgFlag.COUNT_MATCHES,
                RgFlag.FILES_WITH_MATCHES,
                RgFlag.FILES_WITHOUT_MATCH,
                RgFlag.FILES,
                RgFlag.TYPE_LIST)) {
            RgMode named = valueOf(use.flag().name());
            if (use.on()) {
                mode = named;
            } else if (mode == named) {
                mode = LINES;
            }
        }
        if (mode == COUNT_MATCHES && words.isOn(RgFlag.INVERT_MATCH)) {
            return COUNT;
        }
        return mode == COUNT && words.isOn(RgFlag.ONLY_MATCHING) ? COUNT_MATCHES : mode;
    }

    boolean searches() {
        return this != FILES && this != TYPE_LIST;
    }

    boolean printsLines() {
        return this == LINES || this == JSON;
    }
}
