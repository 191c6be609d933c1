package dev.trawl.internal.name;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class Utf8Test {
    /** Both ends of each range of bytes that UTF-8 treats alike. */
    private static final byte[] EDGES = HexFormat.of().parseHex("007f808f909fa0bfc0c1c2dfe0e1ecedeeeff0f1f3f4f5ff");

    @Test
    void bytesAreValidExactlyIfTheJdkDecodesThemWithoutLoss() {
        checkWithEachEnding(new byte[0]);
    }

    private static void checkWithEachEnding(byte[] bytes) {
        boolean valid = Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes);
        if (Utf8.isValid(bytes, 0, bytes.length) != valid) {
            throw new AssertionError(HexFormat.of().formatHex(bytes) + (valid ? " is valid" : " is not valid"));
        }
        for (int i = 0; bytes.length < 4 && i < EDGES.length; i++) {
            byte[] longer = Arrays.copyOf(bytes, bytes.length + 1);
            longer[bytes.length] = EDGES[i];
            checkWithEachEnding(longer);
        }
    }
}
