package dev.trawl.agent.internal.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.json.JsonMapper;

/** Reads a client's messages, a line each, in bounded memory. */
final class MessageReader {
    /** By default Jackson keeps every property name that it has seen, and a model makes up new ones without end. */
    static final JsonMapper JSON = new JsonMapper(JsonFactory.builder()
            .disable(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
            .build());

    /** What a line turned out to be. */
    sealed interface Line {}

    record Text(String text) implements Line {}

    /** It keeps only the id, without which the client would wait for its reply for ever. */
    record TooLong(@Nullable Object id) implements Line {}

    private final InputStream in;
    private final int mostBytes;
    private boolean ended;

    MessageReader(InputStream in, int mostBytes) {
        this.in = new BufferedInputStream(in);
        this.mostBytes = mostBytes;
    }

    /** Null at the end of input. */
    @Nullable
    Line next() throws IOException {
        if (ended) {
            return null;
        }
        InputStream line = new OneLine();
        byte[] head = line.readNBytes(mostBytes + 1);
        if (head.length <= mostBytes) {
            String text = new String(head, UTF_8);
            // Some Windows programs put a byte-order mark before their first line.
            return new Text(text.startsWith("\uFEFF") ? text.substring(1) : text);
        }
        Object id = idIn(new SequenceInputStream(new ByteArrayInputStream(head), line));
        line.transferTo(OutputStream.nullOutputStream());
        return new TooLong(id);
    }

    /** The parser holds none of the values that it skips. */
    private static @Nullable Object idIn(InputStream message) {
        try (JsonParser json = JSON.createParser(message)) {
            json.nextToken();
            for (String name = json.nextName(); name != null; name = json.nextName()) {
                JsonToken value = json.nextToken();
                if (name.equals("id") && value == JsonToken.VALUE_STRING) {
                    return json.getString();
                } else if (name.equals("id") && value == JsonToken.VALUE_NUMBER_INT) {
                    return json.getNumberValue();
                }
                json.skipChildren();
            }
            return null;
        } catch (JacksonException malformed) {
            return null;
        }
    }

    /** The bytes up to the next line feed. Closing it leaves the input open. */
    private final class OneLine extends InputStream {
        private boolean done;

        @Override
        public int read() throws IOException {
            int next = done ? '\n' : in.read();
            ended |= next < 0;
            done = next < 0 || next == '\n';
            return done ? -1 : next;
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            int count = 0;
            for (int next; count < length && (next = read()) >= 0; count++) {
                into[from + count] = (byte) next;
            }
            return count == 0 && length > 0 ? -1 : count;
        }
    }
}
