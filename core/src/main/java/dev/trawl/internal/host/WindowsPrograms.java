package dev.trawl.internal.host;

import dev.trawl.internal.name.Printable;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** How Windows names programs, and what may be given to one that {@code cmd.exe} runs. */
final class WindowsPrograms {
    /** What Windows can start by itself, in the order in which {@code cmd.exe} tries them. */
    private static final List<String> EXTENSIONS = List.of(".com", ".exe", ".bat", ".cmd");

    /** No quoting keeps these as text, since a batch file may take the quotes off and have its line read again. */
    private static final String COMMAND_CHARACTERS = "\"%!^&|<>\r\n";

    /** These part words or end a block, unless they are in quotes. */
    private static final String DELIMITERS = " \t,;=()";

    private WindowsPrograms() {}

    /** The files that a program's name may stand for. One with no extension, such as npm's shell script, cannot start. */
    static List<String> spellings(String typed) {
        // An entry of the PATH may be in quotes, and one that is no path at all must not end the search.
        String file = typed.replace("\"", "");
        try {
            String name = Path.of(file).toString().toLowerCase(Locale.ROOT);
            return EXTENSIONS.stream().anyMatch(name::endsWith)
                    ? List.of(file)
                    : EXTENSIONS.stream().map(file::concat).toList();
        } catch (InvalidPathException noPath) {
            return List.of();
        }
    }

    /** The words for {@link ProcessBuilder}. Throws if {@code cmd.exe} would take a part of one for a command. */
    static List<String> command(Path program, List<String> arguments) throws IOException {
        List<String> words = new ArrayList<>(List.of(program.toString()));
        words.addAll(arguments);
        String name = String.valueOf(program.getFileName()).toLowerCase(Locale.ROOT);
        if (name.endsWith(".bat") || name.endsWith(".cmd") || name.equals("cmd.exe")) {
            for (int i = 0; i < words.size(); i++) {
                String word = words.get(i);
                if (holdsAny(word, COMMAND_CHARACTERS)) {
                    throw new IOException("cmd.exe would not keep " + Printable.quoted(word)
                            + " as text; a batch file can take no word with a line break or any of \" % ! ^ & | < >");
                }
                words.set(i, i > 0 && holdsAny(word, DELIMITERS) ? '"' + word + '"' : word);
            }
        }
        return words;
    }

    private static boolean holdsAny(String word, String characters) {
        return word.chars().anyMatch(character -> characters.indexOf(character) >= 0);
    }
}
