package dev.trawl.internal.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.os.Platform;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.DosFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A directory whose entries are reached by name and never through a link. */
sealed interface OpenDirectory extends Closeable {
    /** The entries' names. May be called once. */
    List<Path> names() throws IOException;

    BasicFileAttributes attributes(Path name) throws IOException;

    /** Opens a subdirectory, or {@code ..}, and fails unless it is still the one that has the given file key. */
    OpenDirectory open(Path name, @Nullable Object key) throws IOException;

    /** Deletes anything but a directory. */
    void deleteFile(Path name) throws IOException;

    void deleteDirectory(Path name) throws IOException;

    /** Renames an entry to an absolute path, and never copies it. */
    void moveOut(Path name, Path target) throws IOException;

    /** Windows reports a junction as both a directory and "other"; it is a link. */
    static boolean isDirectory(BasicFileAttributes attributes) {
        return attributes.isDirectory() && !attributes.isOther();
    }

    private static List<Path> namesIn(DirectoryStream<Path> stream) throws IOException {
        List<Path> names = new ArrayList<>();
        try {
            for (Path entry : stream) {
                names.add(entry.getFileName());
            }
        } catch (DirectoryIteratorException e) {
            throw Objects.requireNonNull(e.getCause());
        }
        return names;
    }

    private static IOException replaced(Path name) {
        return new FileSystemException(name.toString(), null, "Moved or replaced during the removal");
    }

    /** Held by descriptor, so that renaming an ancestor or swapping it for a link changes nothing. */
    record ByDescriptor(SecureDirectoryStream<Path> stream) implements OpenDirectory {
        private static OpenDirectory verified(SecureDirectoryStream<Path> stream, Path name, @Nullable Object key)
                throws IOException {
            try {
                BasicFileAttributeView view = stream.getFileAttributeView(BasicFileAttributeView.class);
                if (!Objects.equals(key, view.readAttributes().fileKey())) {
                    throw replaced(name);
                }
                return new ByDescriptor(stream);
            } catch (IOException e) {
                stream.close();
                throw e;
            }
        }

        @Override
        public List<Path> names() throws IOException {
            return namesIn(stream);
        }

        @Override
        public BasicFileAttributes attributes(Path name) throws IOException {
            return stream.getFileAttributeView(name, BasicFileAttributeView.class, NOFOLLOW_LINKS)
                    .readAttributes();
        }

        @Override
        public OpenDirectory open(Path name, @Nullable Object key) throws IOException {
            return verified(stream.newDirectoryStream(name, NOFOLLOW_LINKS), name, key);
        }

        @Override
        public void deleteFile(Path name) throws IOException {
            stream.deleteFile(name);
        }

        @Override
        public void deleteDirectory(Path name) throws IOException {
            stream.deleteDirectory(name);
        }

        @Override
        public void moveOut(Path name, Path target) throws IOException {
            stream.move(name, stream, target);
        }

        @Override
        public void close() throws IOException {
            stream.close();
        }
    }

    /** Known by its path: the parent of a removal, which need not be readable, and all directories on Windows. */
    record ByPath(Path path) implements OpenDirectory {
        @Override
        public List<Path> names() throws IOException {
            try (DirectoryStream<Path> stream = Files.newDirectoryStream(path)) {
                return namesIn(stream);
            }
        }

        @Override
        public BasicFileAttributes attributes(Path name) throws IOException {
            return Files.readAttributes(path.resolve(name), BasicFileAttributes.class, NOFOLLOW_LINKS);
        }

        @Override
        @SuppressWarnings("StreamResourceLeak") // The result owns the stream.
        public OpenDirectory open(Path name, @Nullable Object key) throws IOException {
            Path directory = path.resolve(name);
            DirectoryStream<Path> stream = Files.newDirectoryStream(directory);
            if (stream instanceof SecureDirectoryStream<Path> secure) {
                return ByDescriptor.verified(secure, name, key);
            }
            stream.close();
            BasicFileAttributes now = Files.readAttributes(directory, BasicFileAttributes.class, NOFOLLOW_LINKS);
            if (!isDirectory(now) || !Objects.equals(key, now.fileKey())) {
                throw replaced(name);
            }
            return new ByPath(directory);
        }

        @Override
        public void deleteFile(Path name) throws IOException {
            if (isDirectory(attributes(name))) {
                throw new FileSystemException(name.toString(), null, "Is a directory");
            }
            delete(path.resolve(name));
        }

        @Override
        public void deleteDirectory(Path name) throws IOException {
            delete(path.resolve(name));
        }

        /** Windows deletes nothing that is read-only, as git's objects are. Elsewhere that is no obstacle. */
        private static void delete(Path entry) throws IOException {
            try {
                Files.delete(entry);
            } catch (AccessDeniedException denied) {
                DosFileAttributeView view =
                        Files.getFileAttributeView(entry, DosFileAttributeView.class, NOFOLLOW_LINKS);
                if (!Platform.IS_WINDOWS
                        || view == null
                        || !view.readAttributes().isReadOnly()) {
                    throw denied;
                }
                view.setReadOnly(false);
                try {
                    Files.delete(entry);
                } catch (IOException stays) {
                    view.setReadOnly(true);
                    throw stays;
                }
            }
        }

        @Override
        public void moveOut(Path name, Path target) throws IOException {
            Files.move(path.resolve(name), target, StandardCopyOption.ATOMIC_MOVE);
        }

        @Override
        public void close() {}
    }
}
