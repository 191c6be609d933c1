package dev.trawl.internal.archive;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A member as its archive lists it, and the way back to its contents. */
public final class ListedMember {
    private final Member member;
    /** Its place among the members, from 0. */
    final int number;

    final ZipDirectory.@Nullable Row row;

    ListedMember(Member member, int number, ZipDirectory.@Nullable Row row) {
        this.member = member;
        this.number = number;
        this.row = row;
    }

    public int number() {
        return number;
    }

    public EntryName name() {
        return member.name();
    }

    /** A zip keeps a link's target as its contents, so here that is empty. */
    public Member.Type type() {
        return member.type();
    }

    /** The length of its contents. */
    public long size() {
        return switch (member.type()) {
            case Member.File file -> file.size();
            case Member.SymbolicLink link -> row == null ? link.target().raw().length() : row.size();
            default -> 0;
        };
    }

    /** As {@link Member#mode}. */
    public int mode() {
        return member.mode();
    }

    /** A zip's times are slow to work out, and few walks ask. */
    public Instant modified() {
        return row == null ? member.modified() : ZipTimes.read(row.dosTime(), row.extra());
    }
}
