package dev.trawl.internal.index;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Utf8;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.text.Bytes;
import dev.trawl.walk.Kind;
import java.io.ByteArrayOutputStream;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names and kinds that one listing gave, packed in byte order. A name's place in that order is its slot. */
final class NameTable {
    private static final int ARRAY_HEADERS = 96;
    private static final int PER_NAME = 12;

    private final byte[] bytes;
    private final int[] starts;
    private final @Nullable Kind[] kinds;
    /** The slots in the file system's own order. */
    private final int[] listed;

    /** Takes down a listing while it passes it on. */
    static final class Recorder implements Cursor.Listener {
        private static final int WHILE_RECORDING = 64;

        private final List<Name> names = new ArrayList<>();
        private final Cursor.Listener listener;
        private long room;
        private boolean stopped;

        Recorder(Cursor.Listener listener, long room) {
            this.listener = listener;
            this.room = room;
        }

        @Override
        public boolean name(byte[] bytes, int from, int to, @Nullable Kind kind) {
            room -= WHILE_RECORDING + to - from;
            if (room >= 0) {
                names.add(new Name(Arrays.copyOfRange(bytes, from, to), kind, names.size()));
            }
            stopped = !listener.name(bytes, from, to, kind);
            return !stopped;
        }

        boolean overflowed() {
            return room < 0;
        }

        /** Null unless the whole listing was taken down. */
        @Nullable
        NameTable table() {
            return stopped || overflowed() ? null : new NameTable(names);
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Name(byte[] bytes, @Nullable Kind kind, int position) {}

    private NameTable(List<Name> names) {
        names.sort((one, other) -> Arrays.compareUnsigned(one.bytes, other.bytes));
        starts = new int[names.size() + 1];
        kinds = new Kind[names.size()];
        listed = new int[names.size()];
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (int slot = 0; slot < names.size(); slot++) {
            Name name = names.get(slot);
            packed.writeBytes(name.bytes);
            starts[slot + 1] = packed.size();
            kinds[slot] = name.kind;
            listed[name.position] = slot;
        }
        bytes = packed.toByteArray();
    }

    int size() {
        return kinds.length;
    }

    /** The slot at a position in byte order, or in the file system's own. */
    int slotAt(int position, boolean sorted) {
        return sorted ? position : listed[position];
    }

    void replay(Cursor.Listener listener, boolean sorted) {
        for (int i = 0; i < kinds.length; i++) {
            if (!offer(slotAt(i, sorted), listener)) {
                return;
            }
        }
    }

    /** Returns whether the listener wants more. */
    boolean offer(int slot, Cursor.Listener listener) {
        return listener.name(bytes, starts[slot], starts[slot + 1], kinds[slot]);
    }

    /** Whether a name matches, or would if it were a directory's. */
    boolean mayMatch(int slot, GlobSet patterns) {
        return patterns.matches(bytes, starts[slot], starts[slot + 1], kinds[slot] != Kind.FILE);
    }

    /** The hashes of the grams of all the names, composed as globs match them, each between slashes. */
    int[] grams() {
        ByteArrayOutputStream joined = new ByteArrayOutputStream(bytes.length + size() + 1);
        for (int slot = 0; slot < size(); slot++) {
            joined.write('/');
            joined.write(bytes, starts[slot], starts[slot + 1] - starts[slot]);
        }
        joined.write('/');
        byte[] text = joined.toByteArray();
        text = Utf8.isAscii(text, 0, text.length)
                ? Arrays.copyOf(text, text.length + Bytes.PADDING)
                : NGrams.folded(Normalizer.normalize(Names.decode(text), Normalizer.Form.NFC));
        int length = text.length - Bytes.PADDING;
        int[] hashes = new int[Math.max(0, length - NGrams.SHORT + 1) + Math.max(0, length - NGrams.LONG + 1)];
        for (int at = 0, count = 0; at + NGrams.SHORT <= length; at++) {
            hashes[count++] = NGrams.hash(text, at, NGrams.SHORT);
            if (at + NGrams.LONG <= length) {
                hashes[count++] = NGrams.hash(text, at, NGrams.LONG);
            }
        }
        return hashes;
    }

    byte[] name(int slot) {
        return Arrays.copyOfRange(bytes, starts[slot], starts[slot + 1]);
    }

    /** The name's slot, or -1. It tries the guess first, since a sorted walk mostly asks for the next name. */
    int slot(byte[] name, int guess) {
        int low = 0;
        int high = size() - 1;
        for (int slot = guess < size() ? guess : 0; low <= high; slot = (low + high) >>> 1) {
            int order = Arrays.compareUnsigned(bytes, starts[slot], starts[slot + 1], name, 0, name.length);
            if (order == 0) {
                return slot;
            }
            low = order < 0 ? slot + 1 : low;
            high = order < 0 ? high : slot - 1;
        }
        return -1;
    }

    long weight() {
        return ARRAY_HEADERS + bytes.length + (long) PER_NAME * size();
    }
}
