package dev.trawl.archive;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.trawl.testkit.Trees;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;

/** The file systems that the archive suites run on. */
enum TestDisk {
    REAL,
    JIMFS,
    ZIP;

    /** An empty folder on a fresh file system of this kind, to be given to {@link #close} afterwards. */
    Path open(Path temp) throws IOException {
        return switch (this) {
            case REAL -> temp;
            case JIMFS -> Trees.tree(Jimfs.newFileSystem(Configuration.unix()).getPath("/disk"));
            case ZIP ->
                Trees.tree(FileSystems.newFileSystem(temp.resolve("disk.zip"), Map.of("create", "true"))
                        .getPath("/disk"));
        };
    }

    void close(Path folder) throws IOException {
        if (this != REAL) {
            folder.getFileSystem().close();
        }
    }

    void requireLinks() {
        Assumptions.assumeTrue(this != ZIP, "a zip file system has no links");
    }

    void requireShell() {
        Assumptions.assumeTrue(this == REAL, "the shell sees only the real file system");
    }
}
