package dev.trawl.path;

import static dev.trawl.internal.os.Platform.IS_MACOS;
import static dev.trawl.internal.os.Platform.IS_WINDOWS;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.path.DirectoryLayout.Place;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where an application keeps its files on Linux, macOS and Windows: the same places as Python's platformdirs.
 * Immutable. Every path is declared a directory.
 *
 * {@snippet :
 * TypedPath config = AppDirs.of("my-app").author("Acme").userConfig().resolve("config.toml");
 * config.replaceText("debug = true\n");
 * }
 *
 * <p>Writing or copying to a path inside one of these directories makes the directories that are missing.
 */
public final class AppDirs {
    /** A system's conventions. Other Unix systems follow those of Linux. */
    public enum Platform {
        /** The XDG directories. */
        LINUX,
        /** The folders under {@code Library}. */
        MACOS,
        /** The folders under {@code AppData} and {@code ProgramData}. */
        WINDOWS;

        static Platform current() {
            if (IS_WINDOWS) {
                return WINDOWS;
            }
            return IS_MACOS ? MACOS : LINUX;
        }
    }

    /** Changed only while a new {@code AppDirs} is made. */
    static final class Settings {
        final String name;

        @Nullable
        String author;

        @Nullable
        String version;

        boolean roaming;
        boolean followUnix;
        boolean subfolders = true;
        boolean allSitePaths;
        boolean create;
        Platform platform = Platform.current();
        Map<String, String> environment = Invocation.ofProcess().environment();
        FileSystem fileSystem = FileSystems.getDefault();

        Settings(String name) {
            this.name = name;
            this.author = name;
        }

        Path path(String text) {
            return Names.path(fileSystem, Names.encode(text));
        }
    }

    private static final Set<Place> USERS_OWN = EnumSet.range(Place.USER_CONFIG, Place.USER_RUNTIME);

    private final Settings settings;
    private final List<Consumer<Settings>> choices;
    private final DirectoryLayout layout;

    private AppDirs(String name, List<Consumer<Settings>> choices) {
        Settings chosen = new Settings(name);
        choices.forEach(choice -> choice.accept(chosen));
        this.settings = chosen;
        this.choices = choices;
        this.layout = new DirectoryLayout(chosen);
    }

    /**
     * The directories of the application with this name.
     *
     * @throws IllegalArgumentException if the name is blank or would lead out of the standard directory
     */
    public static AppDirs of(String name) {
        return new AppDirs(checked("application name", name), List.of());
    }

    /** The folder above the application's on Windows. Without one it is the application's name again. */
    public AppDirs author(String author) {
        return with(next -> next.author = checked("author", author));
    }

    /** Leaves out the author's folder on Windows. */
    public AppDirs withoutAuthor() {
        return with(next -> next.author = null);
    }

    /** Adds a folder for this version, so that several can be installed side by side. */
    public AppDirs version(String version) {
        return with(next -> next.version = checked("version", version));
    }

    /** On Windows, keeps config, data, state and logs in the roaming profile. */
    public AppDirs roaming() {
        return with(next -> next.roaming = true);
    }

    /** On macOS, uses the XDG directories as Linux does. Windows is unchanged. */
    public AppDirs followUnix() {
        return with(next -> next.followUnix = true);
    }

    /** Leaves out the {@code log} folder on Linux, and {@code Logs} and {@code Cache} on Windows. */
    public AppDirs withoutSubfolders() {
        return with(next -> next.subfolders = false);
    }

    /** Makes {@link #all} give every site data and config directory, joined by colons, and not just the first. */
    public AppDirs allSitePaths() {
        return with(next -> next.allSitePaths = true);
    }

    /**
     * Makes each directory when it is asked for, and throws {@link UncheckedIOException} if it cannot. The user's config,
     * data, cache, state, log and runtime directories get the mode 0700; {@link #all} makes only those six, and
     * leaves out the last where there is no {@code /run/user/UID} to hold it.
     */
    public AppDirs create() {
        return with(next -> next.create = true);
    }

    /** Follows another system's conventions. Unless the {@link #fileSystem} can spell its paths, use {@link #all}. */
    public AppDirs platform(Platform platform) {
        return with(next -> next.platform = platform);
    }

    /** Reads these variables instead of the process's own. */
    public AppDirs environment(Map<String, String> environment) {
        Map<String, String> copy = Map.copyOf(environment);
        return with(next -> next.environment = copy);
    }

    /** Gives paths on this file system, such as one in memory. */
    public AppDirs fileSystem(FileSystem fileSystem) {
        FileSystem plain = DelegatingPath.plain(fileSystem.getPath("")).getFileSystem();
        return with(next -> next.fileSystem = plain);
    }

    /** Settings. */
    public TypedPath userConfig() {
        return first(Place.USER_CONFIG);
    }

    /** Data that the user would miss. */
    public TypedPath userData() {
        return first(Place.USER_DATA);
    }

    /** What can be made again. */
    public TypedPath userCache() {
        return first(Place.USER_CACHE);
    }

    /** What should outlive a restart but needs no backup, such as history. */
    public TypedPath userState() {
        return first(Place.USER_STATE);
    }

    /** Logs. */
    public TypedPath userLog() {
        return first(Place.USER_LOG);
    }

    /** Sockets, locks and the like, which last until the user logs out. */
    public TypedPath userRuntime() {
        return first(Place.USER_RUNTIME);
    }

    /** The user's documents. */
    public TypedPath userDocuments() {
        return first(Place.DOCUMENTS);
    }

    /** The user's downloads. */
    public TypedPath userDownloads() {
        return first(Place.DOWNLOADS);
    }

    /** The user's desktop. */
    public TypedPath userDesktop() {
        return first(Place.DESKTOP);
    }

    /** The user's music. */
    public TypedPath userMusic() {
        return first(Place.MUSIC);
    }

    /** The user's pictures. */
    public TypedPath userPictures() {
        return first(Place.PICTURES);
    }

    /** The user's videos. */
    public TypedPath userVideos() {
        return first(Place.VIDEOS);
    }

    /** Data for all users. */
    public TypedPath siteData() {
        return first(Place.SITE_DATA);
    }

    /** Settings for all users. */
    public TypedPath siteConfig() {
        return first(Place.SITE_CONFIG);
    }

    /** A cache for all users. */
    public TypedPath siteCache() {
        return first(Place.SITE_CACHE);
    }

    /** Runtime files for all users. */
    public TypedPath siteRuntime() {
        return first(Place.SITE_RUNTIME);
    }

    /** Every directory to search for shared data, best first. None is created. */
    public List<TypedPath> siteDataPaths() {
        return layout.of(Place.SITE_DATA).stream()
                .map(text -> directory(text, false))
                .toList();
    }

    /** Every directory to search for shared settings, best first. None is created. */
    public List<TypedPath> siteConfigPaths() {
        return layout.of(Place.SITE_CONFIG).stream()
                .map(text -> directory(text, false))
                .toList();
    }

    /** All the directories at once, as text. */
    public StandardDirectories all() {
        return new StandardDirectories(
                text(Place.USER_CONFIG),
                text(Place.USER_DATA),
                text(Place.USER_CACHE),
                text(Place.USER_STATE),
                text(Place.USER_LOG),
                text(Place.USER_RUNTIME),
                text(Place.DOCUMENTS),
                text(Place.DOWNLOADS),
                text(Place.DESKTOP),
                text(Place.MUSIC),
                text(Place.PICTURES),
                text(Place.VIDEOS),
                text(Place.SITE_DATA),
                text(Place.SITE_CONFIG),
                text(Place.SITE_CACHE),
                text(Place.SITE_RUNTIME));
    }

    private String text(Place place) {
        if (settings.create && USERS_OWN.contains(place) && !(place == Place.USER_RUNTIME && layout.lacksSession())) {
            first(place);
        }
        List<String> all = layout.of(place);
        return settings.allSitePaths ? String.join(":", all) : all.getFirst();
    }

    private TypedPath first(Place place) {
        TypedPath directory = directory(layout.of(place).getFirst(), USERS_OWN.contains(place));
        try {
            return settings.create ? directory.change(null, path -> make(directory)) : directory;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void make(TypedPath directory) throws IOException {
        if (!directory.isAbsolute()) {
            throw new FileSystemException(directory.toString(), null, "Not an absolute path on this system");
        }
        directory.settings.creation().directories(directory.unwrap());
    }

    private TypedPath directory(String text, boolean isPrivate) {
        Path path = settings.path(text);
        // Another system's path is a relative one here, and is never made.
        PathSettings made = path.isAbsolute() ? new PathSettings(null, path, isPrivate) : PathSettings.NONE;
        return new TypedPath(path, ExpectedKind.unknown(path, false), made).asDirectory();
    }

    private AppDirs with(Consumer<Settings> choice) {
        List<Consumer<Settings>> more = new ArrayList<>(choices);
        more.add(choice);
        return new AppDirs(settings.name, more);
    }

    /** A name such as "" or ".." would make {@code userCache().remove()} delete every application's cache. */
    private static String checked(String what, String name) {
        for (String part : name.split("[/\\\\]", -1)) {
            if (part.isBlank() || part.equals(".") || part.equals("..") || part.indexOf(0) >= 0) {
                throw new IllegalArgumentException(
                        "the " + what + " '" + name + "' does not name a folder of its own; give a plain name");
            }
        }
        return name;
    }
}
