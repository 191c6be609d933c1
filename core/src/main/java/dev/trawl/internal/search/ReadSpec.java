package dev.trawl.internal.search;

import dev.trawl.walk.Entry;
import java.nio.charset.Charset;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How a search turns a file into lines.
 *
 * @param encoding null to go by the byte-order mark
 * @param decompress whether a file with the name of a compressed one is read through its decompressor
 */
public record ReadSpec(
        Rules rules,
        Binary binary,
        NulCheck nulCheck,
        @Nullable Charset encoding,
        boolean decompress,
        @Nullable Preprocessor preprocessor) {
    /** Trawl's own rules, with binary files skipped. */
    public static final ReadSpec DEFAULT = new ReadSpec(Rules.TEXT, Binary.SKIP, null, false, null);

    public ReadSpec(
            Rules rules,
            Binary binary,
            @Nullable Charset encoding,
            boolean decompress,
            @Nullable Preprocessor preprocessor) {
        this(rules, binary, NulCheck.EVERY_BUFFER, encoding, decompress, preprocessor);
    }

    /** What decides the encoding and where lines end. */
    public enum Rules {
        /** Lines end in LF, CRLF or CR, a stray byte is Windows-1252, and an encoding overrules a byte-order mark. */
        TEXT,
        /** Bytes stay as they are, unless an encoding or a byte-order mark of UTF-16 is there; the mark overrules. */
        BYTES,
        /** As {@link #BYTES}, but a byte-order mark is data, and nothing is transcoded. */
        RAW
    }

    /** Where {@link Binary#STOP_AT_FIRST_NUL} and {@link Binary#NUL_ENDS_LINE} look for a NUL. */
    public enum NulCheck {
        /** In each 64 KiB buffer, before it is searched. */
        EVERY_BUFFER,
        /**
         * In the first 64 KiB and in the lines that are given to the sink, as ripgrep does in a file that it maps. No NUL
         * ends a line. A pipe and decoded text get {@link #EVERY_BUFFER}.
         */
        START_AND_GIVEN_LINES
    }

    /** What a NUL byte means. Where lines end in NUL, it is always {@link #AS_TEXT}. */
    public enum Binary {
        AS_TEXT,
        /** Trawl's rule: a file with one in its first 8 KiB is reported as binary, and gets no sink. */
        SKIP,
        /**
         * ripgrep's rule for files that it finds: the search ends before the 64 KiB buffer that holds one. A file that
         * a selection names gets {@link #NUL_ENDS_LINE}.
         */
        STOP_AT_FIRST_NUL,
        /** ripgrep's rule for named files: the sink is told of the first, and each ends a line. */
        NUL_ENDS_LINE
    }

    /**
     * A program that is given a file's path as its argument and the file as its input, and whose output is searched.
     *
     * @param appliesTo asked on several threads at once
     */
    public record Preprocessor(String program, Predicate<? super Entry> appliesTo) {}

    public ReadSpec withBinary(Binary other) {
        return new ReadSpec(rules, other, nulCheck, encoding, decompress, preprocessor);
    }
}
