package dev.trawl.agent.internal.run;

/** Shortens text without parting a surrogate pair. */
public final class Excerpt {
    private Excerpt() {}

    /** At most so many characters, centred on a range, or beginning with it if it is longer. */
    static String around(String text, int start, int end, int most) {
        if (text.length() <= most) {
            return text;
        }
        int from = Math.clamp(start - Math.max(0, most - (end - start)) / 2, 0, text.length() - most);
        return between(text, from, from + most);
    }

    /** At most so many characters: the two ends, with an ellipsis for the middle. */
    public static String ends(String text, int most) {
        int half = (most - 3) / 2;
        return text.length() <= most
                ? text
                : between(text, 0, half) + "..." + between(text, text.length() - half, text.length());
    }

    private static String between(String text, int from, int to) {
        return text.substring(isInPair(text, from) ? from + 1 : from, isInPair(text, to) ? to - 1 : to);
    }

    private static boolean isInPair(String text, int at) {
        return at > 0 && at < text.length() && Character.isSurrogatePair(text.charAt(at - 1), text.charAt(at));
    }
}
