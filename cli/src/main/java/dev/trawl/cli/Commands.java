package dev.trawl.cli;

import static dev.trawl.cli.Workload.GENERAL;
import static dev.trawl.cli.Workload.LIBRARIES;
import static dev.trawl.cli.Workload.LISTING;
import static dev.trawl.cli.Workload.SCANNING;

import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.cli.agent.ContractCommands;
import dev.trawl.cli.agent.McpCommand;
import dev.trawl.cli.archive.PackCommand;
import dev.trawl.cli.archive.UnpackCommand;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.CommandTable;
import dev.trawl.cli.fd.FdCommand;
import dev.trawl.cli.fd.FdFlag;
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
import dev.trawl.cli.rg.RgFlag;
import dev.trawl.cli.search.DefinitionCommands;
import dev.trawl.cli.search.FindCommand;
import dev.trawl.cli.search.GrepCommand;
import dev.trawl.cli.search.IndexCommand;
import dev.trawl.cli.shell.ShellCommands;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The one table of commands. One that speaks another program's command line also runs through a link of its name. */
public final class Commands {
    public static final CommandTable TABLE = new CommandTable();

    private static final Map<String, Workload> WORKLOADS = new HashMap<>();

    static {
        add("find", LISTING, FindCommand::define);
        add("grep", SCANNING, GrepCommand::define);
        add(
                "rg",
                SCANNING,
                () -> Command.speaking(
                                "Search with ripgrep's command line and output",
                                new Command.Dialect(RgCommand::run, RgCommand::needsOwnProcess, RgFlag::values))
                        .taking("", GrepFlags.PATTERN.required(), GrepFlags.PATHS.shownAs("PATH"))
                        .example("-t java -w TODO", "A word in Java files, less what ignore files name")
                        .example("--help", "All of its flags"));
        add(
                "fd",
                LISTING,
                () -> Command.speaking(
                                "Find entries with fd's command line and output",
                                new Command.Dialect(FdCommand::run, FdCommand::needsOwnProcess, FdFlag::values))
                        .taking("", GrepFlags.PATTERN.shownAs("PATTERN"), GrepFlags.PATHS.shownAs("PATH"))
                        .example(
                                "-e md readme",
                                "Markdown files with readme in their names, less what ignore files name")
                        .example("--help", "All of its flags"));
        add("outline", GENERAL, DefinitionCommands::outline);
        add("symbol", SCANNING, DefinitionCommands::symbol);
        add("tree", LISTING, TreeCommand::define);
        add("count", SCANNING, CountCommands::count);
        add("lcount", SCANNING, CountCommands::lineCount);
        add("tsize", LISTING, TotalSizeCommand::define);
        add("stats", LISTING, StatsCommand::define);
        add("top", LISTING, TopCommand::define);
        add("dupes", SCANNING, DupesCommand::define);
        add("inventory", LIBRARIES, InventoryCommand::define);
        add("clean", LISTING, CleanCommand::define);
        add("dirs", GENERAL, DirsCommand::define);
        add("info", GENERAL, InfoCommand::define);
        add("pack", LIBRARIES, PackCommand::define);
        add("unpack", LIBRARIES, UnpackCommand::define);
        add("index", GENERAL, IndexCommand::define);
        add("resident", GENERAL, ResidentCommand::define);
        add("mcp", LIBRARIES, () -> McpCommand.define(TABLE));
        add("describe", LIBRARIES, () -> ContractCommands.describe(TABLE));
        add("schema", LIBRARIES, () -> ContractCommands.schema(TABLE));
        add("capabilities", LIBRARIES, ContractCommands::capabilities);
        add("agent-version", LIBRARIES, ContractCommands::agentVersion);
        add("completions", GENERAL, () -> ShellCommands.completions(TABLE));
        add("manual", GENERAL, () -> ShellCommands.manual(TABLE));
    }

    private Commands() {}

    private static void add(String name, Workload workload, Supplier<Command> factory) {
        TABLE.add(name, factory);
        WORKLOADS.put(name, workload);
    }

    static Workload workloadOf(String name) {
        return WORKLOADS.getOrDefault(name, GENERAL);
    }
}
