package dev.trawl.code;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The outlines that were used last, within a budget. The key is the text itself, which an outline holds anyway. So an
 * entry is never out of date, even where a file has no stamp to trust, and tells nothing to one who cannot read the file.
 */
final class OutlineCache {
    private record Key(Language language, String text) {
        // A record's own methods take tens of milliseconds to link.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that && language == that.language && text.equals(that.text);
        }

        @Override
        public int hashCode() {
            return text.hashCode();
        }
    }

    private final Map<Key, Outline> outlines = new LinkedHashMap<>(64, 0.75f, true);
    private long bytesLeft;

    OutlineCache(long bytes) {
        bytesLeft = bytes;
    }

    synchronized @Nullable Outline get(Language language, String text) {
        return outlines.get(new Key(language, text));
    }

    synchronized void put(Language language, String text, Outline outline) {
        if (outlines.putIfAbsent(new Key(language, text), outline) == null) {
            bytesLeft -= weight(text, outline);
        }
        for (Iterator<Map.Entry<Key, Outline>> all = outlines.entrySet().iterator(); bytesLeft < 0; all.remove()) {
            Map.Entry<Key, Outline> oldest = all.next();
            bytesLeft += weight(oldest.getKey().text(), oldest.getValue());
        }
    }

    private static long weight(String text, Outline outline) {
        return 256
                + 2L * text.length()
                + 4L * outline.lineCount()
                + 256L * outline.definitions().size();
    }
}
