package dev.trawl.path;

import static dev.trawl.path.DelegatingPath.plain;
import static dev.trawl.path.PathKind.DIRECTORY;
import static dev.trawl.path.PathKind.FILE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.trawl.internal.name.DeclaredKinds;
import dev.trawl.internal.name.WrappingProvider;
import dev.trawl.internal.path.RealPaths;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.spi.FileSystemProvider;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/** Lets {@code Files} take typed paths: checks the declared kind, passes the plain path on, and logs a failure. */
final class TypedProvider extends FileSystemProvider implements WrappingProvider, DeclaredKinds {
    private final FileSystemProvider provider;

    TypedProvider(FileSystemProvider provider) {
        this.provider = provider;
    }

    private static Path reachable(Path path) {
        return RealPaths.reachable(plain(path));
    }

    @Override
    public Path unwrap(Path path) {
        return plain(path);
    }

    @Override
    public void checkDeclaredKind(Path path, Use use) throws IOException {
        PathKind kind = switch (use) {
            case FILE -> FILE;
            case DIRECTORY -> DIRECTORY;
            case EITHER -> null;
        };
        TypedPath.literal(path).as(kind, plain -> plain);
    }

    @Override
    public String getScheme() {
        return provider.getScheme();
    }

    @Override
    public FileSystem newFileSystem(URI uri, Map<String, ?> environment) throws IOException {
        return TypedFileSystem.of(provider.newFileSystem(uri, environment));
    }

    @Override
    public FileSystem getFileSystem(URI uri) {
        return TypedFileSystem.of(provider.getFileSystem(uri));
    }

    @Override
    public Path getPath(URI uri) {
        return TypedPath.literal(provider.getPath(uri));
    }

    @Override
    public InputStream newInputStream(Path path, OpenOption... options) throws IOException {
        TypedPath typed = TypedPath.literal(path);
        return typed.as(FILE, file -> {
            MixedTransfers.openingSource(typed);
            return provider.newInputStream(file, options);
        });
    }

    @Override
    public OutputStream newOutputStream(Path path, OpenOption... options) throws IOException {
        TypedPath typed = TypedPath.literal(path);
        MixedTransfers.creatingTarget(typed, FILE);
        return typed.as(FILE, file -> provider.newOutputStream(file, options));
    }

    @Override
    public SeekableByteChannel newByteChannel(
            Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes) throws IOException {
        FileAttribute<?>[] initial =
                options.contains(CREATE_NEW) ? privateIfTemporary(path, attributes, "rw-------") : attributes;
        return TypedPath.literal(path).as(FILE, file -> provider.newByteChannel(file, options, initial));
    }

    @Override
    public FileChannel newFileChannel(Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
            throws IOException {
        // Opening a directory for reading is how its entries are forced to the disk.
        PathKind use = options.contains(WRITE) || options.contains(APPEND) ? FILE : null;
        return TypedPath.literal(path).as(use, file -> provider.newFileChannel(file, options, attributes));
    }

    @Override
    public AsynchronousFileChannel newAsynchronousFileChannel(
            Path path,
            Set<? extends OpenOption> options,
            @Nullable ExecutorService executor,
            FileAttribute<?>... attributes)
            throws IOException {
        return TypedPath.literal(path)
                .as(FILE, file -> provider.newAsynchronousFileChannel(file, options, executor, attributes));
    }

    @Override
    public DirectoryStream<Path> newDirectoryStream(Path path, DirectoryStream.Filter<? super Path> filter)
            throws IOException {
        TypedPath typed = TypedPath.literal(path);
        DirectoryStream.Filter<Path> plainFilter = entry -> filter.accept(typed.derive(entry));
        return typed.as(
                DIRECTORY,
                directory -> TypedDirectoryStream.of(typed, provider.newDirectoryStream(directory, plainFilter)));
    }

    @Override
    public void createDirectory(Path path, FileAttribute<?>... attributes) throws IOException {
        TypedPath typed = TypedPath.literal(path);
        FileAttribute<?>[] initial = privateIfTemporary(path, attributes, "rwx------");
        try {
            MixedTransfers.creatingTarget(typed, DIRECTORY);
            typed.change(DIRECTORY, directory -> typed.settings.creation().directory(directory, false, initial));
        } catch (WrongKindException e) {
            // Files.createDirectories takes any other exception for a missing parent, and makes the directory anyway.
            var refusal = new FileAlreadyExistsException(e.getFile(), null, e.getReason());
            refusal.initCause(e);
            throw refusal;
        }
    }

    /**
     * {@code Files.createTempFile} and {@code createTempDirectory} ask for owner-only permissions on the default file
     * system alone. Without this, a temporary file in a typed directory would be readable by everyone.
     */
    private static FileAttribute<?>[] privateIfTemporary(Path path, FileAttribute<?>[] given, String permissions) {
        FileSystem system = plain(path).getFileSystem();
        if (!system.equals(FileSystems.getDefault())
                || !system.supportedFileAttributeViews().contains("posix")
                || Arrays.stream(given).anyMatch(attribute -> attribute.name().equals("posix:permissions"))
                || !StackWalker.getInstance()
                        .walk(frames -> frames.limit(8)
                                .anyMatch(frame -> frame.getClassName().equals("java.nio.file.TempFileHelper")))) {
            return given;
        }
        FileAttribute<?>[] all = Arrays.copyOf(given, given.length + 1);
        all[given.length] = PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions));
        return all;
    }

    @Override
    public void createSymbolicLink(Path link, Path target, FileAttribute<?>... attributes) throws IOException {
        TypedPath.literal(link).logged(file -> Files.createSymbolicLink(file, plain(target), attributes));
    }

    @Override
    public void createLink(Path link, Path existing) throws IOException {
        TypedPath.literal(link).as(FILE, file -> Files.createLink(file, reachable(existing)));
    }

    @Override
    public Path readSymbolicLink(Path link) throws IOException {
        TypedPath typed = TypedPath.literal(link);
        return typed.derive(typed.logged(Files::readSymbolicLink));
    }

    @Override
    public void delete(Path path) throws IOException {
        TypedPath.literal(path).change(null, provider::delete);
    }

    @Override
    public boolean deleteIfExists(Path path) throws IOException {
        TypedPath typed = TypedPath.literal(path);
        return MixedTransfers.postponesDeleting(typed) || typed.as(null, provider::deleteIfExists);
    }

    @Override
    public void copy(Path source, Path target, CopyOption... options) throws IOException {
        Transfers.between(
                TypedPath.literal(source),
                TypedPath.literal(target),
                from -> Files.copy(from, reachable(target), options));
    }

    @Override
    public void move(Path source, Path target, CopyOption... options) throws IOException {
        Transfers.between(
                TypedPath.literal(source),
                TypedPath.literal(target),
                from -> Files.move(from, reachable(target), options));
    }

    @Override
    public boolean isSameFile(Path path, Path other) throws IOException {
        return TypedPath.literal(path).logged(file -> provider.isSameFile(file, reachable(other)));
    }

    @Override
    public boolean isHidden(Path path) throws IOException {
        return TypedPath.literal(path).logged(provider::isHidden);
    }

    @Override
    public FileStore getFileStore(Path path) throws IOException {
        return TypedPath.literal(path).logged(provider::getFileStore);
    }

    @Override
    public void checkAccess(Path path, AccessMode... modes) throws IOException {
        provider.checkAccess(reachable(path), modes);
        if (modes.length == 1 && modes[0] == AccessMode.READ) {
            MixedTransfers.checkSource(TypedPath.literal(path));
        }
    }

    @Override
    public boolean exists(Path path, LinkOption... options) {
        return provider.exists(reachable(path), options);
    }

    @Override
    public <V extends FileAttributeView> V getFileAttributeView(Path path, Class<V> type, LinkOption... options) {
        return provider.getFileAttributeView(reachable(path), type, options);
    }

    @Override
    public <A extends BasicFileAttributes> A readAttributes(Path path, Class<A> type, LinkOption... options)
            throws IOException {
        return TypedPath.literal(path).logged(file -> provider.readAttributes(file, type, options));
    }

    @Override
    public <A extends BasicFileAttributes> A readAttributesIfExists(Path path, Class<A> type, LinkOption... options)
            throws IOException {
        return provider.readAttributesIfExists(reachable(path), type, options);
    }

    @Override
    public Map<String, Object> readAttributes(Path path, String attributes, LinkOption... options) throws IOException {
        return TypedPath.literal(path).logged(file -> provider.readAttributes(file, attributes, options));
    }

    @Override
    public void setAttribute(Path path, String attribute, Object value, LinkOption... options) throws IOException {
        TypedPath.literal(path).logged(file -> Files.setAttribute(file, attribute, value, options));
    }
}
