package dev.trawl.cli.rg;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.name.Utf8;
import dev.trawl.internal.search.Sink;
import dev.trawl.internal.search.SinkLines;
import dev.trawl.internal.select.SelectedFile;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Prints a file's {@code begin}, {@code match}, {@code context} and {@code end} messages. */
final class JsonLinesSink extends PrintingSink {
    private static final byte[] MATCH = bytes("{\"type\":\"match\",\"data\":{\"path\":");
    private static final byte[] CONTEXT = bytes("{\"type\":\"context\",\"data\":{\"path\":");
    private static final byte[] LINES = bytes(",\"lines\":");
    private static final byte[] LINE_NUMBER = bytes(",\"line_number\":");
    private static final byte[] OFFSET = bytes(",\"absolute_offset\":");
    private static final byte[] SUBMATCHES = bytes(",\"submatches\":[");
    private static final byte[] SUBMATCH = bytes("{\"match\":");
    private static final byte[] REPLACEMENT = bytes(",\"replacement\":");
    private static final byte[] START = bytes(",\"start\":");
    private static final byte[] END = bytes(",\"end\":");
    private static final byte[] CLOSE = bytes("]}}\n");
    private static final byte[] TEXT = bytes("{\"text\":\"");

    private final MatchSpans spans = new MatchSpans(null);
    private final @Nullable MatchSpans replacements;

    /** The path as JSON; null until the {@code begin} message is out. */
    private byte @Nullable [] path;

    JsonLinesSink(RgRequest request, boolean multiLine, Sink.Output<PrintedChunk> file) {
        super(request, multiLine, file);
        replacements = format.replacement() == null ? null : new MatchSpans(format.replacement());
    }

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    @Override
    public boolean matched(SinkLines lines) {
        spans.find(lines, false);
        count(lines, spans.count());
        print(lines, false);
        return true;
    }

    @Override
    public boolean context(SinkLines line) {
        if (request.inverts()) {
            spans.find(line, multiLine);
        } else {
            spans.setPlain(line);
        }
        print(line, true);
        return true;
    }

    private void print(SinkLines lines, boolean context) {
        byte[] name = path == null ? begin() : path;
        out.write(context ? CONTEXT : MATCH);
        out.write(name);
        out.write(LINES);
        data(spans.text, spans.start, spans.end);
        out.write(LINE_NUMBER);
        numberOrNull(format.lineNumbers() ? lines.number() : -1);
        out.write(OFFSET);
        out.number(lines.offset()).write(SUBMATCHES);
        if (replacements != null && spans.count() > 0) {
            replacements.findAndReplace(lines, context && multiLine);
        }
        for (int i = 0; i < spans.count(); i++) {
            submatch(i);
            flushIfFull();
        }
        out.write(CLOSE);
        flushIfFull();
    }

    private byte[] begin() {
        out.print("{\"type\":\"begin\",\"data\":{\"path\":");
        int from = out.size();
        byte[] name = ((SelectedFile) file.entry()).displayPath();
        data(name, 0, name.length);
        path = Arrays.copyOfRange(out.bytes(), from, out.size());
        out.print("}}\n");
        return path;
    }

    private void submatch(int i) {
        if (i > 0) {
            out.write(',');
        }
        out.write(SUBMATCH);
        data(spans.text, spans.start(i), spans.end(i));
        if (replacements != null) {
            out.write(REPLACEMENT);
            data(replacements.text, replacements.start(i), replacements.end(i));
        }
        out.write(START);
        out.number(spans.start(i) - spans.start).write(END);
        out.number(spans.end(i) - spans.start).write('}');
    }

    @Override
    public void end(End end) {
        SearchStats stats = stats(end, hasMatched(), out.textLength());
        if (path != null) {
            out.print("{\"type\":\"end\",\"data\":{\"path\":").write(path);
            out.print(",\"binary_offset\":");
            numberOrNull(end.binaryOffset());
            stats.printJson(out.print(",\"stats\":"));
            out.print("}}\n");
        }
        emit(hasMatched(), stats);
    }

    private void numberOrNull(long number) {
        if (number < 0) {
            out.print("null");
        } else {
            out.number(number);
        }
    }

    /** Writes bytes as {@code {"text": ...}} if they are UTF-8, and otherwise as {@code {"bytes": ...}} in Base64. */
    private void data(byte[] bytes, int from, int to) {
        if (Utf8.isAscii(bytes, from, to) || Utf8.isValid(bytes, from, to)) {
            out.write(TEXT);
            escape(bytes, from, to);
        } else {
            out.print("{\"bytes\":\"").write(Base64.getEncoder().encode(Arrays.copyOfRange(bytes, from, to)));
        }
        out.write('"');
        out.write('}');
    }

    private void escape(byte[] bytes, int from, int to) {
        int written = from;
        for (int at = from; at < to; at++) {
            int b = bytes[at] & 0xFF;
            if (b < ' ' || b == '"' || b == '\\') {
                out.write(bytes, written, at);
                written = at + 1;
                out.write('\\');
                int named = "\n\t\"\\\r\b\f".indexOf(b);
                if (named >= 0) {
                    out.write("nt\"\\rbf".charAt(named));
                } else {
                    out.print("u00").print(HexFormat.of().toHexDigits((byte) b));
                }
            }
        }
        out.write(bytes, written, to);
    }
}
