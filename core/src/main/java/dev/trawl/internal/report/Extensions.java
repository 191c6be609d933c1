package dev.trawl.internal.report;

import dev.trawl.internal.spi.Names;

/** The one rule for a name's extension in reports. */
public final class Extensions {
    private Extensions() {}

    /** What follows the last dot, unless that dot starts the name. */
    public static String of(String name) {
        return Names.extension(name);
    }
}
