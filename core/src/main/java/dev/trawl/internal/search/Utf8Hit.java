package dev.trawl.internal.search;

/** What each {@code LineHit} also is, so that a printer need not make a string of it. */
public interface Utf8Hit {
    /** The hit's text, which the caller must not change. */
    byte[] utf8();
}
