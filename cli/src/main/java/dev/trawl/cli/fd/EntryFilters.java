package dev.trawl.cli.fd;

import dev.trawl.Query;
import dev.trawl.cli.dialect.FlagUse;
import dev.trawl.cli.dialect.UsageException;
import dev.trawl.internal.host.Invocation;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.time.Instant;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the filters on type, size, time and owner. */
final class EntryFilters {
    private EntryFilters() {}

    static Query applyTo(Query all, FdWords words, Invocation invocation) {
        Query query = withTypes(all, words, invocation);
        for (FlagUse use : words.all(FdFlag.SIZE)) {
            query = query.filter(size(use, invocation));
        }
        FlagUse after = words.last(FdFlag.CHANGED_WITHIN);
        query = after == null ? query : query.newerThan(Times.of(after, Instant.now()));
        FlagUse before = words.last(FdFlag.CHANGED_BEFORE);
        query = before == null ? query : query.olderThan(Times.of(before, Instant.now()));
        String owner = words.text(FdFlag.OWNER, "");
        try {
            query = owner.isEmpty() || owner.equals(":") ? query : query.owner(owner);
        } catch (IllegalArgumentException unknown) {
            throw new UsageException(String.valueOf(unknown.getMessage()));
        }
        return words.isOn(FdFlag.SIZE) ? query : query.lazyMetadata();
    }

    private static Query withTypes(Query all, FdWords words, Invocation invocation) {
        Set<String> types = new HashSet<>();
        for (FlagUse use : words.all(FdFlag.TYPE)) {
            types.add(
                    switch (use.value()) {
                        case "f", "d", "l", "x", "e", "s", "p", "b", "c" -> use.value();
                        case "dir" -> "d";
                        case "symlink" -> "l";
                        case "executable" -> "x";
                        default -> use.choice().substring(0, 1);
                    });
        }
        Query query = all;
        if (types.remove("x")) {
            types.add("f");
            query = query.filter(entry -> Files.isExecutable(invocation.absoluteOrFail(entry.path())));
        }
        if (types.remove("e")) {
            query = query.empty();
            if (!types.contains("f") && !types.contains("d")) {
                return query;
            }
        }
        if (types.equals(Set.of("f")) || types.equals(Set.of("d"))) {
            return query.kinds(types.contains("f") ? Kind.FILE : Kind.DIRECTORY);
        }
        return types.isEmpty() ? query : query.filter(entry -> types.contains(typeOf(entry, invocation)));
    }

    /** A link that was followed is no link here. */
    private static String typeOf(Entry entry, Invocation invocation) {
        if (entry.kind() != Kind.OTHER) {
            return entry.kind() == Kind.LINK ? "l" : entry.kind() == Kind.DIRECTORY ? "d" : "f";
        }
        try {
            return switch ((Integer) Files.getAttribute(invocation.absolute(entry.path()), "unix:mode") >> 12) {
                case 1 -> "p";
                case 2 -> "c";
                case 6 -> "b";
                case 12 -> "s";
                default -> "";
            };
        } catch (IOException | UnsupportedOperationException unknown) {
            return "";
        }
    }

    /** As in fd, a link to a file passes by its own size. */
    private static Predicate<Entry> size(FlagUse use, Invocation invocation) {
        Matcher size = Pattern.compile("([+-]?)(\\d{1,20})(?:b|([kmgt])(i?)b?)")
                .matcher(use.value().toLowerCase(Locale.ROOT));
        if (!size.matches()) {
            throw use.invalid("a size with a unit, such as +10k for at least, -2mi for at most, or 512b");
        }
        int power = size.group(3) == null ? 0 : "kmgt".indexOf(size.group(3)) + 1;
        long bytes = BigInteger.valueOf("i".equals(size.group(4)) ? 1024 : 1000)
                .pow(power)
                .multiply(new BigInteger(size.group(2)))
                .min(BigInteger.valueOf(Long.MAX_VALUE))
                .longValue();
        long min = size.group(1).equals("-") ? 0 : bytes;
        long max = size.group(1).equals("+") ? Long.MAX_VALUE : bytes;
        return entry -> entry.metadata().size() >= min
                && entry.metadata().size() <= max
                && (entry.kind() == Kind.FILE
                        || (entry.kind() == Kind.LINK && Files.isRegularFile(invocation.absoluteOrFail(entry.path()))));
    }
}
