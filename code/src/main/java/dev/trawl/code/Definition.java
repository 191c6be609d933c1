package dev.trawl.code;

/**
 * A class, function, field or heading in a file. Lines count from 1.
 *
 * {@snippet :
 * for (Definition each : Definitions.outline(Path.of("Cart.java")).definitions()) {
 *     System.out.println("  ".repeat(each.depth()) + each.startLine() + "-" + each.endLine() + " " + each.signature());
 * }
 * }
 *
 * @param name its own name
 * @param container the names of what it belongs to, joined by dots in every language; empty at the top level
 * @param kind what it defines
 * @param signature its declaration on one line, without annotations or body, cut to 200 characters
 * @param depth how many definitions it is written inside
 * @param commentLine where the comment just above it starts, or {@code startLine} if it has none
 * @param startLine its first line, annotations and decorators included
 * @param nameLine the line with its name
 * @param endLine its last line
 */
public record Definition(
        String name,
        String container,
        DefinitionKind kind,
        String signature,
        int depth,
        int commentLine,
        int startLine,
        int nameLine,
        int endLine) {
    /** The container and the name, such as {@code Cart.total}. */
    public String qualifiedName() {
        return container.isEmpty() ? name : container + "." + name;
    }
}
