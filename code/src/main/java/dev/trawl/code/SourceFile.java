package dev.trawl.code;

import dev.trawl.Query;
import dev.trawl.code.Outline.Reason;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.Cancellation;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file that has been read, and not yet parsed. */
sealed interface SourceFile {
    int MAX_BYTES = 4 << 20;

    Outline outline(Cancellation cancellation);

    /** Whether parsing could find a definition with this name of its own. */
    boolean mayDefine(String name);

    /** False only if the text surely lacks a word. */
    default boolean holds(String word) {
        return !(this instanceof Text source) || source.text().contains(word);
    }

    static SourceFile read(Query within, Path file, @Nullable Charset encoding) throws IOException {
        Language language = Language.of(String.valueOf(file.getFileName())).orElse(null);
        // A missing file is a failure whatever its name.
        byte[] bytes = Engine.readBytes(within, file, language == null ? 0 : MAX_BYTES + 1);
        if (language == null) {
            return new Known(new Outline(null, Reason.OTHER_LANGUAGE, "not in a language that Trawl can outline"));
        } else if (bytes.length > MAX_BYTES) {
            return tooLarge(language);
        } else if (language == Language.CLASS_FILE) {
            return new Known(ClassListing.outline(bytes));
        }
        String text = Engine.decode(bytes, encoding);
        return text == null ? new Known(new Outline(language, Reason.BINARY, "a binary file")) : of(language, text);
    }

    static SourceFile of(Language language, String text) {
        return text.length() > MAX_BYTES + 2 ? tooLarge(language) : new Text(language, text);
    }

    private static SourceFile tooLarge(Language language) {
        return new Known(new Outline(language, Reason.TOO_LARGE, "too large to parse: the limit is 4 MiB"));
    }

    /** One that needs no parser, or that no parser can help. */
    record Known(Outline known) implements SourceFile {
        @Override
        public Outline outline(Cancellation cancellation) {
            return known;
        }

        @Override
        public boolean mayDefine(String name) {
            return true;
        }
    }

    /** Source code or Markdown. */
    record Text(Language language, String text) implements SourceFile {
        private static final OutlineCache CACHE =
                new OutlineCache(Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 16));

        private static final Pattern ONLY_IN_CPP = Pattern.compile(
                "\\n[ \\t]*+(?:template\\s*+<|namespace\\s[\\w:\\s]*+[{_]|namespace \\w++ _|class [\\w \\t]++\\s*+[:{;]|(?:public|private):\\s)");

        @Override
        public Outline outline(Cancellation cancellation) {
            Outline outline = CACHE.get(language, text);
            if (outline == null) {
                try {
                    SourceText source = new SourceText(text);
                    outline = language == Language.MARKDOWN
                            ? Headings.outline(source)
                            : Grammar.of(dialect()).outline(source, new Deadline(cancellation));
                } catch (NotParsed refusal) {
                    // It is not kept, since a machine that is less busy may do better.
                    return new Outline(language, refusal.reason, String.valueOf(refusal.getMessage()));
                }
                CACHE.put(language, text, outline);
            }
            return outline;
        }

        private Language dialect() {
            return language == Language.C && ONLY_IN_CPP.matcher("\n" + text).find() ? Language.CPP : language;
        }

        @Override
        public boolean mayDefine(String name) {
            // What passes for C passes for C++, and telling the two apart takes longer than either test.
            return language == Language.MARKDOWN
                    || (QueryFile.of(language == Language.C ? Language.CPP : language)
                                    .mayDefine(text, name)
                            && (language != Language.C
                                    || QueryFile.of(dialect()).mayDefine(text, name)));
        }
    }
}
