package dev.trawl.internal.name;

import java.io.IOException;
import java.nio.file.Path;

/**
 * A file system provider whose paths may be declared a file or a directory. The static methods take any path, and throw
 * {@code WrongKindException} where a declaration does not hold.
 */
public interface DeclaredKinds {
    /** What a path is about to be used as. */
    enum Use {
        FILE,
        DIRECTORY,
        EITHER
    }

    void checkDeclaredKind(Path path, Use use) throws IOException;

    /** Throws if what is there is not what the path was declared to be. */
    static void check(Path path) throws IOException {
        check(path, Use.EITHER);
    }

    /** As {@link #check}, and also throws if the path was declared a directory. */
    static void requireFile(Path path) throws IOException {
        check(path, Use.FILE);
    }

    /** As {@link #check}, and also throws if the path was declared a file. */
    static void requireDirectory(Path path) throws IOException {
        check(path, Use.DIRECTORY);
    }

    private static void check(Path path, Use use) throws IOException {
        if (path.getFileSystem().provider() instanceof DeclaredKinds provider) {
            provider.checkDeclaredKind(path, use);
        }
    }
}
