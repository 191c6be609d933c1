package dev.trawl.cli.command;

import dev.trawl.Trawl;
import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.Suggestions;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a command's words into a request. As with getopt, the word after an option that takes a value is that value. */
public final class Parser {
    private final String name;
    private final Command command;
    private final Invocation invocation;
    private final Map<String, Option<?>> byFlag = new HashMap<>();
    private final Map<String, Object> values = new HashMap<>();
    private final List<Request.TypedFlag> typedFlags = new ArrayList<>();
    private final Iterator<String> words;

    private Parser(String name, Command command, List<String> words, Invocation invocation) {
        this.name = name;
        this.command = command;
        this.invocation = invocation;
        this.words = words.iterator();
        for (Option<?> option : command.flags()) {
            byFlag.put("--" + option.name(), option);
            for (String alias : option.aliases()) {
                byFlag.put("--" + alias, option);
            }
            if (option.letter() != 0) {
                byFlag.put("-" + option.letter(), option);
            }
        }
    }

    /** Takes the words after the command's name. Throws {@link IllegalArgumentException} for bad usage. */
    public static Request parse(String name, Command command, List<String> words, Invocation invocation) {
        return new Parser(name, command, words, invocation).parse();
    }

    /** Whether words that do not parse ask for JSON, so that their refusal must be JSON too. */
    public static boolean mentionsJson(List<String> words) {
        int end = words.indexOf("--");
        List<String> flags = end < 0 ? words : words.subList(0, end);
        return flags.contains("--json") || flags.contains("--jsonl");
    }

    private Request parse() {
        List<String> operands = new ArrayList<>();
        boolean flagsEnded = false;
        while (words.hasNext()) {
            String word = words.next();
            if (flagsEnded || word.length() < 2 || !word.startsWith("-")) {
                operands.add(word);
            } else if (word.equals("--")) {
                flagsEnded = true;
            } else if (word.startsWith("--")) {
                int equals = word.indexOf('=');
                String flag = equals < 0 ? word : word.substring(0, equals);
                take(flag, option(flag, word), equals < 0 ? null : word.substring(equals + 1));
            } else {
                takeLetters(word);
            }
        }
        if (!values.containsKey(Command.HELP.field())) {
            takeOperands(operands.iterator());
        }
        Request request = Request.EMPTY.withAll(values);
        return (command.printsJson(request) ? WalkFlags.STRUCTURED.withAll(values) : request).typedAs(typedFlags);
    }

    private void takeLetters(String word) {
        // Read as letters, these words of GNU find's would be an extension, and match nothing in silence.
        if (!name.equals("grep") && (word.equals("-exec") || word.equals("-execdir") || word.equals("-empty"))) {
            throw new IllegalArgumentException(
                    "unknown option '" + word + "'; write " + (word.equals("-empty") ? "--empty" : "--exec"));
        }
        for (int i = 1; i < word.length(); i++) {
            Option<?> option = option("-" + word.charAt(i), word);
            boolean attached = option.takesValue() && i + 1 < word.length();
            take("-" + word.charAt(i), option, attached ? word.substring(i + 1) : null);
            if (attached) {
                return;
            }
        }
    }

    private void take(String spelling, Option<?> option, @Nullable String attached) {
        String flag = "--" + option.name();
        if (attached != null && !option.takesValue()) {
            throw new IllegalArgumentException(flag + " takes no value; write it alone");
        } else if (attached == null && option.takesValue() && !words.hasNext()) {
            throw new IllegalArgumentException(flag + " needs a value, as in " + flag + " " + option.valueName());
        }
        String value = attached != null ? attached : option.takesValue() ? words.next() : "";
        put(option, flag, value);
        typedFlags.add(new Request.TypedFlag(spelling, option, value));
    }

    private void takeOperands(Iterator<String> operands) {
        for (Option<?> operand : command.operands()) {
            while (operands.hasNext() && (operand.repeats() || !values.containsKey(operand.field()))) {
                boolean isPath = List.of(WalkFlags.PATTERNS.field(), GrepFlags.PATHS.field())
                        .contains(operand.field());
                put(operand, operand.valueName(), isPath ? Names.withSlashes(operands.next()) : operands.next());
            }
        }
        if (operands.hasNext()) {
            String word = operands.next();
            throw new IllegalArgumentException(
                    command.misuse().isEmpty() ? "unexpected operand '" + word + "'; leave it out" : command.misuse());
        }
    }

    private void put(Option<?> option, String shownAs, String text) {
        Object value = convert(option, shownAs, text);
        if (option.repeats()) {
            List<Object> all = new ArrayList<>((List<?>) values.getOrDefault(option.field(), List.of()));
            all.add(value);
            value = Collections.unmodifiableList(all);
        }
        values.keySet().removeAll(option.overridden());
        values.put(option.field(), value);
    }

    private Object convert(Option<?> option, String shownAs, String text) {
        return switch (option.type()) {
            case FLAG -> true;
            case NEGATION -> false;
            case TEXT, SIZE, BYTES -> text;
            case CHOICE -> {
                String word = text.toLowerCase(Locale.ROOT);
                require(
                        option.choices().contains(word),
                        shownAs,
                        text,
                        "one of " + String.join(", ", option.choices()) + orLanguage(option, word));
                yield word;
            }
            case WHOLE_NUMBER -> {
                require(isDigits(text), shownAs, text, "a whole number, 0 or more");
                yield Long.parseLong(text);
            }
            case DECIMAL -> {
                require(isDigits(text.replaceFirst("\\.", "")), shownAs, text, "a number such as 2 or 0.5");
                yield Double.parseDouble(text);
            }
            case FILE, DIRECTORY -> {
                require(
                        !text.isEmpty(),
                        shownAs,
                        text,
                        option.type() == Option.Type.FILE ? "a path" : "a directory, or . for the working directory");
                yield PathValue.of(invocation.expandHome(text));
            }
            case COMMAND_LINE -> {
                List<String> line = new ArrayList<>();
                for (String word = text; !word.equals(";"); word = words.hasNext() ? words.next() : ";") {
                    line.add(word);
                }
                require(!line.isEmpty(), shownAs, text, "a program and its arguments");
                yield List.copyOf(line);
            }
        };
    }

    /** To ripgrep, a type is a language. */
    private static String orLanguage(Option<?> option, String word) {
        if (!option.field().equals("kinds") || option.choices().contains(word)) {
            return "";
        }
        try {
            var _ = Trawl.find(".").fileTypes(word);
            return ", or for files of that language --lang " + word;
        } catch (IllegalArgumentException noLanguage) {
            return word.equals("ype") ? ", as in --type f" : "; for a language, write --lang NAME";
        }
    }

    private static void require(boolean valid, String shownAs, String text, String form) {
        if (!valid) {
            throw new IllegalArgumentException("bad value '" + text + "' for " + shownAs + "; write " + form);
        }
    }

    private Option<?> option(String flag, String word) {
        Option<?> option = byFlag.get(flag);
        if (option != null) {
            return option;
        }
        String typed = word.split("=", 2)[0];
        String advice = insteadOf(typed);
        String near = advice == null ? Suggestions.nearest(typed, byFlag.keySet()) : null;
        throw new IllegalArgumentException("unknown option '" + word + "'; "
                + (advice != null
                        ? advice
                        : near != null
                                ? "did you mean " + near + "?"
                                : "see 'trawl " + name
                                        + " --help', or put -- before an operand that starts with a dash"));
    }

    /** What takes the place of an option of GNU grep or find. */
    private @Nullable String insteadOf(String flag) {
        boolean grep = name.equals("grep");
        return switch (flag) {
            case "-name", "--name", "--include", "--glob" -> "give the glob as an operand, as in '*.c'";
            case "-iname" -> "give the glob as an operand, as in '*.c', and add --ignore-case";
            case "--exclude-dir", "-prune" -> "write --exclude GLOB";
            case "--maxdepth", "-maxdepth" -> "write --max-depth N, where 0 is the base's direct children";
            case "--and", "-and" ->
                grep
                        ? "for lines with both, pipe one search into another, as in: trawl grep a | trawl grep b -"
                        : "leave it out, since an entry must pass every filter";
            case "--or", "-or" ->
                grep ? "give --regexp for each regex" : "give several globs, since any of them may match";
            case "--not", "-not" ->
                grep ? "write --invert-match for lines, or --exclude GLOB for files" : "write --exclude GLOB";
            case "-print0" -> "write -0";
            case "-mindepth" -> "write --min-depth N, where 0 is the base's direct children";
            case "--no-ignore" -> "leave it out, since ignore files count only with --gitignore";
            default -> null;
        };
    }

    private static boolean isDigits(String text) {
        boolean digits = !text.isEmpty() && text.length() <= 18;
        for (int i = 0; i < text.length(); i++) {
            digits &= text.charAt(i) >= '0' && text.charAt(i) <= '9';
        }
        return digits;
    }
}
