package dev.trawl.internal.ignore;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * How a typed path lies to the working directory, where the caller's globs and ignore files start.
 *
 * @param names those of the path as it was typed, less a leading dot or working directory. A root is an empty name.
 * @param onward for an absolute path above the working directory, the names that lead on to it; otherwise none
 */
public record Way(List<String> names, List<String> onward) {
    /** The way to the working directory itself. */
    public static final Way NONE = new Way(List.of(), List.of());

    public static Way to(Path typed, Invocation invocation) {
        if (!typed.isAbsolute()) {
            int first = 0;
            while (first < typed.getNameCount()
                    && typed.getName(first).toString().equals(".")) {
                first++;
            }
            return typed.toString().isEmpty() ? NONE : new Way(namesFrom(first, typed), List.of());
        }
        List<String> onward = List.of();
        try {
            Path here = invocation.workingDirectory();
            if (typed.startsWith(here)) {
                return new Way(namesFrom(here.getNameCount(), typed), List.of());
            } else if (here.startsWith(typed)) {
                onward = namesFrom(typed.getNameCount(), here);
            }
        } catch (IOException deleted) {
            // Nothing lies in a deleted directory.
        }
        List<String> names = namesFrom(0, typed);
        names.addFirst("");
        return new Way(names, onward);
    }

    private static List<String> namesFrom(int first, Path path) {
        List<String> names = new ArrayList<>();
        for (int i = first; i < path.getNameCount(); i++) {
            names.add(Names.text(path.getName(i)));
        }
        return names;
    }

    /** Whether the path is spelled as a descent from the working directory. */
    boolean leadsDown() {
        return !names.contains("") && !names.contains("..");
    }

    /** Globs that start in the working directory, as they stand at the end of this way. */
    GlobSet follow(GlobSet start) {
        GlobSet globs = start;
        for (String name : names) {
            globs = globs.enter(Names.encode(name));
        }
        return globs.replacedBelow(onward, start);
    }
}
