package dev.trawl.cli.shell;

import dev.trawl.cli.command.Command;
import java.util.Map;

/** Completions for fish. */
final class FishScript {
    private static final String START = """
            # Completions for fish, from 'trawl completions fish'.
            # Only the first word is the command: in 'trawl grep find', find is a regex.
            function __trawl_runs
                set -l words (commandline -opc)
                contains -- "$words[2]" $argv
            end
            complete -c trawl -e
            complete -c trawl -f
            complete -c trawl -n '__trawl_runs ""' -l help -s h -d 'Show the help'
            complete -c trawl -n '__trawl_runs ""' -l version -s v -d 'Show the version'
            """;

    private FishScript() {}

    static String of(Map<String, Command> commands) {
        StringBuilder script = new StringBuilder(START);
        commands.forEach((name, command) -> {
            String within = "complete -c trawl -n '__trawl_runs " + name + "'";
            script.append("\ncomplete -c trawl -n '__trawl_runs \"\" help' -a %s -d %s\n"
                    .formatted(name, quoted(command.summary())));
            script.append(within + candidates(Offer.forOperands(command, commands.keySet())) + "\n");
            for (OfferedFlag flag : OfferedFlag.allOf(command)) {
                script.append(within + flag.name().replaceFirst("^--?", flag.isLong() ? " -l " : " -s "))
                        .append(flag.value() == OfferedFlag.Value.REQUIRED ? " -r" : "")
                        .append(flag.value() == OfferedFlag.Value.NONE ? "" : candidates(flag.offer()))
                        .append(" -d " + quoted(flag.help()) + "\n");
            }
        });
        return script.toString();
    }

    private static String candidates(Offer offer) {
        return switch (offer) {
            case Offer.Files _ -> " -F";
            case Offer.Directories _ -> " -f -a '(__fish_complete_directories)'";
            case Offer.Words words -> words.words().isEmpty() ? " -f" : " -f -a " + quoted(words.spaced());
        };
    }

    private static String quoted(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }
}
