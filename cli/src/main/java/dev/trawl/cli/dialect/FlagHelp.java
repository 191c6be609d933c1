package dev.trawl.cli.dialect;

/** Lays out a table of flags for {@code --help}. */
public final class FlagHelp {
    private static final String INDENT = " ".repeat(34);

    private FlagHelp() {}

    public static String of(Flag... flags) {
        StringBuilder text = new StringBuilder();
        for (Flag flag : flags) {
            if (!flag.section().isEmpty()) {
                text.append('\n').append(flag.section()).append(":\n");
            }
            String usage = (flag.usage().startsWith("--") ? "      " : "  ") + flag.usage();
            text.append(usage)
                    .append(usage.length() + 2 > INDENT.length() ? "\n" + INDENT : INDENT.substring(usage.length()));
            text.append(flag.help()).append('\n');
            if (flag.opposite() != null) {
                text.append(INDENT).append("Undo with ").append(flag.opposite()).append('\n');
            }
        }
        return text.toString();
    }
}
