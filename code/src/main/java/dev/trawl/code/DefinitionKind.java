package dev.trawl.code;

import java.util.Locale;

/**
 * What a definition defines. More kinds may be added.
 *
 * {@snippet :
 * long methods = Definitions.outline(Path.of("Cart.java")).definitions().stream()
 *         .filter(each -> each.kind() == DefinitionKind.METHOD)
 *         .count();
 * }
 */
public enum DefinitionKind {
    /** A class, a record, or an object of Kotlin. */
    CLASS,
    /** An interface, a trait or an annotation type. */
    INTERFACE,
    /** A struct or a union. */
    STRUCT,
    /** An enum. Its members are constants. */
    ENUM,
    /** Another name for a type. */
    TYPE,
    /** A module or a namespace. */
    MODULE,
    /** An {@code impl} block of Rust, which is named after its type. */
    IMPL,
    /** A function that belongs to no type. */
    FUNCTION,
    /** A function that belongs to a type. */
    METHOD,
    /** A constructor. */
    CONSTRUCTOR,
    /** A function of C or C++ that is declared here and defined elsewhere. */
    PROTOTYPE,
    /** A field or a property. */
    FIELD,
    /** A variable outside any function. */
    VARIABLE,
    /** A constant, or a member of an enum. */
    CONSTANT,
    /** A macro. */
    MACRO,
    /** A heading of Markdown, with its section. */
    HEADING;

    /** The name in lower case. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean hasMethods() {
        return this == CLASS || this == INTERFACE || this == STRUCT || this == ENUM || this == IMPL;
    }

    boolean runs() {
        return this == FUNCTION || this == METHOD || this == CONSTRUCTOR;
    }

    boolean isData() {
        return this == FIELD || this == VARIABLE || this == CONSTANT;
    }
}
