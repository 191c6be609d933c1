package dev.trawl.cli.rg;

import dev.trawl.cli.dialect.FlagHelp;
import dev.trawl.cli.dialect.FlagUse;
import java.util.Objects;

/** The texts that describe the command: its help and its versions. */
final class RgHelp {
    /** The release of ripgrep whose behaviour is followed. Editors read it to learn which flags they may use. */
    private static final String RIPGREP_VERSION = "15.2.0";

    private RgHelp() {}

    /** What {@code --help}, {@code --version} or {@code --pcre2-version} prints. */
    static String answer(FlagUse use) {
        if (use.flag() == RgFlag.VERSION) {
            return use.name().equals("-V") ? shortVersion() : version();
        }
        return use.flag() == RgFlag.HELP ? help() : pcreVersion();
    }

    private static String shortVersion() {
        String trawl = RgHelp.class.getPackage().getImplementationVersion();
        return "ripgrep " + RIPGREP_VERSION + " (Trawl " + Objects.requireNonNullElse(trawl, "unpackaged") + ")\n";
    }

    private static String version() {
        return shortVersion() + "\nfeatures:+pcre2\n\n" + pcreVersion();
    }

    private static String pcreVersion() {
        return "PCRE2 syntax is available, through java.util.regex "
                + Runtime.version().feature() + "\n";
    }

    private static String help() {
        StringBuilder text = new StringBuilder(shortVersion()).append("""

                Search files with ripgrep's flags and output. Hidden, ignored and binary files are skipped.

                Usage: rg [OPTIONS] PATTERN [PATH...]
                       rg [OPTIONS] -e PATTERN... [PATH...]
                       rg [OPTIONS] --files [PATH...]
                       COMMAND | rg [OPTIONS] PATTERN
                """);
        return text.append(FlagHelp.of(RgFlag.values())).append("""

                Examples:
                  trawl rg -n TODO src
                  trawl rg -t java -w 'class \\w+Test'
                  trawl rg --files -g '*.md'

                The exit status is 0 for a match, 1 for none and 2 for an error.
                """).toString();
    }
}
