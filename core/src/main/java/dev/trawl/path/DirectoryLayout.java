package dev.trawl.path;

import dev.trawl.internal.host.Home;
import dev.trawl.internal.path.UserDirsFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where each system keeps an application's files. It works on text, so that any host can spell any system's paths. */
final class DirectoryLayout {
    enum Place {
        USER_CONFIG,
        USER_DATA,
        USER_CACHE,
        USER_STATE,
        USER_LOG,
        USER_RUNTIME,
        DOCUMENTS,
        DOWNLOADS,
        DESKTOP,
        MUSIC,
        PICTURES,
        VIDEOS,
        SITE_DATA,
        SITE_CONFIG,
        SITE_CACHE,
        SITE_RUNTIME
    }

    private final AppDirs.Settings app;

    DirectoryLayout(AppDirs.Settings app) {
        this.app = app;
    }

    /** The directories for a place, best first. Only the site's data and config can have several. */
    List<String> of(Place place) {
        return switch (app.platform) {
            case LINUX -> xdg(place);
            case MACOS -> app.followUnix ? xdg(place) : List.of(macos(place));
            case WINDOWS -> List.of(windows(place));
        };
    }

    /** Whether the runtime directory would lie in a {@code /run/user/UID} that no login has made. */
    boolean lacksSession() {
        String session = of(Place.USER_RUNTIME).getFirst().replaceFirst("^(/run/user/\\d+)/.*|.*", "$1");
        return !session.isEmpty() && !Files.isDirectory(app.path(session));
    }

    private List<String> xdg(Place place) {
        return switch (place) {
            case USER_CONFIG -> own(configHome());
            case USER_DATA -> own(xdgOr("XDG_DATA_HOME", unixHome() + "/.local/share"));
            case USER_CACHE -> own(xdgOr("XDG_CACHE_HOME", unixHome() + "/.cache"));
            case USER_STATE -> own(xdgOr("XDG_STATE_HOME", unixHome() + "/.local/state"));
            case USER_LOG -> List.of(join(xdg(Place.USER_STATE).getFirst(), subfolder("log")));
            case USER_RUNTIME -> {
                String given = xdgOr("XDG_RUNTIME_DIR", "");
                yield own(given.isEmpty() ? "/run/user/" + userId() : given);
            }
            case DOWNLOADS -> media("XDG_DOWNLOAD_DIR", folderName(place));
            case DOCUMENTS, DESKTOP, MUSIC, PICTURES, VIDEOS -> media("XDG_" + place + "_DIR", folderName(place));
            case SITE_DATA -> site("XDG_DATA_DIRS", "/usr/local/share", "/usr/share");
            case SITE_CONFIG -> site("XDG_CONFIG_DIRS", "/etc/xdg");
            case SITE_CACHE -> own("/var/cache");
            case SITE_RUNTIME -> own(xdgOr("XDG_RUNTIME_DIR", "/run"));
        };
    }

    private String macos(Place place) {
        String home = unixHome();
        return switch (place) {
            case USER_CONFIG, USER_DATA, USER_STATE -> named(home + "/Library/Application Support");
            case USER_CACHE -> named(home + "/Library/Caches");
            case USER_LOG -> named(home + "/Library/Logs");
            case USER_RUNTIME, SITE_RUNTIME -> named(home + "/Library/Caches/TemporaryItems");
            case DOCUMENTS, DOWNLOADS, DESKTOP, MUSIC, PICTURES -> home + "/" + folderName(place);
            case VIDEOS -> home + "/Movies";
            case SITE_DATA, SITE_CONFIG -> named("/Library/Application Support");
            case SITE_CACHE -> named("/Library/Caches");
        };
    }

    private String windows(Place place) {
        String profile = folder("USERPROFILE", defaultProfile());
        String local = folder("LOCALAPPDATA", join(profile, "AppData", "Local"));
        String data = app.roaming ? folder("APPDATA", join(profile, "AppData", "Roaming")) : local;
        String shared = folder("ALLUSERSPROFILE", folder("PROGRAMDATA", "C:\\ProgramData"));
        return switch (place) {
            case USER_CONFIG, USER_DATA, USER_STATE -> authored(data, null);
            case USER_CACHE -> authored(local, subfolder("Cache"));
            case USER_LOG -> join(authored(data, null), subfolder("Logs"));
            case USER_RUNTIME, SITE_RUNTIME -> authored(join(local, "Temp"), null);
            case DOCUMENTS, DOWNLOADS, DESKTOP, MUSIC, PICTURES, VIDEOS -> join(profile, folderName(place));
            case SITE_DATA, SITE_CONFIG -> authored(shared, null);
            case SITE_CACHE -> authored(shared, subfolder("Cache"));
        };
    }

    /** Such as {@code Music}. */
    private static String folderName(Place media) {
        return media.name().charAt(0) + media.name().substring(1).toLowerCase(Locale.ROOT);
    }

    private String configHome() {
        return xdgOr("XDG_CONFIG_HOME", unixHome() + "/.config");
    }

    private List<String> media(String variable, String name) {
        Path file = app.path(join(configHome(), "user-dirs.dirs"));
        Map<String, String> configured = file.isAbsolute() ? UserDirsFile.read(file, unixHome()) : Map.of();
        return List.of(configured.getOrDefault(variable, xdgOr(variable, unixHome() + "/" + name)));
    }

    private List<String> site(String variable, String... defaults) {
        List<String> given = Arrays.stream(variable(variable).split(":", -1))
                .map(String::strip)
                .filter(directory -> directory.startsWith("/"))
                .toList();
        return (given.isEmpty() ? Stream.of(defaults) : given.stream())
                .map(this::named)
                .toList();
    }

    private String xdgOr(String variable, String fallback) {
        String value = variable(variable).strip();
        return value.startsWith("/") ? value : fallback;
    }

    /** Without a trailing slash, so a home of "/" is "". */
    private String unixHome() {
        String home = variable("HOME").isEmpty() ? Home.ofAccount() : variable("HOME");
        if (home.isEmpty()) {
            throw new IllegalStateException("this account has no home directory; set HOME");
        }
        return home.replaceFirst("/+$", "");
    }

    private static Object userId() {
        try {
            return Home.userId();
        } catch (IOException | UnsupportedOperationException e) {
            throw new IllegalStateException("the user's id is not known here; set XDG_RUNTIME_DIR", e);
        }
    }

    private String defaultProfile() {
        String user = variable("USERNAME").isEmpty() ? System.getProperty("user.name") : variable("USERNAME");
        return AppDirs.Platform.current() == AppDirs.Platform.WINDOWS ? Home.ofAccount() : "C:\\Users\\" + user;
    }

    /** Windows ignores the case of a variable's name. */
    private String folder(String variable, String fallback) {
        return app.environment.entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(variable)
                        && !entry.getValue().isBlank())
                .map(Map.Entry::getValue)
                .map(value -> value.startsWith("/") ? value : value.replace('/', '\\'))
                .findFirst()
                .orElse(fallback);
    }

    private String variable(String name) {
        return app.environment.getOrDefault(name, "");
    }

    private @Nullable String subfolder(String name) {
        return app.subfolders ? name : null;
    }

    private List<String> own(String base) {
        return List.of(named(base));
    }

    private String named(String base) {
        return join(base, app.name, app.version);
    }

    private String authored(String base, @Nullable String subfolder) {
        return join(base, app.author, app.name, subfolder, app.version);
    }

    /** The separator follows the base, so Windows folders that are pointed at a Unix directory can be used there. */
    private String join(String base, @Nullable String... names) {
        String separator = app.platform == AppDirs.Platform.WINDOWS && !base.startsWith("/") ? "\\" : "/";
        StringBuilder path = new StringBuilder(base);
        Arrays.stream(names)
                .filter(Objects::nonNull)
                .forEach(name -> path.append(path.toString().endsWith(separator) ? "" : separator)
                        .append(name));
        return path.toString();
    }
}
