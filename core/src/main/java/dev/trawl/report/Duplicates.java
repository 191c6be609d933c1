package dev.trawl.report;

import dev.trawl.walk.Entry;
import dev.trawl.walk.Summary;
import java.util.List;

/**
 * The groups of non-empty files that hold the same bytes. Hard links to one file are one file.
 *
 * {@snippet :
 * Duplicates found = Trawl.find("~/Pictures").minSize("100K").duplicates();
 * for (Duplicates.Group group : found.groups()) {
 *     System.out.println(group.files() + " waste " + SizeUnit.readable(group.reclaimableBytes()));
 * }
 * }
 *
 * @param groups the largest waste first, and then in the walk's order of their first files
 * @param summary whether anything was left out. If so each group is still true, but may lack files.
 */
public record Duplicates(List<Group> groups, Summary summary) {
    /** Copies the list. */
    public Duplicates {
        groups = List.copyOf(groups);
    }

    /** The bytes that keeping only one file of each group would free. */
    public long reclaimableBytes() {
        return groups.stream().mapToLong(Group::reclaimableBytes).sum();
    }

    /**
     * Two or more files with the same contents.
     *
     * @param files in the walk's order
     * @param size the length of each
     * @param digest the SHA-256 of each, in lower-case hexadecimal
     */
    public record Group(List<Entry> files, long size, String digest) {
        /** Copies the list. */
        public Group {
            files = List.copyOf(files);
        }

        /** The bytes that keeping only one of the files would free. */
        public long reclaimableBytes() {
            return size * (files.size() - 1);
        }
    }
}
