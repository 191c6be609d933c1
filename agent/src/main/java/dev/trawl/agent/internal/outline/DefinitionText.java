package dev.trawl.agent.internal.outline;

import dev.trawl.code.Definition;
import dev.trawl.code.Language;
import dev.trawl.code.Outline;

/** How the command and the tools spell a definition. */
public final class DefinitionText {
    public static final String PARTLY_PARSED = "some lines could not be parsed, so definitions may be missing";

    private DefinitionText() {}

    /** As in {@code 12-40}. */
    public static String range(Definition definition) {
        return definition.startLine() + "-" + definition.endLine();
    }

    /** As in {@code 12-40 public int size()}, indented by its nesting. */
    public static String outlineLine(Definition definition) {
        return "  ".repeat(definition.depth()) + range(definition) + " " + definition.signature();
    }

    /** As in {@code @12-40 Outer.name}. */
    public static String heading(Definition definition) {
        return "@" + range(definition) + " " + definition.qualifiedName();
    }

    /** Whether to say {@link #PARTLY_PARSED}. Macros would have that said of half of all sound files of C. */
    public static boolean isPartlyParsed(Outline outline) {
        return outline.hasSyntaxErrors()
                && outline.language()
                        .filter(language -> language != Language.C && language != Language.CPP)
                        .isPresent();
    }
}
