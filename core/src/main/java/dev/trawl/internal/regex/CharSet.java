package dev.trawl.internal.regex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A set of code points. It is asked only about those that a text holds, so a class as large as {@code \w} costs
 * nothing to compile.
 */
abstract class CharSet {
    static final CharSet ALL = range(0, Character.MAX_CODE_POINT);
    private static final int MAX_LISTED = 8;

    abstract boolean contains(int character);

    /** The members, if they are few and known outright. */
    int @Nullable [] listed() {
        return null;
    }

    static CharSet range(int first, int last) {
        return new Ranges(new int[] {first, last + 1});
    }

    /** Takes, in ascending order, each range's first character and the one after its last. */
    static CharSet withEdges(int[] edges) {
        return new Ranges(edges);
    }

    /** Takes the first and the last character of each range. */
    static CharSet ranges(String bounds) {
        List<CharSet> ranges = new ArrayList<>();
        for (int i = 0; i < bounds.length(); i += 2) {
            ranges.add(range(bounds.charAt(i), bounds.charAt(i + 1)));
        }
        return union(ranges);
    }

    static CharSet of(int... members) {
        List<CharSet> ranges = new ArrayList<>();
        for (int member : members) {
            ranges.add(range(member, member));
        }
        return union(ranges);
    }

    static CharSet union(List<CharSet> sets) {
        List<CharSet> others = new ArrayList<>();
        List<Ranges> ranges = new ArrayList<>();
        for (CharSet set : sets) {
            if (set instanceof Ranges more) {
                ranges.add(more);
            } else {
                others.add(set);
            }
        }
        if (!ranges.isEmpty() || others.isEmpty()) {
            others.addFirst(Ranges.merge(ranges));
        }
        if (others.size() == 1) {
            return others.getFirst();
        }
        return new CharSet() {
            @Override
            boolean contains(int character) {
                for (CharSet set : others) {
                    if (set.contains(character)) {
                        return true;
                    }
                }
                return false;
            }
        };
    }

    /** The edges of a union, as {@link #withEdges} takes them. Each set must be made of ranges. */
    static int[] edgesOf(List<CharSet> ranges) {
        return ((Ranges) union(ranges)).edges;
    }

    CharSet complement() {
        return new CharSet() {
            @Override
            boolean contains(int character) {
                return !CharSet.this.contains(character);
            }
        };
    }

    final CharSet and(CharSet other) {
        return union(List.of(complement(), other.complement())).complement();
    }

    final CharSet xor(CharSet other) {
        return new CharSet() {
            @Override
            boolean contains(int character) {
                return CharSet.this.contains(character) != other.contains(character);
            }
        };
    }

    /** This set with every case of its members. */
    final CharSet folded(CaseFolding folding) {
        int[] members = listed();
        if (folding == CaseFolding.NONE) {
            return this;
        } else if (members == null) {
            return new CharSet() {
                @Override
                boolean contains(int character) {
                    for (int variant : folding.cases(character)) {
                        if (CharSet.this.contains(variant)) {
                            return true;
                        }
                    }
                    return false;
                }
            };
        }
        List<CharSet> cases = new ArrayList<>();
        for (int member : members) {
            cases.add(of(folding.cases(member)));
        }
        return union(cases);
    }

    private static final class Ranges extends CharSet {
        private final int[] edges;

        Ranges(int[] edges) {
            this.edges = edges;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Ranges that && Arrays.equals(edges, that.edges);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(edges);
        }

        static Ranges merge(List<Ranges> sets) {
            int count = 0;
            for (Ranges set : sets) {
                count += set.edges.length / 2;
            }
            long[] ranges = new long[count];
            for (Ranges set : sets) {
                for (int i = 0; i < set.edges.length; i += 2) {
                    ranges[--count] = ((long) set.edges[i] << 32) | set.edges[i + 1];
                }
            }
            Arrays.sort(ranges);
            int[] edges = new int[2 * ranges.length];
            for (long range : ranges) {
                if (count == 0 || edges[count - 1] < (int) (range >> 32)) {
                    edges[count] = (int) (range >> 32);
                    count += 2;
                }
                edges[count - 1] = Math.max(edges[count - 1], (int) range);
            }
            return new Ranges(Arrays.copyOf(edges, count));
        }

        @Override
        boolean contains(int character) {
            int found = Arrays.binarySearch(edges, character);
            return ((found >= 0 ? found + 1 : ~found) & 1) == 1;
        }

        @Override
        int @Nullable [] listed() {
            int[] members = new int[MAX_LISTED];
            int count = 0;
            for (int i = 0; i < edges.length; i += 2) {
                if (count + edges[i + 1] - edges[i] > MAX_LISTED) {
                    return null;
                }
                for (int member = edges[i]; member < edges[i + 1]; member++) {
                    members[count++] = member;
                }
            }
            return Arrays.copyOf(members, count);
        }

        @Override
        CharSet complement() {
            int[] all = new int[edges.length + 2];
            System.arraycopy(edges, 0, all, 1, edges.length);
            int last = all.length - 1;
            all[last] = Character.MAX_CODE_POINT + 1;
            int from = all[1] == 0 ? 2 : 0;
            return new Ranges(Arrays.copyOfRange(all, from, all[last - 1] == all[last] ? last - 1 : last + 1));
        }
    }
}
