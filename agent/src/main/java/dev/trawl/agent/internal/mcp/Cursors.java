package dev.trawl.agent.internal.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.agent.internal.json.Json;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.PathOrder;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.UUID;
import java.util.zip.CRC32C;

/**
 * Writes and reads cursors. A cursor holds a place in the walk's order, which is only ever compared with names and never
 * opened, so it outlives the server and cannot lead out of the roots. A checksum ties it to its search.
 */
final class Cursors {
    /**
     * Where a page begins.
     *
     * @param path a relative path, as {@link Names#decode} spells it
     * @param number the first line or byte to give from that file, or the waste of the first duplicates to give
     * @param given how many matches the earlier pages held
     */
    record Place(String path, long number, long given) {
        static final Place START = new Place("", 0, 0);

        boolean hasPathBefore(Place other) {
            return PathOrder.isBefore(Names.encode(path), Names.encode(other.path));
        }
    }

    static final Option<String> CURSOR =
            Option.text("cursor", "CURSOR", "The next_cursor of the reply before, with the same other arguments");
    static final int LONGEST = 1200;
    private static final int MAX_KEPT = 256;
    /** These may change from page to page. */
    private static final List<String> FREE_FIELDS = List.of("cursor", "limit", "timeout_seconds", "max_bytes");

    /** The few cursors whose paths would crowd a reply, by the short names that stand for them. */
    private final SequencedMap<String, String> kept = new LinkedHashMap<>();

    String write(Place place, Request input) {
        return seal(Names.encode(place.number() + " " + place.given() + " " + place.path()), input);
    }

    synchronized String seal(byte[] body, Request input) {
        byte[] whole = ByteBuffer.allocate(Integer.BYTES + body.length)
                .putInt(checksum(ByteBuffer.wrap(body), input))
                .put(body)
                .array();
        String cursor = Base64.getUrlEncoder().withoutPadding().encodeToString(whole);
        if (cursor.length() <= LONGEST) {
            return cursor;
        }
        String name = UUID.nameUUIDFromBytes(whole).toString();
        kept.putLast(name, cursor);
        if (kept.size() > MAX_KEPT) {
            kept.pollFirstEntry();
        }
        return name;
    }

    synchronized Place read(Request input) {
        String cursor = input.find(CURSOR);
        if (cursor == null || cursor.isEmpty()) {
            return Place.START;
        }
        try {
            byte[] whole = Base64.getUrlDecoder().decode(kept.getOrDefault(cursor, cursor));
            ByteBuffer buffer = ByteBuffer.wrap(whole);
            if (whole.length > Integer.BYTES && buffer.getInt() == checksum(buffer, input)) {
                String[] parts =
                        Names.decode(whole, Integer.BYTES, whole.length).split(" ", 3);
                if (parts.length == 3 && !parts[0].startsWith("-") && !parts[1].startsWith("-")) {
                    return new Place(parts[2], Long.parseLong(parts[0]), Long.parseLong(parts[1]));
                }
            }
        } catch (IllegalArgumentException mangled) {
            // It gets the same refusal as one from another search.
        }
        throw new IllegalArgumentException("cursor: it does not come from this search; pass a reply's next_cursor"
                + " unchanged, with the same other arguments, or leave it out to start again");
    }

    /** Ties a cursor to its search. */
    static int checksum(ByteBuffer body, Request input) {
        Map<String, Object> search = input.values();
        FREE_FIELDS.forEach(search::remove);
        CRC32C checksum = new CRC32C();
        checksum.update(Json.text(search).getBytes(UTF_8));
        checksum.update(body);
        return (int) checksum.getValue();
    }
}
