package dev.trawl.cli.shell;

import dev.trawl.cli.command.Command;
import java.util.Map;

/** Completions for zsh, which work both as a file on {@code fpath} and when sourced. */
final class ZshScript {
    private ZshScript() {}

    static String of(Map<String, Command> commands) {
        StringBuilder summaries = new StringBuilder();
        StringBuilder cases = new StringBuilder();
        commands.forEach((name, command) -> {
            summaries.append("        " + quoted(name + ":" + command.summary()) + "\n");
            cases.append("    " + name + ")\n        _arguments -s -S");
            OfferedFlag.allOf(command).forEach(flag -> cases.append(argument(specification(flag))));
            if (!command.usage().isEmpty()) {
                String action = action(Offer.forOperands(command, commands.keySet()));
                cases.append(argument("*:" + escaped(command.usage()) + ":" + action));
            }
            cases.append("\n        ;;\n");
        });
        return """
                #compdef trawl
                # Completions for zsh, from 'trawl completions zsh'.
                _trawl() {
                    local -a subcommands=(
                %s    )
                    if (( CURRENT == 2 )) && [[ $PREFIX == -* ]]; then
                        compadd -- --help --version
                        return
                    elif (( CURRENT == 2 )) || [[ $words[2] == help ]]; then
                        _describe command subcommands
                        return
                    fi
                    shift words
                    (( CURRENT-- ))
                    case $words[1] in
                %s    esac
                }
                if [[ $funcstack[1] == _trawl ]]; then _trawl "$@"; else compdef _trawl trawl; fi
                """.formatted(summaries, cases);
    }

    private static String specification(OfferedFlag flag) {
        String start = (flag.repeats() ? "*" : "") + flag.name();
        String help = "[" + escaped(flag.help()) + "]";
        String value = ":" + escaped(flag.valueName()) + ":" + action(flag.offer());
        return switch (flag.value()) {
            case NONE -> start + help;
            case REQUIRED -> start + (flag.isLong() ? "=" : "+") + help + value;
            case OPTIONAL -> start + "=-" + help + ":" + value;
        };
    }

    private static String action(Offer offer) {
        return switch (offer) {
            case Offer.Files _ -> "_files";
            case Offer.Directories _ -> "_files -/";
            case Offer.Words words -> words.words().isEmpty() ? " " : "(" + words.spaced() + ")";
        };
    }

    private static String argument(String text) {
        return " \\\n            " + quoted(text);
    }

    private static String escaped(String text) {
        return text.replaceAll("[\\\\\\[\\]:]", "\\\\$0");
    }

    private static String quoted(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }
}
