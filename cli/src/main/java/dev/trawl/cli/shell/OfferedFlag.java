package dev.trawl.cli.shell;

import dev.trawl.agent.internal.request.Option;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.dialect.Flag;
import java.util.ArrayList;
import java.util.List;

/**
 * One name of a flag, as a shell sees it, whichever table it comes from.
 *
 * @param name with its dashes
 * @param valueName empty for a switch
 */
record OfferedFlag(String name, String help, boolean repeats, Value value, String valueName, Offer offer) {
    enum Value {
        NONE,
        REQUIRED,
        /** It is given only after an equals sign. */
        OPTIONAL
    }

    boolean isLong() {
        return name.startsWith("--");
    }

    static List<OfferedFlag> allOf(Command command) {
        List<OfferedFlag> all = new ArrayList<>();
        Command.Dialect dialect = command.dialect();
        if (dialect == null) {
            command.flags().forEach(option -> add(option, all));
        } else {
            List.of(dialect.flags().get()).forEach(flag -> add(flag, all));
        }
        return all;
    }

    private static void add(Option<?> option, List<OfferedFlag> all) {
        Value value = option.takesValue() ? Value.REQUIRED : Value.NONE;
        String name = "--" + option.name();
        for (String each : option.letter() == 0 ? List.of(name) : List.of(name, "-" + option.letter())) {
            all.add(new OfferedFlag(
                    each, option.help(), option.repeats(), value, option.valueName(), Offer.forValue(option)));
        }
    }

    /** In a dialect any flag may be given again. */
    private static void add(Flag flag, List<OfferedFlag> all) {
        String valueName = flag.valueName();
        Value value = valueName == null ? Value.NONE : flag.hasOptionalValue() ? Value.OPTIONAL : Value.REQUIRED;
        String shown = valueName == null ? "" : valueName.replaceAll("\\W", "");
        Offer offer = switch (shown) {
            case "FILE", "PROGRAM", "COMMAND" -> new Offer.Files();
            case "DIR" -> new Offer.Directories();
            default -> new Offer.Words(flag.choices());
        };
        flag.names().forEach(name -> all.add(new OfferedFlag(name, flag.help(), true, value, shown, offer)));
        String opposite = flag.opposite();
        if (opposite != null) {
            all.add(new OfferedFlag(opposite, "Undo " + flag.names().getFirst(), true, Value.NONE, "", offer));
        }
    }
}
