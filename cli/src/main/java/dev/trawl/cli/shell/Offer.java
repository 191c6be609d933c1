package dev.trawl.cli.shell;

import dev.trawl.agent.internal.request.Option;
import dev.trawl.cli.command.Command;
import java.util.Collection;
import java.util.List;

/** What Tab offers for an option's value or for a command's operands. */
sealed interface Offer {
    /** These words, which need no quoting; with none, nothing. */
    record Words(List<String> words) implements Offer {
        String spaced() {
            return String.join(" ", words);
        }
    }

    record Files() implements Offer {}

    record Directories() implements Offer {}

    static Offer forValue(Option<?> option) {
        return switch (option.type()) {
            case FILE -> new Files();
            case DIRECTORY -> new Directories();
            default -> new Words(option.choices());
        };
    }

    /** Reads the operands as usage spells them. A pattern gets files, since a path is a pattern too. */
    static Offer forOperands(Command command, Collection<String> commandNames) {
        String usage = command.usage().replaceAll("[\\[\\].]", "");
        return switch (usage) {
            case "", "APP" -> new Words(List.of());
            case "COMMAND" -> new Words(List.copyOf(commandNames));
            case "DIR" -> new Directories();
            default -> usage.matches("[a-z|]+") ? new Words(List.of(usage.split("\\|", -1))) : new Files();
        };
    }
}
