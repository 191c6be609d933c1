package dev.trawl.bench;

import java.util.stream.Stream;

/** ripgrep as a contender, where it is installed. */
final class Ripgrep {
    private static final String NAME = "ripgrep";

    private final boolean installed;

    Ripgrep(Bench bench) {
        installed = bench.has("rg", NAME);
    }

    /** Enters it in a race: unsorted, with line numbers and without ignore files. */
    Race enter(Race race, String arguments, Race.Judge judge) {
        return installed ? race.process(NAME, "rg -u -n " + arguments + " .", judge) : race;
    }

    double millis(Race race) {
        return race.millis(NAME);
    }

    /** An answer for the {@code path:line} of each line of output. Text is left out: Trawl re-encodes Latin-1. */
    static String places(String output) {
        return Race.anyOrder(Stream.of(output.split("\n", 0))
                .filter(line -> !line.isEmpty())
                .map(line -> line.substring(0, line.indexOf(':', line.indexOf(':') + 1)))
                .toList());
    }
}
