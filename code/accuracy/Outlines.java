import dev.trawl.Trawl;
import dev.trawl.code.Definition;
import dev.trawl.code.Definitions;
import dev.trawl.code.Outline;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;

/** Prints Trawl's definitions for each path on standard input, and for one in ten whether a search by name finds it. */
class Outlines {
    public static void main(String[] arguments) throws IOException {
        Random random = new Random(1);
        for (String file : new String(System.in.readAllBytes()).split("\n")) {
            Outline outline = Definitions.outline(Path.of(file));
            outline.problem().ifPresent(problem -> System.err.println(file + ": " + problem.message()));
            for (Definition each : outline.definitions()) {
                String search = "-";
                if (random.nextInt(10) == 0 && outline.named(each.name()).contains(each)) {
                    try (var hits = Definitions.find(Trawl.find(file).threads(1), each.name())) {
                        search = hits.findAny().isPresent() ? "found" : "lost";
                    }
                }
                System.out.println(
                        file + "\t" + each.name() + "\t" + each.startLine() + "\t" + each.endLine() + "\t" + search);
            }
        }
    }
}
