package dev.trawl.path;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.path.RealPaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The methods of {@link TypedPath} that take its spelling apart, or give another. */
abstract sealed class NamedPath extends DelegatingPath permits ContentPath {
    NamedPath(Path plain, ExpectedKind expected, PathSettings settings) {
        super(plain, expected, settings);
    }

    /** The last name, or "" for a root. */
    public String name() {
        Path name = plain.getFileName();
        return name == null ? "" : Names.text(name);
    }

    /** The name less its last suffix: {@code a.tar} for {@code a.tar.gz}. */
    public String stem() {
        String name = name();
        return name.substring(0, name.length() - suffix().length());
    }

    /** The last suffix with its dot, or "". {@code .bashrc} has none. */
    public String suffix() {
        String name = name();
        int dot = name.lastIndexOf('.');
        return dot > 0 && dot < name.length() - 1 ? name.substring(dot) : "";
    }

    /** All suffixes: {@code [.tar, .gz]}. */
    public List<String> suffixes() {
        if (name().endsWith(".")) {
            return List.of();
        }
        return Arrays.stream(name().replaceFirst("^\\.+", "").split("\\.", -1))
                .skip(1)
                .map(part -> "." + part)
                .toList();
    }

    /** The anchor, if there is one, and then each name. */
    public List<String> parts() {
        List<String> parts = new ArrayList<>(List.of(anchor()));
        plain.forEach(name -> parts.add(Names.text(name)));
        parts.removeIf(String::isEmpty);
        return List.copyOf(parts);
    }

    /** The parent, its parent, and so on. */
    public List<TypedPath> parents() {
        List<TypedPath> parents = new ArrayList<>();
        for (TypedPath parent = getParent(); parent != null; parent = parent.getParent()) {
            parents.add(parent);
        }
        return List.copyOf(parents);
    }

    /** The root as text, such as {@code /} or {@code C:\}, or "" for a relative path. */
    public String anchor() {
        return Objects.toString(plain.getRoot(), "");
    }

    /** The sibling with this name, which must be a single one. */
    public TypedPath withName(String name) {
        if (name().isEmpty()) {
            throw new IllegalArgumentException("'" + plain + "' has no name to replace");
        }
        Path single = Names.path(plain.getFileSystem(), Names.encode(name));
        if (List.of("", ".", "..").contains(name)
                || name.contains("/")
                || name.contains(plain.getFileSystem().getSeparator())
                || single.getRoot() != null) {
            throw new IllegalArgumentException("'" + name + "' is not a single name; use resolveSibling for a path");
        }
        return derive(plain.resolveSibling(single));
    }

    /** The sibling with this stem and the same suffix. */
    public TypedPath withStem(String stem) {
        if (stem.isEmpty()) {
            throw new IllegalArgumentException("a stem cannot be empty");
        }
        return withName(stem + suffix());
    }

    /** The sibling with this last suffix, which starts with a dot; "" takes the suffix off. */
    public TypedPath withSuffix(String suffix) {
        if (suffix.equals(".") || !(suffix.isEmpty() || suffix.startsWith("."))) {
            throw new IllegalArgumentException("'" + suffix + "' is not a suffix; write one such as '.txt'");
        }
        return withName(stem() + suffix);
    }

    /** The path with {@code /} between its names on every system. */
    public String toSlashString() {
        return Names.text(plain).replace(plain.getFileSystem().getSeparator(), "/");
    }

    /** Whether this is the base or inside it. {@code ..} counts, but links are not resolved. */
    public boolean isRelativeTo(Path base) {
        return Containment.wayDown(plain(base), plain) != null;
    }

    /**
     * The way down from the base to this path.
     *
     * @throws IllegalArgumentException if this is not inside it, where {@link #relativize} would climb with {@code ..}
     */
    public TypedPath relativeTo(Path base) {
        Path relative = Containment.wayDown(plain(base), plain);
        if (relative == null) {
            throw new IllegalArgumentException("'" + this + "' is not inside '" + base + "'");
        }
        return respell(relative);
    }

    /**
     * Joins a name that cannot be trusted, such as one from an upload, to this directory. It may have several segments.
     * Links are judged as they are now, so this is no defence against someone who can change the directory meanwhile.
     *
     * @throws java.nio.file.AccessDeniedException if the name is absolute, names this directory itself, leaves it by
     *     {@code ..} or by a link, or leads through a broken link
     */
    public TypedPath resolveInside(String name) throws IOException {
        return extend(plain.resolve(this.<Path>as(PathKind.DIRECTORY, base -> Containment.confined(base, name))), name);
    }

    /** Whether a glob matches: the name if the glob has no {@code /} inside it, and otherwise the whole path. */
    public boolean matches(String glob) {
        return Listings.matches(self(), glob);
    }

    /** The absolute path with every link resolved. Unlike {@link #toRealPath}, it need not exist. */
    public TypedPath realPath() throws IOException {
        return respell(logged(RealPaths::of));
    }
}
