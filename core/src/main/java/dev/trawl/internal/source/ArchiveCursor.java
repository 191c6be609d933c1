package dev.trawl.internal.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trawl.internal.archive.Member;
import dev.trawl.internal.name.Names;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One thread's way into an {@link ArchiveSource}. A link in an archive is never followed. */
final class ArchiveCursor implements Cursor {
    final ArchiveSource source;
    private final Cursor outside;

    ArchiveCursor(ArchiveSource source, Cursor outside) {
        this.source = source;
        this.outside = outside;
    }

    /** What is wrong with an archive is thrown for its top, after the names that could be read. */
    @Override
    public void list(Location directory, Listener listener) throws IOException {
        MemberNode folder = directory.folder;
        if (folder == null) {
            outside.list(directory, listener);
        } else if (folder.archive.read(this, listener)) {
            for (Map.Entry<String, MemberNode> child : folder.children.entrySet()) {
                byte[] name = child.getKey().getBytes(ISO_8859_1);
                if (!listener.name(name, 0, name.length, child.getValue().kind)) {
                    return;
                }
            }
            if (folder.equals(folder.archive.top)) {
                folder.archive.check();
            }
        }
    }

    @Override
    public Stat stat(Location directory, byte[] name) throws IOException {
        return directory.folder == null ? outside.stat(directory, name) : directory.memberStat(name);
    }

    @Override
    public Kind kind(Location directory, byte[] name) throws IOException {
        MemberNode folder = directory.folder;
        if (folder == null) {
            return outside.kind(directory, name);
        }
        folder.archive.read(this, null);
        if (folder.find(name) == null) {
            folder.archive.check();
        }
        return folder.child(name).kind;
    }

    @Override
    public @Nullable Stamp stamp(Location directory, byte[] name) {
        return directory.folder == null ? outside.stamp(directory, name) : null;
    }

    @Override
    public OpenFile open(Location directory, byte[] name) throws IOException {
        if (directory.folder == null) {
            return outside.open(directory, name);
        }
        MemberNode node = directory.folder.child(name);
        if (node.kind != Kind.FILE || node.listed == null) {
            throw new FileSystemException(Names.decode(name), null, "Not a regular file");
        }
        return new MemberFile(source, node.archive, node.listed);
    }

    @Override
    public byte[] readLink(Location directory, byte[] name) throws IOException {
        if (directory.folder == null) {
            return outside.readLink(directory, name);
        }
        MemberNode node = directory.folder.child(name);
        if (node.listed == null || !(node.listed.type() instanceof Member.SymbolicLink link)) {
            throw new NoSuchFileException(Names.decode(name));
        } else if (node.archive.tar() != null) {
            return link.target().bytes();
        }
        try (OpenFile target = new MemberFile(source, node.archive, node.listed)) {
            return MemberFile.readAll(target, this, (int) node.listed.size());
        }
    }

    @Override
    public int descriptor(Location directory) throws IOException {
        return directory.folder == null ? outside.descriptor(directory) : -1;
    }

    @Override
    public Cursor reader() {
        return outside.reader();
    }

    @Override
    public Cursor outsideArchives() {
        return outside;
    }

    @Override
    public Location resolve(Location directory, byte[] name) throws IOException {
        if (directory.folder != null) {
            throw new NoSuchFileException(Names.decode(name));
        }
        return outside.resolve(directory, name);
    }

    @Override
    public void close() {
        outside.close();
    }
}
