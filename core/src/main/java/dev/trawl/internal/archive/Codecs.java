package dev.trawl.internal.archive;

import java.io.IOException;
import java.io.InputStream;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Expands what the JDK cannot. The formats module provides it, where that is on the class path or the module path. */
public interface Codecs {
    /** The plain bytes. Closing them closes the packed ones. */
    InputStream expand(Compression compression, InputStream packed) throws IOException;

    /** The contents of the first member of a zip, which is compressed by shrink, implode, Deflate64 or bzip2. */
    InputStream expandZipMember(InputStream zip) throws IOException;

    /** False if the library for it is out of reach. */
    boolean expands(Compression compression);

    static boolean areProvidedFor(Compression compression) {
        return Provider.FOUND != null && Provider.FOUND.expands(compression);
    }

    /** The provider, or else a refusal that names the format. */
    static Codecs required(String format) throws RefusedArchive {
        if (Provider.FOUND == null) {
            throw new RefusedArchive(
                    RefusedArchive.Reason.UNSUPPORTED, "reading " + format + " needs the trawl-formats library");
        }
        return Provider.FOUND;
    }

    /** Looks for the provider once, when the first file needs it. */
    final class Provider {
        private static final @Nullable Codecs FOUND = ServiceLoader.load(Codecs.class, Codecs.class.getClassLoader())
                .findFirst()
                .orElse(null);

        private Provider() {}
    }
}
