package dev.trawl.internal.walk;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.FileSelection;
import java.nio.file.Path;

/**
 * A place that a run starts from: the base of a query, or one operand of a {@link FileSelection}.
 *
 * @param path as the caller spelled it; for a file, the directory that it was named in
 * @param display what is printed before the relative path of an entry, or for a file in place of it
 */
@SuppressWarnings("ArrayRecordComponent")
record Root(Path path, Path absolute, byte[] display, boolean isFile, int number) {
    static Root ofDirectory(Path path, Path absolute, String typed, int number) {
        boolean joins = typed.isEmpty() || typed.endsWith("/");
        return new Root(path, absolute, Names.encode(joins ? typed : typed.concat("/")), false, number);
    }

    /** The directory that a file was named in. */
    Root asDirectory() {
        String typed = Names.decode(display);
        return ofDirectory(path, absolute, typed.substring(0, typed.lastIndexOf('/') + 1), number);
    }

    static Root ofFile(Path file, Path absolute, String typed, int number) {
        return new Root(file.resolveSibling(""), absolute.resolveSibling(""), Names.encode(typed), true, number);
    }
}
