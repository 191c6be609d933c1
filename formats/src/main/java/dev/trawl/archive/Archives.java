package dev.trawl.archive;

import dev.trawl.Query;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.DeclaredKinds;
import dev.trawl.path.FileSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Packs, lists and unpacks zip, jar and tar archives, with modes, times, links and empty directories. A tar may be
 * compressed with gzip, xz, zstd or bzip2.
 *
 * {@snippet :
 * Archives.pack(Trawl.find("project", "src", "*.md").exclude("*.tmp"), Path.of("project.tar.gz"));
 * Archives.unpack(Path.of("project.tar.gz"), Path.of("copy"));
 * }
 *
 * <p>Both are all or nothing: after a refusal, a full disk, an interrupt or Ctrl-C, an older archive and the target
 * directory are as they were. A refusal is an {@link ArchiveException}, an interrupt an {@link
 * java.io.InterruptedIOException}, and a failure of the file system the JDK's usual exception.
 */
public final class Archives {
    private Archives() {}

    /** Packs with {@link PackOptions#defaults}. */
    public static PackResult pack(Query query, Path archive) throws IOException {
        return pack(query, archive, PackOptions.defaults());
    }

    /**
     * Packs what a query finds, under names relative to its base, in the format that the archive's name ends in. Hidden
     * names are included, a matched directory brings all that it holds, and the archive never holds itself.
     *
     * <p>An entry that cannot be read fails the call unless {@link PackOptions#skipUnreadable} is set. The query's own
     * error policy is not used, since its default would let an incomplete archive replace a complete one. An entry
     * that changes after it is listed gives a {@linkplain PackOptions#onWarning warning} and an incomplete summary.
     */
    public static PackResult pack(Query query, Path archive, PackOptions options) throws IOException {
        DeclaredKinds.requireFile(archive);
        return Packer.pack(query, archive, options);
    }

    /** Packs a set with {@link PackOptions#defaults}. */
    public static PackResult pack(FileSet files, Path archive) throws IOException {
        return pack(files, archive, PackOptions.defaults());
    }

    /**
     * Packs just the entries of a set, under names relative to its base. A directory is stored as itself, and brings
     * nothing with it.
     *
     * <p>An entry that has changed or vanished since it was listed, or that cannot be read, fails the call. Under {@link
     * PackOptions#skipUnreadable} it is left out instead.
     */
    public static PackResult pack(FileSet files, Path archive, PackOptions options) throws IOException {
        DeclaredKinds.requireFile(archive);
        return Packer.pack(files, archive, options);
    }

    /** Unpacks with {@link UnpackOptions#defaults}. */
    public static UnpackResult unpack(Path archive, Path target) throws IOException {
        return unpack(archive, target, UnpackOptions.defaults());
    }

    /**
     * Unpacks into a directory, which is made if it is missing. The format is told by the archive's contents. Nothing is
     * ever written outside the target or through a link inside it.
     */
    public static UnpackResult unpack(Path archive, Path target, UnpackOptions options) throws IOException {
        DeclaredKinds.requireFile(archive);
        DeclaredKinds.requireDirectory(target);
        Invocation caller = Invocation.ofProcess();
        return Unpacker.unpack(UserPath.of(archive, caller), UserPath.of(target, caller), options);
    }

    /** Lists with {@link UnpackOptions#defaults}. */
    public static Stream<ArchiveMember> list(Path archive) throws IOException {
        return list(archive, UnpackOptions.defaults());
    }

    /**
     * The entries that {@link #unpack} would take with these options, in the archive's order. Nothing is written, so no
     * name or size is refused. Close the stream. A refusal on the way is an {@link java.io.UncheckedIOException} around
     * an {@link ArchiveException}.
     */
    public static Stream<ArchiveMember> list(Path archive, UnpackOptions options) throws IOException {
        DeclaredKinds.requireFile(archive);
        return ChosenMembers.list(UserPath.of(archive, Invocation.ofProcess()), options);
    }
}
