package dev.trawl.agent.internal.mcp;

import dev.trawl.agent.ErrorCode;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.run.AbsolutePaths;
import dev.trawl.agent.internal.run.Failures;
import dev.trawl.agent.internal.run.FixedInvocation;
import dev.trawl.internal.spi.IndexPool;
import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.StreamInfo;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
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

    private final Invocation invocation;

    Roots(List<Path> roots, Invocation process, @Nullable IndexPool indexes) throws IOException {
        for (Path root : roots) {
            given.add(AbsolutePaths.absolute(process, root));
            real.add(given.getLast().toRealPath());
            if (!Files.isDirectory(real.getLast())) {
                throw new NotDirectoryException(root.toString());
            }
        }
        invocation = new FixedInvocation(
                given.getFirst(),
                process.environment(),
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                OutputStream.nullOutputStream(),
                StreamInfo.of(StreamInfo.Type.OTHER),
                process.cancellation(),
                indexes);
        if (indexes != null) {
            real.forEach(indexes::add);
        }
    }

    /** What a call sees of the process: the first root as its working directory, and none of the protocol's streams. */
    Invocation invocation() {
        return invocation;
    }

    List<Path> real() {
        return real;
    }

    /** From the first root. A {@code ..} is taken out by spelling, so that no answer depends on what exists outside. */
    Path resolve(Path typed) {
        return given.getFirst()
                .resolve(Names.path(invocation.expandHome(Names.text(typed))))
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

    /** As {@link #resolve}, for an option's value, which is refused unless it leads into a root. */
    Path require(Option<?> option, Path typed) {
        Path path = resolve(typed);
        if (Failures.blaming(option, () -> holderOf(path) == null)) {
            throw outside(option.field(), typed);
        }
        return path;
    }

    Failures.Refusal outside(String field, Path typed) {
        return new Failures.Refusal(
                Failures.error(ErrorCode.PERM, field + ": outside the allowed roots; give a path in " + this, typed));
    }

    @Override
    public String toString() {
        return given.stream().map(Names::text).collect(Collectors.joining(", "));
    }
}
