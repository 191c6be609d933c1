package dev.trawl.bench;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The reports against the native tools, as whole processes. Trawl gets {@code -H}, since they skip no dot names. */
final class ReportSuite implements Suite {
    private static final String OWN_JVM = ", own JVM";
    private static final String DUST =
            "dust --apparent-size --full-paths --no-progress --no-colors --no-percent-bars --terminal-width 200";

    @Override
    public void run(Bench bench) throws Exception {
        // With no index, so that every contender reads the disk.
        try (Resident resident = Resident.scanning(bench)) {
            dupes(bench, resident);
            tree(bench, resident);
            size(bench, resident);
            largestDirectories(bench, resident);
            lines(bench, resident);
        }
    }

    private static void enter(Race race, Resident resident, String name, String arguments, Race.Judge judge) {
        race.resident(name, resident, arguments, judge).process(name + OWN_JVM, "\"$trawl\" " + arguments, judge);
    }

    private static void compare(Race race, String name, String... peers) {
        for (String peer : peers) {
            for (String ours : List.of(name, name + OWN_JVM)) {
                Bench.figure(ours + " / " + peer, race.millis(ours) / race.millis(peer));
            }
        }
    }

    private static void dupes(Bench bench, Resident resident) throws Exception {
        Race race = bench.race("duplicates");
        enter(race, resident, "trawl dupes", "dupes -H", ReportSuite::groups);
        if (bench.has("jdupes", "jdupes")) {
            race.process("jdupes", "jdupes -rq .", ReportSuite::groups);
        }
        if (bench.has("fclones", "fclones")) {
            race.process(
                    "fclones",
                    "fclones group --hidden --no-ignore --format fdupes . 2>/dev/null",
                    output -> groups(output.replace(bench.tree().toRealPath() + "/", "")));
        }
        if (System.getenv("TRAWL_BASELINE") != null) {
            race.process("baseline", "\"$TRAWL_BASELINE\" dupes -H", ReportSuite::groups);
        }
        compare(race.run(), "trawl dupes", "jdupes", "fclones");
        Bench.figure("dupes: own JVM / baseline", race.millis("trawl dupes" + OWN_JVM) / race.millis("baseline"));
    }

    /** All three separate groups by an empty line. Trawl's heading and its last line are no paths. */
    private static String groups(String output) {
        return Race.anyOrder(Stream.of(output.split("\n\n", 0))
                .map(group -> group.lines()
                        .filter(line -> !line.matches(".* to reclaim:?"))
                        .toList())
                .filter(paths -> paths.size() > 1)
                .map(Race::anyOrder)
                .toList());
    }

    private static void tree(Bench bench, Resident resident) throws Exception {
        Race race = bench.race("tree");
        enter(race, resident, "trawl tree", "tree -H", ReportSuite::entries);
        if (bench.has("tree", "tree")) {
            race.process("tree", "tree -a --noreport", ReportSuite::entries);
        }
        compare(race.run(), "trawl tree", "tree");
    }

    /** Each entry's depth and name. The two order siblings differently, and only Trawl marks directories. */
    private static String entries(String diagram) {
        return Race.anyOrder(diagram.lines()
                .filter(line -> line.contains("── "))
                .map(line -> line.indexOf("── ")
                        + line.substring(line.indexOf("── ")).replaceFirst("/$", ""))
                .toList());
    }

    private static void size(Bench bench, Resident resident) throws Exception {
        // du adds directories and links, so the answer is checked against find.
        List<String> files = bench.run("find . -type f -printf '%s %D %i\\n' | sort -u")
                .lines()
                .toList();
        long bytes = files.stream()
                .mapToLong(file -> Long.parseLong(file.substring(0, file.indexOf(' '))))
                .sum();
        Race race = bench.race("total size");
        enter(race, resident, "trawl tsize", "tsize -H --unit kb", output -> checked(output.strip(), bytes));
        race.process("du -sb", "du -sb .", output -> "");
        if (bench.has("dust", "dust")) {
            race.process("dust", DUST + " --depth 0", output -> "");
        }
        compare(race.run(), "trawl tsize", "du -sb", "dust");
    }

    /** Only the largest is compared, since dust adds the sizes of the directories themselves. */
    private static void largestDirectories(Bench bench, Resident resident) throws Exception {
        Race race = bench.race("largest directories");
        enter(race, resident, "trawl top", "top -H --dirs", output -> find(output, "(?m)B  (.*)/$"));
        if (bench.has("dust", "dust")) {
            race.process("dust", DUST + " --only-dir --reverse -n 10", output -> find(output, "(?m) \\./(.*?) *$"));
        }
        compare(race.run(), "trawl top", "dust");
    }

    private static String find(String output, String regex) {
        return Pattern.compile(regex)
                .matcher(output)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private static String checked(String total, long bytes) {
        double kibibytes = Double.parseDouble(total.replaceAll("[^0-9.]", ""));
        if (Math.abs(kibibytes - bytes / 1024.0) > 0.0051) {
            throw new IllegalStateException(String.format(Locale.ROOT, "%s, but find adds up %d bytes", total, bytes));
        }
        return total;
    }

    private static void lines(Bench bench, Resident resident) throws Exception {
        String files = "find . -type f -name '*.c' -print0";
        // wc does not count a last line that has no ending, and grep does.
        String expected =
                bench.run(files + " | { xargs -0r grep -ach '' || true; } | awk '{ n += $1 } END { print n + 0 }'");
        Race race = bench.race("lines in '*.c'");
        enter(race, resident, "trawl lcount", "lcount -H '*.c'", output -> {
            if (!output.strip().equals("Total lines: " + expected)) {
                throw new IllegalStateException(output.strip() + ", but grep counts " + expected);
            }
            return output.strip();
        });
        race.process("find, cat and wc", files + " | xargs -0 cat | wc -l", output -> "");
        compare(race.run(), "trawl lcount", "find, cat and wc");
    }
}
