package dev.trawl.bench;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.Trawl;
import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.regex.CompiledRegex;
import dev.trawl.internal.regex.RegexMatcher;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.text.Bytes;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.safere.Pattern;
import org.safere.Utf8Input;
import org.safere.Utf8Matcher;

/**
 * Counts the matching lines of text in memory, on one thread: Trawl's matcher beside SafeRE, and each way to vector
 * instructions. The suite runs twice, the second time in a JVM that has the Vector API.
 */
final class MatcherSuite implements Suite {
    private static final int TEXT_BYTES = 8 << 20;
    private static final int CHUNK_BYTES = 128 << 10;
    private static final int WORDS = 500;
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    @SuppressWarnings("restricted")
    private static final MethodHandle MEMMEM = Linker.nativeLinker()
            .downcallHandle(
                    Linker.nativeLinker().defaultLookup().findOrThrow("memmem"),
                    FunctionDescriptor.of(JAVA_LONG, ADDRESS, JAVA_LONG, ADDRESS, JAVA_LONG),
                    Linker.Option.critical(false));

    /** Whole lines, as a search reads them, with a copy outside the heap for libc. */
    private static final class Chunk {
        final byte[] bytes;
        final int length;
        final MemorySegment copy;

        Chunk(String lines) {
            byte[] text = lines.getBytes(UTF_8);
            length = text.length;
            bytes = Arrays.copyOf(text, length + Bytes.PADDING);
            copy = Arena.ofAuto().allocate(length).copyFrom(MemorySegment.ofArray(text));
        }
    }

    @Override
    public void run(Bench bench) throws Exception {
        List<Chunk> code = chunks(bench.tree(), "*.c");
        if (ModuleLayer.boot().findModule(VECTOR_MODULE).isPresent()) {
            awaitVectors();
            literals(bench, code, ", with the Vector API");
            GrepSuite.raceWithVectors(bench);
            return;
        }
        Samples samples = new Samples(bench.tree());
        List<String> words = new ArrayList<>();
        while (words.size() < WORDS) {
            words.add(samples.identifier());
        }
        literals(bench, code, "");
        // No pattern can match a line ending, so SafeRE too may take a whole chunk in one call.
        race(bench, "most lines", code, "\\w+[ \\t]+\\w+");
        race(bench, "no literal", code, "\\w{5}[ \\t]+\\w{5}[ \\t]+\\w{5}[ \\t]+\\w{5}");
        race(bench, WORDS + " words", code, String.join("|", words));
        race(bench, "a Unicode class", chunks(bench.tree(), "Documentation/translations/**/*.rst"), "\\p{IsHan}{6}");
        runAgainWithVectors(bench);
    }

    private static void runAgainWithVectors(Bench bench) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=" + VECTOR_MODULE,
                "--enable-native-access=ALL-UNNAMED",
                "-Dorg.safere.experimental.vectorScanProvider=vector"));
        for (String name : System.getProperties().stringPropertyNames()) {
            if (name.startsWith("bench.")) {
                command.add("-D" + name + "=" + System.getProperty(name));
            }
        }
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Bench.class.getName(), "matcher"));
        Stream.of(bench.root(), bench.tree(), bench.scratch(), bench.runs()).forEach(word -> command.add("" + word));
        if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
            throw new IllegalStateException("the JVM with the Vector API failed");
        }
    }

    private static void awaitVectors() throws InterruptedException {
        for (int tries = 0; !Bytes.usesVectors(); tries++) {
            if (tries == 300) {
                System.out.println("missing: a processor with 256-bit vectors, so Trawl scans by words below");
                return;
            }
            Thread.sleep(100);
        }
    }

    private static void literals(Bench bench, List<Chunk> code, String means) throws Exception {
        for (String literal : List.of("PM_RESUME", "return")) {
            MemorySegment needle = Arena.ofAuto().allocateFrom(literal);
            Race race = contenders(bench, literal + means, code, literal);
            if (means.isEmpty()) {
                race.library("libc's memmem", count(code, chunk -> linesOfLibc(chunk, needle)), MatcherSuite::lines);
            }
            race.run();
            Bench.figure(literal + means + ": SafeRE / Trawl", race.millis("SafeRE") / race.millis("Trawl"));
            if (means.isEmpty()) {
                Bench.figure(literal + ": memmem / Trawl", race.millis("libc's memmem") / race.millis("Trawl"));
            }
        }
    }

    private static void race(Bench bench, String name, List<Chunk> text, String regex) throws Exception {
        Race race = contenders(bench, name, text, regex).run();
        Bench.figure(name + ": SafeRE / Trawl", race.millis("SafeRE") / race.millis("Trawl"));
    }

    private static Race contenders(Bench bench, String name, List<Chunk> text, String regex) {
        RegexMatcher ours = CompiledRegex.of(new RegexSpec(List.of(regex), RegexSpec.Syntax.RE2, Set.of()))
                .matcher(new Cancellation());
        Pattern theirs = Pattern.compile(regex, Pattern.UNICODE_CHARACTER_CLASS);
        Pattern theirsForAscii = Pattern.compile(regex);
        return new Bench(bench.root(), bench.tree(), bench.scratch(), 2 * bench.runs())
                .race("one thread, "
                        + text.stream().mapToInt(chunk -> chunk.length).sum() / 1_000_000 + " MB: " + name)
                .library(
                        "Trawl",
                        count(text, chunk -> ours.findLines(chunk.bytes, 0, chunk.length, Integer.MAX_VALUE)),
                        MatcherSuite::lines)
                .library(
                        "SafeRE",
                        count(
                                text,
                                chunk -> linesOfSafeRe(
                                        chunk, Bytes.isAscii(chunk.bytes, 0, chunk.length) ? theirsForAscii : theirs)),
                        MatcherSuite::lines);
    }

    private static Callable<Integer> count(List<Chunk> text, ToIntFunction<Chunk> lines) {
        return () -> text.stream().mapToInt(lines).sum();
    }

    private static String lines(int count) {
        return count + " lines";
    }

    private static int linesOfSafeRe(Chunk chunk, Pattern pattern) {
        int lines = 0;
        for (int at = 0; at < chunk.length; lines++) {
            Utf8Matcher matcher = pattern.matcher(Utf8Input.trusted(chunk.bytes, at, chunk.length - at));
            if (!matcher.find()) {
                break;
            }
            at = Bytes.lineEnd(chunk.bytes, at + matcher.end(), chunk.length, '\n');
        }
        return lines;
    }

    private static int linesOfLibc(Chunk chunk, MemorySegment needle) {
        int lines = 0;
        for (int at = 0; at < chunk.length; lines++) {
            long found;
            try {
                found = (long) MEMMEM.invokeExact(
                        chunk.copy.asSlice(at), (long) chunk.length - at, needle, needle.byteSize() - 1);
            } catch (Throwable failed) {
                throw new IllegalStateException(failed);
            }
            if (found == 0) {
                break;
            }
            at = Bytes.lineEnd(chunk.bytes, (int) (found - chunk.copy.address()), chunk.length, '\n');
        }
        return lines;
    }

    /** The text of files from all over the tree, as valid UTF-8. */
    private static List<Chunk> chunks(Path tree, String glob) throws IOException {
        List<Path> files = new ArrayList<>(Trawl.find(tree, glob).list());
        Collections.shuffle(files, new Random(1));
        List<Chunk> chunks = new ArrayList<>();
        StringBuilder lines = new StringBuilder();
        for (int i = 0; !files.isEmpty() && chunks.size() < TEXT_BYTES / CHUNK_BYTES; i++) {
            for (String line : new String(Files.readAllBytes(files.get(i % files.size())), UTF_8)
                    .lines()
                    .toList()) {
                if (lines.append(line).append('\n').length() >= CHUNK_BYTES) {
                    chunks.add(new Chunk(lines.toString()));
                    lines.setLength(0);
                }
            }
        }
        return chunks;
    }
}
