package dev.trawl.path;

import static dev.trawl.path.PathKind.DIRECTORY;
import static dev.trawl.path.PathKind.FILE;

import dev.trawl.Query;
import dev.trawl.internal.file.FileModes;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.path.Creation;
import dev.trawl.internal.path.RealPaths;
import java.io.IOException;
import java.lang.System.Logger;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable {@link Path} that knows whether it is meant to be a file or a directory, with the everyday operations
 * as methods.
 *
 * {@snippet :
 * TypedPath notes = TypedPath.of("~/notes", "today.md").createFile();   // with its parents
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
    TypedPath(Path plain, ExpectedKind expected, PathSettings settings) {
        super(plain, expected, settings);
    }

    // Making

    /** Joins the segments as {@link Path#of} does, after expanding a leading {@code ~} or {@code ~user}. */
    public static TypedPath of(String first, String... more) {
        Path path = PathParser.join(Names.path(Invocation.ofProcess().expandHome(first)), more);
        return new TypedPath(path, ExpectedKind.of(path, PathParser.segments(first, more)), PathSettings.NONE);
    }

    /**
     * As {@link #of(String, String...)}, on the path's file system. A typed path alone is returned as it is. If the
     * working directory has an entry named {@code ~}, or was seen to have one, the path means that entry; to be sure of
     * that, use {@link #literal(Path)}.
     */
    public static TypedPath of(Path first, String... more) {
        TypedPath start =
                first instanceof TypedPath typed ? typed : literal(first).respell(TildeExpansion.expand(first));
        for (String segment : more) {
            start = start.extend(PathParser.join(start.plain, segment), segment);
        }
        return start;
    }

    /** Resolves each path against those before it, after expanding the first as {@link #of(Path, String...)} does. */
    public static TypedPath of(Path first, Path second, Path... more) {
        return of(first).resolve(second, more);
    }

    /**
     * As {@link #of(String, String...)}, and also reads a URI such as {@code file:///tmp/a.txt}, which is how Jackson
     * writes a path. Jackson finds this method by its name.
     */
    public static TypedPath valueOf(String text) {
        Path named = PathParser.fromUri(text);
        return named == null ? of(text) : literal(named);
    }

    /** A query's results, never expanded. */
    public static List<TypedPath> listOf(Query query) {
        return query.list().stream().map(TypedPath::literal).toList();
    }

    /** A query's results as they are found, never expanded. Close the stream unless it runs out. */
    public static Stream<TypedPath> streamOf(Query query) {
        return query.paths().map(TypedPath::literal);
    }

    /**
     * The home directory: {@code HOME} where that is set.
     *
     * @throws IllegalStateException if neither that nor the account names one
     */
    public static TypedPath home() {
        if (Invocation.ofProcess().home().isEmpty()) {
            throw new IllegalStateException("this account has no home directory; set HOME");
        }
        return of("~").asDirectory();
    }

    /** The working directory, as an absolute path. */
    public static TypedPath cwd() {
        return literal(RealPaths.absoluteOrAsSpelled(Path.of(""))).asDirectory();
    }

    /**
     * The jar or the directory of classes that a class was loaded from. Files that ship beside a jar are at
     * {@code locationOf(Main.class).resolveSibling(name)}. In a Spring Boot jar, it is that outer jar.
     *
     * @throws IllegalArgumentException if the class did not come from a file, as the JDK's own do not
     */
    public static TypedPath locationOf(Class<?> type) {
        return literal(PathParser.locationOf(type));
    }

    /** The path that some text spells, never expanded: a leading {@code ~} is a name like any other. */
    public static TypedPath literal(String path) {
        Path plain = Names.path(path);
        return new TypedPath(plain, ExpectedKind.of(plain, List.of(path)), PathSettings.NONE);
    }

    /** Wraps a path, and never expands it. Use this for a path that came from a listing. */
    public static TypedPath literal(Path path) {
        return path instanceof TypedPath typed
                ? typed
                : new TypedPath(path, ExpectedKind.unknown(path, false), PathSettings.NONE);
    }

    /**
     * The plain path. It is needed where a plain path would receive a typed one: {@code plain.resolve},
     * {@code resolveSibling}, {@code relativize}, {@code compareTo}, {@code startsWith}, {@code endsWith} and
     * {@code equals}; a plain file system's {@code PathMatcher}; and {@code Files.isSameFile}, {@code createLink} and
     * {@code createSymbolicLink} with a plain first argument.
     *
     * <p>Give {@code Files.copy} and {@code Files.move} two paths of the same sort, or use {@link #copyTo} and
     * {@link #moveTo}. The JDK treats a mixed pair as two file systems: it cannot rename, and with
     * {@code REPLACE_EXISTING} it deletes the target first. A file that is both source and target keeps its contents,
     * but a plain source that is moved onto its typed self is left under a name such as {@code .trawl-1f.tmp}.
     */
    public Path unwrap() {
        return plain;
    }

    // Kind

    /** This path, declared a file. Creating, opening or removing it as anything else throws. */
    public TypedPath asFile() {
        return new TypedPath(plain, expected.declare(FILE), settings);
    }

    /** This path, declared a directory. Creating, opening or removing it as anything else throws. */
    public TypedPath asDirectory() {
        return new TypedPath(plain, expected.declare(DIRECTORY), settings);
    }

    /** What is there. If nothing is: the declared kind, or else a file if it has a suffix and no trailing separator. */
    public PathKind kind() {
        return expected.kindOf(reachable());
    }

    /** Whether something is there; a broken link is. */
    public boolean exists() {
        return Files.exists(reachable(), LinkOption.NOFOLLOW_LINKS);
    }

    /** Whether this is a symbolic link. */
    public boolean isLink() {
        return Files.isSymbolicLink(reachable());
    }

    /** Whether this is a regular file, or a link to one. */
    public boolean isFile() {
        return Files.isRegularFile(reachable());
    }

    /** Whether this is a directory, or a link to one. */
    public boolean isDirectory() {
        return Files.isDirectory(reachable());
    }

    /** One line for a log: the path, the segments as given, the kind, whether it exists and whether it is a link. */
    public String describe() {
        return this + " " + expected.describe(reachable());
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

    /** Makes an empty file, with its parents. Does nothing if a file is there, and throws if a directory is. */
    public TypedPath createFile() throws IOException {
        return change(FILE, settings.creation()::regularFile);
    }

    /** Makes a directory, with its parents. Does nothing if a directory is there, and throws if a file is. */
    public TypedPath createDirectory() throws IOException {
        return change(DIRECTORY, settings.creation()::directories);
    }

    /** Makes the directories above this path and returns this path, so that a write or a copy can follow. */
    public TypedPath createParentDirectories() throws IOException {
        return change(null, settings.creation()::parents);
    }

    /**
     * Makes a file or a directory, as {@link #kind} says, with its parents. Does nothing if it is there. With no declared
     * kind that is a guess, which makes {@code .env} a directory, so prefer {@link #createFile} or {@link #createDirectory}.
     */
    public TypedPath create() throws IOException {
        return change(null, kind() == DIRECTORY ? settings.creation()::directories : settings.creation()::file);
    }

    /** Sets the modification time to now. If nothing is there, makes an empty file and its parents. */
    public TypedPath touch() throws IOException {
        return change(exists() ? null : FILE, settings.creation()::touch);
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
        if (options.contains(MkdirOption.PARENTS)) {
            change(DIRECTORY, settings.creation()::parents);
        }
        return change(
                DIRECTORY, path -> settings.creation().directory(path, options.contains(MkdirOption.EXIST_OK), mode));
    }

    /** Makes this path a symbolic link. A relative target is stored as it is, so it starts from the link's directory. */
    public TypedPath symlinkTo(Path target) throws IOException {
        return write(null, link -> Files.createSymbolicLink(link, plain(target)));
    }

    /** Makes this path a hard link to an existing file. */
    public TypedPath hardlinkTo(Path file) throws IOException {
        return write(FILE, link -> Files.createLink(link, adopt(file).as(FILE, existing -> existing)));
    }

    /**
     * Sets the permissions to an octal mode such as {@code 0640}, whatever the umask. A link is followed.
     *
     * @throws UnsupportedOperationException where there are no POSIX permissions, as on Windows
     */
    public TypedPath setPermissions(int mode) throws IOException {
        return change(
                null, path -> Files.setPosixFilePermissions(path, FileModes.permissions(Creation.checkedMode(mode))));
    }

    /** As {@link #setPermissions(int)}, with the permissions as {@code ls} shows them: {@code rw-r-----}. */
    public TypedPath setPermissions(String permissions) throws IOException {
        return change(null, path -> Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions)));
    }

    // Copying, moving and removing

    /**
     * Copies this file, link or whole tree, with modes and times, and returns the target. That is the new name, not the
     * directory to copy into. With {@code REPLACE_EXISTING}, files are replaced and directories merged. With
     * {@link TreeCopyOption#FOLLOW_LINKS}, a link that is broken or leads round in a circle is an error.
     *
     * <p>Owners, special bits, ACLs and extended attributes are kept as far as the system allows.
     *
     * @throws PathsFailedException with each entry that changed or vanished meanwhile, after the others are copied
     * @throws java.io.InterruptedIOException if the thread is interrupted
     */
    public TypedPath copyTo(Path target, CopyOption... options) throws IOException {
        return Transfers.copy(this, target, false, options);
    }

    /** As {@link #copyTo}, under the same name in a directory, which is made if need be. Returns the copy. */
    public TypedPath copyInto(Path directory, CopyOption... options) throws IOException {
        return Transfers.copy(this, Transfers.placeIn(directory, this), true, options);
    }

    /**
     * Copies what a query finds into this directory, each entry at its path from the query's base, and returns this
     * directory, which is made if need be. A directory comes without its contents unless the query finds those too. If a
     * file is in the way, nothing is copied without {@code REPLACE_EXISTING}. An entry that cannot be read is an error,
     * unless the query has an error callback or ignores errors. If a timeout cuts the query short, this throws and copies
     * nothing. To delete or pack the very same files, use a {@link FileSet}.
     *
     * @throws PathsFailedException with each entry that changed or vanished meanwhile, after the others are copied
     * @throws java.io.InterruptedIOException if the thread is interrupted
     */
    public TypedPath copyFrom(Query query, CopyOption... options) throws IOException {
        Transfers.copyChosen(query, this, options);
        return this;
    }

    /**
     * Renames this file, link or whole tree, and returns the target. To another device it is copied, and removed only
     * once the copy is whole. With {@code REPLACE_EXISTING}, a file or an empty directory is replaced. Without it, only one
     * of several threads or processes that move to one name succeeds.
     *
     * @throws PathsFailedException if something arrived or changed during a move to another device. That stays at the source.
     */
    public TypedPath moveTo(Path target, CopyOption... options) throws IOException {
        return Transfers.move(this, target, false, options);
    }

    /** As {@link #moveTo}, under the same name in a directory, which is made if need be. Returns the new path. */
    public TypedPath moveInto(Path directory, CopyOption... options) throws IOException {
        return Transfers.move(this, Transfers.placeIn(directory, this), true, options);
    }

    /**
     * Deletes this path and all in it; does nothing if it is missing. Never follows a link or enters a mount, and
     * refuses a root, the home directory and what holds it, and the empty path. If it cannot tell where home is, it
     * refuses every directory.
     *
     * @throws PathsFailedException with each entry that is left, after all the others are deleted
     * @throws java.io.InterruptedIOException if the thread is interrupted
     */
    public TypedPath remove() throws IOException {
        return Transfers.remove(this);
    }

    /** Empties this directory, as safely as {@link #remove}. It may be a mount point, but not a link. */
    public TypedPath clear() throws IOException {
        return Transfers.clear(this, true);
    }

    /** As {@link #clear}, but leaves the subdirectories and what they hold. Links go, as files do. */
    public TypedPath clearFiles() throws IOException {
        return Transfers.clear(this, false);
    }

    // Errors

    /** Runs an action on this path, and returns the outcome instead of throwing. */
    public <T extends @Nullable Object> Attempt<T> attempt(Attempt.Action<T> action) {
        return new Attempt<T>(this, action);
    }

    /** This path with a logger of its own, which the paths made from it inherit. */
    public TypedPath withLogger(Logger own) {
        return new TypedPath(plain, expected, settings.withLogger(Objects.requireNonNull(own)));
    }

    /** Sets the logger of paths that have none of their own. Null restores the one named {@code dev.trawl.path}. */
    public static void setDefaultLogger(@Nullable Logger logger) {
        PathSettings.setDefaultLogger(logger);
    }
}
