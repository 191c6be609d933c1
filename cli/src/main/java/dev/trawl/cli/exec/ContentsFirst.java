package dev.trawl.cli.exec;

import dev.trawl.internal.select.SelectedFile;
import dev.trawl.walk.Entry;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Moves each directory of a depth-first walk behind its contents. It holds only the directories above one entry. */
public final class ContentsFirst extends Spliterators.AbstractSpliterator<Entry> {
    private final Iterator<Entry> entries;
    private final Deque<Entry> entered = new ArrayDeque<>();
    private @Nullable Entry next;

    private ContentsFirst(Iterator<Entry> entries) {
        super(Long.MAX_VALUE, Spliterator.ORDERED);
        this.entries = entries;
    }

    public static Stream<Entry> of(Stream<Entry> walk) {
        return StreamSupport.stream(new ContentsFirst(walk.iterator()), false).onClose(walk::close);
    }

    @Override
    public boolean tryAdvance(Consumer<? super Entry> action) {
        while (true) {
            Entry entry = next == null && entries.hasNext() ? entries.next() : next;
            if (!entered.isEmpty() && (entry == null || !isBelow(entry, entered.getFirst()))) {
                next = entry;
                action.accept(entered.pop());
                return true;
            }
            next = null;
            if (entry == null) {
                return false;
            } else if (!entry.isDirectory()) {
                action.accept(entry);
                return true;
            }
            entered.push(entry);
        }
    }

    private static boolean isBelow(Entry entry, Entry directory) {
        byte[] path = entry.relativeBytes();
        byte[] start = directory.relativeBytes();
        return ((SelectedFile) entry).placeNumber() == ((SelectedFile) directory).placeNumber()
                && path.length > start.length
                && path[start.length] == '/'
                && Arrays.equals(path, 0, start.length, start, 0, start.length);
    }
}
