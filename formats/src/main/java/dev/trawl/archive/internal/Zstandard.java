package dev.trawl.archive.internal;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import com.github.luben.zstd.util.Native;
import dev.trawl.internal.archive.RefusedArchive;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import org.jspecify.annotations.Nullable;

/**
 * Zstandard, through its makers' native library. An installation keeps that beside its jar. Anywhere else zstd-jni loads
 * it from a temporary copy. Both streams hold native memory until they are closed.
 */
public final class Zstandard {
    private Zstandard() {}

    /** As the zstd program does, it refuses a window of over 128 MiB. */
    static InputStream expand(InputStream packed) throws IOException {
        load();
        return new ZstdInputStreamNoFinalizer(packed);
    }

    /** Writes one frame with a checksum. Its bytes do not depend on the number of threads. */
    public static OutputStream compress(OutputStream out, int level, int threads) throws IOException {
        load();
        return new ZstdOutputStreamNoFinalizer(out, level).setChecksum(true).setWorkers(threads);
    }

    @SuppressWarnings("restricted")
    private static synchronized void load() throws RefusedArchive {
        try {
            Path installed = Native.isLoaded() ? null : besideJar(System.mapLibraryName("zstd-jni"));
            if (installed != null && Files.isRegularFile(installed)) {
                System.load(installed.toString());
                Native.assumeLoaded();
            }
            Native.load();
        } catch (LinkageError | IllegalCallerException failure) {
            String cause =
                    String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
            throw new RefusedArchive(RefusedArchive.Reason.UNSUPPORTED, "zstd's library cannot be loaded: " + cause);
        }
    }

    private static @Nullable Path besideJar(String name) {
        CodeSource jar = Native.class.getProtectionDomain().getCodeSource();
        try {
            return jar != null && jar.getLocation().getProtocol().equals("file")
                    ? Path.of(jar.getLocation().toURI()).resolveSibling(name)
                    : null;
        } catch (URISyntaxException | IllegalArgumentException notAPath) {
            return null;
        }
    }
}
