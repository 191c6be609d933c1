package dev.trawl.internal.regex;

import java.util.List;

/**
 * Text that every match holds. A line or a file without it need not be looked at.
 *
 * <p>It is in the text as decoded: UTF-8, with each invalid byte read as Windows-1252.
 */
public sealed interface Requirement {
    Requirement NONE = new All(List.of());

    /** A string that is not empty, and holds no LF, CR or NUL. */
    record Text(String text, boolean anyCase) implements Requirement {}

    record All(List<Requirement> parts) implements Requirement {}

    record Either(List<Requirement> options) implements Requirement {}
}
