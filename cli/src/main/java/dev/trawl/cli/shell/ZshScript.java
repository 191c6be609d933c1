package dev.trawl.cli.shell;

import dev.trawl.agent.internal.request.Option;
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
            for (Option<?> option : command.flags()) {
                cases.append(argument(specification(option, "--" + option.name(), "=")));
                if (option.letter() != 0) {
                    cases.append(argument(specification(option, "-" + option.letter(), "+")));
                }
            }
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

    private static String specification(Option<?> option, String flag, String joiner) {
        String start = (option.repeats() ? "*" : "") + flag;
        String help = "[" + escaped(option.help()) + "]";
        return option.takesValue()
                ? start + joiner + help + ":" + escaped(option.valueName()) + ":" + action(Offer.forValue(option))
                : start + help;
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
