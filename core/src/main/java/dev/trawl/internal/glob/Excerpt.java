package dev.trawl.internal.glob;

import dev.trawl.internal.spi.Printable;

/** Quotes what a user typed. */
public final class Excerpt {
    private Excerpt() {}

    public static String of(String text) {
        return Printable.quoted(text);
    }
}
