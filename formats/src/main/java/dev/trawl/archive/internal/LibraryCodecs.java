package dev.trawl.archive.internal;

import dev.trawl.internal.archive.Codecs;
import dev.trawl.internal.archive.Compression;
import dev.trawl.internal.archive.RefusedArchive;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;

/** Lends core the decompressors of this module's libraries. */
public final class LibraryCodecs implements Codecs {
    @Override
    public InputStream expand(Compression compression, InputStream packed) throws IOException {
        throw new RefusedArchive(
                RefusedArchive.Reason.UNSUPPORTED,
                "this is in " + compression + " format; only zip, tar and tar.gz can be unpacked");
    }

    @Override
    public InputStream expandZipMember(InputStream zip) throws IOException {
        ZipArchiveInputStream members = new ZipArchiveInputStream(zip);
        members.getNextEntry();
        return members;
    }
}
