package dev.trawl.internal.regex;

import dev.trawl.internal.search.RegexSpec;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the regexes that were used last, and some idle matchers with the tables that they have filled, within a fixed
 * amount of memory. Any number of threads may share it.
 */
final class RegexCache {
    static final RegexCache SHARED = new RegexCache(8 << 20);

    private static final int MAX_ENTRIES = 64;

    private final long maxBytes;
    private final Map<RegexSpec, CompiledRegex> regexes = new LinkedHashMap<>(16, 0.75f, true);
    private final List<RegexMatcher> idle = new ArrayList<>();
    private long regexBytes;
    private long idleBytes;

    /** The regexes may take so many bytes, and the matchers as many again. */
    RegexCache(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    synchronized @Nullable CompiledRegex get(RegexSpec spec) {
        return regexes.get(spec);
    }

    /** Returns the one to use, which is another if a second thread compiled the same spec first. */
    synchronized CompiledRegex keep(CompiledRegex regex) {
        if (regex.bytesHeld > maxBytes) {
            return regex;
        }
        CompiledRegex earlier = regexes.putIfAbsent(regex.spec, regex);
        regexBytes += earlier == null ? regex.bytesHeld : 0;
        for (Iterator<CompiledRegex> oldest = regexes.values().iterator();
                regexBytes > maxBytes || regexes.size() > MAX_ENTRIES;
                oldest.remove()) {
            regexBytes -= oldest.next().bytesHeld;
        }
        return earlier == null ? regex : earlier;
    }

    @SuppressWarnings("ReferenceEquality") // A matcher belongs to one compilation.
    synchronized @Nullable RegexMatcher takeIdle(CompiledRegex regex) {
        for (int i = idle.size() - 1; i >= 0; i--) {
            if (idle.get(i).regex == regex) {
                idleBytes -= weight(idle.get(i));
                return idle.remove(i);
            }
        }
        return null;
    }

    synchronized void keepIdle(RegexMatcher matcher) {
        if (weight(matcher) <= maxBytes) {
            idle.add(matcher);
            idleBytes += weight(matcher);
        }
        while (idleBytes > maxBytes || idle.size() > MAX_ENTRIES) {
            idleBytes -= weight(idle.removeFirst());
        }
    }

    synchronized long bytesHeld() {
        return regexBytes + idleBytes;
    }

    /** An idle matcher may be all that keeps its regex. */
    private static long weight(RegexMatcher matcher) {
        return matcher.bytesHeld() + matcher.regex.bytesHeld;
    }
}
