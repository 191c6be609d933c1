package dev.trawl.cli.shell;

import dev.trawl.agent.internal.command.Installation;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.CommandTable;

/** The commands that describe all the commands to a shell. */
public final class ShellCommands {
    private static final Option<String> SHELL =
            Option.choice("choice", "The shell", "bash", "zsh", "fish").required();

    private ShellCommands() {}

    /** The scripts hold all that they offer, so pressing Tab starts no JVM. */
    public static Command completions(CommandTable table) {
        return new Command("Print a shell's completion script", (runner, sink) -> {
                    sink.out()
                            .print(
                                    switch (runner.request().get(SHELL)) {
                                        case "bash" -> BashScript.of(table.all());
                                        case "zsh" -> ZshScript.of(table.all());
                                        default -> FishScript.of(table.all());
                                    });
                    return Command.DONE;
                })
                .taking("completions needs one shell; write bash, zsh or fish", SHELL)
                .example("bash > ~/.trawl.bash", "Save the script, for ~/.bashrc to source")
                .example("fish | source", "Turn completions on in this fish session");
    }

    public static Command manual(CommandTable table) {
        return new Command("Print the source of the man page", (runner, sink) -> {
                    sink.out().print(ManPage.of(table.all(), Installation.version()));
                    return Command.DONE;
                })
                .taking("manual takes no operand; for one command, write trawl COMMAND --help")
                .example("| man -l -", "Read it without installing it");
    }
}
