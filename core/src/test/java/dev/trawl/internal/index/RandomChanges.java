package dev.trawl.internal.index;

import static dev.trawl.testkit.Seeds.join;
import static dev.trawl.testkit.Seeds.pick;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Changes a tree in every way that an editor, a build or git might. All its links stay inside one folder. */
final class RandomChanges implements AutoCloseable {
    static final String[] WORDS = {
        "alpha", "bravo", "Charlie", "DELTA", "echo_one", "echo_two", "café", "CAFÉ", "\u212Aelvin", "kelvin", "жук"
    };
    static final String[] DIRECTORIES = {"a", "b", "c", ".d"};

    private static final String[] FILES = {"f.c", "g.c", "h.txt", "i.txt", ".j", "b"};
    private static final String[] RULE_FILES = {
        ".gitignore", ".gitignore", ".gitignore", ".ignore", ".rgignore", ".git/info/exclude"
    };
    private static final int MAX_ENTRIES = 120;

    private final Random random;
    private final Path root;
    private final Path outside;
    private final List<FileChannel> open = new ArrayList<>();
    private int moved;

    RandomChanges(Random random, Path folder) throws IOException {
        this.random = random;
        root = Files.createDirectory(folder.resolve("root"));
        outside = Files.createDirectory(folder.resolve("outside"));
    }

    Path root() {
        return root;
    }

    /** Draws until one change succeeds. */
    void next() throws IOException {
        List<Path> all = under(root);
        for (boolean done = false; !done; ) {
            try {
                done = attempt(all);
            } catch (IOException refused) {
                // Such as moving a directory into itself.
            }
        }
    }

    private boolean attempt(List<Path> all) throws IOException {
        Path any = all.get(random.nextInt(all.size()));
        Path directory = Files.isDirectory(any, NOFOLLOW_LINKS) ? any : any.getParent();
        if (all.size() > MAX_ENTRIES && !any.equals(root)) {
            delete(any);
            return true;
        }
        Path file = directory.resolve(pick(random, FILES));
        Path subdirectory = directory.resolve(pick(random, DIRECTORIES));
        Path other = all.get(random.nextInt(all.size()));
        switch (random.nextInt(12)) {
            case 0, 1, 2 -> Files.write(file, contents());
            case 3 -> Files.write(Files.createDirectories(subdirectory).resolve(pick(random, FILES)), contents());
            case 4 -> writeRules(directory);
            case 5 -> Files.createSymbolicLink(random.nextBoolean() ? file : subdirectory, other);
            case 6 -> {
                return fromOutside(random.nextBoolean() ? file : subdirectory);
            }
            case 7 -> {
                return other.equals(root) ? replaceRoot() : moveOrDelete(other, subdirectory);
            }
            default -> {
                return Files.isRegularFile(other, NOFOLLOW_LINKS) ? edit(other, file) : restrict(other);
            }
        }
        return true;
    }

    private void writeRules(Path directory) throws IOException {
        Path file = directory.resolve(pick(random, RULE_FILES));
        Files.createDirectories(file.getParent());
        Files.writeString(file, join(random, 0, 2, "*.c\n", "a/\n", "!g.c\n", "/h.txt\n", "!.j\n", "b/*.txt\n"));
    }

    private boolean edit(Path file, Path free) throws IOException {
        switch (random.nextInt(9)) {
            case 0 -> Files.write(file, contents(), APPEND);
            case 1 -> Files.move(Files.write(file.resolveSibling("saving"), contents()), file, ATOMIC_MOVE);
            case 2 -> {
                FileTime modified = Files.getLastModifiedTime(file);
                byte[] bytes = Files.readAllBytes(file);
                byte[] word = pick(random, WORDS).getBytes(UTF_8);
                System.arraycopy(word, 0, bytes, 0, Math.min(word.length, bytes.length));
                Files.setLastModifiedTime(Files.write(file, bytes, WRITE), modified);
            }
            case 3 -> Files.createLink(free, file);
            case 4 -> Files.write(Files.createLink(away(), file), contents());
            case 5 -> Files.move(file, free, ATOMIC_MOVE);
            case 6 -> {
                if (open.size() == 4) {
                    open.removeFirst().close();
                }
                open.add(FileChannel.open(file, WRITE));
                open.get(random.nextInt(open.size())).write(ByteBuffer.wrap(contents()));
            }
            case 7 -> Files.delete(file);
            default -> {
                return restrict(file);
            }
        }
        return true;
    }

    private boolean restrict(Path path) throws IOException {
        if (path.equals(root) || Files.isSymbolicLink(path)) {
            return false;
        }
        String owner = pick(random, "rwx", "rwx", "rwx", "rwx", "-wx", "rw-");
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(owner + "------"));
        return true;
    }

    private boolean moveOrDelete(Path path, Path free) throws IOException {
        switch (random.nextInt(4)) {
            case 0 -> delete(path);
            case 1 -> Files.move(path, away());
            default -> Files.move(path, free, ATOMIC_MOVE);
        }
        return true;
    }

    /** Changes something that has left the tree, or has a second name outside it, and perhaps brings it back. */
    private boolean fromOutside(Path free) throws IOException {
        Path path = outside.resolve(Integer.toString(random.nextInt(8)));
        if (!Files.exists(path, NOFOLLOW_LINKS) || Files.isSymbolicLink(path)) {
            return false;
        }
        Files.write(Files.isDirectory(path) ? path.resolve(pick(random, FILES)) : path, contents());
        if (random.nextBoolean() && !Files.exists(free, NOFOLLOW_LINKS)) {
            Files.move(path, free);
        }
        return true;
    }

    private boolean replaceRoot() throws IOException {
        if (random.nextInt(4) != 0) {
            return false;
        }
        Path old = Files.move(root, away());
        Files.createDirectory(root);
        if (random.nextBoolean()) {
            Files.move(old, root.resolve("a"));
        }
        return true;
    }

    private Path away() throws IOException {
        Path path = outside.resolve(Integer.toString(moved++ % 8));
        delete(path);
        return path;
    }

    private byte[] contents() {
        StringBuilder text = new StringBuilder();
        for (int left = random.nextInt(4); left > 0; left--) {
            text.append(pick(random, WORDS)).append(pick(random, " ", "\n", "\r\n", "\r"));
        }
        return switch (random.nextInt(10)) {
            case 0 -> text.toString().getBytes(UTF_16);
            case 1 -> text.toString().getBytes(ISO_8859_1);
            case 2 -> (text + "\0").getBytes(UTF_8);
            default -> text.toString().getBytes(UTF_8);
        };
    }

    private static List<Path> under(Path top) {
        List<Path> all = new ArrayList<>(List.of(top));
        for (int i = 0; i < all.size(); i++) {
            if (Files.isDirectory(all.get(i), NOFOLLOW_LINKS)) {
                try (Stream<Path> children = Files.list(all.get(i))) {
                    all.addAll(children.sorted().toList());
                } catch (IOException denied) {
                    // It stays in the list, and may be opened up again.
                }
            }
        }
        return all;
    }

    private static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
            try (Stream<Path> children = Files.list(path)) {
                for (Path child : children.toList()) {
                    delete(child);
                }
            }
        }
        Files.deleteIfExists(path);
    }

    @Override
    public void close() throws IOException {
        for (FileChannel channel : open) {
            channel.close();
        }
        delete(root);
        delete(outside);
    }
}
