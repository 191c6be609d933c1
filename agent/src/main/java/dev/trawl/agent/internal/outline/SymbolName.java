package dev.trawl.agent.internal.outline;

import dev.trawl.code.Definition;
import dev.trawl.code.Outline;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A name whose definitions are wanted, such as {@code total}, {@code Cart.total} or {@code shop.Cart.total}.
 *
 * @param parts what stands between its dots
 */
public record SymbolName(String text, List<String> parts) {
    private static final int LONGEST = 500;
    private static final Pattern SEPARATOR = Pattern.compile("(?<=\\w)(?:\\.|::|#|->|\\\\)(?=\\S)");
    /** As a name is often copied from code: {@code struct inode} or {@code total()}. */
    private static final Pattern AS_IN_CODE = Pattern.compile(
            "^(?:class|def|enum|fn|fun|func|function|interface|struct|trait|type|union) (?=\\S+$)|(?<=\\w)(?<!operator)\\(\\)$");

    private static final Pattern SEVERAL = Pattern.compile("[\\w.:]++(?:(?:, ?|\\|)[\\w.:]++)++");

    /** One name, or those in a text such as {@code total, price} or {@code total|price}. */
    static Stream<SymbolName> allIn(String typed) {
        boolean several = typed.length() <= LONGEST && SEVERAL.matcher(typed).matches();
        return (several ? Stream.of(typed.split("[,|]", -1)) : Stream.of(typed)).map(SymbolName::of);
    }

    private static SymbolName of(String typed) {
        if (typed.isBlank() || typed.length() > LONGEST || typed.strip().lines().count() > 1) {
            throw new IllegalArgumentException(
                    "a name is one line of at most " + LONGEST + " characters, such as total or Cart.total");
        }
        String text = AS_IN_CODE.matcher(typed.strip()).replaceAll("");
        return new SymbolName(text, List.of(SEPARATOR.split(text, -1)));
    }

    /** The last part, which is all that a definition must spell out. */
    public String word() {
        return parts.getLast();
    }

    /** Its definitions in a file whose path spells out its first parts, as those of a package or a module. */
    List<Definition> definitionsInModule(Outline outline, String path) {
        List<Definition> found = List.of();
        String folders = "/" + path.replace('\\', '/').replaceFirst("\\.\\w+$", "") + "/";
        for (int i = 1; i < parts.size() && found.isEmpty(); i++) {
            if (folders.contains("/" + String.join("/", parts.subList(0, i)) + "/")) {
                String rest = String.join(".", parts.subList(i, parts.size()));
                found = outline.named(rest).stream()
                        .filter(each -> each.qualifiedName().equals(rest))
                        .toList();
            }
        }
        return found;
    }
}
