package dev.trawl.path;

import dev.trawl.internal.path.RealPaths;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The part of {@link TypedPath} that is {@link Path}: it takes plain and typed arguments and returns typed results. */
abstract sealed class DelegatingPath implements Path permits NamedPath {
    /** Something that is done with the plain path. */
    interface Operation<T> {
        T on(Path plain) throws IOException;
    }

    /** An operation with no result. */
    interface Change {
        void to(Path plain) throws IOException;
    }

    final Path plain;
    final ExpectedKind expected;
    final PathSettings settings;
    private final TypedFileSystem fileSystem;

    DelegatingPath(Path plain, ExpectedKind expected, PathSettings settings) {
        this.plain = plain;
        this.expected = expected;
        this.settings = settings;
        this.fileSystem = TypedFileSystem.of(plain.getFileSystem());
    }

    static Path plain(Path path) {
        return path instanceof DelegatingPath typed ? typed.plain : path;
    }

    final TypedPath self() {
        return (TypedPath) this;
    }

    /** The plain path, in a spelling by which the JVM finds it. */
    final Path reachable() {
        return RealPaths.reachable(plain);
    }

    /** Another path, which keeps only the settings. */
    final TypedPath derive(Path other) {
        return new TypedPath(other, ExpectedKind.unknown(other, false), settings);
    }

    /** A path that the caller gave: itself if it is typed, and otherwise with these settings. */
    final TypedPath adopt(Path other) {
        return other instanceof TypedPath typed ? typed : derive(other);
    }

    /** Another spelling of this path, which keeps everything. */
    final TypedPath respell(Path same) {
        return new TypedPath(same, expected, settings);
    }

    /** A path that is known to be a directory even before it exists. */
    final TypedPath deriveDirectory(Path directory) {
        return new TypedPath(directory, ExpectedKind.unknown(directory, true), settings);
    }

    /** This path with one more segment. */
    final TypedPath extend(Path longer, String segment) {
        return new TypedPath(longer, expected.extend(longer, segment), settings);
    }

    /** Runs an operation, and logs a failure. */
    final <T> T logged(Operation<T> operation) throws IOException {
        try {
            return operation.on(reachable());
        } catch (IOException e) {
            settings.logger().log(System.Logger.Level.DEBUG, () -> "failed on " + self().describe(), e);
            throw e;
        }
    }

    /** Runs an operation that uses the path as the given kind, or with null as any, if the declared kind allows. */
    final <T> T as(@Nullable PathKind use, Operation<T> operation) throws IOException {
        return logged(path -> {
            expected.check(path, use);
            return operation.on(path);
        });
    }

    /** As {@link #as}, and returns this path. */
    final TypedPath change(@Nullable PathKind use, Change change) throws IOException {
        return as(use, path -> {
            change.to(path);
            return self();
        });
    }

    /** As {@link #change}, for what may make the entry, and so needs an application's directory to be there. */
    final TypedPath write(@Nullable PathKind use, Change change) throws IOException {
        return change(use, path -> {
            settings.prepareToWrite(path);
            change.to(path);
        });
    }

    final Iterator<Path> deriveEach(Iterator<Path> others) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return others.hasNext();
            }

            @Override
            public Path next() {
                return derive(others.next());
            }
        };
    }

    @Override
    public FileSystem getFileSystem() {
        return fileSystem;
    }

    @Override
    public boolean isAbsolute() {
        return plain.isAbsolute();
    }

    @Override
    public @Nullable TypedPath getRoot() {
        Path root = plain.getRoot();
        return root == null ? null : deriveDirectory(root);
    }

    @Override
    public @Nullable TypedPath getFileName() {
        Path name = plain.getFileName();
        return name == null ? null : derive(name);
    }

    @Override
    public @Nullable TypedPath getParent() {
        Path parent = plain.getParent();
        return parent == null ? null : deriveDirectory(parent);
    }

    @Override
    public int getNameCount() {
        return plain.getNameCount();
    }

    @Override
    public TypedPath getName(int index) {
        return derive(plain.getName(index));
    }

    @Override
    public TypedPath subpath(int beginIndex, int endIndex) {
        return derive(plain.subpath(beginIndex, endIndex));
    }

    @Override
    public boolean startsWith(Path other) {
        return plain.startsWith(plain(other));
    }

    @Override
    public boolean endsWith(Path other) {
        return plain.endsWith(plain(other));
    }

    @Override
    public TypedPath normalize() {
        return respell(plain.normalize());
    }

    @Override
    public TypedPath resolve(Path other) {
        return extend(plain.resolve(plain(other)), other.toString());
    }

    @Override
    public TypedPath resolve(String other) {
        return extend(plain.resolve(other), other);
    }

    /** Resolves each path against those before it. {@link Path} has this only from Java 22. */
    @SuppressWarnings("MissingOverride")
    public TypedPath resolve(Path first, Path... more) {
        TypedPath path = resolve(first);
        for (Path next : more) {
            path = path.resolve(next);
        }
        return path;
    }

    /** Resolves each segment against those before it. {@link Path} has this only from Java 22. */
    @SuppressWarnings("MissingOverride")
    public TypedPath resolve(String first, String... more) {
        TypedPath path = resolve(first);
        for (String next : more) {
            path = path.resolve(next);
        }
        return path;
    }

    @Override
    public TypedPath resolveSibling(Path other) {
        return derive(plain.resolveSibling(plain(other)));
    }

    @Override
    public TypedPath resolveSibling(String other) {
        return derive(plain.resolveSibling(other));
    }

    @Override
    public TypedPath relativize(Path other) {
        return derive(plain.relativize(plain(other)));
    }

    @Override
    public URI toUri() {
        return reachable().toUri();
    }

    @Override
    public TypedPath toAbsolutePath() {
        return respell(RealPaths.absoluteOrAsSpelled(plain));
    }

    @Override
    public TypedPath toRealPath(LinkOption... options) throws IOException {
        return respell(logged(path -> path.toRealPath(options)));
    }

    @Override
    public File toFile() {
        return plain.toFile();
    }

    @Override
    public WatchKey register(WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers)
            throws IOException {
        return logged(path -> watcher instanceof TypedWatchService typed
                ? typed.register(self(), events, modifiers)
                : path.register(watcher, events, modifiers));
    }

    @Override
    public int compareTo(Path other) {
        return plain.compareTo(plain(other));
    }

    /** Whether the other is a typed path with an equal plain path. A plain path could never return the favour. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DelegatingPath typed && plain.equals(typed.plain);
    }

    @Override
    public int hashCode() {
        return plain.hashCode();
    }

    @Override
    public String toString() {
        return plain.toString();
    }
}
