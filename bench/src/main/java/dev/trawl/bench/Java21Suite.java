package dev.trawl.bench;

import dev.trawl.Trawl;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;

/** Lists {@code *.c} on the JDK 21 in {@code JAVA21_HOME}, where the library has only its portable lister. */
final class Java21Suite implements Suite {
    @Override
    public void run(Bench bench) throws Exception {
        String jdk = System.getenv().getOrDefault("JAVA21_HOME", "");
        if (jdk.isEmpty()) {
            System.out.println("missing: a JDK 21; set JAVA21_HOME to one");
            return;
        }
        Process finder = new ProcessBuilder(
                        Path.of(jdk, "bin", "java").toString(),
                        "-cp",
                        Path.of(Trawl.class
                                        .getProtectionDomain()
                                        .getCodeSource()
                                        .getLocation()
                                        .toURI())
                                .toString(),
                        bench.root()
                                .resolve("bench/src/main/java/dev/trawl/bench/Java21Find.java")
                                .toString(),
                        bench.tree().toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            Race race = bench.race("find '*.c' on Java 21")
                    .custom("library", () -> lap(finder, "library"))
                    .custom("Files.walk", () -> lap(finder, "Files.walk"))
                    .run();
            Bench.figure("library / Files.walk, on Java 21", race.millis("library") / race.millis("Files.walk"));
        } finally {
            finder.destroy();
        }
    }

    private static Race.Lap lap(Process finder, String means) throws IOException {
        finder.outputWriter().append(means).append('\n').flush();
        String[] reply = Objects.requireNonNull(finder.inputReader().readLine(), "the JDK 21 process failed")
                .split(" ", 2);
        return new Race.Lap(Double.parseDouble(reply[0]), reply[1]);
    }
}
