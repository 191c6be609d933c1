package dev.trawl.internal.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trawl.internal.archive.ListedMember;
import dev.trawl.internal.archive.Member;
import dev.trawl.internal.name.Names;
import dev.trawl.walk.Kind;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A file, link or folder in an archive. It does not change once the archive has been listed. */
final class MemberNode {
    private static final int FOLDER_MODE = 0755;
    private static final int FILE_MODE = 0644;
    private static final int READ_ONLY_MODE = 0444;

    final ArchiveTree archive;
    final Kind kind;
    /** By name, with one character for each byte. */
    final Map<String, MemberNode> children;

    /** Null for a folder that only the names in it imply. */
    @Nullable
    ListedMember listed;

    MemberNode(ArchiveTree archive, @Nullable ListedMember listed) {
        this.archive = archive;
        this.listed = listed;
        Member.Type type = listed == null ? null : listed.type();
        kind = type instanceof Member.File
                ? Kind.FILE
                : type instanceof Member.SymbolicLink
                        ? Kind.LINK
                        : type instanceof Member.Special ? Kind.OTHER : Kind.DIRECTORY;
        children = kind == Kind.DIRECTORY ? new HashMap<>() : Map.of();
    }

    @Nullable
    MemberNode find(byte[] name) {
        return name.length == 0 ? this : children.get(new String(name, ISO_8859_1));
    }

    MemberNode child(byte[] name) throws NoSuchFileException {
        MemberNode child = find(name);
        if (child == null) {
            throw new NoSuchFileException(Names.decode(name));
        }
        return child;
    }

    /** A member has no owner and no identity. */
    Stat stat() {
        int stated = listed == null ? Member.NO_MODE : listed.mode();
        int mode = stated >= 0
                ? stated
                : kind == Kind.DIRECTORY ? FOLDER_MODE : stated == Member.READ_ONLY ? READ_ONLY_MODE : FILE_MODE;
        return new Stat(
                kind,
                listed == null ? 0 : listed.size(),
                listed == null ? archive.modified() : listed.modified(),
                null,
                null,
                mode,
                -1,
                -1,
                1,
                null,
                kind == Kind.FILE && (mode & Stat.EXECUTE_BITS) != 0,
                -1);
    }
}
