package dev.trawl.internal.grep;

import static dev.trawl.testkit.Seeds.join;
import static dev.trawl.testkit.Seeds.pick;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.grep.GrepOptions;
import dev.trawl.grep.LineHit;
import dev.trawl.internal.grep.CompiledSearch.Sizes;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.search.ReadSpec;
import dev.trawl.internal.search.ReadSpec.Binary;
import dev.trawl.internal.search.ReadSpec.Rules;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.SearchSpec;
import dev.trawl.internal.search.SearchSpec.Flag;
import dev.trawl.internal.search.Sink;
import dev.trawl.internal.search.SinkLines;
import dev.trawl.internal.source.Source;
import dev.trawl.internal.source.Sources;
import dev.trawl.internal.walk.Queries;
import dev.trawl.internal.walk.Results;
import dev.trawl.testkit.Leaks;
import dev.trawl.testkit.Seeds;
import dev.trawl.walk.EntryError;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file that is split over threads gives its sink what one thread gives it. */
class SplitFileTest {
    private static final Sizes SMALL = new Sizes(64, 500, 1000);
    private static final SearchSpec NEEDLE = Searches.specOf(GrepOptions.of("needle"));

    @TempDir
    Path base;

    /** What happens before a read at a place, which only a split file has. */
    private interface Hook {
        void beforeRead(long position) throws IOException;
    }

    @Test
    void theEdgesOfPartsMayFallAnywhere() {
        AtomicInteger split = new AtomicInteger();
        Seeds.check(120, random -> {
            SearchSpec spec = spec(random);
            Path file = Files.write(base.resolve("file"), contents(spec, random));
            // Parts of a few bytes end inside every character, CRLF, match and run of context.
            Sizes sizes =
                    new Sizes(random.nextInt(8, 200), random.nextInt(40, random.nextInt(4) == 0 ? 90 : 3000), 100);
            AtomicBoolean wasSplit = new AtomicBoolean();
            Query query = hooked(Trawl.find(random.nextInt(4) == 0 ? file : base), position -> wasSplit.set(true));
            query = (random.nextInt(4) == 0 ? query.portable() : query).onError(error -> {});

            Transcript.assertSame(
                    Transcript.of(query.threads(random.nextInt(2, 5)), spec, sizes),
                    Transcript.of(query.threads(1), spec, Sizes.DEFAULT),
                    spec);
            split.addAndGet(wasSplit.get() ? 1 : 0);
        });
        assertThat(split).hasValueGreaterThan(Integer.getInteger("trawl.seed") == null ? 40 : -1);
        assertThat(Leaks.under(base)).isEmpty();
    }

    private static SearchSpec spec(Random random) {
        Rules rules = List.of(Rules.values()).get(random.nextInt(Rules.values().length));
        Binary binary = rules == Rules.TEXT
                ? Binary.SKIP
                : random.nextBoolean() ? Binary.STOP_AT_FIRST_NUL : Binary.NUL_ENDS_LINE;
        Set<RegexSpec.Flag> regexFlags = random.nextInt(8) == 0 && rules != Rules.TEXT
                ? Set.of(random.nextBoolean() ? RegexSpec.Flag.CRLF : RegexSpec.Flag.NULL_DATA)
                : Set.of();
        RegexSpec regex = new RegexSpec(
                List.of(pick(random, "needle", "内存$", "^$", "é.*needle", "\\w \\w")),
                rules == Rules.TEXT ? RegexSpec.Syntax.RE2 : RegexSpec.Syntax.RIPGREP,
                regexFlags);
        Set<Flag> flags = new HashSet<>(Set.of(Flag.EVERY_FILE));
        for (Flag flag : List.of(Flag.INVERT, Flag.PASSTHRU, Flag.COUNT_ONLY, Flag.NO_LINE_NUMBERS)) {
            if (random.nextInt(6) == 0) {
                flags.add(flag);
            }
        }
        int context = random.nextBoolean() ? 1 : random.nextBoolean() ? 4 : 40;
        return new SearchSpec(
                regex,
                new ReadSpec(
                        rules,
                        random.nextInt(4) == 0 ? Binary.AS_TEXT : binary,
                        random.nextBoolean() ? ReadSpec.NulCheck.EVERY_BUFFER : ReadSpec.NulCheck.START_AND_GIVEN_LINES,
                        null,
                        false,
                        null),
                flags,
                random.nextInt(context),
                random.nextInt(context),
                random.nextInt(5) == 0 ? random.nextInt(1, 3000) : Long.MAX_VALUE);
    }

    private static byte[] contents(SearchSpec spec, Random random) {
        boolean nulEndsLines = spec.regex().terminator() == '\0';
        // ripgrep's first buffer is always read by one thread.
        int size = spec.reading().rules() == Rules.TEXT ? 20_000 : 90_000;
        int rarity = random.nextBoolean() ? 2 : 60;
        StringBuilder text = new StringBuilder(random.nextInt(6) == 0 ? "\uFEFF" : "");
        while (text.length() < size) {
            text.append(
                    random.nextInt(rarity) == 0
                            ? join(random, 0, 4, "needle", "内存", "é", "😀", " ", "\uDCE9")
                            : "-".repeat(random.nextInt(1, random.nextInt(3000) == 0 ? 5000 : 30)));
            text.append(nulEndsLines ? "\0" : pick(random, "\n", "\r\n"));
        }
        byte[] bytes = Names.encode(text.append(pick(random, "", "needle")).toString());
        // Where ripgrep's buffers lie depends on the context too, which is not searched for again to find them.
        if (random.nextInt(4) == 0
                && (spec.before() + spec.after() == 0 || spec.reading().rules() == Rules.TEXT)) {
            bytes[random.nextInt(bytes.length / 2, bytes.length)] = 0;
        }
        return bytes;
    }

    @Test
    void aNulFarIntoAFileHidesWhatItWouldOnOneThread() {
        SearchSpec spec = NEEDLE.withReading(new ReadSpec(Rules.BYTES, Binary.STOP_AT_FIRST_NUL, null, false, null));
        Seeds.check(10, random -> {
            byte[] bytes = "a needle\nand some more\n".repeat(30_000).getBytes(UTF_8);
            bytes[random.nextInt(300_000, bytes.length)] = 0;
            Files.write(base.resolve("file"), bytes);

            Transcript.assertSame(
                    Transcript.of(Trawl.find(base).threads(3), spec, new Sizes(4096, 30_000, 1000)),
                    Transcript.of(Trawl.find(base).threads(1), spec, Sizes.DEFAULT),
                    spec);
        });
    }

    @Test
    void aPartWithMuchOutputIsDeliveredInSeveralSteps() throws IOException {
        Files.writeString(base.resolve("file"), "needle\n\n\nneedle\n\n\n\n\n".repeat(20_000));
        AtomicLong made = new AtomicLong();
        SearchSpec spec = Searches.specOf(GrepOptions.of("needle").context(1));
        Results<Long> numbers = new CompiledSearch(
                        Queries.optionsOf(Trawl.find(base).threads(2)), spec, new Sizes(64, 100_000, 1000))
                .start(file -> new Sink() {
                    @Override
                    public boolean matched(SinkLines lines) {
                        made.incrementAndGet();
                        file.emit(lines.number(), 1000);
                        return true;
                    }

                    @Override
                    public void end(End end) {}
                });

        for (long given = 0; given < 40_000; given++) {
            long number = numbers.next();
            if (number != given / 2 * 8 + 1 + given % 2 * 3 || made.get() - given > 1000) {
                throw new AssertionError("hit " + given + " is on line " + number + ", after " + made + " were made");
            }
        }
        assertThat(numbers.next()).isNull();
    }

    @Test
    void aPartWithTooManyLinesToKeepLosesNone() throws IOException {
        Files.writeString(base.resolve("file"), "other\n".repeat(30_000) + "\n".repeat(200_000));
        SearchSpec empty = Searches.specOf(GrepOptions.of("^$"));
        Query query = Trawl.find(base).threads(2);

        Transcript.assertSame(
                Transcript.of(query, empty, new Sizes(4096, 100_000, 1000)),
                Transcript.of(query.threads(1), empty, Sizes.DEFAULT),
                empty);
    }

    @Test
    void aFileThatShrinksOrGrowsIsSearchedToItsNewEnd() throws IOException {
        Path file = base.resolve("file");
        for (int lines : new int[] {6_000, 12_000}) {
            Files.writeString(file, "a needle\n".repeat(10_000));
            AtomicBoolean changed = new AtomicBoolean();
            Query query = hooked(Trawl.find(base).threads(3), position -> {
                synchronized (changed) {
                    if (position > 30_000 && !changed.getAndSet(true)) {
                        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
                            open.write("a needle\n".repeat(lines).getBytes(UTF_8));
                            open.setLength(9L * lines);
                        }
                    }
                }
            });

            List<String> seen = Transcript.of(query, NEEDLE, SMALL);

            assertThat(changed).isTrue();
            assertThat(seen.getLast()).isEqualTo("end " + lines + " " + 9 * lines + " -1");
            Transcript.assertSame(seen, Transcript.of(Trawl.find(base).threads(1), NEEDLE, Sizes.DEFAULT), lines);
        }
    }

    @Test
    void aFailedReadIsReportedOnceAfterTheLinesBeforeIt() throws IOException {
        Files.writeString(base.resolve("file"), "a needle\n".repeat(10_000));
        List<EntryError> errors = new ArrayList<>();
        Query query = hooked(Trawl.find(base).threads(3).onError(errors::add), position -> {
            if (position > 45_000) {
                throw new IOException("bad sector");
            }
        });

        assertThat(Transcript.of(query, NEEDLE, SMALL).size()).isBetween(4_000, 7_000);
        assertThat(errors).singleElement().matches(error -> error.message().contains("bad sector"));
        assertThat(Leaks.under(base)).isEmpty();
    }

    @Test
    void aConsumerThatPausesHoldsTheThreadsBackAndCanStop() throws Exception {
        Files.writeString(base.resolve("file"), "a needle and some more\n".repeat(2 << 20));
        AtomicLong furthest = new AtomicLong();
        Query query = hooked(Trawl.find(base).threads(2), position -> furthest.accumulateAndGet(position, Math::max));

        try (Stream<LineHit> hits = query.grep("needle")) {
            Iterator<LineHit> each = hits.iterator();
            while (each.next().byteOffset() < 4 << 20) {
                assertThat(furthest).hasValueLessThan(20 << 20);
            }
            // The worker ends once it has had nothing that it may do for a while.
            for (Thread thread : Thread.getAllStackTraces().keySet()) {
                if (thread.getName().equals("trawl-worker")) {
                    thread.join();
                }
            }
            assertThat(furthest).hasValueBetween(4 << 20, 20 << 20);
        }
        assertThat(Leaks.under(base)).isEmpty();
    }

    private static Query hooked(Query query, Hook hook) {
        return Sources.through(
                query, (anchor, portable, strict) -> hooked(Source.class, Source.open(anchor, portable, strict), hook));
    }

    /** Wraps a source, its cursors and their files. */
    private static <T> T hooked(Class<T> type, Object real, Hook hook) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, args) -> {
            if (method.getName().equals("readAt")) {
                hook.beforeRead((Long) args[4]);
            }
            try {
                Object result = method.invoke(real, args);
                boolean wraps =
                        method.getName().equals("cursor") || method.getName().equals("open");
                return wraps ? hooked(method.getReturnType(), result, hook) : result;
            } catch (InvocationTargetException failure) {
                throw failure.getCause();
            }
        }));
    }
}
