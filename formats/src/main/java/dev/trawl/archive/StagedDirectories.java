package dev.trawl.archive;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.archive.EntryName;
import dev.trawl.internal.archive.Member;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/** The directories that an unpack has made so far, with the modes and times that they get once they are full. */
final class StagedDirectories {
    private static final int OWNER_ALL = 0700;

    /** One directory, and its own key. It holds only its last name, since whole ones would grow with the depth squared. */
    static final class Directory {
        private final @Nullable Directory parent;
        private final String segment;
        private int mode = Member.NO_MODE;
        private @Nullable Instant modified;

        /** Whether the target lacks it. One that is there keeps its own mode and time. */
        boolean isNew;

        boolean isEmpty = true;

        private Directory(@Nullable Directory parent, String segment) {
            this.parent = parent;
            this.segment = segment;
        }

        void describe(Member member) {
            mode = member.mode();
            modified = member.modified();
        }

        EntryName name() {
            Deque<String> segments = new ArrayDeque<>();
            for (Directory at = this; at.parent != null; at = at.parent) {
                segments.push(at.segment);
            }
            return new EntryName(String.join("/", segments));
        }

        @Override
        @SuppressWarnings("ReferenceEquality") // Each parent exists once, and comparing it would recurse.
        public boolean equals(@Nullable Object other) {
            return other instanceof Directory that && parent == that.parent && segment.equals(that.segment);
        }

        @Override
        public int hashCode() {
            return 31 * System.identityHashCode(parent) + segment.hashCode();
        }
    }

    final Directory root = new Directory(null, "");
    private final Staging staging;

    /** Each comes after its parent. */
    private final SequencedMap<Directory, Directory> all = new LinkedHashMap<>();

    /** Whether the file system has taken two names for one, after which no directory is known to be empty. */
    private boolean merged;

    StagedDirectories(Staging staging) {
        this.staging = staging;
    }

    @Nullable
    Directory find(Directory parent, String segment) {
        return all.get(new Directory(parent, segment));
    }

    /** Null if a file is in the way. */
    @Nullable
    Directory make(Directory parent, EntryName name, boolean isNew) throws IOException {
        Path path = staging.staged(name);
        try {
            staging.change(() -> Files.createDirectory(path));
            if (!isNew) {
                staging.inheritGroup(name);
            }
        } catch (FileAlreadyExistsException e) {
            if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
                return null;
            }
            // Where case is ignored, two spellings of a directory merge and nothing is lost.
            merged = true;
        }
        Directory made = new Directory(parent, name.lastSegment());
        made.isNew = isNew;
        parent.isEmpty = false;
        all.put(made, made);
        return made;
    }

    boolean removeIfEmpty(Directory directory) throws IOException {
        if (merged || !directory.isEmpty) {
            return false;
        }
        Path path = staging.staged(directory.name());
        all.remove(directory);
        return staging.change(() -> Files.deleteIfExists(path));
    }

    /** The owner keeps full rights until the commit, or a directory could be neither moved nor removed. */
    void setAttributes() throws IOException {
        for (Directory directory : all.sequencedKeySet().reversed()) {
            if (!directory.isNew || directory.modified == null) {
                continue;
            }
            Path path = staging.staged(directory.name());
            Attributes.setTime(path, directory.modified);
            if (directory.mode >= 0) {
                // As with tar and unzip, one that has inherited set-group-ID keeps it.
                directory.mode |= Attributes.inheritedGroup(path).isPresent() ? Attributes.SET_GROUP_ID : 0;
                Attributes.setMode(path, directory.mode | OWNER_ALL);
            }
        }
    }

    /** After the commit, takes away the rights that the archive does not give the owner. */
    void restrict() throws IOException {
        for (Directory directory : all.sequencedKeySet().reversed()) {
            int mode = directory.mode;
            if (directory.isNew && (mode == Member.READ_ONLY || (mode >= 0 && (mode & OWNER_ALL) != OWNER_ALL))) {
                Attributes.setMode(staging.destination(directory.name()), mode);
            }
        }
    }
}
