package dev.trawl.agent.internal.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.agent.internal.mcp.Cursors.Place;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.internal.spi.Names;
import dev.trawl.testkit.Fuzz;
import org.junit.jupiter.api.Test;

/** The input serves as a cursor, as the body of one with a right checksum, and as the path in one. */
public class CursorFuzzTest {
    private static final Request SEARCH = Request.EMPTY.with(Confinement.GLOB, "*.c");
    private static final Request OTHER = Request.EMPTY.with(Confinement.GLOB, "*.h");

    public static void fuzzerTestOneInput(byte[] input) {
        Cursors cursors = new Cursors();
        for (String cursor : new String[] {new String(input, UTF_8), cursors.seal(input, SEARCH)}) {
            Place place = Fuzz.unlessRefused("cursor: ", () -> cursors.read(SEARCH.with(Cursors.CURSOR, cursor)));
            if (place != null) {
                assertThat(place.number()).isNotNegative();
                assertThat(place.given()).isNotNegative();
            }
        }
        Place place = new Place(Names.decode(input), input.length, Long.MAX_VALUE - input.length);
        String cursor = cursors.write(place, SEARCH);
        assertThat(cursor).matches("[\\w-]+").hasSizeLessThanOrEqualTo(Cursors.LONGEST);
        assertThat(cursors.read(SEARCH.with(Cursors.CURSOR, cursor))).isEqualTo(place);
        assertThat(Names.encode(place.path())).isEqualTo(input);
        assertThat(Fuzz.unlessRefused("cursor: ", () -> cursors.read(OTHER.with(Cursors.CURSOR, cursor))))
                .isNull();
    }

    @Test
    void samplesAndTheirMixes() {
        Fuzz.replay(
                CursorFuzzTest::fuzzerTestOneInput,
                500,
                "",
                "12 3 src/a b.c",
                "-1 0 ../é",
                "0 -9223372036854775808 /",
                "99999999999999999999 0 \0",
                "uoJG0zAgMCBiaWc=",
                "d/".repeat(500));
    }
}
