package dev.trawl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Checks the compiled library against the table of packages in {@code docs/architecture.md}. */
class ArchitectureTest {
    private static final Path ROOT = Path.of(System.getProperty("trawl.root"));

    private static List<String> table;
    private static List<Use> uses;

    /** One class's reference to a class of another package. */
    private record Use(String from, String to) {
        boolean goesDown(List<String> packages) {
            return packages.indexOf(packageOf(to)) > packages.indexOf(packageOf(from));
        }
    }

    @BeforeAll
    static void read() throws IOException {
        String page = Files.readString(ROOT.resolve("docs/architecture.md"));
        table = Pattern.compile("(?m)^\\| `([a-z.]+)` \\|")
                .matcher(page.substring(page.indexOf("## Packages of the library")))
                .results()
                .map(row -> row.group(1).equals("dev.trawl") ? row.group(1) : "dev.trawl." + row.group(1))
                .toList();

        // Given the classes one by one, jdeps does not look for the modules that module-info requires.
        List<String> arguments = new ArrayList<>(List.of("-verbose:class"));
        Trawl.rglob(ROOT.resolve("core/target/classes/dev"), "*.class").forEach(file -> arguments.add(file.toString()));
        StringWriter printed = new StringWriter();
        PrintWriter out = new PrintWriter(printed);
        int status = ToolProvider.findFirst("jdeps").orElseThrow().run(out, out, arguments.toArray(String[]::new));
        assertThat(status).as(printed.toString()).isZero();
        uses = Pattern.compile("(?m)^ +(dev\\.trawl\\.\\S+) +-> (\\S+)")
                .matcher(printed.toString())
                .results()
                .map(line -> new Use(line.group(1), line.group(2)))
                .toList();
    }

    private static String packageOf(String type) {
        return type.substring(0, type.lastIndexOf('.'));
    }

    @Test
    void theTableNamesEveryPackage() {
        assertThat(uses.stream().map(use -> packageOf(use.from())).distinct())
                .containsExactlyInAnyOrderElementsOf(table);
    }

    @Test
    void aPackageUsesOnlyThoseAboveIt() {
        assertThat(uses.stream().filter(use -> use.goesDown(table))).isEmpty();
    }

    @Test
    void theTableUpsideDownDoesNotHold() {
        assertThat(uses.stream().filter(use -> use.goesDown(table.reversed())))
                .contains(new Use("dev.trawl.Query", "dev.trawl.walk.Entry"));
    }
}
