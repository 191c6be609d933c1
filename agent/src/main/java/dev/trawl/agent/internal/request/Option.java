package dev.trawl.agent.internal.request;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one definition of an option or operand. The parser, help, completions, {@code describe}, the schemas and the MCP
 * tools are all read from it.
 *
 * @param <T> the type of its value in a {@link Request}
 */
public final class Option<T> implements Cloneable {
    /** What a value is, and the JSON types that can spell it. */
    public enum Type {
        FLAG("boolean"),
        /** A flag that sets another option to false. */
        NEGATION("boolean"),
        TEXT("string"),
        CHOICE("string"),
        SIZE("string", "integer"),
        BYTES("integer", "string"),
        WHOLE_NUMBER("integer"),
        DECIMAL("number"),
        FILE("string"),
        DIRECTORY("string"),
        /** The words up to a semicolon, or to the end. */
        COMMAND_LINE("array");

        @SuppressWarnings("ImmutableEnumChecker")
        public final List<String> json;

        Type(String... json) {
            this.json = List.of(json);
        }
    }

    // These change only on a fresh copy, before anyone else sees it.
    private Type type;
    private String name;
    private String field;
    private String help;
    private String valueName;
    private char letter;
    private List<String> aliases = List.of();
    private List<String> overridden = List.of();
    private List<String> choices = List.of();
    private @Nullable Object defaultValue;
    private boolean repeats;
    private boolean required;
    private boolean inJson = true;
    private boolean textOnly;
    private boolean ownProcess;

    private Option(Type type, String name, String valueName, String help) {
        this.type = type;
        this.name = name;
        this.valueName = valueName;
        this.help = help;
        field = name.replace('-', '_');
    }

    /** A flag that is off unless it is given. */
    public static Option<Boolean> flag(String name, String help) {
        return new Option<Boolean>(Type.FLAG, name, "", help).byDefault(false);
    }

    public static Option<String> text(String name, String valueName, String help) {
        return new Option<>(Type.TEXT, name, valueName, help);
    }

    /** A {@link Type#SIZE} or {@link Type#BYTES}, which differ only in the JSON type that a flat schema names. */
    public static Option<String> size(Type type, String name, String help) {
        return new Option<>(type, name, "SIZE", help);
    }

    public static Option<String> choice(String name, String help, String... choices) {
        return new Option<String>(Type.CHOICE, name, String.join("|", choices), help).offering(choices);
    }

    public static Option<Long> number(String name, String valueName, String help) {
        return new Option<>(Type.WHOLE_NUMBER, name, valueName, help);
    }

    public static Option<Double> decimal(String name, String valueName, String help) {
        return new Option<>(Type.DECIMAL, name, valueName, help);
    }

    public static Option<PathValue> file(String name, String help) {
        return new Option<>(Type.FILE, name, "FILE", help);
    }

    public static Option<PathValue> directory(String name, String help) {
        return new Option<>(Type.DIRECTORY, name, "DIR", help);
    }

    public static Option<List<String>> commandLine(String name, String help) {
        return new Option<>(Type.COMMAND_LINE, name, "CMD...", help);
    }

    /** The flag that sets this one to false. */
    public Option<T> negation(String flag, String itsHelp) {
        Option<T> copy = new Option<T>(Type.NEGATION, flag, "", itsHelp).flagOnly();
        copy.field = field;
        copy.defaultValue = defaultValue;
        return copy;
    }

    /** The short flag; 0 for none. */
    public Option<T> letter(char newLetter) {
        Option<T> copy = copy();
        copy.letter = newLetter;
        return copy;
    }

    /** Another long flag for the same field; empty for an option that has no flag. */
    public Option<T> named(String flag) {
        Option<T> copy = copy();
        copy.name = flag;
        return copy;
    }

    /** Long flags that mean the same, and that help leaves out. */
    public Option<T> alias(String... flags) {
        Option<T> copy = copy();
        copy.aliases = List.of(flags);
        return copy;
    }

    /** The fields whose flags it cancels when it comes after them. */
    public Option<T> overriding(String... fields) {
        Option<T> copy = copy();
        copy.overridden = List.of(fields);
        return copy;
    }

    /** The name in JSON, where that is not the flag in snake case. */
    public Option<T> field(String jsonName) {
        Option<T> copy = copy();
        copy.field = jsonName;
        return copy;
    }

    /** The values for Tab to offer. */
    public Option<T> offering(String... values) {
        Option<T> copy = copy();
        copy.choices = List.of(values);
        return copy;
    }

    /** Null leaves the choice to the library. */
    public Option<T> byDefault(@Nullable T value) {
        Option<T> copy = copy();
        copy.defaultValue = value;
        return copy;
    }

    /** What usage calls the value. */
    public Option<T> shownAs(String word) {
        Option<T> copy = copy();
        copy.valueName = word;
        return copy;
    }

    public Option<List<T>> repeating() {
        Option<List<T>> copy = copy();
        copy.repeats = true;
        copy.defaultValue = List.of();
        return copy;
    }

    public Option<T> required() {
        Option<T> copy = copy();
        copy.required = true;
        return copy;
    }

    /** Keeps it out of the schemas and the MCP tools. */
    public Option<T> flagOnly() {
        Option<T> copy = copy();
        copy.inJson = false;
        return copy;
    }

    /** For an option that shapes text, and is refused with {@code --json}. */
    public Option<T> textOnly() {
        Option<T> copy = flagOnly();
        copy.textOnly = true;
        return copy;
    }

    /** For an option that changes a file or starts a program, which the resident process never does. */
    public Option<T> ownProcess() {
        Option<T> copy = copy();
        copy.ownProcess = true;
        return copy;
    }

    @SuppressWarnings("unchecked") // T is only what a request holds for it.
    private <U> Option<U> copy() {
        try {
            return (Option<U>) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    public Type type() {
        return type;
    }

    public String name() {
        return name;
    }

    public String field() {
        return field;
    }

    public String help() {
        return help;
    }

    /** The help, and whether it repeats or what its default is. */
    public String fullHelp() {
        if (repeats || defaultValue == null || !takesValue() || defaultValue.equals(0L)) {
            return help + (repeats ? " (repeats)" : "");
        }
        return help + " (default: " + (defaultValue instanceof PathValue path ? path.text() : defaultValue) + ")";
    }

    public String valueName() {
        return valueName;
    }

    public char letter() {
        return letter;
    }

    public List<String> aliases() {
        return aliases;
    }

    public List<String> overridden() {
        return overridden;
    }

    public List<String> choices() {
        return choices;
    }

    public @Nullable Object defaultValue() {
        return defaultValue;
    }

    public boolean repeats() {
        return repeats;
    }

    public boolean isRequired() {
        return required;
    }

    public boolean isInJson() {
        return inJson;
    }

    public boolean isTextOnly() {
        return textOnly;
    }

    public boolean needsOwnProcess() {
        return ownProcess;
    }

    public boolean takesValue() {
        return !valueName.isEmpty();
    }
}
