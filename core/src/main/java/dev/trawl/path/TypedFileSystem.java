package dev.trawl.path;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;

/** The file system of typed paths. {@code Files} finds a path's provider through it; all else is passed on. */
final class TypedFileSystem extends FileSystem {
    private static final TypedFileSystem DEFAULT = new TypedFileSystem(FileSystems.getDefault());

    /** One for each file system in use, because {@code Files.move} renames only within one provider object. */
    private static final Map<FileSystem, WeakReference<TypedFileSystem>> OTHERS = new WeakHashMap<>();

    private final FileSystem plain;
    private final TypedProvider provider;

    private TypedFileSystem(FileSystem plain) {
        this.plain = plain;
        this.provider = new TypedProvider(plain.provider());
    }

    static TypedFileSystem of(FileSystem plain) {
        if (plain.equals(DEFAULT.plain)) {
            return DEFAULT;
        }
        synchronized (OTHERS) {
            WeakReference<TypedFileSystem> known = OTHERS.get(plain);
            TypedFileSystem typed = known == null ? null : known.get();
            if (typed == null) {
                typed = new TypedFileSystem(plain);
                OTHERS.put(plain, new WeakReference<>(typed));
            }
            return typed;
        }
    }

    @Override
    public FileSystemProvider provider() {
        return provider;
    }

    @Override
    public Path getPath(String first, String... more) {
        return TypedPath.literal(plain.getPath(first, more));
    }

    @Override
    public PathMatcher getPathMatcher(String syntaxAndPattern) {
        PathMatcher matcher = plain.getPathMatcher(syntaxAndPattern);
        return path -> matcher.matches(DelegatingPath.plain(path));
    }

    @Override
    public Iterable<Path> getRootDirectories() {
        List<Path> roots = new ArrayList<>();
        plain.getRootDirectories().forEach(root -> roots.add(TypedPath.literal(root)));
        return roots;
    }

    @Override
    public void close() throws IOException {
        plain.close();
    }

    @Override
    public boolean isOpen() {
        return plain.isOpen();
    }

    @Override
    public boolean isReadOnly() {
        return plain.isReadOnly();
    }

    @Override
    public String getSeparator() {
        return plain.getSeparator();
    }

    @Override
    public Iterable<FileStore> getFileStores() {
        return plain.getFileStores();
    }

    @Override
    public Set<String> supportedFileAttributeViews() {
        return plain.supportedFileAttributeViews();
    }

    @Override
    public UserPrincipalLookupService getUserPrincipalLookupService() {
        return plain.getUserPrincipalLookupService();
    }

    @Override
    public WatchService newWatchService() throws IOException {
        return new TypedWatchService(plain.newWatchService());
    }
}
