package dev.trawl.cli.dialect;

import dev.trawl.agent.internal.request.Suggestions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A command line split into flags and operands. Later flags overrule earlier ones, so their order is kept. */
public abstract class Words {
    private final List<FlagUse> uses = new ArrayList<>();
    private final List<String> operands = new ArrayList<>();
    private final Map<String, Flag> flags;
    private final String patternMark;

    /** The mark is what to put before a pattern that starts with a dash. */
    protected Words(Map<String, Flag> flags, String patternMark) {
        this.flags = flags;
        this.patternMark = patternMark;
    }

    protected static Map<String, Flag> byName(Flag... table) {
        Map<String, Flag> flags = new HashMap<>();
        for (Flag flag : table) {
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

    protected final void read(List<String> words) {
        boolean flagsEnded = false;
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            if (flagsEnded || word.length() < 2 || word.charAt(0) != '-') {
                operands.add(word);
            } else if (word.equals("--")) {
                flagsEnded = true;
            } else if (word.startsWith("--")) {
                int equals = word.indexOf('=');
                add(
                        equals < 0 ? word : word.substring(0, equals),
                        equals < 0 ? null : word.substring(equals + 1),
                        rest);
            } else {
                addLetters(word, rest);
            }
        }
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
        Flag flag = named(name);
        boolean on = !name.equals(flag.opposite());
        String valueName = on ? flag.valueName() : null;
        if (valueName == null && attached != null) {
            throw new UsageException(name + " takes no value; leave out '=" + attached + "'");
        }
        String value = attached != null ? attached : "";
        if (valueName != null && attached == null && !flag.hasOptionalValue()) {
            List<String> taken =
                    valueName.endsWith("...") ? command(rest) : rest.hasNext() ? List.of(rest.next()) : List.of();
            if (taken.isEmpty()) {
                throw new UsageException(name + " needs a value: " + name + " " + valueName);
            }
            value = String.join("\0", taken);
        }
        add(new FlagUse(flag, name, on, value));
    }

    private static List<String> command(Iterator<String> rest) {
        List<String> command = new ArrayList<>();
        while (rest.hasNext()) {
            String word = rest.next();
            if (word.equals(";")) {
                break;
            }
            command.add(word);
        }
        return command;
    }

    /** Takes each use in turn. A dialect overrides it for a flag that stands for others. */
    protected void add(FlagUse use) {
        uses.add(use);
    }

    private Flag named(String name) {
        Flag flag = flags.get(name);
        if (flag == null) {
            throw new UsageException("unrecognized flag " + name + "; " + wayOut(name));
        }
        return flag;
    }

    private String wayOut(String unknown) {
        if (unknown.equals("--archives")) {
            return "to look inside archives, use 'trawl grep --archives' or 'trawl find --archives'";
        }
        String nearest = Suggestions.nearest(unknown, flags.keySet());
        return nearest == null
                ? "put " + patternMark + " before a pattern that starts with a dash"
                : "did you mean " + nearest + "?";
    }

    public List<String> operands() {
        return Collections.unmodifiableList(operands);
    }

    /** Every use of these flags, in order. */
    public List<FlagUse> all(Flag... flags) {
        List<FlagUse> found = new ArrayList<>();
        for (FlagUse use : uses) {
            for (Flag flag : flags) {
                if (use.flag().equals(flag)) {
                    found.add(use);
                }
            }
        }
        return found;
    }

    public List<String> values(Flag flag) {
        List<String> values = new ArrayList<>();
        for (FlagUse use : all(flag)) {
            values.add(use.value());
        }
        return values;
    }

    /** The last use of flags that overrule each other. */
    public @Nullable FlagUse last(Flag... rivals) {
        List<FlagUse> found = all(rivals);
        return found.isEmpty() ? null : found.getLast();
    }

    /** Which of these flags was given last; null if none was, or if the last word undid one. */
    public @Nullable Flag winner(Flag... rivals) {
        FlagUse last = last(rivals);
        return last != null && last.on() ? last.flag() : null;
    }

    /** Whether any of these flags, which mean the same, is on at the end. */
    public boolean isOn(Flag... synonyms) {
        return winner(synonyms) != null;
    }

    /** As {@link #isOn}, with a default for a flag that is not mentioned. */
    public boolean isOnOr(Flag flag, boolean otherwise) {
        FlagUse last = last(flag);
        return last == null ? otherwise : last.on();
    }

    /** The last use of a flag, unless it was undone, or its rival was turned on after it. */
    public @Nullable FlagUse unlessOverruled(Flag flag, Flag rival) {
        FlagUse standing = null;
        for (FlagUse use : all(flag, rival)) {
            if (use.flag().equals(flag)) {
                standing = use.on() ? use : null;
            } else if (use.on()) {
                standing = null;
            }
        }
        return standing;
    }

    public long number(Flag flag, long otherwise) {
        long number = otherwise;
        for (FlagUse use : all(flag)) {
            number = use.number();
        }
        return number;
    }

    public long size(Flag flag, long otherwise) {
        long size = otherwise;
        for (FlagUse use : all(flag)) {
            size = use.size();
        }
        return size;
    }

    public String text(Flag flag, String otherwise) {
        FlagUse last = last(flag);
        return last == null || !last.on() ? otherwise : last.value();
    }
}
