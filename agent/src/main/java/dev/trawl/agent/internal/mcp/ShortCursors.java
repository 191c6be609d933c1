package dev.trawl.agent.internal.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.agent.internal.request.Request;
import dev.trawl.internal.spi.Names;
import dev.trawl.walk.Entry;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.SequencedMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the code tools' cursors, which a model must copy. One holds a hash of its path in place of the path.
 * The server remembers the latest paths, so a page follows on even from a file that has gone. For any other hash it
 * looks through the names, so a cursor also outlives the server.
 */
final class ShortCursors {
    /**
     * What a cursor says.
     *
     * @param key the hash of where the page begins
     * @param line the first line to give from that file, or 0 for all of it
     * @param lines how many matching lines the earlier pages covered
     * @param files how many paths they held
     */
    record Cursor(long key, long line, long lines, long files) {
        static final Cursor START = new Cursor(0, 0, 0, 0);
    }

    /** A relative path, as {@link Names#decode} spells it, in one of a call's places. */
    record Position(int place, String path) {
        static final Position START = new Position(0, "");

        static Position of(int place, Entry entry) {
            return new Position(place, Names.decode(entry.relativeBytes()));
        }

        long key() {
            return UUID.nameUUIDFromBytes(Names.encode(place + "/" + path)).getLeastSignificantBits()
                    & ((1L << KEY_BITS) - 1);
        }
    }

    private static final int KEY_BITS = 40;
    private static final int CHECK_BITS = 20;
    private static final int WIDTH_BITS = 6;
    private static final int MAX_KEPT = 256;
    private static final int LONGEST = 64;

    private final SequencedMap<Long, Position> kept = new LinkedHashMap<>();

    String write(Position position, long line, long lines, long files, CallScope scope) {
        synchronized (kept) {
            kept.putLast(position.key(), position);
            if (kept.size() > MAX_KEPT) {
                kept.pollFirstEntry();
            }
        }
        BigInteger bits = BigInteger.ZERO;
        for (long number : new long[] {files, lines, line}) {
            int width = Long.SIZE - Long.numberOfLeadingZeros(number);
            bits = push(push(bits, number, width), width, WIDTH_BITS);
        }
        bits = push(bits, position.key(), KEY_BITS);
        return push(bits, check(bits, scope), CHECK_BITS).toString(Character.MAX_RADIX);
    }

    static Cursor read(CallScope scope) {
        String text = scope.call.find(CodeFlags.CURSOR);
        if (text == null || text.isEmpty()) {
            return Cursor.START;
        }
        BigInteger sealed = text.length() <= LONGEST && text.matches("[0-9a-z]+")
                ? new BigInteger(text, Character.MAX_RADIX)
                : null;
        if (sealed == null || low(sealed, CHECK_BITS) != check(sealed.shiftRight(CHECK_BITS), scope)) {
            throw new IllegalArgumentException("cursor: it does not come from this call; pass it unchanged, with the"
                    + " same other arguments, or leave it out to start again");
        }
        BigInteger bits = sealed.shiftRight(CHECK_BITS + KEY_BITS);
        long[] numbers = new long[3];
        for (int i = 0; i < numbers.length; i++) {
            int width = (int) low(bits, WIDTH_BITS);
            numbers[i] = low(bits.shiftRight(WIDTH_BITS), width);
            bits = bits.shiftRight(WIDTH_BITS + width);
        }
        return new Cursor(low(sealed.shiftRight(CHECK_BITS), KEY_BITS), numbers[0], numbers[1], numbers[2]);
    }

    /** Where in the walk a cursor's page begins. */
    Position locate(Cursor cursor, CallScope scope) {
        Position known;
        synchronized (kept) {
            known = cursor.equals(Cursor.START) ? Position.START : kept.get(cursor.key());
        }
        for (int place = 0; known == null && place < scope.places.size(); place++) {
            known = lookFor(cursor.key(), place, scope.with(scope.call, scope.timeLeft()));
        }
        if (known == null) {
            throw new IllegalArgumentException(
                    scope.timeLeft().isZero()
                            ? "cursor: time ran out in looking for its file; narrow the call with path"
                            : "cursor: the file that it points to has gone; leave it out to start again");
        }
        return known;
    }

    private static @Nullable Position lookFor(long key, int place, CallScope scope) {
        if (new Position(place, "").key() == key) {
            return new Position(place, "");
        }
        try (Stream<Entry> all = scope.files(scope.places.get(place)).kinds().entries()) {
            for (Iterator<Entry> entries = all.iterator(); entries.hasNext(); ) {
                Position at = Position.of(place, entries.next());
                // Where time ran out, a page may begin just after an entry.
                Position after = new Position(place, at.path() + "/");
                if (at.key() == key || after.key() == key) {
                    return at.key() == key ? at : after;
                }
            }
        }
        return null;
    }

    private static long check(BigInteger bits, CallScope scope) {
        Request call = scope.call;
        return Cursors.checksum(ByteBuffer.wrap((bits + " " + scope.places).getBytes(UTF_8)), call)
                & ((1 << CHECK_BITS) - 1);
    }

    private static BigInteger push(BigInteger bits, long number, int width) {
        return bits.shiftLeft(width).or(BigInteger.valueOf(number));
    }

    private static long low(BigInteger bits, int width) {
        return bits.longValue() & ((1L << width) - 1);
    }
}
