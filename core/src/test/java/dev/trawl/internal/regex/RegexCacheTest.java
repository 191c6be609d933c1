package dev.trawl.internal.regex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.RegexSpec.Syntax;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class RegexCacheTest {
    private static RegexSpec spec(String pattern) {
        return new RegexSpec(List.of(pattern), Syntax.RIPGREP, Set.of());
    }

    @Test
    void itKeepsTheLatestWithinItsBudget() {
        RegexCache cache = new RegexCache(200_000);
        CompiledRegex favourite = cache.keep(new CompiledRegex(spec("favourite"), true));
        for (int i = 0; i < 500; i++) {
            CompiledRegex regex = cache.keep(new CompiledRegex(spec("\\w{" + i + "}"), true));
            cache.keepIdle(regex.matcher(new Cancellation()));
            assertThat(cache.bytesHeld()).isLessThanOrEqualTo(400_000);
            assertThat(cache.get(spec("favourite"))).isSameAs(favourite);
        }
        assertThat(cache.get(spec("\\w{1}"))).isNull();
        cache.keep(new CompiledRegex(spec("a{90000}"), true));
        assertThat(cache.get(spec("a{90000}"))).isNull();
        assertThat(cache.get(spec("\\w{499}"))).isNotNull();
    }

    @Test
    void aMatcherThatIsClosedTwiceIsLentOnce() {
        CompiledRegex regex = CompiledRegex.of(spec("lent"));
        RegexMatcher matcher = regex.matcher(new Cancellation());
        matcher.close();
        matcher.close();
        assertThat(regex.matcher(new Cancellation())).isSameAs(matcher);
        assertThat(regex.matcher(new Cancellation())).isNotSameAs(matcher);
    }

    @Test
    void searchesShareRegexesButNotCancellation() throws Exception {
        byte[] text = "é".repeat(100).getBytes(UTF_8);
        Callable<Object> search = () -> {
            for (int i = 0; i < 500; i++) {
                int length = 1 + i % 90;
                Cancellation cancellation = new Cancellation();
                try (RegexMatcher matcher =
                        CompiledRegex.of(spec("\\w{" + length + "}")).matcher(cancellation)) {
                    assertThat(matcher.find(text, 0, text.length, 0)).isTrue();
                    assertThat(matcher.end()).isEqualTo(2 * length);
                    cancellation.cancel();
                }
            }
            return text;
        };
        try (ExecutorService threads = Executors.newFixedThreadPool(4)) {
            for (Future<Object> done : threads.invokeAll(Collections.nCopies(4, search))) {
                done.get();
            }
        }
    }
}
