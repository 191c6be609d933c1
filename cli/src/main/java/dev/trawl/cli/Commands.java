package dev.trawl.cli;

import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.cli.agent.ContractCommands;
import dev.trawl.cli.agent.McpCommand;
import dev.trawl.cli.archive.PackCommand;
import dev.trawl.cli.archive.UnpackCommand;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.CommandTable;
import dev.trawl.cli.path.CleanCommand;
import dev.trawl.cli.path.DirsCommand;
import dev.trawl.cli.path.InfoCommand;
import dev.trawl.cli.report.CountCommands;
import dev.trawl.cli.report.DupesCommand;
import dev.trawl.cli.report.InventoryCommand;
import dev.trawl.cli.report.StatsCommand;
import dev.trawl.cli.report.TopCommand;
import dev.trawl.cli.report.TotalSizeCommand;
import dev.trawl.cli.report.TreeCommand;
import dev.trawl.cli.resident.ResidentCommand;
import dev.trawl.cli.rg.RgCommand;
import dev.trawl.cli.search.FindCommand;
import dev.trawl.cli.search.GrepCommand;
import dev.trawl.cli.shell.ShellCommands;

/** The one table of commands. */
public final class Commands {
    public static final CommandTable TABLE = new CommandTable();

    static {
        TABLE.add("find", FindCommand::define);
        TABLE.add("grep", GrepCommand::define);
        TABLE.add(
                "rg",
                () -> Command.speaking(
                                "Search with ripgrep's command line and output",
                                new Command.Dialect(RgCommand::run, RgCommand::needsOwnProcess))
                        .taking("", GrepFlags.PATTERN.required(), GrepFlags.PATHS.shownAs("PATH"))
                        .example("-t java -w TODO", "A word in Java files, less what ignore files name")
                        .example("--help", "All of its flags"));
        TABLE.add("tree", TreeCommand::define);
        TABLE.add("count", CountCommands::count);
        TABLE.add("lcount", CountCommands::lineCount);
        TABLE.add("tsize", TotalSizeCommand::define);
        TABLE.add("stats", StatsCommand::define);
        TABLE.add("top", TopCommand::define);
        TABLE.add("dupes", DupesCommand::define);
        TABLE.add("inventory", InventoryCommand::define);
        TABLE.add("clean", CleanCommand::define);
        TABLE.add("dirs", DirsCommand::define);
        TABLE.add("info", InfoCommand::define);
        TABLE.add("pack", PackCommand::define);
        TABLE.add("unpack", UnpackCommand::define);
        TABLE.add("resident", ResidentCommand::define);
        TABLE.add("mcp", () -> McpCommand.define(TABLE));
        TABLE.add("describe", () -> ContractCommands.describe(TABLE));
        TABLE.add("schema", () -> ContractCommands.schema(TABLE));
        TABLE.add("capabilities", ContractCommands::capabilities);
        TABLE.add("agent-version", ContractCommands::agentVersion);
        TABLE.add("completions", () -> ShellCommands.completions(TABLE));
        TABLE.add("manual", () -> ShellCommands.manual(TABLE));
    }

    private Commands() {}
}
