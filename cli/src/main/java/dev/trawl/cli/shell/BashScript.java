package dev.trawl.cli.shell;

import dev.trawl.cli.command.Command;
import java.util.Map;
import java.util.StringJoiner;

/** Completions for bash, which do not need the bash-completion package. */
final class BashScript {
    private BashScript() {}

    static String of(Map<String, Command> commands) {
        StringBuilder cases = new StringBuilder();
        commands.forEach((name, command) -> {
            StringJoiner flags = new StringJoiner(" ");
            cases.append("    " + name + ")\n        case $previous in\n");
            for (OfferedFlag flag : OfferedFlag.allOf(command)) {
                if (flag.isLong()) {
                    flags.add(flag.name());
                }
                if (flag.value() != OfferedFlag.Value.NONE) {
                    String plain = flag.value() == OfferedFlag.Value.REQUIRED ? flag.name() + " | " : "";
                    cases.append("        %s%s=) offer='%s' ;;\n".formatted(plain, flag.name(), spelled(flag.offer())));
                }
            }
            cases.append("        *) offer='%s' flags='%s' ;;\n        esac\n        ;;\n"
                    .formatted(spelled(Offer.forOperands(command, commands.keySet())), flags));
        });
        return """
                # Completions for bash, from 'trawl completions bash'.
                _trawl() {
                    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
                    local command=${COMP_WORDS[1]} offer='' flags=''
                    # bash splits --type=f into three words.
                    if [[ $current == = ]]; then
                        current='' previous+==
                    elif [[ $previous == = ]]; then
                        previous=${COMP_WORDS[COMP_CWORD - 2]}=
                    fi
                    # In -Ht, only the last letter can still want a value.
                    if [[ $previous == -[!-]*[!=] ]]; then previous=-${previous: -1}; fi
                    if ((COMP_CWORD == 1)); then command=help; fi

                    case $command in
                    help) offer='%s' flags='--help --version' ;;
                %s    esac
                    if [[ $current == -* && -n $flags && " ${COMP_WORDS[*]:0:COMP_CWORD} " != *' -- '* ]]; then offer=$flags; fi

                    COMPREPLY=()
                    case $offer in
                    :files) ;;
                    :directories) compopt +o default -o dirnames 2>/dev/null ;;
                    *)
                        compopt +o default 2>/dev/null
                        read -d '' -ra COMPREPLY <<<"$(compgen -W "$offer" -- "$current")"
                        ;;
                    esac
                    return 0
                }
                complete -o default -F _trawl trawl
                """.formatted(String.join(" ", commands.keySet()), cases);
    }

    private static String spelled(Offer offer) {
        return switch (offer) {
            case Offer.Files _ -> ":files";
            case Offer.Directories _ -> ":directories";
            case Offer.Words words -> words.spaced();
        };
    }
}
