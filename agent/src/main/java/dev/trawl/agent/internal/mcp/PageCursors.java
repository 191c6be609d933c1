package dev.trawl.agent.internal.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.agent.internal.json.Json;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.internal.name.Names;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * Writes and reads the cursors of every tool. A cursor holds a {@link PageStart}, so it outlives both its file and the
 * server. Its path is only compared with names and never opened, so it cannot lead out of the roots. A checksum ties it
 * to the call's arguments and roots.
 */
final class PageCursors {
    static final Option<String> CURSOR =
            Option.text("cursor", "CURSOR", "The next_cursor of the reply before, with the same other arguments");
    /** In characters. */
    static final int LONGEST = 800;

    /** What fits in {@link #LONGEST} digits and letters. */
    private static final int MAX_BYTES = 512;

    private static final int MAX_KEPT = 256;
    /** A byte of 1, since a number drops leading zeros, and then the checksum. */
    private static final int HEAD = 1 + Integer.BYTES;

    private static final Pattern BODY = Pattern.compile("(?s)(\\d+) (\\d+) (\\d+) (\\d+) (.*)");
    /** These may change from page to page. */
    private static final List<String> FREE_FIELDS = List.of("cursor", "limit", "timeout_seconds", "max_bytes");

    /** The few cursors whose paths would crowd a reply, by the short names that stand for them. */
    private final SequencedMap<String, byte[]> kept = new LinkedHashMap<>();

    String write(PageStart start, Request call, Roots roots) {
        String numbers = start.place() + " " + start.number() + " " + start.matches() + " " + start.files();
        return seal(Names.encode(numbers + " " + start.path()), call, roots);
    }

    synchronized String seal(byte[] body, Request call, Roots roots) {
        byte[] whole = ByteBuffer.allocate(HEAD + body.length)
                .put((byte) 1)
                .putInt(checksum(ByteBuffer.wrap(body), call, roots))
                .put(body)
                .array();
        if (whole.length <= MAX_BYTES) {
            return new BigInteger(whole).toString(Character.MAX_RADIX);
        }
        String name = UUID.nameUUIDFromBytes(whole).toString().replace("-", "");
        kept.putLast(name, whole);
        if (kept.size() > MAX_KEPT) {
            kept.pollFirstEntry();
        }
        return name;
    }

    synchronized PageStart read(Request call, Roots roots) {
        String cursor = call.find(CURSOR);
        if (cursor == null || cursor.isEmpty()) {
            return PageStart.FIRST;
        }
        try {
            byte[] whole = cursor.length() > LONGEST ? new byte[0] : kept.get(cursor);
            whole = whole == null ? new BigInteger(cursor, Character.MAX_RADIX).toByteArray() : whole;
            ByteBuffer buffer = ByteBuffer.wrap(whole);
            if (whole.length > HEAD && buffer.get() == 1 && buffer.getInt() == checksum(buffer, call, roots)) {
                Matcher body = BODY.matcher(Names.decode(whole, HEAD, whole.length));
                if (body.matches()) {
                    return new PageStart(
                            Integer.parseInt(body.group(1)),
                            body.group(5),
                            Long.parseLong(body.group(2)),
                            Long.parseLong(body.group(3)),
                            Long.parseLong(body.group(4)));
                }
            }
        } catch (NumberFormatException mangled) {
            // It gets the same refusal as one from another search.
        }
        throw new IllegalArgumentException("cursor: it does not come from this search; pass it unchanged, with the"
                + " same other arguments, or leave it out to start again");
    }

    private static int checksum(ByteBuffer body, Request call, Roots roots) {
        Map<String, Object> search = call.values();
        FREE_FIELDS.forEach(search::remove);
        CRC32C checksum = new CRC32C();
        checksum.update(Json.text(List.of(search, roots.real())).getBytes(UTF_8));
        checksum.update(body);
        return (int) checksum.getValue();
    }
}
