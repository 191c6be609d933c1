package dev.trawl.agent.internal.mcp;

import dev.trawl.agent.ErrorCode;
import dev.trawl.agent.internal.search.Base;
import dev.trawl.agent.internal.search.Errors;
import dev.trawl.internal.spi.Home;
import dev.trawl.internal.spi.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The directories that the server may show, as they were given and as they resolved when it started. */
final class Roots {
    /** Linux opens no longer path, and the search for the part of one that exists takes quadratic time. */
    static final int LONGEST_PATH = 4096;

    private final List<Path> given = new ArrayList<>();
    private final List<Path> real = new ArrayList<>();

    Roots(List<Path> roots) throws IOException {
        for (Path root : roots) {
            given.add(Base.absolute(root));
            real.add(given.getLast().toRealPath());
            if (!Files.isDirectory(real.getLast())) {
                throw new NotDirectoryException(root.toString());
            }
        }
    }

    List<Path> real() {
        return real;
    }

    /** From the first root. A {@code ..} is taken out by spelling, so that no answer depends on what exists outside. */
    Path resolve(Path typed) {
        return given.getFirst()
                .resolve(Names.path(Home.expand(Names.text(typed))))
                .normalize();
    }

    /** The real root that a path leads into, or as much of the path as exists. */
    @Nullable
    Path holderOf(Path path) {
        if (path.toString().length() > LONGEST_PATH) {
            throw new IllegalArgumentException("a path may have at most " + LONGEST_PATH + " characters");
        }
        for (Path part = path; part != null; part = part.getParent()) {
            try {
                return real.stream()
                        .filter(part.toRealPath()::startsWith)
                        .findFirst()
                        .orElse(null);
            } catch (IOException missing) {
                if (Files.isSymbolicLink(part)) {
                    return null;
                }
            }
        }
        return null;
    }

    /** As {@link #holderOf} for a field's value, which is refused if there is none. */
    Path require(String field, Path typed) {
        return Errors.naming(field, () -> {
            Path root = holderOf(resolve(typed));
            if (root == null) {
                throw outside(field, typed);
            }
            return root;
        });
    }

    Errors.Refusal outside(String field, Path typed) {
        return new Errors.Refusal(
                Errors.error(ErrorCode.PERM, field + ": outside the allowed roots; give a path in " + this, typed));
    }

    @Override
    public String toString() {
        return given.stream().map(Names::text).collect(Collectors.joining(", "));
    }
}
