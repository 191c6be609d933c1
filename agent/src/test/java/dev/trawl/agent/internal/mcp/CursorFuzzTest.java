package dev.trawl.agent.internal.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.agent.internal.request.Request;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.testkit.Fuzz;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The input serves as a cursor, as the body of one with a right checksum, and as the path in one. */
public class CursorFuzzTest {
    private static final Request SEARCH = Request.EMPTY.with(Confinement.GLOB, "*.c");
    private static final Request OTHER = Request.EMPTY.with(Confinement.GLOB, "*.h");
    private static final Roots ROOTS = here();

    private static Roots here() {
        try {
            return new Roots(List.of(Path.of(".")), Invocation.ofProcess(), null);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static void fuzzerTestOneInput(byte[] input) {
        PageCursors cursors = new PageCursors();
        for (String cursor : new String[] {new String(input, UTF_8), cursors.seal(input, SEARCH, ROOTS)}) {
            PageStart place =
                    Fuzz.unlessRefused("cursor: ", () -> cursors.read(SEARCH.with(PageCursors.CURSOR, cursor), ROOTS));
            if (place != null) {
                assertThat(place.number()).isNotNegative();
                assertThat(place.matches()).isNotNegative();
            }
        }
        PageStart place = new PageStart(2, Names.decode(input), input.length, Long.MAX_VALUE - input.length, 7);
        String cursor = cursors.write(place, SEARCH, ROOTS);
        assertThat(cursor).matches("[0-9a-z]+").hasSizeLessThanOrEqualTo(PageCursors.LONGEST);
        assertThat(cursors.read(SEARCH.with(PageCursors.CURSOR, cursor), ROOTS)).isEqualTo(place);
        assertThat(Names.encode(place.path())).isEqualTo(input);
        assertThat(Fuzz.unlessRefused("cursor: ", () -> cursors.read(OTHER.with(PageCursors.CURSOR, cursor), ROOTS)))
                .isNull();
    }

    @Test
    void samplesAndTheirMixes() {
        Fuzz.replay(
                CursorFuzzTest::fuzzerTestOneInput,
                500,
                "",
                "0 12 3 1 src/a b.c",
                "-1 0 0 0 ../é",
                "0 0 0 -9223372036854775808 /",
                "0 0 99999999999999999999 0 \0",
                "uoJG0zAgMCBiaWc=",
                "d/".repeat(238),
                "d/".repeat(500));
    }
}
