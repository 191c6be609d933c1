package dev.trawl.internal.walk;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.name.Printable;
import dev.trawl.internal.select.FileTypes;
import dev.trawl.internal.select.Filter.Input;
import dev.trawl.internal.source.Cursor;
import dev.trawl.walk.Kind;
import java.util.ArrayList;
import java.util.List;

/** The filters that need no more than a listing gives. */
public final class NameFilters {
    private NameFilters() {}

    public record MinDepth(int depth) implements EntryFilter {
        @Override
        public Input input() {
            return Input.NAME;
        }

        @Override
        public boolean accepts(WalkEntry entry, Cursor cursor) {
            return entry.depth() >= depth;
        }
    }

    /** Keeps the names that match a glob, which is the same at every depth. */
    public record NameGlobs(GlobSet globs, boolean keepsDirectories) implements EntryFilter {
        /** Names that end in any of the extensions, in any case, after at least one other character. */
        public static NameGlobs ofExtensions(List<String> extensions) {
            List<String> globs = new ArrayList<>();
            for (String extension : extensions) {
                String bare = extension.startsWith(".") ? extension.substring(1) : extension;
                if (bare.isEmpty() || bare.contains("/") || bare.contains("*")) {
                    throw new IllegalArgumentException(
                            "bad extension " + Printable.quoted(extension) + "; write one such as txt or tar.gz");
                }
                globs.add("?*.".concat(GlobSet.escape(bare)));
            }
            return new NameGlobs(GlobSet.of(globs, false), true);
        }

        /** Files of any of the built-in types. */
        public static NameGlobs ofTypes(List<String> names) {
            FileTypes types = FileTypes.builtIn();
            for (String name : names) {
                types = types.select(name);
            }
            List<String> globs = new ArrayList<>();
            for (String rule : types.rules()) {
                globs.add(rule.substring(1));
            }
            return new NameGlobs(GlobSet.of(globs, true), false);
        }

        @Override
        public Input input() {
            return Input.NAME;
        }

        @Override
        public boolean accepts(WalkEntry entry, Cursor cursor) {
            return (keepsDirectories || entry.kind != Kind.DIRECTORY) && globs.matches(entry.name, false);
        }
    }
}
