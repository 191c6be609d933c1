package dev.trawl.internal.archive;

import java.io.IOException;
import java.io.InputStream;
import java.util.ServiceLoader;

/** Expands what the JDK cannot. The formats module provides it, where that is on the class path or the module path. */
public interface Codecs {
    /** The plain bytes. Closing them closes the packed ones. */
    InputStream expand(Compression compression, InputStream packed) throws IOException;

    /** The contents of the first member of a zip, which is compressed by shrink, implode, Deflate64 or bzip2. */
    InputStream expandZipMember(InputStream zip) throws IOException;

    /** The provider, or else a refusal that names the format. */
    static Codecs required(String format) throws RefusedArchive {
        return ServiceLoader.load(Codecs.class, Codecs.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new RefusedArchive(
                        RefusedArchive.Reason.UNSUPPORTED, "reading " + format + " needs the trawl-formats library"));
    }
}
