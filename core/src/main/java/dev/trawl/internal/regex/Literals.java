package dev.trawl.internal.regex;

import dev.trawl.internal.regex.Requirement.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Works out the text that a regex requires. */
final class Literals {
    private static final int MAX_STRINGS = 8;
    private static final int MAX_CHARACTERS = 256;
    private static final List<Text> EMPTY = List.of(new Text("", false));

    private Literals() {}

    static Requirement required(Regex regex) {
        Text word = word(regex);
        if (word != null && word.text().length() <= MAX_CHARACTERS) {
            return word;
        } else if (regex instanceof Regex.Sequence || regex instanceof Regex.Group) {
            return required(regex.parts());
        } else if (regex instanceof Regex.Choice) {
            List<Requirement> options = new ArrayList<>();
            for (Regex option : regex.parts()) {
                options.add(required(option));
            }
            return new Requirement.Either(options);
        } else if (regex instanceof Regex.Repeat repeat && repeat.min() > 0) {
            List<Text> strings = repeated(repeat);
            return strings == null ? required(repeat.body()) : either(strings);
        }
        List<Text> strings = strings(regex);
        return strings == null ? Requirement.NONE : either(strings);
    }

    /** What a match holds before its first line terminator. */
    static Requirement leading(Regex regex, char terminator) {
        if (!ParsedPatterns.involves(regex, terminator, false)) {
            return required(regex);
        }
        List<Requirement> found = new ArrayList<>();
        List<Regex> parts = regex.parts();
        if (regex instanceof Regex.Choice) {
            for (Regex option : parts) {
                found.add(leading(option, terminator));
            }
            return new Requirement.Either(found);
        } else if (!parts.isEmpty() && !(regex instanceof Regex.Repeat repeat && repeat.min() == 0)) {
            int first = 0;
            while (!ParsedPatterns.involves(parts.get(first), terminator, false)) {
                first++;
            }
            found.add(required(parts.subList(0, first)));
            found.add(leading(parts.get(first), terminator));
        }
        return new Requirement.All(found);
    }

    /** Joins neighbouring parts into longer strings, for as long as those stay few. */
    private static Requirement required(List<Regex> parts) {
        List<Requirement> all = new ArrayList<>();
        List<Text> run = EMPTY;
        for (Regex part : parts) {
            List<Text> strings = strings(part);
            List<Text> longer = strings == null ? null : product(run, strings);
            if (longer == null) {
                addIfAny(either(run), all);
                addIfAny(strings == null ? required(part) : Requirement.NONE, all);
            }
            run = longer != null ? longer : strings != null ? strings : EMPTY;
        }
        addIfAny(either(run), all);
        return all.size() == 1 ? all.getFirst() : new Requirement.All(all);
    }

    private static void addIfAny(Requirement requirement, List<Requirement> all) {
        if (!(requirement instanceof Requirement.All none && none.parts().isEmpty())) {
            all.add(requirement);
        }
    }

    private static Requirement either(List<Text> strings) {
        for (Text string : strings) {
            if (string.text().isEmpty()) {
                return Requirement.NONE;
            }
        }
        return strings.size() == 1 ? strings.getFirst() : new Requirement.Either(List.copyOf(strings));
    }

    /** A few strings, one of which every match is, or null if there are too many. */
    private static @Nullable List<Text> strings(Regex regex) {
        List<Text> strings = new ArrayList<>();
        if (regex instanceof Regex.Literal literal && isInLine(literal.codePoint())) {
            return List.of(new Text(Character.toString(literal.codePoint()), literal.folding() != CaseFolding.NONE));
        } else if (regex instanceof Assertion) {
            return EMPTY;
        } else if (regex instanceof Regex.OneOf set) {
            for (int member : Objects.requireNonNullElse(set.characters().listed(), new int[0])) {
                if (!isInLine(member)) {
                    return null;
                }
                strings.add(new Text(Character.toString(member), false));
            }
        } else if (regex instanceof Regex.Sequence || regex instanceof Regex.Group) {
            return product(regex.parts());
        } else if (regex instanceof Regex.Choice) {
            for (Regex option : regex.parts()) {
                List<Text> more = strings(option);
                if (more == null || strings.size() + more.size() > MAX_STRINGS) {
                    return null;
                }
                strings.addAll(more);
            }
        } else if (regex instanceof Regex.Repeat repeat && repeat.min() == repeat.max()) {
            return repeated(repeat);
        }
        return strings.isEmpty() ? null : strings;
    }

    /** The strings of a repeat's required copies. */
    private static @Nullable List<Text> repeated(Regex.Repeat repeat) {
        List<Text> body = repeat.min() > MAX_CHARACTERS ? null : strings(repeat.body());
        List<Text> repeated = body == null ? null : EMPTY;
        for (int i = 0; i < repeat.min() && repeated != null && body != null; i++) {
            repeated = product(repeated, body);
        }
        return repeated;
    }

    private static @Nullable List<Text> product(List<Regex> parts) {
        List<Text> strings = EMPTY;
        for (int i = 0; i < parts.size() && strings != null; i++) {
            List<Text> next = strings(parts.get(i));
            strings = next == null ? null : product(strings, next);
        }
        return strings;
    }

    private static @Nullable List<Text> product(List<Text> heads, List<Text> tails) {
        List<Text> joined = new ArrayList<>();
        for (Text head : heads) {
            for (Text tail : tails) {
                joined.add(new Text(head.text() + tail.text(), head.anyCase() || tail.anyCase()));
                if (joined.size() > MAX_STRINGS || joined.getLast().text().length() > MAX_CHARACTERS) {
                    return null;
                }
            }
        }
        return joined;
    }

    /** The strings of a regex that is only text, or a choice of such, each in one case or with this folding; else null. */
    static @Nullable List<Text> plain(Regex regex, CaseFolding folding) {
        List<Text> strings = new ArrayList<>();
        if (regex instanceof Regex.Choice) {
            for (Regex option : regex.parts()) {
                List<Text> more = plain(option, folding);
                if (more == null) {
                    return null;
                }
                strings.addAll(more);
            }
            return strings;
        }
        Text word = word(regex);
        if (word == null) {
            return null;
        }
        Regex first = regex instanceof Regex.Literal ? regex : regex.parts().getFirst();
        return !word.anyCase() || ((Regex.Literal) first).folding() == folding ? List.of(word) : null;
    }

    /** The text of a regex that is only literals with one folding; else null. */
    private static @Nullable Text word(Regex regex) {
        List<Regex> parts = regex instanceof Regex.Sequence ? regex.parts() : List.of(regex);
        if (parts.isEmpty() || !(parts.getFirst() instanceof Regex.Literal first)) {
            return null;
        }
        StringBuilder text = new StringBuilder();
        for (Regex part : parts) {
            if (!(part instanceof Regex.Literal literal)
                    || literal.folding() != first.folding()
                    || !isInLine(literal.codePoint())) {
                return null;
            }
            text.appendCodePoint(literal.codePoint());
        }
        return new Text(text.toString(), first.folding() != CaseFolding.NONE);
    }

    /** Readers may rewrite what ends lines, and no text holds a surrogate. */
    private static boolean isInLine(int character) {
        boolean surrogate = character >= Character.MIN_SURROGATE && character <= Character.MAX_SURROGATE;
        return character != '\n' && character != '\r' && character != 0 && !surrogate;
    }
}
