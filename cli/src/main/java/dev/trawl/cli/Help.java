package dev.trawl.cli;

import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.cli.command.Command;
import java.util.ArrayList;
import java.util.List;

/** The text of {@code --help}, made from the commands' own definitions. */
public final class Help {
    private static final int FLAG_COLUMN = 32;

    private Help() {}

    static String overview() {
        StringBuilder text = new StringBuilder("""
                Trawl finds files, searches them and reports on them.

                Usage: trawl COMMAND [OPTIONS] [OPERANDS]

                Commands:
                """);
        for (String name : Commands.TABLE.names()) {
            row(text, name, Commands.TABLE.named(name).summary(), 18);
        }
        return text.append("""

                Options:
                  -h, --help      Show this help; after a command, show that command's
                  -v, --version   Show the version

                Examples:
                  trawl find '*.java' --base ~/src
                  trawl grep 'TODO|FIXME' '*.py' --gitignore
                  trawl tree -L 2
                """).toString();
    }

    static String of(String name) {
        Command command = Commands.TABLE.named(name);
        StringBuilder text = new StringBuilder(command.summary()).append(".\n\n");
        text.append(("Usage: trawl " + name + " [OPTIONS] " + command.usage()).strip())
                .append("\n\nExamples:\n");
        for (Command.Example example : command.examples()) {
            text.append(("  trawl " + name + " " + example.arguments()).stripTrailing());
            text.append("\n      ").append(example.purpose()).append('\n');
        }
        List<Option<?>> own = command.flags();
        List<Option<?>> walk = new ArrayList<>(own);
        own.removeAll(command.walkOptions());
        walk.removeAll(own);
        // Those that say how it runs begin here.
        int running = walk.isEmpty() ? 0 : walk.indexOf(WalkFlags.LIMIT);
        section(text, "Options", own);
        section(text, "Choosing entries", walk.subList(0, running));
        section(text, "Limits, errors and speed", walk.subList(running, walk.size()));
        return text.toString();
    }

    private static void section(StringBuilder text, String title, List<Option<?>> options) {
        if (!options.isEmpty()) {
            text.append('\n').append(title).append(":\n");
        }
        for (Option<?> option : options) {
            String flags = (option.letter() == 0 ? "    " : "-" + option.letter() + ", ") + "--" + option.name();
            row(text, (flags + " " + option.valueName()).stripTrailing(), option.fullHelp(), FLAG_COLUMN);
        }
    }

    private static void row(StringBuilder text, String left, String right, int column) {
        int gap = column - 2 - left.length();
        text.append("  ").append(left).append(gap < 2 ? "\n" + " ".repeat(column) : " ".repeat(gap));
        text.append(right).append('\n');
    }
}
