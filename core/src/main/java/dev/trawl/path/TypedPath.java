package dev.trawl.path;

import static dev.trawl.path.PathKind.DIRECTORY;
import static dev.trawl.path.PathKind.FILE;

import dev.trawl.internal.path.Creation;
import dev.trawl.internal.path.RealPaths;
import dev.trawl.internal.path.Removal;
import dev.trawl.internal.path.RemovalGuard;
import dev.trawl.internal.path.TreeCopy;
import dev.trawl.internal.spi.Home;
import dev.trawl.internal.spi.Names;
import java.io.IOException;
import java.lang.System.Logger;
import java.nio.file.CopyOption;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable {@link Path} that knows whether it is meant to be a file or a directory, with the everyday operations
 * as methods.
 *
 * {@snippet :
 * TypedPath notes = TypedPath.of("~/notes", "today.md").create();   // the file and its parents
 * notes.appendText("- buy milk\n");
 * long size = Files.size(notes);                                    // it is a Path
 * TypedPath.of("build").asDirectory().remove();                     // throws if "build" is a file
 * }
 *
 * <p>A failed operation is logged at DEBUG and thrown as the JDK's usual exception; {@link #attempt} returns it as a
 * value. The JDK's own paths know no other kind of path, so where a plain and a typed path meet in one call, see
 * {@link #unwrap}.
 */
public final class TypedPath extends ContentPath {
    private static volatile @Nullable Logger defaultLogger;

    private final Expectation expectation;
    private final @Nullable Logger logger;

    private TypedPath(Path plain, Expectation expectation, @Nullable Logger logger) {
        super(plain);
        this.expectation = expectation;
        this.logger = logger;
    }

    // Making

    /** Joins the segments as {@link Path#of} does, after expanding a leading {@code ~} or {@code ~user}. */
    public static TypedPath of(String first, String... more) {
        Path path = Origins.join(Names.path(Home.expand(first)), more);
        return new TypedPath(path, Expectation.of(path, Origins.segments(first, more)), null);
    }

    /** As {@link #of(String, String...)}, on the path's file system. A typed path alone is returned as it is. */
    public static TypedPath of(Path first, String... more) {
        TypedPath start =
                first instanceof TypedPath typed ? typed : literal(first).respell(Origins.expand(first));
        for (String segment : more) {
            start = start.extend(Origins.join(start.plain, segment), segment);
        }
        return start;
    }

    /** Resolves each path against those before it, after expanding a leading {@code ~} or {@code ~user}. */
    public static TypedPath of(Path first, Path second, Path... more) {
        return of(first).resolve(second, more);
    }

    /** The home directory: {@code HOME} where that is set. */
    public static TypedPath home() {
        return of("~").asDirectory();
    }

    /** The working directory, as an absolute path. */
    public static TypedPath cwd() {
        return literal(Names.absolute(Path.of(""))).asDirectory();
    }

    /**
     * The jar or the directory of classes that a class was loaded from. Files that ship beside a jar are at
     * {@code locationOf(Main.class).resolveSibling(name)}.
     *
     * @throws IllegalArgumentException if the class did not come from a file, as the JDK's own do not
     */
    public static TypedPath locationOf(Class<?> type) {
        return literal(Origins.locationOf(type));
    }

    /** The path that some text spells, never expanded: a leading {@code ~} is a name like any other. */
    public static TypedPath literal(String path) {
        Path plain = Names.path(path);
        return new TypedPath(plain, Expectation.of(plain, List.of(path)), null);
    }

    /** Wraps a path, and never expands it. Use this for a path that came from a listing. */
    public static TypedPath literal(Path path) {
        return path instanceof TypedPath typed
                ? typed
                : new TypedPath(path, new Expectation(List.of(path.toString()), null, false), null);
    }

    /**
     * The plain path. It is needed where a plain path would receive a typed one: {@code plain.resolve},
     * {@code resolveSibling}, {@code relativize}, {@code compareTo}, {@code startsWith}, {@code endsWith} and
     * {@code equals}; a plain file system's {@code PathMatcher}; and {@code Files.isSameFile}, {@code createLink} and
     * {@code createSymbolicLink} with a plain first argument.
     *
     * <p>Give {@code Files.copy} and {@code Files.move} two paths of the same sort, or use {@link #copyTo} and
     * {@link #moveTo}. The JDK treats a mixed pair as two file systems: it cannot rename, and with
     * {@code REPLACE_EXISTING} it deletes the target first, even if that is the source.
     */
    public Path unwrap() {
        return plain;
    }

    // Kind

    /** This path, declared a file. Creating, opening or removing it as anything else throws. */
    public TypedPath asFile() {
        return new TypedPath(plain, expectation.declare(FILE), logger);
    }

    /** This path, declared a directory. Creating, opening or removing it as anything else throws. */
    public TypedPath asDirectory() {
        return new TypedPath(plain, expectation.declare(DIRECTORY), logger);
    }

    /** What is there. If nothing is: the declared kind, or else a file if it has a suffix and no trailing separator. */
    public PathKind kind() {
        return expectation.kindOf(plain);
    }

    /** Whether something is there; a broken link is. */
    public boolean exists() {
        return Files.exists(plain, LinkOption.NOFOLLOW_LINKS);
    }

    /** Whether this is a symbolic link. */
    public boolean isLink() {
        return Files.isSymbolicLink(plain);
    }

    /** One line for a log: the path, the segments as given, the kind, whether it exists and whether it is a link. */
    public String describe() {
        PathKind declared = expectation.declared();
        return this + " (made from " + Expectation.quoted(expectation.segments()) + "): " + kind().word()
                + (declared == null ? "" : ", declared a " + declared.word())
                + (exists() ? ", exists" : ", missing")
                + (isLink() ? ", a link" : ", not a link");
    }

    /** The parts and the state of this path, found without writing anything. */
    public PathInfo info() throws IOException {
        return logged(path -> PathInfo.at(this, RealPaths.absolute(path)));
    }

    // Listing

    /** The entries of this directory, hidden ones too, sorted. */
    public List<TypedPath> list() throws IOException {
        return as(DIRECTORY, path -> Listings.children(this, false));
    }

    /** The subdirectories, hidden ones too, sorted. Links are not among them. */
    public List<TypedPath> directories() throws IOException {
        return as(DIRECTORY, path -> Listings.children(this, true));
    }

    /** What a glob matches from here, hidden entries too: {@code *.txt} here only, {@code src/**} all below. */
    public List<TypedPath> glob(String glob) throws IOException {
        return as(DIRECTORY, path -> Listings.matching(this, "./", glob));
    }

    /** What a glob matches from here or from any directory below. A trailing {@code /} keeps directories only. */
    public List<TypedPath> rglob(String glob) throws IOException {
        return as(DIRECTORY, path -> Listings.matching(this, "**/", glob));
    }

    /**
     * This directory and those below it, top down and lazily. See {@link DirectoryListing} for pruning. The stream holds
     * nothing open, and throws {@link java.io.UncheckedIOException} at a subdirectory that cannot be read.
     */
    public Stream<DirectoryListing> walk() throws IOException {
        return as(DIRECTORY, path -> Listings.walk(this));
    }

    // Creating

    /** Makes a file or a directory, as {@link #kind} says, with its parents. Does nothing if it is there. */
    public TypedPath create() throws IOException {
        return change(null, path -> {
            if (kind() == DIRECTORY) {
                Creation.directories(path, made -> {});
            } else {
                Creation.file(path, made -> {});
            }
        });
    }

    /** Sets the modification time to now. If nothing is there, makes an empty file and its parents. */
    public TypedPath touch() throws IOException {
        return change(exists() ? null : FILE, path -> {
            if (!Creation.file(path, made -> {})) {
                Files.setLastModifiedTime(path, FileTime.from(Instant.now()));
            }
        });
    }

    /** Makes a directory, with the mode 0777 less the umask. */
    public TypedPath mkdir(MkdirOption... options) throws IOException {
        return mkdir(List.of(options));
    }

    /**
     * Makes a directory with an octal mode. The umask takes bits away from it, so under 022 a mode of 0775 gives 0755.
     * Parents get 0777 less the umask, an existing directory keeps its mode, and Windows ignores modes.
     */
    public TypedPath mkdir(int mode, MkdirOption... options) throws IOException {
        return mkdir(List.of(options), Creation.mode(plain, mode));
    }

    private TypedPath mkdir(List<MkdirOption> options, FileAttribute<?>... mode) throws IOException {
        return change(DIRECTORY, directory -> {
            if (options.contains(MkdirOption.PARENTS)) {
                Creation.parents(directory, made -> {});
            }
            try {
                Files.createDirectory(directory, mode);
            } catch (FileAlreadyExistsException e) {
                if (!options.contains(MkdirOption.EXIST_OK) || !Files.isDirectory(directory)) {
                    throw e;
                }
            }
        });
    }

    // Copying, moving and removing

    /**
     * Copies this file, link or whole tree, with modes and times, and returns the target. That is the new name, not the
     * directory to copy into. With {@code REPLACE_EXISTING}, files are replaced and directories merged.
     */
    public TypedPath copyTo(Path target, CopyOption... options) throws IOException {
        boolean replace = replaces(options);
        transfer(target, source -> TreeCopy.copy(source, plain(target), replace));
        return target instanceof TypedPath typed ? typed : derive(target);
    }

    /**
     * Renames this file, link or whole tree, and returns the target. To another device it is copied, and removed only
     * once the copy is whole. With {@code REPLACE_EXISTING}, a file or an empty directory is replaced.
     */
    public TypedPath moveTo(Path target, CopyOption... options) throws IOException {
        boolean replace = replaces(options);
        transfer(target, source -> {
            RemovalGuard guard = RemovalGuard.standard();
            if (!TreeCopy.move(source, plain(target), replace, guard)) {
                report(Removal.remove(source, guard));
            }
        });
        return target instanceof TypedPath typed ? typed : derive(target);
    }

    /**
     * Deletes this path and all in it; does nothing if it is missing. Never follows a link or enters a mount, and
     * refuses a root, the home directory and what holds it, and the empty path.
     *
     * @throws PathsFailedException with each entry that is left, after all the others are deleted
     */
    public TypedPath remove() throws IOException {
        return change(null, path -> report(Removal.remove(path, RemovalGuard.standard())));
    }

    /** Empties this directory, as safely as {@link #remove}. It may be a mount point, but not a link. */
    public TypedPath clear() throws IOException {
        return change(DIRECTORY, path -> report(Removal.clear(path, true, RemovalGuard.standard())));
    }

    /** As {@link #clear}, but leaves the subdirectories and what they hold. Links go, as files do. */
    public TypedPath clearFiles() throws IOException {
        return change(DIRECTORY, path -> report(Removal.clear(path, false, RemovalGuard.standard())));
    }

    // Errors

    /** Runs an action on this path, and returns the outcome instead of throwing. */
    public <T extends @Nullable Object> Attempt<T> attempt(Attempt.Action<T> action) {
        return new Attempt<T>(this, action);
    }

    /** This path with a logger of its own, which the paths made from it inherit. */
    public TypedPath withLogger(Logger own) {
        return new TypedPath(plain, expectation, Objects.requireNonNull(own));
    }

    /** Sets the logger of paths that have none of their own. Null restores the one named {@code dev.trawl.path}. */
    public static void setDefaultLogger(@Nullable Logger logger) {
        defaultLogger = logger;
    }

    static Logger defaultLogger() {
        Logger chosen = defaultLogger;
        return chosen == null ? System.getLogger("dev.trawl.path") : chosen;
    }

    @Override
    <T> T logged(Operation<T> operation) throws IOException {
        try {
            return operation.on(plain);
        } catch (IOException e) {
            Logger log = logger == null ? defaultLogger() : logger;
            log.log(Logger.Level.DEBUG, () -> "failed on " + describe(), e);
            throw e;
        }
    }

    @Override
    <T> T as(@Nullable PathKind use, Operation<T> operation) throws IOException {
        return logged(path -> {
            expectation.check(path, use);
            return operation.on(path);
        });
    }

    @Override
    TypedPath change(@Nullable PathKind use, Change change) throws IOException {
        return as(use, path -> {
            change.to(path);
            return this;
        });
    }

    /** Runs a copy or move, if the kinds declared for both ends allow. */
    void transfer(Path target, Change transfer) throws IOException {
        change(null, source -> {
            literal(target).expectation.check(plain(target), Expectation.found(source));
            transfer.to(source);
        });
    }

    private void report(List<Removal.Undeleted> left) throws PathsFailedException {
        if (!left.isEmpty()) {
            throw new PathsFailedException(
                    "Could not delete all of " + this,
                    left.stream()
                            .map(entry -> PathFailure.of(derive(entry.path()), entry.error()))
                            .toList());
        }
    }

    private static boolean replaces(CopyOption... options) {
        if (List.of(options).contains(StandardCopyOption.ATOMIC_MOVE)) {
            throw new UnsupportedOperationException("ATOMIC_MOVE is for Files.move; moveTo renames whenever it can");
        }
        return List.of(options).contains(StandardCopyOption.REPLACE_EXISTING);
    }

    @Override
    TypedPath derive(Path other) {
        return new TypedPath(other, new Expectation(List.of(other.toString()), null, false), logger);
    }

    @Override
    TypedPath deriveDirectory(Path directory) {
        return new TypedPath(directory, new Expectation(List.of(directory.toString()), null, true), logger);
    }

    @Override
    TypedPath respell(Path same) {
        return new TypedPath(same, expectation, logger);
    }

    @Override
    TypedPath extend(Path longer, String segment) {
        return new TypedPath(longer, expectation.extend(longer, segment), logger);
    }
}
