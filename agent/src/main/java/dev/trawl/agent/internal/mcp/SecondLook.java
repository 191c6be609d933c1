package dev.trawl.agent.internal.mcp;

import dev.trawl.agent.internal.request.Request;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tries other forms of a call that found nothing, within a bound on time, to tell a model what would have worked. */
final class SecondLook {
    static final Duration TIME = Duration.ofSeconds(2);

    private SecondLook() {}

    /**
     * A phrase such as "3 with ignore_case" for each form that finds something.
     *
     * @param others the forms, by the words for what they change
     * @param trial says what a form finds, or null for nothing
     */
    static List<String> at(CallScope failed, Map<String, Request> others, Function<CallScope, @Nullable String> trial) {
        CallScope all = failed.with(failed.call, TIME);
        List<String> found = new ArrayList<>();
        List<String> unfinished = new ArrayList<>();
        int left = others.size();
        for (Map.Entry<String, Request> other : others.entrySet()) {
            // One slow form must not take the time of all that follow it.
            CallScope scope = all.with(other.getValue(), all.timeLeft().dividedBy(Math.min(left--, 2)));
            String result = trial.apply(scope);
            if (result != null) {
                found.add(result + " " + other.getKey());
            } else if (scope.timedOut()) {
                unfinished.add(other.getKey());
            }
        }
        if (found.isEmpty() && !unfinished.isEmpty()) {
            found.add("no time to try it " + String.join(" or ", unfinished));
        }
        return found;
    }

    /** A count for {@link #at}. */
    static @Nullable String tally(long count, CallScope scope) {
        return count == 0 ? null : (scope.timedOut() ? "at least " : "") + count;
    }
}
