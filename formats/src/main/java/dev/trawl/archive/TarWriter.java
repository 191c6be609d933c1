package dev.trawl.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trawl.internal.archive.EntryName;
import dev.trawl.internal.archive.Member;
import java.io.IOException;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.TimeUnit;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;

/** Writes tar with GNU's long names and large numbers, which unlike pax records hold any bytes. */
final class TarWriter implements ArchiveWriter {
    private final CompressedOutput out;
    private final TarArchiveOutputStream tar;

    /** The stream is finished and closed with this writer. */
    TarWriter(CompressedOutput out) {
        this.out = out;
        this.tar = new TarArchiveOutputStream(out, TarConstants.DEFAULT_BLKSIZE, ISO_8859_1.name());
        tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_STAR);
    }

    @Override
    public void begin(Member member, long uid, long gid) throws IOException {
        String whole = member.name().raw() + (member.type() instanceof Member.Directory ? "/" : "");
        String name = fitted(whole, TarConstants.LF_GNUTYPE_LONGNAME);
        TarArchiveEntry entry = switch (member.type()) {
            case Member.Directory() -> new TarArchiveEntry(name, TarConstants.LF_DIR, true);
            case Member.SymbolicLink(EntryName target) -> link(name, TarConstants.LF_SYMLINK, target);
            case Member.HardLink(EntryName original) -> link(name, TarConstants.LF_LINK, original);
            case Member.File file -> {
                TarArchiveEntry sized = new TarArchiveEntry(name, TarConstants.LF_NORMAL, true);
                sized.setSize(file.size());
                yield sized;
            }
            case Member.Special() -> throw new IllegalArgumentException(member.name() + " has no contents to pack");
        };
        entry.setMode(member.mode());
        entry.setUserId(uid);
        entry.setGroupId(gid);
        entry.setLastModifiedTime(FileTime.from(member.modified().getEpochSecond(), TimeUnit.SECONDS));
        tar.putArchiveEntry(entry);
    }

    private TarArchiveEntry link(String name, byte type, EntryName target) throws IOException {
        TarArchiveEntry entry = new TarArchiveEntry(name, type, true);
        entry.setLinkName(fitted(target.raw(), TarConstants.LF_GNUTYPE_LONGLINK));
        return entry;
    }

    /**
     * What goes in a header's field. A longer name is first written whole, as an entry of its own. The library can do
     * that too, but then takes time in the square of the name's length to shorten it.
     */
    private String fitted(String name, byte longType) throws IOException {
        if (name.length() < TarConstants.NAMELEN) {
            return name;
        }
        byte[] bytes = (name + '\0').getBytes(ISO_8859_1);
        TarArchiveEntry entry = new TarArchiveEntry(TarConstants.GNU_LONGLINK, longType);
        entry.setSize(bytes.length);
        entry.setModTime(0);
        tar.putArchiveEntry(entry);
        tar.write(bytes);
        tar.closeArchiveEntry();
        // A start that ended in a slash would make a file pass for a directory.
        return name.substring(0, TarConstants.NAMELEN - 2) + "~";
    }

    @Override
    public void write(byte[] bytes, int length) throws IOException {
        tar.write(bytes, 0, length);
    }

    @Override
    public void end() throws IOException {
        tar.closeArchiveEntry();
    }

    @Override
    public void finish() throws IOException {
        tar.finish();
        out.finish();
    }

    @Override
    public void close() {
        out.close();
    }
}
