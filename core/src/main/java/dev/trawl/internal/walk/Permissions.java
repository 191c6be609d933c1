package dev.trawl.internal.walk;

import dev.trawl.internal.name.Printable;
import dev.trawl.internal.source.Stat;

/**
 * A test of permission bits, as in find's {@code -perm}.
 *
 * @param how {@code -} for all of the bits, {@code /} for any of them, and anything else for exactly these
 */
public record Permissions(char how, int bits) implements MetadataFilters.OnMetadata {
    public static Permissions parse(String text) {
        char how = text.startsWith("-") || text.startsWith("/") ? text.charAt(0) : '=';
        String digits = how == '=' ? text : text.substring(1);
        int bits = digits.isEmpty() ? -1 : 0;
        for (int i = 0; i < digits.length() && bits >= 0; i++) {
            int digit = digits.charAt(i) - '0';
            bits = digit < 0 || digit > 7 || bits >= 1 << 9 ? -1 : bits * 8 + digit;
        }
        if (bits < 0) {
            throw new IllegalArgumentException("bad mode " + Printable.quoted(text)
                    + "; write it in octal: 644 for exactly these bits, -644 for all of them, /111 for any of them");
        }
        return new Permissions(how, bits);
    }

    @Override
    public EntryFilter start(QueryOptions options) {
        MetadataFilters.requireView(options, "posix");
        return this;
    }

    @Override
    public boolean accepts(Stat stat) {
        return accept(stat.mode());
    }

    boolean accept(int mode) {
        return switch (how) {
            case '-' -> (mode & bits) == bits;
            case '/' -> bits == 0 || (mode & bits) != 0;
            default -> mode == bits;
        };
    }
}
