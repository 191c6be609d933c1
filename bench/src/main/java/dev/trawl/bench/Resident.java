package dev.trawl.bench;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A resident process of the installed command, with a runtime directory of its own. */
final class Resident implements AutoCloseable {
    private static final Path OWN_GROUP = Path.of("/proc/self/autogroup");

    private final Bench bench;
    private final String command;
    private final long pid;
    private long laps;

    private Resident(Bench bench, String indexMemory) throws IOException, InterruptedException {
        this.bench = bench;
        command = "XDG_RUNTIME_DIR='" + Files.createTempDirectory(bench.scratch(), "") + "' TRAWL_INDEX_MEMORY='"
                + indexMemory + "' TRAWL_RESIDENT=1 \"$trawl\"";
        bench.run(command + " resident start");
        pid = status().required("pid").asLong();
        // Linux schedules each session as a group, so the server would otherwise not have the peers' priority.
        if (Files.exists(OWN_GROUP) && !Files.readString(OWN_GROUP).endsWith(" 0\n")) {
            bench.run("awk '{ print $NF }' " + OWN_GROUP + " > /proc/" + pid + "/autogroup");
        }
    }

    /** One that keeps no index, so that every search is like the first of its tree. */
    static Resident scanning(Bench bench) throws IOException, InterruptedException {
        return new Resident(bench, "0");
    }

    /** One with the default settings, which indexes a tree that is searched twice. */
    static Resident indexing(Bench bench) throws IOException, InterruptedException {
        return new Resident(bench, "");
    }

    /** The same, with a size such as {@code 3G} for its indexes. */
    static Resident indexing(Bench bench, String memory) throws IOException, InterruptedException {
        return new Resident(bench, memory);
    }

    /** What to write in a script in place of {@code trawl}. */
    String command() {
        return command;
    }

    /** Times the command with these arguments once, in the race's tree. */
    Race.Lap lap(Race race, String arguments, Race.Judge judge) throws Exception {
        laps++;
        return race.lap("", command + " " + arguments, judge);
    }

    /** What {@code trawl resident status --json} prints. */
    JsonNode status() throws IOException, InterruptedException {
        return JsonMapper.shared().readTree(bench.run(command + " resident status --json"));
    }

    /** Waits until no index has anything left to read, and returns their entries in the status. */
    JsonNode awaitIndexes() throws IOException, InterruptedException {
        while (true) {
            JsonNode roots = status().required("roots");
            if (roots.valueStream().allMatch(root -> root.required("complete").asBoolean())) {
                return roots;
            }
            Thread.sleep(100);
        }
    }

    /** Its resident memory in MiB, once it has been idle for long enough to give back what it can. */
    double idleMebibytes() throws IOException, InterruptedException {
        Thread.sleep(Duration.ofSeconds(9));
        return Long.parseLong(bench.run("ps -o rss= -p " + pid)) / 1024.0;
    }

    /** Stops it. It throws if a timed command ran in a JVM of its own after all. */
    @Override
    public void close() throws IOException {
        try {
            JsonNode last = status();
            bench.run(command + " resident stop");
            if (last.path("pid").asLong(0) != pid || last.required("served").asLong() < laps) {
                throw new IllegalStateException("the resident process did not serve all " + laps + " runs: " + last);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }
}
