package dev.trawl.grep;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Grep as the manual describes it: the whole file in memory, and java.util.regex on one line after another. */
final class PlainGrep {
    static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private static final int HEAD = 8192;

    record Line(long number, String text, Charset encoding, List<String> before, List<String> after) {
        static Line of(LineHit hit) {
            return new Line(hit.lineNumber(), hit.text(), hit.encoding(), hit.before(), hit.after());
        }
    }

    private final GrepOptions options;
    private final Pattern pattern;

    /** The regex is the options' patterns, in Java's syntax. */
    PlainGrep(String regex, GrepOptions options) {
        this.options = options;
        String match = options.isWord() ? "(?<!\\w)(" + regex + ")(?!\\w)" : "(" + regex + ")";
        int anyCase = options.isIgnoreCase() ? Pattern.CASE_INSENSITIVE : 0;
        // Left to itself, find() would also try the middle of a surrogate pair.
        pattern = Pattern.compile("\\G.*?" + match, Pattern.DOTALL | Pattern.UNICODE_CHARACTER_CLASS | anyCase);
    }

    List<Line> search(byte[] file) {
        Charset marked = marked(file);
        if (marked == null && !options.isBinaryAsText() && head(file).contains("\0")) {
            return List.of();
        }
        byte[] bytes = marked == null ? file : Arrays.copyOfRange(file, mark(marked).length, file.length);
        Charset encoding = marked == null ? UTF_8 : marked;
        List<String> texts = new ArrayList<>();
        List<Charset> encodings = new ArrayList<>();
        for (String raw : split(encoding.equals(UTF_8) ? bytes : new String(bytes, encoding).getBytes(UTF_8))) {
            byte[] line = raw.getBytes(ISO_8859_1);
            try {
                texts.add(UTF_8.newDecoder().decode(ByteBuffer.wrap(line)).toString());
                encodings.add(encoding);
            } catch (CharacterCodingException notUtf8) {
                texts.add(withStrayBytes(line));
                encodings.add(WINDOWS_1252);
            }
        }
        List<Line> hits = new ArrayList<>();
        for (int i = 0; i < texts.size() && hits.size() < options.countCap(); i++) {
            if (pattern.matcher(texts.get(i)).lookingAt() != options.isInvert()) {
                List<String> before = texts.subList(Math.max(0, i - options.linesBefore()), i);
                List<String> after = texts.subList(i + 1, Math.min(texts.size(), i + 1 + options.linesAfter()));
                hits.add(new Line(i + 1, texts.get(i), encodings.get(i), before, after));
            }
        }
        return hits;
    }

    private static String withStrayBytes(byte[] line) {
        ByteBuffer bytes = ByteBuffer.wrap(line);
        CharBuffer text = CharBuffer.allocate(line.length);
        while (UTF_8.newDecoder().decode(bytes, text, true).isError()) {
            text.put(new String(new byte[] {bytes.get()}, WINDOWS_1252));
        }
        return text.flip().toString();
    }

    /** Only for a regex that cannot match the empty string. */
    List<LineHit.Range> ranges(String line) {
        List<LineHit.Range> ranges = new ArrayList<>();
        for (Matcher matcher = pattern.matcher(line); matcher.find(); ) {
            ranges.add(new LineHit.Range(matcher.start(1), matcher.end(1)));
        }
        return ranges;
    }

    static byte[] mark(Charset encoding) {
        return "\uFEFF".getBytes(encoding);
    }

    private static Charset marked(byte[] file) {
        return List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8).stream()
                .filter(encoding -> head(file).startsWith(new String(mark(encoding), ISO_8859_1)))
                .findFirst()
                .orElse(null);
    }

    private static String head(byte[] file) {
        return new String(file, 0, Math.min(file.length, HEAD), ISO_8859_1);
    }

    /** The lines, one byte a character. */
    private static List<String> split(byte[] bytes) {
        String ending = head(bytes).contains("\n") ? "\r?\n" : "\r\n|\r|\n";
        List<String> lines = List.of(new String(bytes, ISO_8859_1).split(ending, -1));
        return lines.getLast().isEmpty() ? lines.subList(0, lines.size() - 1) : lines;
    }
}
