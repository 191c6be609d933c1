package dev.trawl.path;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.grep.GrepOptions;
import dev.trawl.testkit.Trees;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Libraries that know nothing of Trawl turn text into a typed path and back. */
class OtherLibrariesTest {
    public record Settings(TypedPath output, List<TypedPath> inputs, Map<TypedPath, String> labels) {}

    interface Json {
        String write(Object value) throws Exception;

        Settings read(String text) throws Exception;
    }

    static Stream<Json> jacksons() {
        var two = new com.fasterxml.jackson.databind.ObjectMapper();
        var three = new tools.jackson.databind.ObjectMapper();
        return Stream.of(
                new Json() {
                    @Override
                    public String write(Object value) throws IOException {
                        return two.writeValueAsString(value);
                    }

                    @Override
                    public Settings read(String text) throws IOException {
                        return two.readValue(text, Settings.class);
                    }
                },
                new Json() {
                    @Override
                    public String write(Object value) {
                        return three.writeValueAsString(value);
                    }

                    @Override
                    public Settings read(String text) {
                        return three.readValue(text, Settings.class);
                    }
                });
    }

    @ParameterizedTest
    @MethodSource("jacksons")
    void jacksonReadsWhatAPersonWrites(Json json) throws Exception {
        Settings read = json.read("""
                {"output": "~/out", "inputs": ["a b.txt", "c:d", "file:///tmp/é"], "labels": {"/etc/hosts": "x"}}""");

        assertThat(read)
                .isEqualTo(new Settings(
                        TypedPath.home().resolve("out"),
                        List.of(TypedPath.of("a b.txt"), TypedPath.of("c:d"), TypedPath.of("/tmp/é")),
                        Map.of(TypedPath.of("/etc/hosts"), "x")));
    }

    @ParameterizedTest
    @MethodSource("jacksons")
    void jacksonReadsWhatItWritesAndWritesWhatItWouldForAPlainPath(Json json) throws Exception {
        TypedPath odd = TypedPath.of("/tmp/100% #1?/\uDCE9.txt");
        TypedPath tilde = TypedPath.literal("~/a");
        Settings settings = new Settings(odd, List.of(TypedPath.cwd()), Map.of(TypedPath.of("/a b"), "x"));

        assertThat(json.read(json.write(settings))).isEqualTo(settings);
        assertThat(json.write(odd)).isEqualTo(json.write(odd.unwrap()));
        assertThat((Object) json.read(json.write(new Settings(tilde, List.of(), Map.of())))
                        .output())
                .isEqualTo(tilde.toAbsolutePath());
    }

    @ParameterizedTest
    @MethodSource("jacksons")
    void jacksonWritesAQuerysResults(Json json, @TempDir Path base) throws Exception {
        Query query = Trawl.find(Trees.tree(base, "a.txt: one\ntwo\n"));
        String file = "\"path\":\"" + base.resolve("a.txt").toUri() + "\"";

        assertThat(json.write(query.grep("tw").toList()))
                .contains(file, "\"lineNumber\":2", "\"text\":\"two\"", "\"start\":0", "\"encoding\":\"UTF-8\"");
        assertThat(json.write(query.entries().toList()))
                .contains(file, "\"relativePath\":\"a.txt\"", "\"kind\":\"FILE\"", "\"size\":8");
        assertThat(json.write(query.countMatches(GrepOptions.of("o")).toList())).contains(file, "\"count\":2");
        assertThat(json.write(query.count())).contains("\"lines\":2", "\"bytesRead\":8", "\"cut\":null");
        assertThat(json.write(query.totalSize())).contains("\"bytes\":8", "\"errors\":0");
        assertThat(json.write(Cleanup.preview(query))).contains(file, "\"whole\":true");
    }

    @CommandLine.Command(name = "tool")
    static final class Tool {
        @CommandLine.Option(names = "--out", showDefaultValue = CommandLine.Help.Visibility.ALWAYS)
        TypedPath out = TypedPath.of("build/out");

        @CommandLine.Parameters
        List<TypedPath> inputs = new ArrayList<>();
    }

    @Test
    void picocliNeedsOneLine() {
        Tool tool = new Tool();
        CommandLine line = new CommandLine(tool).registerConverter(TypedPath.class, TypedPath::of);

        assertThat(line.getUsageMessage(CommandLine.Help.Ansi.OFF)).contains("Default: build/out");
        line.parseArgs("--out=~/x", "a", "b/c");

        assertThat((Object) tool.out).isEqualTo(TypedPath.home().resolve("x"));
        assertThat(tool.inputs).containsExactly(TypedPath.of("a"), TypedPath.of("b/c"));
    }
}
