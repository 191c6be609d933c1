package dev.trawl.code;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.treesitter.TSLanguage;

/**
 * Loads a grammar's native library: in place if it is under the folder that the property {@code tree-sitter-lib} names,
 * where the binding looks for its own too, and otherwise from a temporary copy of the one in this jar.
 */
final class NativeGrammars {
    private NativeGrammars() {}

    static TSLanguage load(Language language) throws IOException {
        String file = fileName(language);
        String function = "tree_sitter_" + language.id().replace('-', '_');
        String folder = System.getProperty("tree-sitter-lib");
        if (folder != null && Files.exists(Path.of(folder, file))) {
            return TSLanguage.load(Path.of(folder, file).toString(), function);
        }
        try (InputStream packed = open(file)) {
            if (packed == null) {
                throw new FileNotFoundException("found no " + file);
            }
            Path copy = Files.createTempFile("trawl-", file.substring(file.lastIndexOf('.')));
            try {
                try (OutputStream out = Files.newOutputStream(copy)) {
                    packed.transferTo(out);
                }
                return TSLanguage.load(copy.toString(), function);
            } finally {
                // Windows keeps a library that is loaded.
                if (!copy.toFile().delete()) {
                    copy.toFile().deleteOnExit();
                }
            }
        }
    }

    /** From this jar, or else from the grammar's own, which is all that a build without Maven has. */
    private static @Nullable InputStream open(String file) {
        InputStream own = NativeGrammars.class.getResourceAsStream("/tree-sitter/" + file);
        return own != null ? own : NativeGrammars.class.getResourceAsStream("/" + file);
    }

    private static String fileName(Language language) {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String pattern = system.contains("mac")
                ? "macos-*.dylib"
                : system.contains("windows") ? "windows-*.dll" : system + "-gnu-*.so";
        return "lib/" + System.getProperty("os.arch").replace("amd64", "x86_64") + "-"
                + pattern.replace("*", "tree-sitter-" + language.id());
    }
}
