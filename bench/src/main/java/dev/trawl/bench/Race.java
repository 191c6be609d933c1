package dev.trawl.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Contenders that do one job. They take turns, so that a slow spell of the machine falls on them all. */
final class Race {
    /** One run. An empty answer is not compared. */
    record Lap(double millis, String answer) {}

    /** Reads a process's answer from its output, or from what it left behind. */
    interface Judge {
        String answer(String output) throws Exception;
    }

    private static final long WARM_UP_NANOS = 2_000_000_000L;

    /** A slow race has fewer rounds: it stops after the first of these if it has had three, and else after the second. */
    private static final Duration ENOUGH = Duration.ofSeconds(12);

    private static final Duration TOO_LONG = Duration.ofSeconds(45);

    private record Contender(Callable<Lap> lap, @Nullable String script, String before, List<Double> times) {}

    private final Bench bench;
    private final String title;
    private final Map<String, Contender> contenders = new LinkedHashMap<>();
    private final Map<String, Double> memory = new LinkedHashMap<>();

    Race(Bench bench, String title) {
        this.bench = bench;
        this.title = title;
    }

    /** A call in this JVM, warmed up first. Working out the answer is not timed. */
    <T> Race library(String name, Callable<T> call, Function<T, String> answer) {
        return custom(name, () -> {
            long start = System.nanoTime();
            T result = call.call();
            return new Lap((System.nanoTime() - start) / 1e6, answer.apply(result));
        });
    }

    /** A contender that times itself. It is warmed up first. */
    Race custom(String name, Callable<Lap> lap) {
        contenders.put(name, new Contender(lap, null, "", new ArrayList<>()));
        return this;
    }

    Race process(String name, String script, Judge judge) {
        return process(name, "", script, judge);
    }

    /** A script for {@link Bench#bash}, timed by the shell, with its output sent to a file. {@code before} is untimed. */
    Race process(String name, String before, String script, Judge judge) {
        contenders.put(name, new Contender(() -> lap(before, script, judge), script, before, new ArrayList<>()));
        return this;
    }

    /** The installed command with these arguments, as a whole process, through a resident one. It is warmed up first. */
    Race resident(String name, Resident resident, String arguments, Judge judge) {
        return custom(name, () -> resident.lap(this, arguments, judge));
    }

    /** Times a script once, as {@link #process} does. */
    Lap lap(String before, String script, Judge judge) throws Exception {
        String micros = bench.run(before + "\nrm -f \"$scratch/out\"; start=${EPOCHREALTIME/./}; { " + script
                + "; } > \"$scratch/out\" || [ $? = 1 ] && echo $((${EPOCHREALTIME/./} - start))");
        String output = new String(Files.readAllBytes(bench.scratch().resolve("out")), UTF_8);
        return new Lap(Long.parseLong(micros) / 1e3, judge.answer(output));
    }

    /** Runs them all, and prints and records their medians. It throws if two answers differ. */
    Race run() throws Exception {
        System.out.println("\n" + title);
        for (Map.Entry<String, Contender> entry : contenders.entrySet()) {
            warmUp(entry.getKey(), entry.getValue());
        }
        String agreed = "";
        long start = System.nanoTime();
        for (int run = 0;
                run < bench.runs() && System.nanoTime() - start < (run < 3 ? TOO_LONG : ENOUGH).toNanos();
                run++) {
            for (Map.Entry<String, Contender> entry : contenders.entrySet()) {
                Lap lap = entry.getValue().lap().call();
                entry.getValue().times().add(lap.millis());
                agreed = agreed.isEmpty() ? lap.answer() : agreed;
                if (!lap.answer().isEmpty() && !lap.answer().equals(agreed)) {
                    throw new IllegalStateException(entry.getKey() + " gave " + lap.answer() + ", not " + agreed);
                }
            }
        }
        contenders.forEach((name, contender) -> report(name, contender.times()));
        if (!agreed.isEmpty()) {
            System.out.println("  all agree: " + agreed);
        }
        return this;
    }

    private void report(String name, List<Double> times) {
        double least = Collections.min(times);
        double most = Collections.max(times);
        System.out.printf(
                Locale.ROOT,
                "  %-34s %9.2f ms  (%.1f to %.1f in %d runs)%s%n",
                name,
                millis(name),
                least,
                most,
                times.size(),
                memory.containsKey(name) ? String.format(Locale.ROOT, "  peak %.0f MiB", mebibytes(name)) : "");
        Bench.record(Map.of(
                "race", title,
                "contender", name,
                "median_ms", millis(name),
                "min_ms", least,
                "max_ms", most,
                "runs", times.size()));
    }

    private void warmUp(String name, Contender contender) throws Exception {
        if (contender.script() != null) {
            bench.run(contender.before());
            memory.put(name, bench.peakMemory(contender.script()));
            return;
        }
        long start = System.nanoTime();
        for (int lap = 0; lap < 3 || System.nanoTime() - start < WARM_UP_NANOS; lap++) {
            contender.lap().call();
        }
    }

    /** The median of the fastest of these contenders, or NaN if none of them ran. */
    double millis(String... names) {
        return Stream.of(names)
                .map(contenders::get)
                .filter(contender -> contender != null)
                .mapToDouble(contender -> median(contender.times()))
                .min()
                .orElse(Double.NaN);
    }

    /** A process's peak resident memory. */
    double mebibytes(String name) {
        return memory.getOrDefault(name, Double.NaN);
    }

    private static double median(List<Double> times) {
        List<Double> sorted = times.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    /** An answer for lines of output in any order, less a leading {@code ./}. */
    static String anyOrder(String output) {
        return anyOrder(output.isEmpty() ? List.of() : List.of(output.split("\n", 0)));
    }

    static String anyOrder(Collection<String> lines) {
        List<String> sorted = lines.stream()
                .map(line -> line.startsWith("./") ? line.substring(2) : line)
                .sorted()
                .toList();
        return sorted.size() + " lines, hash " + Integer.toHexString(sorted.hashCode());
    }
}
