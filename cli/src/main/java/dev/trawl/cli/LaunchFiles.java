package dev.trawl.cli;

import dev.trawl.agent.internal.request.Option;
import dev.trawl.cli.command.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes an installation's {@code jvm} folder from the table of commands. The build runs this, and {@code launch.sh}
 * reads the files.
 *
 * <ul>
 *   <li>{@code command.NAME} starts that command, and {@code command} starts any other words, such as {@code --help}.
 *   <li>{@code resident} starts the resident process.
 *   <li>{@code train.CACHE} makes a start-up cache in the working directory.
 *   <li>{@code link.NAME} is empty. It says that a link of that name runs that command.
 * </ul>
 *
 * <p>The others are Java argument files. The first line is a comment that names the main class and the start-up cache,
 * since the launcher must put the user's options before the one, and the installation's path before the other.
 */
public final class LaunchFiles {
    /** The classes whose loops over bytes repay the optimising compiler even in a short run. */
    static final List<String> HOT_CLASSES = List.of("*.text.WordScanner", "*.text.Bytes", "*.regex.*");

    // The JVM loads all that a cache holds, so the everyday commands have one without the large libraries.
    private static final String TEXT_CACHE = "text";
    private static final String FULL_CACHE = "full";

    private static final String EVERY_JVM = """
            # A stale or missing cache costs time only, so it is not reported.
            -Xlog:disable -XX:+DisplayVMOutputToStderr
            -XX:-UsePerfData -XX:+UseSerialGC -XX:MaxRAMPercentage=60 --enable-native-access=ALL-UNNAMED
            """;
    private static final String SHORT_RUN = """
            -Xms40m -Xmn24m
            # Mapping the cache where it was made spares rewriting every pointer in it.
            -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 -XX:-AOTReplayTraining
            # A short run pays for all that it compiles, so methods must be warmer than usual first, and long loops less so.
            -XX:Tier3InvocationThreshold=400 -XX:Tier3MinInvocationThreshold=200
            -XX:Tier3CompileThreshold=3000 -XX:Tier3BackEdgeThreshold=7000
            """;
    private static final String SHORT_RUN_ON_LINUX = """
            # Page faults are much of the start-up.
            -XX:+UseTransparentHugePages
            """;
    private static final String LISTING = """
            # Listing names is over before the optimising compiler would pay off.
            -XX:TieredStopAtLevel=1
            """;
    private static final String SCANNING = """
            # A limit of one node makes the optimising compiler give up at once on all but the loops over bytes.
            -XX:CompileCommand=quiet -XX:CompileCommand=MaxNodeLimit,*::*,1
            # Those need no profile, and code that gathers one is slow.
            -XX:-C1ProfileCalls -XX:-C1ProfileVirtualCalls -XX:-C1ProfileInlinedCalls
            -XX:-C1ProfileBranches -XX:-C1ProfileCheckcasts
            # Only that compiler uses the processor's SHA instructions.
            -XX:CompileCommand=MaxNodeLimit,sun.security.provider.*::*,80000
            """;
    private static final String STARTS_PROGRAMS = """
            # The JVM would raise its limit on open files, and the programs that it starts would inherit that.
            -XX:-MaxFDLimit
            """;
    private static final String RESIDENT = """
            -Xms32m -Xmn24m -XX:MinHeapFreeRatio=10 -XX:MaxHeapFreeRatio=20 -XX:-ShrinkHeapInSteps
            -XX:TrimNativeHeapInterval=4000
            # Its clients run elsewhere if it runs out of memory.
            -XX:+ExitOnOutOfMemoryError
            # It reads who a caller is from the socket's descriptor.
            --add-exports=java.base/sun.nio.ch=ALL-UNNAMED
            # A real tree takes branches that the warm-up did not. With less inlined, less must then be compiled again.
            -XX:InlineSmallCode=1000 -XX:FreqInlineSize=100
            # Only here, since the JVM warns of this module on standard error.
            --add-modules=jdk.incubator.vector
            """;
    private static final String TRAINING = """
            # Cached adapters are machine code for this processor, and JDK 25 would run them on a lesser one and crash.
            -XX:-AOTAdapterCaching
            """;

    private LaunchFiles() {}

    /** Takes the folder to make. */
    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        writeCommand(folder.resolve("command"), Workload.GENERAL, false);
        for (String name : Commands.TABLE.names()) {
            Command command = Commands.TABLE.named(name);
            boolean standsIn = command.dialect() != null;
            boolean mayStartPrograms = standsIn || command.flags().stream().anyMatch(Option::needsOwnProcess);
            writeCommand(folder.resolve("command." + name), Commands.workloadOf(name), mayStartPrograms);
            if (standsIn) {
                Files.writeString(folder.resolve("link." + name), "");
            }
        }
        write(folder.resolve("resident"), ResidentMain.class, "", RESIDENT);
        for (String cache : List.of(TEXT_CACHE, FULL_CACHE)) {
            String output = "-XX:AOTCacheOutput=" + cache + ".aot\n";
            write(folder.resolve("train." + cache), Training.class, "", shortRun() + TRAINING + output);
        }
    }

    private static void writeCommand(Path file, Workload workload, boolean mayStartPrograms) throws IOException {
        String cache = workload == Workload.LIBRARIES ? FULL_CACHE : TEXT_CACHE;
        String compilers = switch (workload) {
            case LISTING -> LISTING;
            case SCANNING -> SCANNING + hotClasses();
            case LIBRARIES, GENERAL -> "";
        };
        write(file, Main.class, cache + ".aot", shortRun() + compilers + (mayStartPrograms ? STARTS_PROGRAMS : ""));
    }

    private static String shortRun() {
        return SHORT_RUN + ("Linux".equals(System.getProperty("os.name")) ? SHORT_RUN_ON_LINUX : "");
    }

    private static String hotClasses() {
        StringBuilder lines = new StringBuilder();
        HOT_CLASSES.forEach(pattern -> lines.append("-XX:CompileCommand=MaxNodeLimit," + pattern + "::*,80000\n"));
        return lines.toString();
    }

    private static void write(Path file, Class<?> main, String cache, String options) throws IOException {
        Files.writeString(file, "# " + main.getName() + " " + cache + "\n" + EVERY_JVM + options);
    }
}
