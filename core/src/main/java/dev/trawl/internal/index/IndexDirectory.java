package dev.trawl.internal.index;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.host.Home;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * The directory that holds the stored index. It takes no lock: a part gets its name only when it is whole, and losing
 * one costs only time. It never touches a file whose name it could not have made.
 *
 * <p>A part is named {@code trawl-PLACE-SEED.vFORMAT}. The place has one byte for each name in the root's path, so a
 * listing shows which parts may lie above or below a search.
 *
 * @param path absolute
 */
public record IndexDirectory(Path path, long sizeLimit) {
    public static final long SIZE_LIMIT = 2L << 30;

    private static final String PREFIX = "trawl-";
    private static final String SUFFIX = ".v" + StoredPart.FORMAT;
    private static final String UNFINISHED = ".new";
    private static final int SEED_DIGITS = 16;
    private static final int MAX_NAMES = 64;

    /** Each costs a descriptor, and a look for each file that is not stored. */
    private static final int MAX_PARTS_IN_USE = 48;

    private static final int MAX_FILES = 2000;
    private static final long USE_MILLIS = 60_000;
    private static final long ABANDONED_MILLIS = 600_000;
    private static final int WRITABLE_BY_OTHERS = 0b010_010;

    /** What is stored of one tree. A file that is in several parts counts in each. */
    public record Tree(Path root, long files, long bytes, long lastUsedMillis) {}

    /** The caller's, or null if it has none. */
    public static @Nullable IndexDirectory of(Invocation caller) {
        try {
            String given = caller.environment().get("TRAWL_INDEX_DIR");
            String place = given != null ? caller.expandHome(given) : inCache(caller);
            return place.isEmpty() ? null : new IndexDirectory(caller.absolute(Names.path(place)), SIZE_LIMIT);
        } catch (IOException | InvalidPathException nowhere) {
            return null;
        }
    }

    private static String inCache(Invocation caller) {
        String cache = Home.cacheOf(caller);
        return cache.isEmpty() ? "" : cache.concat("/trawl/index");
    }

    private static String placeOf(Path real) {
        byte[] place = new byte[Math.min(MAX_NAMES, real.getNameCount())];
        for (int i = 0; i < place.length; i++) {
            int hash = 0;
            for (byte next : Names.bytes(real.getName(i))) {
                hash = (hash + next) * 0x9E37_79B1;
            }
            place[i] = (byte) (hash >>> 24);
        }
        return HexFormat.of().formatHex(place);
    }

    /** Where the seed starts in the name of one of our files, of any format. For any other name it is -1. */
    private static int seedAt(String name) {
        int seed = name.lastIndexOf('-') + 1;
        int end = seed + SEED_DIGITS;
        boolean ours = name.startsWith(PREFIX) && seed > PREFIX.length() && name.startsWith(".v", end);
        for (int at = PREFIX.length(); ours && at < end; at++) {
            ours = at == seed - 1 || HexFormat.isHexDigit(name.charAt(at));
        }
        int last = name.length() - (name.endsWith(UNFINISHED) ? UNFINISHED.length() : 0);
        for (int at = end + 2; ours && at < last; at++) {
            ours = Character.isDigit(name.charAt(at));
        }
        return ours && last > end + 2 ? seed : -1;
    }

    private static String placeIn(String name) {
        return name.substring(PREFIX.length(), seedAt(name) - 1);
    }

    private List<String> names() {
        List<String> ours = new ArrayList<>();
        String[] all = path.toFile().list();
        for (int i = 0; all != null && i < all.length; i++) {
            if (seedAt(all[i]) >= 0) {
                ours.add(all[i]);
            }
        }
        return ours;
    }

    /** The parts of the trees at, above or below a real path, newest first. Those that are open already are used again. */
    List<StoredPart> partsAround(Path real, Map<Path, StoredPart> open) {
        List<StoredPart> parts = new ArrayList<>();
        List<String> names = names();
        if (names.isEmpty() || !isPrivate()) {
            return parts;
        }
        String wanted = placeOf(real);
        for (String name : names) {
            String place = placeIn(name);
            if ((place.startsWith(wanted) || wanted.startsWith(place)) && parts.size() < MAX_PARTS_IN_USE) {
                StoredPart known = open.get(path.resolve(name));
                StoredPart part = known != null ? known : open(name);
                if (part != null && (part.root.startsWith(real) || real.startsWith(part.root))) {
                    int at = 0;
                    while (at < parts.size() && parts.get(at).order > part.order) {
                        at++;
                    }
                    parts.add(at, part);
                    markUsed(part.file.toFile());
                } else if (part != null && known == null) {
                    part.close();
                }
            }
        }
        return parts;
    }

    private @Nullable StoredPart open(String name) {
        try {
            int seed = seedAt(name);
            Path file = path.resolve(name);
            return name.endsWith(SUFFIX) && file.toFile().isFile()
                    ? new StoredPart(file, HexFormat.fromHexDigitsToLong(name, seed, seed + SEED_DIGITS))
                    : null;
        } catch (IOException unreadable) {
            return null;
        }
    }

    private static void markUsed(File file) {
        long now = System.currentTimeMillis();
        if (Math.abs(now - file.lastModified()) > USE_MILLIS) {
            boolean unused = file.setLastModified(now);
        }
    }

    /** Whoever can write here could hide a match. */
    private boolean isPrivate() {
        try {
            Map<String, Object> unix = Files.readAttributes(path, "unix:uid,mode");
            return Home.userId().equals(unix.get("uid"))
                    && unix.get("mode") instanceof Integer mode
                    && (mode & WRITABLE_BY_OTHERS) == 0;
        } catch (IOException | UnsupportedOperationException unknown) {
            return false;
        }
    }

    /** Whether a tree is on the file system that this directory is on, or will be on. */
    boolean isBeside(Path root) {
        try {
            Path existing = path;
            while (!Files.exists(existing) && existing.getParent() != null) {
                existing = existing.getParent();
            }
            return Files.getAttribute(existing, "unix:dev").equals(Files.getAttribute(root, "unix:dev"));
        } catch (IOException | UnsupportedOperationException unknown) {
            return false;
        }
    }

    /** Makes the directory if need be, and closes it to other users unless it holds something else too. */
    void prepare() throws IOException {
        try {
            var closed = PosixFilePermissions.fromString("rwx------");
            if (!Files.isDirectory(path)) {
                if (Files.exists(path)) {
                    throw new FileSystemException(path.toString(), null, "not a directory");
                }
                Path parent = path.getParent();
                while (parent != null && !Files.exists(parent)) {
                    parent = parent.getParent();
                }
                // As under sudo, where it would leave its owner a cache that they cannot write to.
                if (parent != null
                        && Home.userId().equals(0)
                        && !Files.getAttribute(parent, "unix:uid").equals(0)) {
                    throw new FileSystemException(parent.toString(), null, "it belongs to another user");
                }
                Files.createDirectories(path, PosixFilePermissions.asFileAttribute(closed));
            }
            String[] all = path.toFile().list();
            if (all != null
                    && all.length == names().size()
                    && Files.isWritable(path)
                    && Home.userId().equals(Files.getAttribute(path, "unix:uid"))) {
                Files.setPosixFilePermissions(path, closed);
            }
        } catch (UnsupportedOperationException noUnix) {
            throw new FileSystemException(path.toString(), null, "this system keeps no change times to go by");
        }
        if (!isPrivate()) {
            throw new FileSystemException(
                    path.toString(), null, "an index needs a directory of your own that no one else can write to");
        }
    }

    /** Writes a new part, which makes those that it replaces needless, and opens it. */
    StoredPart write(PartWriter writer, Path root, long order, List<StoredPart> replaced) throws IOException {
        prepare();
        String place = placeOf(root);
        makeRoom(place, writer.bytes(), replaced);
        long seed =
                ThreadLocalRandom.current().nextLong() ^ ProcessHandle.current().pid();
        Path file = path.resolve(PREFIX + place + "-" + HexFormat.of().toHexDigits(seed) + SUFFIX);
        Path unfinished = Files.createFile(
                path.resolve(file.getFileName() + UNFINISHED),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        try {
            try (CheckedPages.Writer out = new CheckedPages.Writer(unfinished, seed)) {
                writer.write(out, root, order);
            }
            Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(unfinished);
        }
        for (StoredPart old : replaced) {
            Files.deleteIfExists(old.file);
        }
        return new StoredPart(file, seed);
    }

    /** Removes what killed processes left and what is damaged, and then the trees that were used longest ago. */
    private void makeRoom(String place, long bytes, List<StoredPart> replaced) throws IOException {
        List<File> others = new ArrayList<>();
        Map<String, Long> lastUse = new HashMap<>();
        long own = bytes;
        long total = 0;
        for (String name : names()) {
            File file = path.resolve(name).toFile();
            boolean ownPart = name.endsWith(SUFFIX) && placeIn(name).equals(place);
            boolean stale = Math.abs(System.currentTimeMillis() - file.lastModified()) > ABANDONED_MILLIS;
            if ((name.endsWith(UNFINISHED) && stale) || (ownPart && !isReadable(name))) {
                Files.deleteIfExists(path.resolve(name));
            } else if (!ownPart) {
                others.add(file);
                lastUse.merge(placeIn(name), file.lastModified(), Math::max);
                total += file.length();
            } else if (replaced.stream().noneMatch(old -> old.file.endsWith(name))) {
                own += file.length();
            }
        }
        if (own > sizeLimit) {
            throw new IOException("the index of this tree would pass the limit of " + (sizeLimit >> 20) + " MiB");
        }
        others.sort(Comparator.comparing((File file) -> lastUse.getOrDefault(placeIn(file.getName()), 0L)));
        for (int i = 0; i < others.size() && (own + total > sizeLimit || others.size() - i >= MAX_FILES); i++) {
            total -= others.get(i).length();
            Files.deleteIfExists(others.get(i).toPath());
        }
    }

    private boolean isReadable(String name) {
        try (StoredPart part = open(name)) {
            return part != null;
        }
    }

    public List<Tree> trees() {
        Map<Path, Tree> trees = new HashMap<>();
        for (String name : isPrivate() ? names() : List.<String>of()) {
            try (StoredPart part = open(name)) {
                if (part != null) {
                    File file = part.file.toFile();
                    trees.merge(
                            part.root,
                            new Tree(part.root, part.count, file.length(), file.lastModified()),
                            (one, other) -> new Tree(
                                    one.root,
                                    one.files + other.files,
                                    one.bytes + other.bytes,
                                    Math.max(one.lastUsedMillis, other.lastUsedMillis)));
                }
            }
        }
        return trees.values().stream().sorted(Comparator.comparing(Tree::root)).toList();
    }

    /** Removes the trees at or below a real path or, with none, all of our files. Returns how many bytes they took. */
    public long clear(@Nullable Path top) throws IOException {
        long bytes = 0;
        for (String name : names()) {
            boolean goes = top == null;
            try (StoredPart part = goes ? null : open(name)) {
                goes |= part != null && part.root.startsWith(top);
            }
            Path file = path.resolve(name);
            if (goes && Files.isRegularFile(file, NOFOLLOW_LINKS)) {
                bytes += file.toFile().length();
                Files.deleteIfExists(file);
            }
        }
        // The directories that were made for it go too, if they are empty.
        if (path.endsWith("trawl/index")
                && Files.isDirectory(path, NOFOLLOW_LINKS)
                && path.toFile().delete()) {
            Path parent = path.getParent();
            boolean unused = parent != null
                    && Files.isDirectory(parent, NOFOLLOW_LINKS)
                    && parent.toFile().delete();
        }
        return bytes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IndexDirectory that && path.equals(that.path);
    }

    @Override
    public int hashCode() {
        return path.hashCode();
    }
}
