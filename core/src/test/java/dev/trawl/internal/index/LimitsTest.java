package dev.trawl.internal.index;

import static dev.trawl.internal.index.Indexed.AMPLE_MEMORY;
import static dev.trawl.internal.index.Indexed.AMPLE_WATCHES;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.internal.feed.InotifyFeed;
import dev.trawl.internal.source.Location;
import dev.trawl.testkit.Shell;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
@EnabledForJreRange(minVersion = 22)
@Timeout(120)
class LimitsTest {
    private static final InstantSource NOW = InstantSource.system();
    private static final InstantSource LATER = InstantSource.offset(NOW, Duration.ofHours(1));
    private static final InstantSource EARLIER = InstantSource.offset(NOW, Duration.ofHours(-1));

    @TempDir
    Path root;

    @BeforeEach
    void makeTree() {
        for (int file = 0; file < 40; file++) {
            tree(root, "d%d/f%d: stale".formatted(file / 10, file % 10));
        }
    }

    private void rewriteAllInPlace() {
        Shell.lines(root, "for f in d*/f*; do cp -p $f .was; printf fresh 1<> $f; touch -r .was $f; done");
    }

    @Test
    void filesWithoutAWatchAreCheckedByTheirMetadata() throws Exception {
        try (Indexed indexed = new Indexed(root, AMPLE_MEMORY, 10, LATER)) {
            indexed.learn();
            assertThat(indexed.notices).containsExactly(FallbackReason.UNWATCHED.reason);
            assertThat(indexed.grep("fresh").bytesRead()).isZero();
            // The index's clock says that the files have settled, so the kernel's must tick as well.
            Indexed.awaitTick(root);
            rewriteAllInPlace();
            assertThat(indexed.hits("fresh")).isEqualTo(40);
        }
    }

    @Test
    void metadataIsNotTrustedJustAfterAChange() throws Exception {
        try (Indexed indexed = new Indexed(root, AMPLE_MEMORY, 10, EARLIER)) {
            indexed.learn();
            assertThat(indexed.status().files()).isEqualTo(4);
            assertThat(indexed.grep("fresh").bytesRead()).isEqualTo(36 * 5);
        }
    }

    @Test
    void directoriesWithoutAWatchAreCheckedByTheirMetadata() throws Exception {
        try (Indexed indexed = new Indexed(root, AMPLE_MEMORY, 2, LATER)) {
            indexed.learn();
            assertThat(indexed.notices).containsExactly(FallbackReason.UNWATCHED.reason);
            assertThat(indexed.grep("fresh").bytesRead()).isZero();
            Indexed.awaitTick(root);
            Shell.lines(root, "for d in d*; do echo fresh > $d/new; done");
            assertThat(indexed.hits("fresh")).isEqualTo(4);
        }
    }

    @Test
    void withNoFeedOnlySettledStampsAreTrusted() throws Exception {
        try (Indexed settled = Indexed.portable(root, AMPLE_MEMORY, LATER);
                Indexed recent = Indexed.portable(root, AMPLE_MEMORY, EARLIER)) {
            settled.learn();
            recent.learn();
            assertThat(settled.grep("fresh").bytesRead()).isZero();
            assertThat(recent.grep("fresh").bytesRead()).isEqualTo(40 * 5);
            Indexed.awaitTick(root);
            rewriteAllInPlace();
            assertThat(settled.hits("fresh")).isEqualTo(40);
            assertThat(settled.notices).isEmpty();
        }
    }

    @Test
    void indexesShareOneQuotaAndTakeWhatComesFree() throws Exception {
        Path lockFile = Indexed.lockFile();
        try (Indexed second = new Indexed(root, new InotifyFeed(60, lockFile, LATER), LATER)) {
            try (Indexed first = new Indexed(root, new InotifyFeed(60, lockFile, LATER), LATER)) {
                first.learn();
                second.learn();
                assertThat(first.status().watches()).isEqualTo(45);
                assertThat(second.status().watches()).isBetween(5, 15);
                assertThat(second.grep("fresh").bytesRead()).isZero();
            }
            while (second.status().watches() < 45) {
                Thread.sleep(100);
                second.learn();
            }
            rewriteAllInPlace();
            assertThat(second.hits("fresh")).isEqualTo(40);
        }
    }

    @Test
    void pastTheBudgetTheRestIsScanned() throws Exception {
        try (Indexed indexed = new Indexed(root, 12_000, AMPLE_WATCHES, NOW)) {
            indexed.learn();
            assertThat(indexed.notices).containsExactly(FallbackReason.FULL.reason);
            assertThat(indexed.status().memoryBytes()).isBetween(11_000L, 12_000L);
            assertThat(indexed.grep("fresh").bytesRead()).isStrictlyBetween(0L, 40 * 5L);
            rewriteAllInPlace();
            assertThat(indexed.hits("fresh")).isEqualTo(40);
        }
    }

    @Test
    void whatLeavesTheTreeIsLetGo() throws Exception {
        try (Indexed indexed = new Indexed(root.resolve("d0"))) {
            indexed.learn();
            Shell.lines(root, "mv d1 d2 d0");
            indexed.learn();
            assertThat(indexed.status().watches()).isEqualTo(33);
            Shell.lines(root, "mv d0/d1 .; rm -r d0/d2");
            indexed.learn();
            indexed.sweep();
            assertThat(indexed.status().watches()).isEqualTo(11);
            Shell.lines(root, "rm -r d0");
            indexed.sweep();
            assertThat(indexed.status().watches()).isZero();
            indexed.catalog().drop(Location.of(root.toRealPath()));
            assertThat(indexed.status().memoryBytes()).isZero();
        }
    }
}
