package dev.trawl.internal.walk;

import static dev.trawl.testkit.Seeds.join;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.source.Location;
import dev.trawl.testkit.Seeds;
import dev.trawl.walk.Kind;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NameOrderTest {
    private static final Directory PARENT =
            new Directory(Root.ofDirectory(Path.of("a"), Path.of("/a"), "a", 0), Location.ANCHOR);

    @Test
    void itIsTheOrderOfUnsignedBytes() {
        Seeds.check(200, random -> check(random, random.nextInt(300)));
    }

    @Test
    void theLargestIndexFitsAndMoreEntriesAreSortedToo() {
        check(new Random(1), 1 << 16);
        check(new Random(2), (1 << 16) + 1);
    }

    private static void check(Random random, int count) {
        String start = "prefix-".repeat(random.nextInt(6));
        WalkEntry[] entries = Stream.generate(
                        () -> start + join(random, 1, 7, "a", "B", "\u0001", "é", "\uDCFF", "common"))
                .limit(count)
                .map(name -> new WalkEntry(PARENT, Names.encode(name), Kind.FILE))
                .toArray(WalkEntry[]::new);
        WalkEntry[] expected = entries.clone();
        Arrays.sort(expected, (one, other) -> Arrays.compareUnsigned(one.name, other.name));
        NameOrder.sort(entries);
        assertThat(entries).isEqualTo(expected);
    }
}
