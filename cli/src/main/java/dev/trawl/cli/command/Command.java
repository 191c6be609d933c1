package dev.trawl.cli.command;

import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.OptionGroup;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.cli.dialect.Flag;
import dev.trawl.cli.terminal.Terminal;
import dev.trawl.internal.host.Invocation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The definition of one command, which the parser, help, completions and {@code describe} all read. Its factory method
 * fills it in, and nothing changes it after that.
 */
public final class Command {
    /** The run went well. */
    public static final int DONE = 0;
    /** Some entry could not be read, or a bound cut the run short. */
    public static final int INCOMPLETE = 1;
    /** Bad usage, or the command could not run. */
    public static final int FAILED = 2;

    public static final Option<Boolean> HELP =
            Option.flag("help", "Show this help").letter('h').flagOnly();
    public static final Option<String> COLOR = Option.choice(
                    "color", "When to use colour; auto is on a terminal", "auto", "always", "never")
            .byDefault("auto")
            .flagOnly();
    public static final Option<Boolean> JSON = Option.flag(
                    "json", "Print one JSON document, which 'trawl schema' defines")
            .flagOnly();
    public static final Option<Boolean> JSONL =
            Option.flag("jsonl", "Print that document on one line").flagOnly();

    /** Does the work, once for text and JSON alike. */
    public interface Action {
        /**
         * Returns the exit status for text. An {@link IllegalArgumentException} or an I/O failure, checked or not,
         * becomes one line on standard error or the error envelope, and {@link #FAILED}.
         */
        int run(Runner runner, ResultSink sink) throws IOException;
    }

    /** Settles what depends on several options at once, before the request runs. */
    public interface Preparation {
        Request apply(Request parsed, Invocation invocation) throws IOException;
    }

    /** A whole command line of another program's, which the parser and the sinks here leave alone. */
    public record Dialect(
            ToIntBiFunction<List<String>, Invocation> run,
            BiPredicate<List<String>, Invocation> needsOwnProcess,
            Supplier<Flag[]> flags) {}

    /** A command line for the help, with what it does. */
    public record Example(String arguments, String purpose) {}

    /** A switch that is off unless a command has it. */
    public enum Trait {
        /** It changes a file or starts a program, which the resident process never does. */
        OWN_PROCESS,
        /** Its output, failures included, is JSON without being asked for. */
        ALWAYS_JSON,
        /** With {@code --jsonl}, it prints a line for each result. */
        STREAMS_LINES,
        /** Its text gives totals, so it ends by saying if entries are missing from them. */
        REPORT
    }

    private final String summary;
    private final Action action;
    private final List<Example> examples = new ArrayList<>();
    private List<Option<?>> operands = List.of();
    private List<Option<?>> options = List.of();
    private List<Option<?>> walkOptions = List.of();
    private List<Option<?>> outputOptions = List.of();
    private List<Trait> traits = List.of();
    private @Nullable Preparation preparation;
    private @Nullable Class<?> input;
    private @Nullable Class<?> output;
    private @Nullable Dialect dialect;
    private String misuse = "";

    /** The summary is one sentence without a full stop. */
    public Command(String summary, Action action) {
        this.summary = summary;
        this.action = action;
    }

    /** A command that reports on the files that its operands match. */
    public static Command report(String summary, Action action, Class<?> document) {
        return new Command(summary, action)
                .taking("", WalkFlags.PATTERNS.shownAs("GLOB|DIR"))
                .walking("")
                .printing(document)
                .with(Trait.REPORT);
    }

    /** A command that reads its own words. */
    public static Command speaking(String summary, Dialect dialect) {
        Command command =
                new Command(summary, (runner, sink) -> dialect.run().applyAsInt(List.of(), runner.invocation()));
        command.dialect = dialect;
        return command;
    }

    /** Sets the operands, and what to say when there are too few or too many; empty for the usual words. */
    public Command taking(String refusal, Option<?>... newOperands) {
        misuse = refusal;
        operands = List.of(newOperands);
        return this;
    }

    public Command with(List<? extends Option<?>> more) {
        options = OptionGroup.join(options, more);
        return this;
    }

    public Command with(Trait... newTraits) {
        traits = List.of(newTraits);
        return this;
    }

    /** Adds the walk's options. Those whose letters the command takes for itself keep only their long flags. */
    public Command walking(String takenLetters) {
        walkOptions = new ArrayList<>();
        for (Option<?> option : WalkFlags.ALL) {
            boolean taken = takenLetters.indexOf(option.letter()) >= 0;
            if (taken && option.equals(WalkFlags.IGNORE_GLOB_CASE)) {
                walkOptions.add(option.letter('\0').named("ignore-glob-case"));
            } else {
                walkOptions.add(taken ? option.letter('\0') : option);
            }
        }
        return this;
    }

    /** Sets the type of what {@code --json} prints, and any more flags that ask for it. */
    public Command printing(Class<?> document, Option<?>... more) {
        output = document;
        outputOptions = OptionGroup.join(List.of(JSON), List.of(more));
        return this;
    }

    /** Names the record of the Java face whose schema is this command's input. */
    public Command reading(Class<?> record) {
        input = record;
        return this;
    }

    public Command preparing(Preparation step) {
        preparation = step;
        return this;
    }

    public Command example(String arguments, String purpose) {
        examples.add(new Example(arguments, purpose));
        return this;
    }

    public String summary() {
        return summary;
    }

    public List<Example> examples() {
        return examples;
    }

    public List<Option<?>> operands() {
        return operands;
    }

    public List<Option<?>> walkOptions() {
        return walkOptions;
    }

    /** Every flag that it takes. */
    public List<Option<?>> flags() {
        List<Option<?>> all = OptionGroup.join(options, walkOptions);
        all.addAll(outputOptions);
        all.addAll(List.of(COLOR, HELP));
        all.removeIf(option -> option.name().isEmpty());
        return all;
    }

    /** Every option that has a field, for the schema of its input. */
    public List<Option<?>> fields() {
        return OptionGroup.join(OptionGroup.join(operands, options), walkOptions);
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    public @Nullable Dialect dialect() {
        return dialect;
    }

    public @Nullable Class<?> input() {
        return input;
    }

    public @Nullable Class<?> output() {
        return output;
    }

    /** The operands as usage shows them, such as {@code [PATTERN...]}. */
    public String usage() {
        StringJoiner usage = new StringJoiner(" ");
        for (Option<?> operand : operands) {
            usage.add(usage(operand));
        }
        return usage.toString();
    }

    public static String usage(Option<?> operand) {
        String word = operand.valueName() + (operand.repeats() ? "..." : "");
        return operand.isRequired() ? word : "[" + word + "]";
    }

    String misuse() {
        return misuse;
    }

    /** Whether the request changes a file or starts a program. */
    public boolean needsOwnProcess(Request request) {
        // Without the native lister, a program counts the blocks.
        boolean needed =
                is(Trait.OWN_PROCESS) || (request.get(WalkFlags.DISK_USAGE) && request.get(WalkFlags.PORTABLE));
        for (Option<?> option : options) {
            needed |= option.needsOwnProcess() && request.has(option);
        }
        return needed;
    }

    /** Runs a request as the parser gave it. */
    public int run(Request parsed, Invocation invocation, Terminal terminal) throws IOException {
        Request request = preparation == null ? parsed : preparation.apply(parsed, invocation);
        for (Option<?> operand : operands) {
            if (operand.isRequired() && !request.has(operand)) {
                throw new IllegalArgumentException(misuse);
            }
        }
        try (ResultSink sink =
                printsJson(request) ? JsonSink.open(this, request, terminal) : new TextSink(this, request, terminal)) {
            return sink.finish(action.run(Runner.ofCommandLine(request, invocation, sink), sink));
        }
    }

    public boolean printsJson(Request request) {
        return is(Trait.ALWAYS_JSON) || request.get(JSON) || request.get(JSONL);
    }
}
