package dev.trawl.cli.rg;

import dev.trawl.agent.internal.request.Suggestions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A command line split into flags and operands. Later flags overrule earlier ones, so their order is kept. */
final class RgWords {
    private static final Map<String, RgFlag> FLAGS = flagsByName();
    private static final List<RgFlag> UNRESTRICTED_STEPS = List.of(RgFlag.NO_IGNORE, RgFlag.HIDDEN, RgFlag.BINARY);

    private final List<FlagUse> uses = new ArrayList<>();
    private final List<String> operands = new ArrayList<>();
    private int unrestricted;

    private RgWords() {}

    private static Map<String, RgFlag> flagsByName() {
        Map<String, RgFlag> flags = new HashMap<>();
        for (RgFlag flag : RgFlag.values()) {
            for (String name : flag.names()) {
                flags.put(name, flag);
            }
            String opposite = flag.opposite();
            if (opposite != null) {
                flags.put(opposite, flag);
            }
        }
        return flags;
    }

    static RgWords parse(List<String> words) {
        RgWords parsed = new RgWords();
        boolean flagsEnded = false;
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            if (flagsEnded || word.length() < 2 || word.charAt(0) != '-') {
                parsed.operands.add(word);
            } else if (word.equals("--")) {
                flagsEnded = true;
            } else if (word.startsWith("--")) {
                int equals = word.indexOf('=');
                parsed.add(
                        equals < 0 ? word : word.substring(0, equals),
                        equals < 0 ? null : word.substring(equals + 1),
                        rest);
            } else {
                parsed.addLetters(word, rest);
            }
        }
        return parsed;
    }

    /** In {@code -inA3} or {@code -inA=3}, the first letter that takes a value takes the rest of the word. */
    private void addLetters(String word, Iterator<String> rest) {
        for (int at = 1, end; at < word.length(); at = end) {
            end = word.offsetByCodePoints(at, 1);
            String name = "-".concat(word.substring(at, end));
            if (word.startsWith("=", end)) {
                add(name, word.substring(end + 1), rest);
                return;
            } else if (end < word.length() && named(name).valueName() != null) {
                add(name, word.substring(end), rest);
                return;
            }
            add(name, null, rest);
        }
    }

    private void add(String name, @Nullable String attached, Iterator<String> rest) {
        RgFlag flag = named(name);
        boolean on = !name.equals(flag.opposite());
        if (on && flag.valueName() != null) {
            if (attached == null && !rest.hasNext()) {
                throw new RgUsageException(name + " needs a value: " + name + " " + flag.valueName());
            }
            String value = attached == null ? rest.next() : attached;
            // An empty program is the other way to say --no-pre.
            uses.add(new FlagUse(flag, name, flag != RgFlag.PRE || !value.isEmpty(), value));
        } else if (attached != null) {
            throw new RgUsageException(name + " takes no value; leave out '=" + attached + "'");
        } else if (flag == RgFlag.UNRESTRICTED) {
            if (unrestricted == UNRESTRICTED_STEPS.size()) {
                throw new RgUsageException(name + " can be given at most three times");
            }
            uses.add(new FlagUse(UNRESTRICTED_STEPS.get(unrestricted++), name, true, ""));
        } else if (flag == RgFlag.PRETTY) {
            uses.add(new FlagUse(RgFlag.COLOR, name, true, "always"));
            uses.add(new FlagUse(RgFlag.HEADING, name, true, ""));
            uses.add(new FlagUse(RgFlag.LINE_NUMBER, name, true, ""));
        } else {
            uses.add(new FlagUse(flag, name, on, ""));
        }
    }

    private static RgFlag named(String name) {
        RgFlag flag = FLAGS.get(name);
        if (flag == null) {
            String nearest = Suggestions.nearest(name, FLAGS.keySet());
            throw new RgUsageException("unrecognized flag " + name + "; "
                    + (nearest == null
                            ? "put -e before a pattern that starts with a dash"
                            : "did you mean " + nearest + "?"));
        }
        return flag;
    }

    List<String> operands() {
        return Collections.unmodifiableList(operands);
    }

    /** Every use of these flags, in order. */
    List<FlagUse> all(RgFlag... flags) {
        List<FlagUse> found = new ArrayList<>();
        for (FlagUse use : uses) {
            for (RgFlag flag : flags) {
                if (use.flag() == flag) {
                    found.add(use);
                }
            }
        }
        return found;
    }

    List<String> values(RgFlag flag) {
        List<String> values = new ArrayList<>();
        for (FlagUse use : all(flag)) {
            values.add(use.value());
        }
        return values;
    }

    /** The last use of flags that overrule each other. */
    @Nullable
    FlagUse last(RgFlag... rivals) {
        List<FlagUse> found = all(rivals);
        return found.isEmpty() ? null : found.getLast();
    }

    /** Which of these flags was given last; null if none was, or if the last word undid one. */
    @Nullable
    RgFlag winner(RgFlag... rivals) {
        FlagUse last = last(rivals);
        return last != null && last.on() ? last.flag() : null;
    }

    /** Whether any of these flags, which mean the same, is on at the end. */
    boolean isOn(RgFlag... synonyms) {
        return winner(synonyms) != null;
    }

    /** As {@link #isOn}, with a default for a flag that is not mentioned. */
    boolean isOnOr(RgFlag flag, boolean otherwise) {
        FlagUse last = last(flag);
        return last == null ? otherwise : last.on();
    }

    /** The last use of a flag, unless it was undone, or its rival was turned on after it. */
    @Nullable
    FlagUse unlessOverruled(RgFlag flag, RgFlag rival) {
        FlagUse standing = null;
        for (FlagUse use : all(flag, rival)) {
            if (use.flag() == flag) {
                standing = use.on() ? use : null;
            } else if (use.on()) {
                standing = null;
            }
        }
        return standing;
    }

    long number(RgFlag flag, long otherwise) {
        long number = otherwise;
        for (FlagUse use : all(flag)) {
            number = use.number();
        }
        return number;
    }

    long size(RgFlag flag, long otherwise) {
        long size = otherwise;
        for (FlagUse use : all(flag)) {
            size = use.size();
        }
        return size;
    }

    String text(RgFlag flag, String otherwise) {
        FlagUse last = last(flag);
        return last == null || !last.on() ? otherwise : last.value();
    }
}
