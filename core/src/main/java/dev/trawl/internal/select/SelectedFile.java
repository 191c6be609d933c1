package dev.trawl.internal.select;

import dev.trawl.walk.Entry;

/** What every entry of a walk can tell beyond its public face. */
public interface SelectedFile extends Entry {
    /** The operand of a {@link FileSelection} exactly as it was typed, or else the base, and then the relative path. */
    byte[] displayPath();

    /** Which of the places that the walk starts from it lies in, counted from 0 and without repeated places. */
    int placeNumber();

    /** Whether it was named directly, and not found in a directory. */
    boolean wasNamed();
}
