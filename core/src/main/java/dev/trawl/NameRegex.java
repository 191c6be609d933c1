package dev.trawl;

import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.regex.CompiledRegex;
import dev.trawl.internal.search.MatchFinder;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.select.Filter.Input;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.walk.EntryFilter;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.WalkEntry;
import java.util.EnumSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Keeps the entries whose name holds a match of a regex. It tells case apart if the query's globs do. */
final class NameRegex implements EntryFilter {
    private final String regex;
    private final CompiledRegex compiled;
    private final Cancellation cancellation;

    /** A matcher serves one thread at a time. */
    private final Queue<MatchFinder> idle = new ConcurrentLinkedQueue<>();

    NameRegex(String regex, QueryOptions options) {
        this.regex = regex;
        // A name cannot hold a NUL, so with that as the end of a line every name is one line.
        Set<RegexSpec.Flag> flags = EnumSet.of(RegexSpec.Flag.NULL_DATA, RegexSpec.Flag.DOT_ALL);
        if (!options.isCaseSensitive()) {
            flags.add(RegexSpec.Flag.IGNORE_CASE);
        }
        compiled = CompiledRegex.of(new RegexSpec(List.of(regex), RegexSpec.Syntax.RE2, flags));
        cancellation = options.invocation().cancellation();
    }

    @Override
    public Input input() {
        return Input.NAME;
    }

    @Override
    public EntryFilter start(QueryOptions options) {
        return new NameRegex(regex, options);
    }

    @Override
    public boolean accepts(WalkEntry entry, Cursor cursor) {
        MatchFinder taken = idle.poll();
        MatchFinder matcher = taken == null ? compiled.matcher(cancellation) : taken;
        byte[] name = entry.nameBytes();
        boolean matches = matcher.find(name, 0, name.length, 0);
        idle.add(matcher);
        return matches;
    }
}
