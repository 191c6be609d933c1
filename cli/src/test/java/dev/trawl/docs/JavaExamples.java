package dev.trawl.docs;

import static java.util.stream.Collectors.joining;

import dev.trawl.docs.DocPage.Example;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles examples as method bodies, with the public types imported. */
final class JavaExamples {
    private static final Pattern SNIPPET =
            Pattern.compile("(?s)\\{@snippet :\\n(.*?)\\n\\s*\\* \\}\\n(?=\\s*\\*(/|\\n| @))");
    private static final String JDK_IMPORTS = Stream.of(
                    "io",
                    "nio.charset",
                    "nio.file",
                    "nio.file.attribute",
                    "time",
                    "util",
                    "util.concurrent",
                    "util.function",
                    "util.stream")
            .map(name -> "import java." + name + ".*;")
            .collect(joining());

    /** A top-level type of the public API. */
    record Type(String name, String file, String source) {
        List<Example> snippets() {
            return SNIPPET.matcher(source)
                    .results()
                    .map(match -> Example.at(file, source, match, 1))
                    .map(raw -> new Example(file, raw.line(), raw.code().replaceAll("(?m)^ *\\*", "")))
                    .toList();
        }
    }

    private JavaExamples() {}

    static List<Type> publicTypes() throws IOException {
        List<Type> types = new ArrayList<>();
        for (String module : List.of("core", "formats", "code", "agent")) {
            Path sources = DocPage.ROOT.resolve(module + "/src/main/java");
            try (Stream<Path> files = Files.find(sources, 9, (_, attributes) -> attributes.isRegularFile())) {
                for (Path file : files.toList()) {
                    String name = sources.relativize(file)
                            .toString()
                            .replace(".java", "")
                            .replace('/', '.');
                    String source = Files.readString(file);
                    if (!name.contains(".internal.") && source.contains("\npublic ")) {
                        types.add(new Type(name, DocPage.ROOT.relativize(file).toString(), source));
                    }
                }
            }
        }
        return types;
    }

    /** Writes a class {@code ExampleN} with a method {@code run} for each, and returns the errors. */
    static List<String> compile(List<Example> examples, Path classes) throws IOException {
        List<Type> types = publicTypes();
        List<JavaFileObject> units = new ArrayList<>();
        for (Example example : examples) {
            String name = "Example" + units.size();
            String source = "%s public class %s { public static void run() throws Exception { %s\n} }"
                    .formatted(imports(types, example), name, example.code());
            units.add(SimpleJavaFileObject.forSource(URI.create("example:/" + name + ".java"), source));
        }
        DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
        List<String> options = List.of("-proc:none", "-d", classes.toString());
        ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, found, options, null, units)
                .call();
        return found.getDiagnostics().stream()
                .filter(problem -> problem.getKind() == Diagnostic.Kind.ERROR)
                .map(problem -> {
                    Example example = examples.get(units.indexOf(problem.getSource()));
                    long line = example.line() + problem.getLineNumber() - 1;
                    return example.file() + ":" + line + ": " + problem.getMessage(null);
                })
                .toList();
    }

    /** The agent contract shares some names with the library. They mean the contract's on its own page and types. */
    private static String imports(List<Type> types, Example example) {
        Map<String, String> bySimpleName = new HashMap<>();
        for (Type type : types) {
            bySimpleName.merge(
                    type.name().substring(type.name().lastIndexOf('.')),
                    type.name(),
                    (first, next) -> next.contains(".agent.") == example.file().contains("agent") ? next : first);
        }
        return JDK_IMPORTS
                + bySimpleName.values().stream()
                        .map(name -> "import " + name + ";")
                        .collect(joining());
    }

    /** Runs so many compiled examples in turn. */
    public static void main(String[] args) throws ReflectiveOperationException {
        for (int i = 0; i < Integer.parseInt(args[0]); i++) {
            Class.forName("Example" + i).getMethod("run").invoke(null);
        }
    }
}
