package dev.trawl.path;

import static dev.trawl.testkit.Trees.tree;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderMismatchException;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A typed path does in the JDK what a plain one does. */
@SuppressWarnings("StreamResourceLeak") // outcome() closes every result.
@ExtendWith(Disk.Closer.class)
class DropInTest {
    private interface Call {
        Object on(Path path) throws Exception;
    }

    private static final FileTime TIME = FileTime.fromMillis(86_400_000);

    @TempDir
    Path temporary;

    private static Map<String, Call> calls() {
        Map<String, Call> calls = new LinkedHashMap<>();
        calls.put("copy", p -> Files.copy(p, p.resolveSibling("other"), NOFOLLOW_LINKS, REPLACE_EXISTING));
        calls.put("copy in", p -> Files.copy(new ByteArrayInputStream(new byte[] {'x'}), p, REPLACE_EXISTING));
        calls.put("copy out", p -> Files.copy(p, new ByteArrayOutputStream()));
        calls.put("createDirectories", p -> Files.createDirectories(p.resolve("x/y")));
        calls.put("createDirectory", Files::createDirectory);
        calls.put("createFile", Files::createFile);
        calls.put("createLink", p -> Files.createLink(p, p.resolveSibling("other")));
        calls.put(
                "createSymbolicLink",
                p -> Files.createSymbolicLink(p, p.getFileSystem().getPath("other")));
        calls.put("createTempDirectory", p -> modeOf(Files.createTempDirectory(p, "t")));
        calls.put("createTempFile", p -> modeOf(Files.createTempFile(p, "t", ".x")));
        calls.put("delete", p -> {
            Files.delete(p);
            return "";
        });
        calls.put("deleteIfExists", Files::deleteIfExists);
        calls.put("exists", Files::exists);
        calls.put("find", p -> Files.find(p, 9, (file, attributes) -> attributes.isRegularFile()));
        calls.put("getAttribute", p -> Files.getAttribute(p, "isDirectory"));
        calls.put(
                "getFileAttributeView",
                p -> Files.getFileAttributeView(p, BasicFileAttributeView.class)
                        .readAttributes()
                        .isDirectory());
        calls.put("getFileStore", p -> Files.getFileStore(p).type());
        calls.put("getLastModifiedTime", p -> Files.getLastModifiedTime(Files.setLastModifiedTime(p, TIME)));
        calls.put("getOwner", Files::getOwner);
        calls.put("getPosixFilePermissions", p -> new TreeSet<>(Files.getPosixFilePermissions(p)));
        calls.put("isDirectory", Files::isDirectory);
        calls.put("isExecutable", Files::isExecutable);
        calls.put("isHidden", Files::isHidden);
        calls.put("isReadable", Files::isReadable);
        calls.put("isRegularFile", Files::isRegularFile);
        calls.put("isSameFile", p -> Files.isSameFile(p, p.resolveSibling("a.txt")));
        calls.put("isSymbolicLink", Files::isSymbolicLink);
        calls.put("isWritable", Files::isWritable);
        calls.put("lines", Files::lines);
        calls.put("list", Files::list);
        calls.put("mismatch", p -> Files.mismatch(p, p.resolveSibling("other")));
        calls.put("move", p -> Files.move(p, p.resolveSibling("moved"), ATOMIC_MOVE));
        calls.put("newBufferedReader", p -> use(Files.newBufferedReader(p), reader -> reader.readLine()));
        calls.put("newBufferedWriter", p -> use(Files.newBufferedWriter(p), writer -> writer.append("w") != null));
        calls.put("newByteChannel", p -> use(Files.newByteChannel(p), channel -> channel.position()));
        calls.put(
                "newDirectoryStream",
                p -> use(
                        Files.newDirectoryStream(p, "*.md"),
                        entries -> StreamSupport.stream(entries.spliterator(), false)
                                .toList()));
        calls.put("newInputStream", p -> use(Files.newInputStream(p), in -> in.read()));
        calls.put("newOutputStream", p -> use(Files.newOutputStream(p), out -> ""));
        calls.put("notExists", Files::notExists);
        calls.put("probeContentType", Files::probeContentType);
        calls.put("readAllBytes", p -> Arrays.toString(Files.readAllBytes(p)));
        calls.put("readAllLines", Files::readAllLines);
        calls.put("readAttributes", p -> Files.readAttributes(p, "isSymbolicLink", NOFOLLOW_LINKS));
        calls.put("readString", Files::readString);
        calls.put("readSymbolicLink", Files::readSymbolicLink);
        calls.put("setAttribute", p -> Files.getLastModifiedTime(Files.setAttribute(p, "lastModifiedTime", TIME)));
        calls.put("setLastModifiedTime", p -> Files.setLastModifiedTime(p, TIME));
        calls.put("setOwner", p -> Files.setOwner(p, Files.getOwner(p.getParent())));
        calls.put(
                "setPosixFilePermissions",
                p -> Files.isExecutable(
                        Files.setPosixFilePermissions(p, PosixFilePermissions.fromString("rwx------"))));
        calls.put("size", Files::size);
        calls.put("walk", Files::walk);
        calls.put("walkFileTree", DropInTest::visited);
        calls.put("write", p -> Files.write(p, List.of("line")));
        calls.put("writeString", p -> Files.writeString(p, "text"));
        calls.put("FileChannel.open", p -> use(FileChannel.open(p), FileChannel::size));
        calls.put("AsynchronousFileChannel.open", p -> use(AsynchronousFileChannel.open(p), channel -> channel.size()));
        calls.put("toFile", Path::toFile);
        calls.put("toUri", p -> p.toUri().getPath().endsWith("/"));
        calls.put("toRealPath", Path::toRealPath);
        return calls;
    }

    private interface Use<T> {
        Object of(T resource) throws Exception;
    }

    private static <T extends AutoCloseable> Object use(T resource, Use<T> use) throws Exception {
        try (resource) {
            return use.of(resource);
        }
    }

    private static Object modeOf(Path made) throws IOException {
        try {
            return new TreeSet<>(Files.getPosixFilePermissions(made));
        } finally {
            Files.delete(made);
        }
    }

    private static Object visited(Path start) throws IOException {
        List<Path> files = new ArrayList<>();
        Files.walkFileTree(start, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                files.add(file);
                return FileVisitResult.CONTINUE;
            }
        });
        return files.stream();
    }

    /** What a call returns or throws, and the tree after it. */
    private static String outcome(Disk disk, Path base, Call call, Path path) throws IOException {
        tree(base, disk.held("a.txt: one", "other: two", "d/b.md", "d/.c", "link -> a.txt", "broken -> nowhere"));
        String result;
        try {
            Object value = call.on(path);
            result = String.valueOf(
                    value instanceof Stream<?> stream
                            ? use(stream, s -> s.sorted().toList())
                            : value);
        } catch (Exception e) {
            result = e.toString().replaceAll("t\\d{6,}", "temporary");
        }
        result += " " + Disk.contents(base);
        TypedPath.of(base).clear();
        return result;
    }

    @Test
    void theComparisonCoversEveryMethodOfFiles() {
        assertThat(calls().keySet())
                .containsAll(Arrays.stream(Files.class.getDeclaredMethods())
                        .filter(method -> Modifier.isPublic(method.getModifiers()))
                        .map(Method::getName)
                        .toList());
    }

    @ParameterizedTest
    @EnumSource(Disk.class)
    void everyMethodOfFilesGivesWhatItGivesForThePlainPath(Disk disk) throws IOException {
        Path base = disk.base(temporary);
        for (Map.Entry<String, Call> call : calls().entrySet()) {
            for (String name : List.of("a.txt", "d", "link", "broken", "missing")) {
                Path plain = base.resolve(name);
                assertThat(outcome(disk, base, call.getValue(), TypedPath.of(plain)))
                        .as(call.getKey() + " on " + name)
                        .isEqualTo(outcome(disk, base, call.getValue(), plain));
            }
        }
    }

    @Test
    void aWatchSeesANewFile() throws Exception {
        TypedPath directory = TypedPath.of(temporary);
        try (WatchService watcher = directory.getFileSystem().newWatchService()) {
            WatchKey registered = directory.register(watcher, ENTRY_CREATE);
            TypedPath made = directory.resolve("a.txt").create();
            WatchKey key = watcher.poll(1, TimeUnit.MINUTES);
            assertThat(key).isSameAs(registered);
            assertThat(key.watchable()).isEqualTo(directory);
            assertThat((Object)
                            directory.resolve((Path) key.pollEvents().getFirst().context()))
                    .isEqualTo(made);
            assertThat(key.reset()).isTrue();
            key.cancel();
            assertThat(key.isValid()).isFalse();
        }
    }

    @Test
    void aPlainWatchServiceTakesATypedPathAndKeepsItsOwnKeys() throws Exception {
        TypedPath directory = TypedPath.of(temporary);
        try (WatchService watcher = temporary.getFileSystem().newWatchService()) {
            WatchKey registered = directory.register(watcher, ENTRY_CREATE);
            directory.resolve("a.txt").create();
            assertThat(watcher.poll(1, TimeUnit.MINUTES)).isSameAs(registered);
            assertThat(registered.watchable()).isEqualTo(directory.unwrap());
        }
    }

    @Test
    void aDirectoryStreamStaysSecureAndTyped() throws IOException {
        tree(temporary, "d/a", "d/b");
        try (DirectoryStream<Path> top = Files.newDirectoryStream(TypedPath.of(temporary));
                SecureDirectoryStream<Path> inner =
                        ((SecureDirectoryStream<Path>) top).newDirectoryStream(TypedPath.of("d"))) {
            inner.deleteFile(TypedPath.of("a"));
            assertThat(inner).containsExactly(TypedPath.of(temporary, "d", "b"));
            inner.move(TypedPath.of("b"), (SecureDirectoryStream<Path>) top, TypedPath.of("c"));
        }
        assertThat(Disk.contents(temporary)).containsExactly("c", "d/");
    }

    @Test
    void worksAsAndInsideAZipFile() throws IOException {
        TypedPath archive = TypedPath.of(temporary, "a.zip");
        try (FileSystem zip = FileSystems.newFileSystem(archive, Map.of("create", true))) {
            TypedPath.of(zip.getPath("/d/a.txt")).create().writeText("1");
            TypedPath.of(zip.getPath("/go/b.txt")).create().getParent().remove();
        }
        try (FileSystem zip = FileSystems.newFileSystem(archive, Map.of("accessMode", "readOnly"))) {
            assertThat(Disk.contents(zip.getPath("/"))).containsExactly("d/", "d/a.txt: 1");
            assumeTrue(zip.isReadOnly(), "this JDK cannot be asked for a read-only zip");
            Attempt<TypedPath> write = TypedPath.of(zip.getPath("/b")).attempt(path -> path.writeText(""));
            assertThat(write.failure().orElseThrow().cause()).isEqualTo(PathFailure.Cause.READ_ONLY);
        }
    }

    @Test
    void aPlainPathNeedsItsArgumentUnwrapped() throws IOException {
        tree(temporary, "a");
        TypedPath typed = TypedPath.of(temporary, "a");
        Path plain = typed.unwrap();
        assertThatThrownBy(() -> temporary.resolve(typed)).isInstanceOf(ProviderMismatchException.class);
        assertThatThrownBy(() -> Files.move(typed, temporary.resolve("b"), ATOMIC_MOVE))
                .hasMessageContaining("providers");
        assertThat(List.of(
                        plain.startsWith(typed),
                        plain.equals(typed),
                        typed.equals(plain),
                        Files.isSameFile(plain, typed)))
                .containsOnly(false);
        assertThat(List.of(typed.startsWith(plain), Files.isSameFile(typed, plain), typed.compareTo(plain) == 0))
                .containsOnly(true);
    }
}
