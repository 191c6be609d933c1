package dev.trawl.internal.report;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import dev.trawl.internal.name.Spellings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The paths that a typed or pasted text may stand for. The text as it is always counts, since a file may really be
 * called {@code log:45}.
 */
final class FuzzyText {
    /** One way to read the text: its letters without the spaces, as {@link FuzzyScorer#spell} gives them. */
    static final class Reading {
        final byte[] letters;
        final int words;

        Reading(List<String> parts) {
            letters = FuzzyScorer.spell(Names.encode(String.join("", parts)));
            words = parts.size();
        }
    }

    private static final int MAX_BYTES = 1024;

    /** Compiled only for a text that needs them, since that would slow down the start of a plain search. */
    private static final class Code {
        /** As in {@code at org.acme.Leaf.run(Leaf.java:45)}: the package, and the file. */
        static final Pattern FRAME =
                Pattern.compile("(?:at )?(?:\\S+/)?((?:[a-z_]\\w*+\\.)*+)[^\\s(]++\\((\\w+\\.\\w+):\\d+\\)");
        /** As in {@code org.acme.Leaf$Inner.run}, up to the class. */
        static final Pattern CLASS = Pattern.compile("((?:[a-z_]\\w*+(?:\\.|::))++[A-Z]\\w*+)(?:[.:#$].*)?");
        /** As in {@code Leaf#run}, up to the member. */
        static final Pattern MEMBER = Pattern.compile("([A-Z]\\w*+)(?:#|::)\\w.*");
        /** As in {@code app.jobs.mail} and {@code net::tcp}, but not {@code inode.c}. */
        static final Pattern MODULE = Pattern.compile("(\\w++(?:(?:\\.\\w++){2,}+|\\.\\w{5,}+|(?:::\\w++)++))");
    }

    final List<Reading> readings = new ArrayList<>();
    /** The text's last name, with and without a line's number after it. */
    final Set<String> names = new LinkedHashSet<>();
    /** The relative paths that the text may spell in full. A name with no slash is none. */
    final Set<String> paths = new LinkedHashSet<>();
    /** The text as a path, with a slash before each name. */
    private final String path;
    /** Whether its first folders may be those of another tree, as in a diff or in another machine's log. */
    final boolean mayBeForeign;

    /** The bases are the spellings of the search's directory, which a path may begin with. */
    FuzzyText(String text, List<String> bases) {
        String typed = Spellings.withoutAccents(text).strip().replace('\\', '/');
        if (typed.isEmpty() || Names.encode(text.replace(" ", "")).length > MAX_BYTES) {
            throw new IllegalArgumentException("bad fuzzy text " + Printable.quoted(text) + "; write 1 to " + MAX_BYTES
                    + " bytes of a name or a path");
        }
        Set<String> forms = new LinkedHashSet<>(List.of(typed));
        String bare = Spellings.pasted(typed).path();
        Matcher frame = typed.endsWith(")") ? Code.FRAME.matcher(typed) : null;
        boolean isFrame = frame != null && frame.matches();
        if (frame != null && isFrame) {
            bare = frame.group(1).replace('.', '/') + frame.group(2);
        }
        forms.add(bare);
        if (bare.length() > 2 && (bare.startsWith("a/") || bare.startsWith("b/"))) {
            // As a diff spells it.
            forms.add(bare.substring(2));
        }
        boolean inBase = false;
        for (String base : bases) {
            String way = Spellings.withoutAccents(base).replace('\\', '/') + "/";
            for (String form : List.of(typed, bare)) {
                if (form.startsWith(way) && form.length() > way.length()) {
                    inBase = true;
                    forms.add("./" + form.substring(way.length()));
                }
            }
        }
        path = "/" + plain(bare);
        mayBeForeign = !inBase && (isFrame || startsElsewhere(bare));
        for (String form : forms) {
            names.add(plain(form.substring(form.lastIndexOf('/') + 1)));
            if (form.contains("/")) {
                paths.add(plain(form.startsWith("./") ? form.substring(2) : form));
            }
        }
        names.remove("");
        if (bare.indexOf('/') < 0 && (bare.contains(".") || bare.contains("::") || bare.contains("#"))) {
            addQualifiedName(bare, forms);
        }
        for (String form : forms) {
            addReadings(form.startsWith("./") && form.length() > 2 ? form.substring(2) : form);
        }
    }

    private static boolean startsElsewhere(String path) {
        for (String start : List.of("/", "~/", "../", "a/", "b/")) {
            if (path.startsWith(start)) {
                return true;
            }
        }
        return path.startsWith(":/", 1);
    }

    private static void addQualifiedName(String name, Set<String> forms) {
        for (Pattern kind : List.of(Code.CLASS, Code.MEMBER, Code.MODULE)) {
            Matcher found = kind.matcher(name.startsWith("crate::") ? name.substring("crate::".length()) : name);
            if (found.matches()) {
                forms.add(found.group(1).replace("::", "/").replace('.', '/'));
            }
        }
    }

    private void addReadings(String form) {
        List<String> parts = new ArrayList<>(List.of(form.split(" ", -1)));
        parts.removeAll(List.of(""));
        if (!parts.isEmpty()) {
            readings.add(new Reading(parts));
        }
        if (parts.size() > 1) {
            // People type the name and then its directory as often as the other way round.
            Collections.rotate(parts, -1);
            readings.add(new Reading(parts));
        }
    }

    private static String plain(String text) {
        return plain(FuzzyScorer.spell(Names.encode(text)));
    }

    /** A spelled name in lower case and without spaces, as {@link #names} and {@link #path} are. */
    static String plain(byte[] spelled) {
        StringBuilder plain = new StringBuilder(spelled.length);
        for (byte letter : spelled) {
            if (letter != ' ') {
                plain.append((char) FuzzyScorer.lower(letter));
            }
        }
        return plain.toString();
    }

    /** How many of a path's last names are the text's last names. */
    int commonNames(byte[] spelledPath) {
        String other = "/" + plain(spelledPath);
        int common = 0;
        for (int back = 1; back <= Math.min(path.length(), other.length()); back++) {
            char letter = path.charAt(path.length() - back);
            if (letter != other.charAt(other.length() - back)) {
                break;
            }
            common += letter == '/' ? 1 : 0;
        }
        return common;
    }
}
