package dev.trawl.archive;

import dev.trawl.archive.ArchiveException.Reason;
import dev.trawl.archive.internal.Zstandard;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** The formats that can be written, and the endings of the names that ask for them. */
enum ArchiveFormat {
    ZIP(".zip .jar .war"),
    TAR(".tar"),
    TAR_GZ(".tar.gz .tgz"),
    TAR_XZ(".tar.xz .txz"),
    TAR_ZST(".tar.zst .tzst"),
    TAR_BZ2(".tar.bz2 .tbz2");

    /** Past this the one thread that reads the files cannot keep the others busy. */
    private static final int MAX_THREADS = 16;

    private final String endings;

    ArchiveFormat(String endings) {
        this.endings = endings;
    }

    static ArchiveFormat named(Path archive) throws ArchiveException {
        String name = archive.toString().toLowerCase(Locale.ROOT);
        for (ArchiveFormat format : values()) {
            for (String ending : format.endings.split(" ", -1)) {
                if (name.endsWith(ending)) {
                    return format;
                }
            }
        }
        throw new ArchiveException(
                archive,
                Reason.UNSUPPORTED,
                "the name of an archive must end in .zip, .jar, .tar, .tar.gz, .tar.xz, .tar.zst or .tar.bz2");
    }

    /** zstd and bzip2 have no level 0, and xz's is its fastest. */
    ArchiveWriter writer(OutputStream out, int level) throws IOException {
        int threads = Math.min(Runtime.getRuntime().availableProcessors(), MAX_THREADS);
        int fromOne = Math.max(1, level);
        return switch (this) {
            case ZIP -> new ZipWriter(out, level, threads);
            case TAR -> new TarWriter(CompressedOutput.of(out, plain -> plain));
            case TAR_GZ -> new TarWriter(new ParallelGzip(out, level, threads));
            case TAR_XZ ->
                new TarWriter(CompressedOutput.of(out, to -> new XZOutputStream(to, new LZMA2Options(level))));
            case TAR_ZST -> new TarWriter(CompressedOutput.of(out, to -> Zstandard.compress(to, fromOne, threads)));
            case TAR_BZ2 ->
                new TarWriter(CompressedOutput.of(
                        out, to -> new BZip2CompressorOutputStream(new BufferedOutputStream(to), fromOne)));
        };
    }
}
