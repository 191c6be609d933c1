package dev.trawl.docs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.trawl.cli.Commands;
import dev.trawl.cli.command.Parser;
import dev.trawl.docs.DocPage.Example;
import dev.trawl.internal.host.Invocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the pages and the Javadoc to the code, without running anything. */
class ManualTest {
    @TempDir
    Path classes;

    @Test
    void everyJavaBlockAndSnippetCompiles() throws IOException {
        List<Example> examples = new ArrayList<>();
        DocPage.all().forEach(page -> examples.addAll(page.blocks("java")));
        JavaExamples.publicTypes().forEach(type -> examples.addAll(type.snippets()));

        assertThat(examples).extracting(Example::file).contains("README.md", "core/src/main/java/dev/trawl/Trawl.java");
        assertThat(JavaExamples.compile(examples, classes)).isEmpty();
    }

    @Test
    void anExampleThatDoesNotCompileIsNamedByItsLine() throws IOException {
        DocPage page = new DocPage("page.md", "# Title\n\n```java\nTrawl.find(\".\");\nTrawl.lose(\".\");\n```\n");

        assertThat(JavaExamples.compile(page.blocks("java"), classes))
                .singleElement()
                .asString()
                .startsWith("page.md:5: cannot find symbol");
    }

    @Test
    void everyPublicTypeHasAnExample() throws IOException {
        assertThat(JavaExamples.publicTypes().stream()
                        .filter(type -> type.snippets().isEmpty())
                        .map(JavaExamples.Type::name))
                .isEmpty();
    }

    @Test
    void theCommandsPageNamesEveryCommand() {
        assertThat(DocPage.named("docs/commands.md").text())
                .contains(Commands.TABLE.names().stream()
                        .map(name -> "`" + name + "`")
                        .toList());
    }

    @Test
    void everyFlagIsOnSomePage() throws IOException {
        String manual = DocPage.all().stream().map(DocPage::text).collect(joining());

        assertThat(Commands.TABLE.names().stream()
                        .flatMap(name -> Commands.TABLE.named(name).flags().stream())
                        .map(option -> "--" + option.name())
                        .filter(flag -> !Pattern.compile(flag + "(?![\\w-])")
                                .matcher(manual)
                                .find()))
                .isEmpty();
    }

    static Stream<String> commandLines() throws IOException {
        Pattern line = Pattern.compile("(?m)^(?:\\$ )?(?:\\./)?trawl ((?!rg |fd )[a-z].*?)(?: +[#|>] .*)?$");
        return DocPage.all().stream()
                .flatMap(page -> Stream.concat(page.blocks("sh").stream(), page.blocks("console").stream()))
                .flatMap(block -> line.matcher(block.code()).results())
                .map(match -> match.group(1));
    }

    @ParameterizedTest
    @MethodSource("commandLines")
    void everyCommandLineIsGoodUsage(String line) {
        List<String> words = Pattern.compile("'([^']*)'|\\S+")
                .matcher(line)
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .toList();
        assertThatNoException()
                .isThrownBy(() -> Parser.parse(
                        words.getFirst(),
                        Commands.TABLE.named(words.getFirst()),
                        words.subList(1, words.size()),
                        Invocation.ofProcess()));
    }
}
