package dev.trawl.archive;

import dev.trawl.archive.ArchiveException.Reason;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;

/** The formats that can be written. */
enum ArchiveFormat {
    ZIP,
    TAR,
    TAR_GZ;

    /** Past this the one thread that reads the files cannot keep the others busy. */
    private static final int MAX_THREADS = 16;

    static ArchiveFormat named(Path archive) throws ArchiveException {
        String name = archive.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".zip")) {
            return ZIP;
        } else if (name.endsWith(".tar")) {
            return TAR;
        } else if (name.endsWith(".tar.gz") || name.endsWith(".tgz")) {
            return TAR_GZ;
        }
        throw new ArchiveException(
                archive, Reason.UNSUPPORTED, "the name of an archive must end in .zip, .tar, .tar.gz or .tgz");
    }

    ArchiveWriter writer(OutputStream out, int level) throws IOException {
        int threads = Math.min(Runtime.getRuntime().availableProcessors(), MAX_THREADS);
        return switch (this) {
            case ZIP -> new ZipWriter(out, level, threads);
            case TAR -> new TarWriter(out);
            case TAR_GZ -> new TarWriter(new ParallelGzip(out, level, threads));
        };
    }
}
