package dev.trawl.bench;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.grep.GrepOptions;
import dev.trawl.grep.LineHit;
import java.util.List;

/** Searches the tree with line numbers. Trawl sorts, and ripgrep need not. */
final class GrepSuite implements Suite {
    private static final int MAX_RUNS = 5;

    private record Case(String name, String flag, String regex) {
        GrepOptions options() {
            GrepOptions options = GrepOptions.of(regex);
            return switch (flag) {
                case "-i" -> options.ignoreCase();
                case "-w" -> options.word();
                default -> options;
            };
        }

        String arguments() {
            return (flag + " '" + regex + "'").strip();
        }
    }

    private record Line(String path, long number, String text) {
        Line(LineHit hit) {
            this(hit.entry().relativePath(), hit.lineNumber(), hit.text());
        }
    }

    private static final Case MANY_HITS = new Case("many hits", "", "unsigned long");

    private static final List<Case> CASES = List.of(
            new Case("rare literal", "", "PM_RESUME"),
            new Case("-i", "-i", "PM_RESUME"),
            new Case("-w", "-w", "[A-Z]+_SUSPEND"),
            new Case("alternatives", "", "ERR_SYS|PME_TURN_OFF|LINK_REQ_RST|CFG_BME_EVT"),
            MANY_HITS,
            new Case("no literal", "", "\\w{5}\\s+\\w{5}\\s+\\w{5}\\s+\\w{5}\\s+\\w{5}"));

    @Override
    public void run(Bench bench) throws Exception {
        Ripgrep ripgrep = new Ripgrep(bench);
        for (Case search : CASES) {
            Race race = library(bench, search, "")
                    .process("trawl grep", "\"$trawl\" grep " + search.arguments(), Ripgrep::places);
            if (search.equals(CASES.getFirst())) {
                race.library("floor: open and read", () -> Floor.read(Trawl.find(bench.tree())), bytes -> "");
                finish(ripgrep, race, search, "", "library", "trawl grep", "floor: open and read");
            } else {
                finish(ripgrep, race, search, "", "library", "trawl grep");
            }
        }
        memory(bench);
    }

    /** For a JVM that has the Vector API: the searches that spend most on what it speeds up. */
    static void raceWithVectors(Bench bench) throws Exception {
        Ripgrep ripgrep = new Ripgrep(bench);
        String means = ", with the Vector API";
        for (Case search : List.of(CASES.getFirst(), MANY_HITS)) {
            finish(ripgrep, library(bench, search, means), search, means, "library");
        }
    }

    private static Race library(Bench bench, Case search, String means) {
        Query query = Trawl.find(bench.tree());
        return new Bench(bench.root(), bench.tree(), bench.scratch(), Math.min(bench.runs(), MAX_RUNS))
                .race("grep " + search.arguments() + means)
                .library(
                        "library",
                        () -> query.grep(search.options()).map(Line::new).toList(),
                        lines -> Race.anyOrder(lines.stream()
                                .map(line -> line.path() + ":" + line.number())
                                .toList()));
    }

    private static void finish(Ripgrep ripgrep, Race race, Case search, String means, String... ours) throws Exception {
        double peer = ripgrep.millis(
                ripgrep.enter(race, search.arguments(), Ripgrep::places).run());
        for (String name : ours) {
            Bench.figure(search.name() + means + ": " + name + " / ripgrep", race.millis(name) / peer);
        }
    }

    private static void memory(Bench bench) throws Exception {
        System.out.println("\ngrep's memory");
        bench.run("{ yes 'a line of an ordinary log' || true; } | head -c 2500000000 > \"$scratch/big\";"
                + " echo needle >> \"$scratch/big\"");
        Bench.figure("a 2.5 GB file, peak MiB", bench.peakMemory("\"$trawl\" grep needle \"$scratch/big\""));
        bench.run("rm \"$scratch/big\"");
        double slow = bench.peakMemory("\"$trawl\" grep e | { sleep 3; wc -l > \"$scratch/hits\"; }");
        Bench.figure(bench.run("cat \"$scratch/hits\"") + " hits into a slow reader, peak MiB", slow);
    }
}
