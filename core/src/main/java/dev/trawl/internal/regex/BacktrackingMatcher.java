package dev.trawl.internal.regex;

import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.search.MatchLimitException;
import dev.trawl.internal.search.RegexSpec.Flag;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** Matches a pattern in PCRE's syntax through {@code java.util.regex}, within a number of steps and a size of stack. */
final class BacktrackingMatcher extends RegexMatcher {
    /** Java recurses for each pass through a repeated group. */
    private static final long DEEP_STACK = 128L << 20;

    /** A caller may give all the lines before as context, which would take too long to decode for each. */
    private static final int MAX_LOOK_BEHIND = 1024;

    private final PcrePattern pattern;
    private final Pass linePass;
    private final Pass matchPass;
    private final @Nullable Prefilter required;

    BacktrackingMatcher(CompiledRegex regex, PcrePattern pattern) {
        super(regex);
        this.pattern = pattern;
        linePass = new Pass();
        matchPass = new Pass();
        required = regex.spansLines() ? Prefilter.of(regex.needles) : null;
    }

    @Override
    void open(Cancellation cancellation) {
        super.open(cancellation);
        linePass.chars.open(cancellation);
        matchPass.chars.open(cancellation);
    }

    @Override
    long bytesHeld() {
        return super.bytesHeld() + linePass.chars.bytesHeld() + matchPass.chars.bytesHeld();
    }

    @Override
    boolean matchesLine(byte[] chunk, int lineStart, int lineEnd) {
        int textEnd = lineEnd;
        if (chunk[textEnd - 1] == terminator) {
            textEnd -= regex.spec.has(Flag.CRLF) && textEnd - 1 > lineStart && chunk[textEnd - 2] == '\r' ? 2 : 1;
        }
        linePass.load(chunk, lineStart, textEnd);
        return linePass.find(0);
    }

    @Override
    boolean search(int at, boolean fresh) {
        if (fresh && required != null) {
            required.reset();
            if (required.next(text, from, to) < 0) {
                return false;
            }
        }
        if (fresh) {
            matchPass.load(text, regex.spansLines() ? from : Math.max(from, at - MAX_LOOK_BEHIND), to);
        }
        if (!matchPass.find(matchPass.chars.charIndex(at))) {
            return false;
        }
        int first = matchPass.matcher.start();
        for (int restart : pattern.restarts()) {
            first = Math.max(first, matchPass.matcher.start(restart));
        }
        end = matchPass.chars.byteIndex(matchPass.matcher.end());
        start = Math.min(end, matchPass.chars.byteIndex(first));
        return true;
    }

    @Override
    int slot(int slot) {
        int group = pattern.javaGroups().get(slot / 2);
        int index = slot % 2 == 0 ? matchPass.matcher.start(group) : matchPass.matcher.end(group);
        return index < 0 ? -1 : matchPass.chars.byteIndex(index);
    }

    /** The search of one text. As in PCRE, no match reaches across an invalid byte. */
    private final class Pass {
        final CountedText chars = new CountedText();
        final Matcher matcher =
                pattern.java().matcher("").useTransparentBounds(true).useAnchoringBounds(false);
        private int validUntil;

        void load(byte[] bytes, int from, int to) {
            chars.decode(bytes, from, to, !regex.spec.has(Flag.NO_UNICODE));
            matcher.reset(chars);
            validUntil = -1;
        }

        boolean find(int at) {
            for (int begin = at; begin <= chars.length(); begin = validUntil + 1) {
                validUntil = begin > validUntil ? chars.validUntil(begin) : validUntil;
                if (findInRegion(begin)) {
                    return true;
                }
            }
            return false;
        }

        private boolean findInRegion(int begin) {
            try {
                return matcher.region(begin, validUntil).find();
            } catch (StackOverflowError tooDeep) {
                FutureTask<Boolean> again =
                        new FutureTask<>(() -> matcher.region(begin, validUntil).find());
                Thread.ofPlatform()
                        .name("trawl-regex")
                        .daemon()
                        .stackSize(DEEP_STACK)
                        .start(again);
                return await(again);
            }
        }
    }

    /** The task shares the matcher, so it is waited for even through an interrupt. Its steps are bounded. */
    private static boolean await(FutureTask<Boolean> task) {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return task.get();
                } catch (InterruptedException later) {
                    interrupted = true;
                }
            }
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw (MatchLimitException) new MatchLimitException("the regex ran out of stack; repeat a class, as in"
                            + " [ab]*, not a group, as in (a|b)*, or leave out -P (--pcre2) to search in linear time")
                    .initCause(failed.getCause());
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
