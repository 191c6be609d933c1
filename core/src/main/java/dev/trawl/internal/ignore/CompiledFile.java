package dev.trawl.internal.ignore;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.glob.RipgrepGlob;
import dev.trawl.internal.name.Utf8;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** The rules of one ignore file. A process that stays running meets the same files again, so they are kept by text. */
final class CompiledFile {
    private static final int MAX_KEPT_BYTES = 256 << 10;
    private static final int BYTES_FOR_EACH = 64;
    private static final Map<String, CompiledFile> KEPT = new ConcurrentHashMap<>();
    private static final AtomicInteger KEPT_BYTES = new AtomicInteger();

    /** The text and how it was read. */
    final String key;

    final GlobSet globs;

    /** Each starts with the number of its line. */
    final List<String> mistakes = new ArrayList<>();

    private CompiledFile(String key, byte[] contents, boolean ripgrep, boolean anyCase) {
        this.key = key;
        globs = GlobSet.forGit(anyCase)
                .withIgnorePatterns(ripgrep ? ripgrepPatterns(contents) : IgnoreFile.patterns(contents));
    }

    static CompiledFile of(byte[] contents, boolean ripgrep, boolean anyCase) {
        String key = (ripgrep ? "r" : "g").concat(anyCase ? "i" : "s").concat(new String(contents, ISO_8859_1));
        CompiledFile file = KEPT.get(key);
        if (file == null) {
            file = new CompiledFile(key, contents, ripgrep, anyCase);
            KEPT.put(key, file);
            if (KEPT_BYTES.addAndGet(key.length() + BYTES_FOR_EACH) > MAX_KEPT_BYTES) {
                KEPT_BYTES.set(0);
                KEPT.clear();
            }
        }
        return file;
    }

    private List<String> ripgrepPatterns(byte[] contents) {
        List<String> patterns = new ArrayList<>();
        String[] lines = IgnoreFile.text(contents).split("\n", -1);
        for (int i = 0; i < lines.length; i++) {
            String line = lines[i].endsWith("\r") ? lines[i].substring(0, lines[i].length() - 1) : lines[i];
            if (!Utf8.isValid(line.getBytes(ISO_8859_1), 0, line.length())) {
                mistakes.add("line " + (i + 1) + ": it is not UTF-8, so the rules from here on are not applied");
                break;
            }
            try {
                patterns.addAll(RipgrepGlob.toGit(line, true));
            } catch (IllegalArgumentException malformed) {
                mistakes.add("line " + (i + 1) + ": " + malformed.getMessage());
            }
        }
        return patterns;
    }
}
