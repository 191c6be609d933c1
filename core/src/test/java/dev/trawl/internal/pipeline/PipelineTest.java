package dev.trawl.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipelineTest {
    private static final int STEPS = 200;

    private static final class TestLane extends Lane<TestLane> {
        private final boolean blocked;

        TestLane(boolean blocked) {
            this.blocked = blocked;
        }

        @Override
        protected boolean wasBlocked() {
            return blocked;
        }

        @Override
        protected void close() {}
    }

    @ParameterizedTest
    @CsvSource({"false, 3, 1", "true, 0, 1", "true, 3, 4"})
    void onlyBlockedStepsAddThreadsAndTheOrderStays(boolean blocked, int spare, int threads)
            throws InterruptedException {
        Step<TestLane> first =
                lane -> IntStream.range(0, STEPS).forEach(number -> lane.fork(other -> other.add(number, 0)));
        AtomicInteger lanes = new AtomicInteger();
        List<Object> results = new ArrayList<>();
        try (Pipeline<TestLane> pipeline = new Pipeline<>(
                first,
                () -> {
                    lanes.incrementAndGet();
                    return new TestLane(blocked);
                },
                1,
                spare)) {
            for (Object result; (result = pipeline.next()) != null; ) {
                if (result instanceof Integer) {
                    results.add(result);
                }
            }
        }

        assertThat(results).isEqualTo(IntStream.range(0, STEPS).boxed().toList());
        assertThat(lanes).hasValue(threads);
    }
}
