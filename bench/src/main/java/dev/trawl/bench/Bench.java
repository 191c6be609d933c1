package dev.trawl.bench;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/**
 * What a suite works with.
 *
 * @param root the project's clone
 * @param tree the tree to search, which must not be changed
 * @param scratch a folder that is removed after the suite
 */
public record Bench(Path root, Path tree, Path scratch, int runs) {
    public static void main(String[] args) throws Exception {
        String name = Pattern.compile("(?:^|-)(.)")
                .matcher(args[0])
                .replaceAll(start -> start.group(1).toUpperCase(Locale.ROOT));
        Class.forName(Bench.class.getPackageName() + "." + name + "Suite")
                .asSubclass(Suite.class)
                .getDeclaredConstructor()
                .newInstance()
                .run(new Bench(Path.of(args[1]), Path.of(args[2]), Path.of(args[3]), Integer.parseInt(args[4])));
    }

    Race race(String title) {
        return new Race(this, title);
    }

    /** The same, in another tree. */
    Bench in(Path other) {
        return new Bench(root, other, scratch, runs);
    }

    /** The same, with enough runs for a job of a few milliseconds. */
    Bench brief() {
        return new Bench(root, tree, scratch, runs * 20);
    }

    /** Whether a peer is installed. If it is not, this says how to get it. */
    boolean has(String program, String packageName) {
        boolean found = Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory, program)));
        if (!found) {
            System.out.println("missing: " + program + "; install the package " + packageName);
        }
        return found;
    }

    /**
     * Bash, in the tree, with {@code $trawl}, {@code $java}, {@code $tree} and {@code $scratch} set. {@code $trawl} is
     * the installed command, and starts a JVM of its own; see {@link Resident} for the other way.
     */
    ProcessBuilder bash(String script) {
        ProcessBuilder builder = new ProcessBuilder(List.of("bash", "-o", "pipefail", "-c", script))
                .directory(tree.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment()
                .putAll(Map.of(
                        "trawl",
                                System.getenv()
                                        .getOrDefault(
                                                "TRAWL", root.resolve("trawl").toString()),
                        "java",
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                        "tree", tree.toString(),
                        "scratch", scratch.toString(),
                        "LC_ALL", "C.UTF-8"));
        builder.environment()
                .put(
                        "TRAWL_INDEX_DIR",
                        Files.exists(storedIndex()) ? storedIndex().toString() : "");
        return builder;
    }

    /** Commands store an index only once a suite has made this folder. */
    Path storedIndex() {
        return scratch.resolve("stored-index");
    }

    /** Runs a script that must succeed, untimed, and returns what it printed. */
    String run(String script) throws IOException, InterruptedException {
        Process process = bash(script).redirectInput(new File("/dev/null")).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException("failed: " + script);
        }
        return output.strip();
    }

    /** The peak resident memory, in MiB, of the largest process that a script starts. NaN without GNU time. */
    double peakMemory(String script) throws IOException, InterruptedException {
        if (!has("time", "time")) {
            return Double.NaN;
        }
        Files.writeString(scratch.resolve("measured"), script);
        run("command time -q -f %M -o \"$scratch/peak\" bash \"$scratch/measured\" > \"$scratch/out\" || [ $? = 1 ]");
        return Long.parseLong(Files.readString(scratch.resolve("peak")).strip()) / 1024.0;
    }

    /** Prints and records a ratio, a size or a count. One that is NaN lacks a peer. */
    static void figure(String what, double value) {
        if (Double.isNaN(value)) {
            System.out.printf(Locale.ROOT, "  => %-56s not measured%n", what);
        } else {
            System.out.printf(Locale.ROOT, "  => %-56s %8.3f%n", what, value);
            record(Map.of("figure", what, "value", value));
        }
    }

    /** Reports a time that no race took beside ripgrep's, so that the chart can draw it as a race. */
    static void besideRipgrep(String title, double millis, double ripgrep) {
        record(Map.of("race", title, "contender", "trawl", "median_ms", millis));
        record(Map.of("race", title, "contender", "ripgrep", "median_ms", ripgrep));
        figure(title + " / ripgrep", millis / ripgrep);
    }

    /** Adds a line of JSON to the results file. */
    static void record(Map<String, Object> fields) {
        String results = System.getProperty("bench.results");
        if (results == null) {
            return;
        }
        Map<String, Object> line = new TreeMap<>(fields);
        line.put("suite", System.getProperty("bench.suite", ""));
        try {
            Files.writeString(
                    Path.of(results), JsonMapper.shared().writeValueAsString(line) + "\n", StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
