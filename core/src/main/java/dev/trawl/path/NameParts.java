package dev.trawl.path;

import dev.trawl.internal.name.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Takes paths and names apart as Python's pathlib does, without touching the disk. */
final class NameParts {
    private NameParts() {}

    static String name(Path path) {
        Path name = path.getFileName();
        return name == null ? "" : Names.text(name);
    }

    static String anchor(Path path) {
        Path root = path.getRoot();
        return root == null ? "" : root.toString();
    }

    static List<String> parts(Path path) {
        List<String> parts = new ArrayList<>(List.of(anchor(path)));
        path.forEach(name -> parts.add(Names.text(name)));
        parts.removeIf(String::isEmpty);
        return List.copyOf(parts);
    }

    static String suffix(String name) {
        int dot = name.lastIndexOf('.');
        return dot > 0 && dot < name.length() - 1 ? name.substring(dot) : "";
    }

    static List<String> suffixes(String name) {
        if (name.endsWith(".")) {
            return List.of();
        }
        return Arrays.stream(name.replaceFirst("^\\.+", "").split("\\.", -1))
                .skip(1)
                .map(part -> "." + part)
                .toList();
    }

    static Path withName(Path path, String name) {
        if (name(path).isEmpty()) {
            throw new IllegalArgumentException("'" + path + "' has no name to replace");
        }
        Path single = Names.path(path.getFileSystem(), Names.encode(name));
        if (name.isEmpty()
                || name.equals(".")
                || name.equals("..")
                || name.contains("/")
                || name.contains(path.getFileSystem().getSeparator())
                || single.getRoot() != null) {
            throw new IllegalArgumentException("'" + name + "' is not a single name; use resolveSibling for a path");
        }
        return path.resolveSibling(single);
    }
}
