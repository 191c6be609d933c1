package dev.trawl.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.internal.host.Cancellation;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Without their guards, most of these texts would end the process or keep it busy for minutes. */
class BoundsTest {
    @Test
    void refusesNestingThatNoProgramHas() {
        String indented = IntStream.range(0, 600)
                .mapToObj(depth -> " ".repeat(depth) + "if a:\n")
                .collect(Collectors.joining());
        assertThat(Stream.of(
                        Definitions.outline(Language.PYTHON, indented + " ".repeat(600) + "'a'"),
                        Definitions.outline(Language.KOTLIN, "val x = " + "\"${".repeat(1100)),
                        Definitions.outline(Language.RUBY, "f(" + "<<ABC, ".repeat(600) + ")\n"),
                        Definitions.outline(Language.JAVA, "x = " + "a<".repeat(20_000)),
                        Definitions.outline(Language.JAVA, "class A {".repeat(101) + "}".repeat(101)),
                        Definitions.outline(Language.C, "f(a{[".repeat(20_000))))
                .map(outline -> outline.problem().orElseThrow().message())
                .containsOnly("nested too deeply to parse");
    }

    @Test
    void aHereDocumentWhoseQuoteIsNotClosedSparesTheRest() {
        String text = "def before\nend\nx = <<~\"BASH\n" + "  some text\n".repeat(100) + "BASH\n";
        assertThat(Definitions.outline(Language.RUBY, text).named("before")).hasSize(1);
    }

    @Test
    void manyInterpolationsAreNoNesting() {
        String text = "fun f() {\n" + "println(\"${a} and ${g(\"b\")}\")\n".repeat(600) + "}\n";
        assertThat(Definitions.outline(Language.KOTLIN, text).named("f")).hasSize(1);
    }

    @Test
    void aHalfTypedFileKeepsWhatIsWhole() {
        Outline outline = Definitions.outline(Language.PYTHON, "def good():\n    pass\n\ndef bad(:\n");
        assertThat(outline.hasSyntaxErrors()).isTrue();
        assertThat(outline.named("good")).map(Definition::endLine).containsExactly(2);
    }

    @Test
    void aParseStopsAtItsDeadlineOrWhenCancelled() throws NotParsed {
        Grammar java = Grammar.of(Language.JAVA);
        SourceText text = new SourceText("class A {}");
        Cancellation cancellation = new Cancellation();
        assertThatThrownBy(() -> java.outline(text, new Deadline(cancellation, Duration.ZERO)))
                .hasMessageStartingWith("too slow to parse");
        cancellation.cancel();
        assertThatThrownBy(() -> java.outline(text, new Deadline(cancellation)))
                .isInstanceOf(CancellationException.class);
    }
}
