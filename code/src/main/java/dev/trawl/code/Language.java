package dev.trawl.code;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A language whose definitions Trawl knows. More may be added.
 *
 * {@snippet :
 * Query code = Trawl.find("src").filter(file -> Language.of(file.name()).isPresent());
 * }
 */
public enum Language {
    /** Java. */
    JAVA("java"),
    /** Kotlin. */
    KOTLIN("kt kts"),
    /** Python. */
    PYTHON("py pyi pyw"),
    /** JavaScript, with JSX. */
    JAVASCRIPT("js jsx mjs cjs"),
    /** TypeScript. */
    TYPESCRIPT("ts mts cts"),
    /** TypeScript with JSX. */
    TSX("tsx"),
    /** Go. */
    GO("go"),
    /** Rust. */
    RUST("rs"),
    /** C. A {@code .h} file that holds C++ is read as that. */
    C("c h"),
    /** C++. */
    CPP("cc cpp cxx c++ hh hpp hxx h++ inl ipp tcc"),
    /** C#. */
    C_SHARP("cs"),
    /** Ruby. */
    RUBY("rb rake gemspec"),
    /** PHP. */
    PHP("php phtml"),
    /** Markdown. */
    MARKDOWN("md markdown mdx"),
    /** A compiled class of the JVM. */
    CLASS_FILE("class");

    private static final Map<String, Language> BY_EXTENSION = new HashMap<>();

    static {
        for (Language language : values()) {
            for (String extension : language.extensions.split(" ", -1)) {
                BY_EXTENSION.put(extension, language);
            }
        }
    }

    private final String extensions;

    Language(String extensions) {
        this.extensions = extensions;
    }

    /** The language of a file, by the extension of its name. */
    public static Optional<Language> of(String fileName) {
        int dot = fileName.lastIndexOf('.');
        return Optional.ofNullable(
                dot < 0 ? null : BY_EXTENSION.get(fileName.substring(dot + 1).toLowerCase(Locale.ROOT)));
    }

    /** The name of its grammar and of its query file. */
    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean isC() {
        return this == C || this == CPP;
    }

    String lineComment() {
        return this == PYTHON || this == RUBY ? "#" : "//";
    }
}
