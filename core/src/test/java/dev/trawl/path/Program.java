package dev.trawl.path;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trawl.Trawl;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The library in a JVM of its own, for tests that need their own home, mounts, limits or signals. */
final class Program {
    private Program() {}

    /** The output of a script in which {@code $PROGRAM VERB PATH…} calls the library, and whose home is made up. */
    static List<String> run(Path directory, String script) {
        return Shell.lines(directory, command(directory) + script);
    }

    /** As {@link #run}, with mounts that nothing else sees. */
    static List<String> runWithOwnMounts(Path directory, String script) {
        assumeTrue(Shell.run(directory, "unshare -m true").status() == 0, "mounting is not allowed here");
        Shell.Ran ran =
                Shell.run(directory, Map.of("SCRIPT", script), command(directory) + "unshare -m bash -ec \"$SCRIPT\"");
        if (ran.status() != 0) {
            throw new AssertionError(ran.err());
        }
        return ran.lines();
    }

    private static String command(Path directory) {
        return "unset ${!XDG_*}; export HOME='%s/home/me' CLASSPATH='%s' PROGRAM='timeout 60 %s/bin/java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx128m --enable-native-access=ALL-UNNAMED -Duser.home=%s/home/me %s'\n"
                .formatted(directory, classPath(), System.getProperty("java.home"), directory, Program.class.getName());
    }

    /** Folders come first, since each jar that is searched takes a descriptor, and a test may allow few. */
    private static String classPath() {
        return Stream.of(System.getProperty("java.class.path").split(":", -1))
                .sorted(Comparator.comparing(entry -> entry.endsWith(".jar")))
                .collect(Collectors.joining(":"));
    }

    public static void main(String[] arguments) {
        for (int i = 0; i < arguments.length; i += 2) {
            String verb = arguments[i];
            Attempt<Object> attempt = TypedPath.of(arguments[i + 1]).attempt(path -> perform(verb, path));
            System.out.println(attempt.failure().map(Program::text).orElse(String.valueOf(attempt.orElse(""))));
        }
    }

    private static Object perform(String verb, TypedPath path) throws IOException {
        try {
            return switch (verb) {
                case "list" -> path.rglob("*");
                case "remove" -> path.remove();
                case "clear" -> path.clear();
                case "write" -> path.writeBytes(new byte[1 << 20]);
                case "replace" -> path.replaceBytes(new byte[1 << 20]);
                case "validate" -> WriteValidator.of(path).first();
                case "mkdir775" -> path.mkdir(0775, MkdirOption.PARENTS);
                case "copyInto" -> TypedPath.of("source").copyTo(path);
                case "mergeInto" -> TypedPath.of("source").copyTo(path, StandardCopyOption.REPLACE_EXISTING);
                case "moveInto" -> TypedPath.of("source").moveTo(path);
                case "why" -> String.valueOf(path.info().notWritableReason());
                case "clean" -> Cleanup.delete(Trawl.find("", path.toString())).failures();
                case "config" ->
                    AppDirs.of(path.toString()).userConfig().resolve("c.toml").replaceText("");
                case "removeEach" -> {
                    for (Path found : Trawl.rglob(path.toString())) {
                        TypedPath.of(found).remove();
                    }
                    yield "removed";
                }
                case "temp" -> {
                    try (TempPath work = TempPath.directoryIn(path)) {
                        work.path().resolve("a/b").createFile();
                    }
                    yield "closed";
                }
                case "copyForever" -> {
                    while (true) {
                        TypedPath.of("source").copyTo(path).remove();
                    }
                }
                case "hang" -> hangWhileWriting(path);
                default -> throw new IllegalArgumentException(verb);
            };
        } catch (PathsFailedException e) {
            return e.failures().stream().map(Program::text).sorted().toList();
        }
    }

    private static String text(PathFailure failure) {
        return failure.cause() + " " + failure;
    }

    private static Object hangWhileWriting(Path path) throws IOException {
        try (AtomicFile file = AtomicFile.create(path)) {
            file.stream().write(new byte[1 << 20]);
            TypedPath.of("ready").touch();
            Thread.sleep(60_000);
            return "not stopped";
        } catch (InterruptedException e) {
            throw new IOException(e);
        }
    }
}
