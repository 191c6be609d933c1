package dev.trawl.agent.internal.mcp;

import dev.trawl.agent.internal.run.Excerpt;
import java.util.List;

/** The text of a code tool's reply: whole lines while they fit, and then one bracketed line of notes. */
final class TextReply {
    /** What is left beside the notes. */
    static final int ROOM = JsonPage.MAX_CHARACTERS - 1900;
    /** Marks where a line was clipped. */
    static final String ELLIPSIS = "…";

    private final StringBuilder text = new StringBuilder();

    /** Returns false if the lines do not fit. The first always do, so that every page gets further. */
    boolean add(String lines) {
        if (!text.isEmpty() && text.length() + lines.length() >= ROOM) {
            return false;
        }
        text.append(Excerpt.ends(lines, ROOM)).append('\n');
        return true;
    }

    boolean isEmpty() {
        return text.isEmpty();
    }

    String endingWith(List<String> notes) {
        return notes.isEmpty()
                ? text.substring(0, Math.max(0, text.length() - 1))
                : text + "[" + String.join("; ", notes) + "]";
    }

    /** As in "1 file" and "2 files". */
    static String count(long number, String noun) {
        if (number == 1) {
            return "1 " + noun;
        }
        return number + " "
                + (noun.endsWith("y") ? noun.substring(0, noun.length() - 1) + "ie" : noun)
                + (noun.endsWith("ch") ? "es" : "s");
    }
}
