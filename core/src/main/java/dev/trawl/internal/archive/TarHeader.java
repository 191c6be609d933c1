package dev.trawl.internal.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigInteger;
import java.util.Arrays;

/** The fields of one 512-byte block of a tar, as POSIX's ustar and GNU tar lay them out. */
final class TarHeader {
    static final int BYTES = 512;

    private static final int CHECKSUM = 148;
    private static final int CHECKSUM_BYTES = 8;
    private static final int MAGIC = 257;

    private final byte[] block;

    /** The block is short only at the end of the input. */
    TarHeader(byte[] block) {
        this.block = block;
    }

    boolean isWhole() {
        return block.length == BYTES;
    }

    boolean isBlank() {
        for (byte b : block) {
            if (b != 0) {
                return false;
            }
        }
        return true;
    }

    /** Whether it passes its checksum, which some old writers added up as signed bytes. */
    boolean isValid() {
        if (!isWhole()) {
            return false;
        }
        long signed = 0;
        long unsigned = 0;
        for (int i = 0; i < BYTES; i++) {
            byte b = i >= CHECKSUM && i < CHECKSUM + CHECKSUM_BYTES ? (byte) ' ' : block[i];
            signed += b;
            unsigned += b & 0xff;
        }
        try {
            long stated = number(CHECKSUM, CHECKSUM_BYTES);
            return stated == unsigned || stated == signed;
        } catch (NumberFormatException notOctal) {
            return false;
        }
    }

    /** Whether it was meant as a header, even if it is damaged. */
    boolean hasMagic() {
        return block.length > MAGIC + 5 && text(MAGIC, 5).equals("ustar");
    }

    char type() {
        return (char) block[156];
    }

    /** One character for each byte. Where POSIX has the start of a long name, GNU tar keeps other things. */
    String name() {
        String prefix = text(MAGIC, 6).equals("ustar") ? text(345, 155) : "";
        return prefix.isEmpty() ? text(0, 100) : prefix + "/" + text(0, 100);
    }

    String linkName() {
        return text(157, 100);
    }

    int mode() {
        return (int) number(100, 8) & Member.PERMISSION_BITS;
    }

    long size() {
        return number(124, 12);
    }

    long modified() {
        return number(136, 12);
    }

    boolean isSet(int offset) {
        return block[offset] != 0;
    }

    /** Octal text, or if the first bit is set, GNU's big-endian two's complement. */
    long number(int offset, int length) {
        if (block[offset] < 0) {
            byte[] bytes = Arrays.copyOfRange(block, offset, offset + length);
            bytes[0] = (byte) (bytes[0] << 25 >> 25);
            BigInteger number = new BigInteger(bytes);
            if (number.bitLength() >= Long.SIZE) {
                throw new NumberFormatException("a number is too large");
            }
            return number.longValue();
        }
        // Some writers let the field before this one run over by its final NUL.
        String digits = (isSet(offset) ? text(offset, length) : text(offset + 1, length - 1)).trim();
        int space = digits.indexOf(' ');
        return digits.isEmpty() ? 0 : Long.parseLong(digits, 0, space < 0 ? digits.length() : space, 8);
    }

    private String text(int offset, int most) {
        int length = 0;
        while (length < most && block[offset + length] != 0) {
            length++;
        }
        return new String(block, offset, length, ISO_8859_1);
    }
}
