package dev.trawl.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** Reads another encoding as UTF-8, without its byte-order mark. What is malformed becomes U+FFFD, as in browsers. */
final class Transcoder implements ByteSupply {
    private static final int SIZE = 32 * 1024;

    private final ByteSupply source;
    private final CharsetDecoder decoder;
    private final ByteBuffer raw;
    private final CharBuffer text = CharBuffer.allocate(SIZE);
    private ByteBuffer ready = ByteBuffer.allocate(0);
    private boolean started;
    private boolean needsInput;
    private boolean sourceEnded;
    private boolean ended;

    /** Begins with the bytes that were already read from the source. */
    Transcoder(ByteSupply source, Charset encoding, byte[] head, int from, int to) {
        this.source = source;
        decoder = encoding.newDecoder();
        raw = ByteBuffer.allocate(Math.max(SIZE, to)).put(head, from, to - from).flip();
    }

    @Override
    public int read(byte[] into, int at, int most) throws IOException {
        while (!ready.hasRemaining()) {
            if (ended) {
                return -1;
            }
            decode();
        }
        int count = Math.min(most, ready.remaining());
        ready.get(into, at, count);
        return count;
    }

    @Override
    public boolean mayWait() throws IOException {
        return !ready.hasRemaining() && needsInput && source.mayWait();
    }

    @Override
    public boolean wasCut() {
        return source.wasCut();
    }

    private void decode() throws IOException {
        if (needsInput) {
            int count = source.read(raw.compact().array(), raw.position(), raw.remaining());
            sourceEnded = count < 0;
            raw.position(raw.position() + Math.max(0, count)).flip();
        }
        CoderResult result = decoder.decode(raw, text.clear(), sourceEnded);
        while (result.isError() && text.hasRemaining()) {
            replace(result.length());
            result = decoder.decode(raw, text, sourceEnded);
        }
        ended = result.isUnderflow() && sourceEnded && decoder.flush(text).isUnderflow();
        needsInput = result.isUnderflow() && !sourceEnded;
        text.flip();
        if (!started && text.hasRemaining()) {
            started = true;
            text.position(text.get(0) == '\uFEFF' ? 1 : 0);
        }
        ready = ByteBuffer.wrap(text.toString().getBytes(UTF_8));
    }

    /** The JDK counts what follows a broken character as part of it, which may be a letter or a line's end. */
    private void replace(int length) {
        String name = decoder.charset().name();
        int first = raw.get(raw.position()) & 0xFF;
        int broken = length;
        if (name.contains("UTF-16")) {
            broken = length == 4 ? 2 : length;
        } else if (name.equals("UTF-8")) {
            broken = first == 0xED && length > 1 && (raw.get(raw.position() + 1) & 0xFF) >= 0xA0 ? 1 : length;
        } else if (length == 2 && raw.get(raw.position() + 1) >= 0 && first >= 0x80) {
            broken = 1;
        }
        boolean control = first >= 0x80 && first < 0xA0 && (name.startsWith("windows-125") || name.endsWith("-874"));
        text.put(control ? (char) first : '\uFFFD');
        raw.position(raw.position() + broken);
    }
}
