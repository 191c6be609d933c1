package dev.trawl.cli.command;

import dev.trawl.internal.spi.Home;
import dev.trawl.internal.spi.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parsed command line. Options are known by their long names, and the last value given wins. */
public record Arguments(List<Given> given, List<String> operands) {
    /** One use of an option; the value of a flag is empty. */
    public record Given(Option option, String value) {}

    public boolean has(Option option) {
        return value(option) != null;
    }

    /** The state that the last of a pair of flags, such as {@code --strict-base} and its negation, gives their field. */
    public boolean isOn(String field, boolean otherwise) {
        boolean on = otherwise;
        for (Given one : given) {
            on = one.option().field().equals(field) ? one.option().type() == Option.Type.FLAG : on;
        }
        return on;
    }

    public boolean asksForJson() {
        return has(Parser.JSON) || has(Parser.JSONL);
    }

    public @Nullable String value(Option option) {
        String value = null;
        for (Given one : given) {
            value = one.option().name().equals(option.name()) ? one.value() : value;
        }
        return value;
    }

    public String value(Option option, String otherwise) {
        String value = value(option);
        return value == null ? otherwise : value;
    }

    public List<String> values(Option option) {
        List<String> values = new ArrayList<>();
        for (Given one : given) {
            if (one.option().name().equals(option.name())) {
                values.add(one.value());
            }
        }
        return values;
    }

    /** The value of a {@link Option.Type#WHOLE_NUMBER}, which the parser has checked. */
    public long number(Option option, long otherwise) {
        String value = value(option);
        return value == null ? otherwise : Long.parseLong(value);
    }

    /** As {@link #number}, for a count where anything huge means the same. */
    public int count(Option option, int otherwise) {
        return (int) Math.min(number(option, otherwise), Integer.MAX_VALUE);
    }

    /** The path that an argument spells, with {@code ~} expanded, whatever its bytes. */
    public static Path path(String argument) {
        return Names.path(Home.expand(argument));
    }
}
