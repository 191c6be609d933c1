package dev.trawl.path;

import dev.trawl.internal.path.ListedFiles;
import dev.trawl.internal.path.SetRemoval;
import dev.trawl.internal.path.SetRemoval.Fate;
import dev.trawl.walk.Kind;
import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.BitSet;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.IntStream;

/** The matches of a cleanup that went, in whole or in part. An item is made when it is asked for. */
final class MatchList extends AbstractList<CleanResult.Item> implements RandomAccess {
    private final ListedFiles files;
    private final int[] matches;
    private final BitSet gone = new BitSet();

    MatchList(ListedFiles files, SetRemoval removal) {
        this.files = files;
        IntStream.Builder taken = IntStream.builder();
        for (int i = 0; i < files.count(); i++) {
            gone.set(i, removal.fate(i) == Fate.GONE);
        }
        for (int i = 0, end; i < files.count(); i = end) {
            end = files.endOf(i);
            if (removal.fate(i) == Fate.NOT_EMPTY || !gone.get(i, end).isEmpty()) {
                taken.add(i);
            }
        }
        matches = taken.build().toArray();
    }

    /** How many of all the items' entries are no directories. */
    long files() {
        return filesIn(0, files.count());
    }

    long bytes() {
        return bytesIn(0, files.count());
    }

    private long filesIn(int from, int to) {
        long count = 0;
        for (int i = from; i < to; i++) {
            count += gone.get(i) && files.kind(i) != Kind.DIRECTORY ? 1 : 0;
        }
        return count;
    }

    private long bytesIn(int from, int to) {
        long bytes = 0;
        for (int i = from; i < to; i++) {
            bytes += gone.get(i) ? files.bytes(i) : 0;
        }
        return bytes;
    }

    @Override
    public CleanResult.Item get(int index) {
        int match = matches[Objects.checkIndex(index, size())];
        int end = files.endOf(match);
        return new CleanResult.Item(
                files.path(match),
                new String(files.relativeBytes(match), StandardCharsets.UTF_8),
                files.kind(match),
                filesIn(match, end),
                bytesIn(match, end),
                gone.get(match));
    }

    @Override
    public int size() {
        return matches.length;
    }
}
