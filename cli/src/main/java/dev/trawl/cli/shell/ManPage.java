package dev.trawl.cli.shell;

import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.dialect.Flag;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The man page, in roff. */
final class ManPage {
    private static final List<Option<?>> EVERYWHERE = List.of(Command.COLOR, Command.HELP);

    private final StringBuilder roff = new StringBuilder();

    private ManPage() {}

    static String of(Map<String, Command> commands, String version) {
        ManPage page = new ManPage();
        page.introduce(version);
        page.request(".SH COMMANDS");
        commands.forEach(page::describe);
        page.request(".SH CHOOSING ENTRIES");
        WalkFlags.ALL.stream().filter(option -> !option.name().isEmpty()).forEach(page::describe);
        page.conclude();
        return page.roff.toString();
    }

    private void introduce(String version) {
        // Neither hyphenated nor justified, so that a search for a flag finds it.
        request(".TH TRAWL 1 \"\" \"Trawl " + version + "\" \"User Commands\"\n.nh\n.ad l\n.SH NAME");
        text("trawl - find files, search them and report on them");
        request(".SH SYNOPSIS\n.B trawl\n.I COMMAND");
        text("[OPTIONS] [OPERANDS]");
        request(".SH DESCRIPTION");
        text("""
                Trawl walks a directory tree in parallel, and gives its results in the same order every time: depth \
                first, and sorted by name. The walk starts at --base. It skips hidden names unless --hidden is given, \
                and applies git's ignore rules only with --gitignore.""");
        request(".PP");
        text("""
                A PATTERN is a glob, which needs quotes to get past the shell. It has *, ?, [a-c], [!x], {a,b}, and \
                ** for any number of directories. With no slash inside it, it matches an entry's name, and otherwise \
                the whole path from the base. A leading ./ anchors a name to the base, and a trailing slash keeps \
                directories only. A REGEX has RE2's syntax.""");
        request(".SH OPTIONS");
        EVERYWHERE.forEach(this::describe);
        item("-v, --version", "In place of a command: show the version");
    }

    private void describe(String name, Command command) {
        request(".SS " + escaped(("trawl " + name + " " + command.usage()).strip()));
        text(command.summary() + ".");
        if (!command.walkOptions().isEmpty()) {
            text("It takes the options under CHOOSING ENTRIES" + exceptions(command) + ".");
        }
        List<Option<?>> own = new ArrayList<>(command.flags());
        own.removeAll(EVERYWHERE);
        own.removeAll(WalkFlags.ALL);
        own.forEach(this::describe);
        Command.Dialect dialect = command.dialect();
        if (dialect != null) {
            text(
                    "It takes only the options below, and has the defaults and the exit status of the program that it stands in for.");
            for (Flag flag : dialect.flags().get()) {
                item(flag.usage(), flag.help() + (flag.opposite() == null ? "" : ". Undo with " + flag.opposite()));
            }
        }
        request(".PP");
        text("Examples:");
        request(".RS 4");
        for (Command.Example example : command.examples()) {
            item(("trawl " + name + " " + example.arguments()).strip(), example.purpose());
        }
        request(".RE");
    }

    private static String exceptions(Command command) {
        List<String> flags = WalkFlags.ALL.stream()
                .filter(option -> !command.walkOptions().contains(option))
                .map(option -> "--" + option.name())
                .toList();
        return flags.isEmpty() ? "" : ", but " + String.join(", ", flags) + " only as listed here";
    }

    private void describe(Option<?> option) {
        String letter = option.letter() == 0 ? "" : "-" + option.letter() + ", ";
        item((letter + "--" + option.name() + " " + option.valueName()).strip(), option.fullHelp());
    }

    private void conclude() {
        request(".SH EXIT STATUS");
        item("0", "All went well. For grep: a line matched");
        item("1", "An entry could not be read, or --timeout or --max-bytes cut the run short. For grep: none matched");
        item("2", "Bad usage, or the command could not run. For grep: any error");
        request(".SH ENVIRONMENT");
        item("HOME", "What ~ stands for");
        item("NO_COLOR", "Turns colour off, unless --color always is given");
        item("LS_COLORS", "The colours of names");
        item("TRAWL_JAVA_OPTIONS", "More options for the JVM, such as -Xmx4g");
        request(".SH SEE ALSO\n.BR find (1),\n.BR grep (1),\n.BR tree (1),\n.BR gitignore (5)");
    }

    private void item(String term, String meaning) {
        request(".TP\n\\fB" + escaped(term) + "\\fR");
        text(meaning + ".");
    }

    private void request(String line) {
        roff.append(line).append('\n');
    }

    private void text(String line) {
        request((line.startsWith(".") ? "\\&" : "") + escaped(line));
    }

    /** Keeps a typesetter from turning what a reader may paste into dashes, accents and curly quotes. */
    private static String escaped(String text) {
        StringBuilder safe = new StringBuilder();
        text.codePoints()
                .forEach(c -> safe.append(
                        switch (c) {
                            case '\\' -> "\\e";
                            case '-' -> "\\-";
                            case '\'' -> "\\(aq";
                            case '"' -> "\\(dq";
                            case '`' -> "\\(ga";
                            case '~' -> "\\(ti";
                            case '^' -> "\\(ha";
                            default -> c < 0x80 ? Character.toString(c) : "\\[u%04X]".formatted(c);
                        }));
        return safe.toString();
    }
}
