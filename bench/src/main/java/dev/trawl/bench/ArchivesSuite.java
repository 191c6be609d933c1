package dev.trawl.bench;

import java.util.List;
import java.util.regex.Pattern;

/** Searches inside the jars of a Maven repository beside {@code ugrep -z}. Both skip binary members. */
final class ArchivesSuite implements Suite {
    private static final long MOST_BYTES = 450_000_000;
    private static final String WORD = "maven.surefire.debug";
    private static final String GREP = "grep --archives -F " + WORD;
    private static final Pattern HIT = Pattern.compile("(?m)^(.*?:\\d+):.*$");

    @Override
    public void run(Bench usual) throws Exception {
        if (!usual.has("ugrep", "ugrep")) {
            return;
        }
        Bench bench = jars(usual);
        String ugrep = "ugrep -z -I -U -r -n -F " + WORD + " .";
        try (Resident scanning = Resident.scanning(bench);
                Resident indexing = Resident.indexing(bench)) {
            for (int search = 0; search < 2; search++) {
                bench.run(indexing.command() + " " + GREP + " || [ $? = 1 ]");
            }
            indexing.awaitIndexes();
            Race race = bench.race("a word in " + bench.run("find . -type f | wc -l") + " jars")
                    .process("trawl, own JVM", "\"$trawl\" " + GREP + " --no-index", ArchivesSuite::places)
                    .resident("trawl, no index", scanning, GREP + " --no-index", ArchivesSuite::places)
                    .resident("trawl, indexed", indexing, GREP, ArchivesSuite::places)
                    .process("ugrep -z", ugrep, ArchivesSuite::places)
                    .run();
            for (String ours : List.of("trawl, own JVM", "trawl, no index", "trawl, indexed")) {
                Bench.figure("in jars: " + ours + " / ugrep -z", race.millis(ours) / race.millis("ugrep -z"));
            }
            Race byName = bench.race("a class by its name")
                    .resident("trawl find", scanning, "find --archives StringUtils.class", _ -> "")
                    .run();
            Bench.figure("in jars: trawl find / ugrep -z", byName.millis("trawl find") / race.millis("ugrep -z"));
        }
    }

    /** A copy of the first jars in the local repository, which building Trawl fills. */
    private static Bench jars(Bench bench) throws Exception {
        bench.run("""
                mkdir "$scratch/jars" && cd "${MAVEN_REPOSITORY:-$HOME/.m2/repository}" &&
                find . -name '*.jar' -type f -printf '%%s %%p\\n' | sort -k2 |
                    awk '(sum += $1) <= %d { sub(/^[0-9]+ /, ""); print }' | xargs -d '\\n' cp --parents -t "$scratch/jars"
                # An index trusts only what has rested for a moment.
                sleep 3
                """.formatted(MOST_BYTES));
        return bench.in(bench.scratch().resolve("jars"));
    }

    /** The member and line of each hit. ugrep spells a member {@code a.jar{name}}, and enters no inner archive. */
    private static String places(String output) {
        return Race.anyOrder(HIT.matcher(output)
                .results()
                .map(hit -> hit.group(1).replace("{", "!/").replace("}", ""))
                .filter(place -> place.indexOf("!/") == place.lastIndexOf("!/"))
                .toList());
    }
}
