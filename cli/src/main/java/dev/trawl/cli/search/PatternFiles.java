package dev.trawl.cli.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.IoFailures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.util.List;

/** Reads the files of {@code grep --file}, which hold a pattern on each line. */
final class PatternFiles {
    private static final int MAX_BYTES = 8 << 20;
    private static final String MATCHES_NOTHING = "[^\\x00-\\x{10FFFF}]";

    private PatternFiles() {}

    /** The request, with the files' patterns added to those of {@code --regexp}. */
    static Request read(Request request, Invocation invocation) throws IOException {
        PatternList all = new PatternList();
        request.get(GrepFlags.REGEXPS).forEach(all);
        for (PathValue file : request.get(GrepFlags.PATTERN_FILES)) {
            textOf(file, bytesOf(file, invocation)).lines().forEach(all);
        }
        List<String> patterns = all.toList();
        return patterns.isEmpty()
                ? request.without(GrepFlags.FIXED).with(GrepFlags.REGEXPS, List.of(MATCHES_NOTHING))
                : request.with(GrepFlags.REGEXPS, patterns);
    }

    private static byte[] bytesOf(PathValue file, Invocation invocation) throws IOException {
        if (file.text().equals("-")) {
            return invocation.in().readNBytes(MAX_BYTES + 1);
        }
        try (InputStream in = Files.newInputStream(invocation.absolute(file.path()))) {
            return in.readNBytes(MAX_BYTES + 1);
        } catch (IOException failure) {
            throw refusal(file, IoFailures.reason(failure) + "; give a file with a pattern on each line");
        }
    }

    private static String textOf(PathValue file, byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw refusal(file, "it is over 8 MiB; give fewer patterns");
        }
        try {
            String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException notUtf8) {
            throw refusal(file, "it is not UTF-8; save it in that encoding");
        }
    }

    private static IllegalArgumentException refusal(PathValue file, String why) {
        return new IllegalArgumentException("cannot read patterns from '" + file.text() + "': " + why);
    }
}
