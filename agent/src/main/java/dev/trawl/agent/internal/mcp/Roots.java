package dev.trawl.agent.internal.mcp;

import dev.trawl.agent.ErrorCode;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.run.AbsolutePaths;
import dev.trawl.agent.internal.run.Failures;
import dev.trawl.agent.internal.run.FixedInvocation;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.StreamInfo;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The directories that the server may show, as they were given and as they resolved when it started. */
final class Roots {
    /** Linux opens no longer path, and the search for the part of one that exists takes quadratic time. */
    static final int LONGEST_PATH = 4096;

    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:([nrt])|x(\\p{XDigit}{2})|u(\\p{XDigit}{4}))");

    private final List<Path> given = new ArrayList<>();
    private final List<Path> real = new ArrayList<>();

    private final Invocation process;
    private final @Nullable IndexPool indexes;
    private final Invocation invocation;

    Roots(List<Path> roots, Invocation process, @Nullable IndexPool indexes) throws IOException {
        for (Path root : roots) {
            given.add(AbsolutePaths.absolute(process, root));
            real.add(given.getLast().toRealPath());
            if (!Files.isDirectory(real.getLast())) {
                throw new NotDirectoryException(root.toString());
            }
        }
        this.process = process;
        this.indexes = indexes;
        invocation = invocationAt(given.getFirst());
    }

    Roots replacedBy(List<Path> others) throws IOException {
        return new Roots(others, process, indexes);
    }

    /** Has the roots indexed from their first search on. */
    void index() {
        if (indexes != null) {
            real.forEach(indexes::add);
        }
    }

    private Invocation invocationAt(Path workingDirectory) {
        return new FixedInvocation(
                workingDirectory,
                process.environment(),
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                OutputStream.nullOutputStream(),
                StreamInfo.of(StreamInfo.Type.OTHER),
                process.cancellation(),
                indexes);
    }

    /** As {@link #invocation}, in the root of a path from {@link #locate}, which is where globs then start. */
    Invocation invocationIn(Path located) {
        return invocationAt(rootOf(located));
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
        for (Path part = Engine.fileOnDisk(path); part != null; part = part.getParent()) {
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

    /** As {@link #require}, for a path that {@link #show} may have printed. The result is spelled from a real root. */
    Path locate(Option<?> option, String typed) {
        Path path = require(option, Failures.blaming(option, () -> Names.path(typed)));
        if (typed.contains("\\") && !Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            String plain = ESCAPE.matcher(typed).replaceAll(Roots::unescape);
            path = require(option, Failures.blaming(option, () -> Names.path(plain)));
        }
        for (int i = 0; i < real.size(); i++) {
            if (path.startsWith(given.get(i))) {
                return real.get(i).resolve(given.get(i).relativize(path));
            }
        }
        try {
            // What is left may lead in through a link outside, whose name is not to be printed.
            Path inside = real.stream().anyMatch(path::startsWith) ? path : path.toRealPath();
            rootOf(inside);
            return inside;
        } catch (IOException missing) {
            throw outside(option.field(), path);
        }
    }

    private static String unescape(MatchResult escape) {
        if (escape.group(1) != null) {
            return String.valueOf("\n\r\t".charAt("nrt".indexOf(escape.group(1))));
        }
        int code = HexFormat.fromHexDigits(escape.group(escape.group(2) == null ? 3 : 2));
        return Matcher.quoteReplacement(
                escape.group(2) == null ? Character.toString(code) : Names.decode(new byte[] {(byte) code}));
    }

    /** The real roots that lie in no other. One that has since become a link to elsewhere is refused. */
    List<Path> outermost(Option<?> option) {
        return real.stream()
                .distinct()
                .filter(root -> real.stream().noneMatch(other -> root.startsWith(other) && !root.equals(other)))
                .map(root -> require(option, root))
                .toList();
    }

    /** The first real root that a path is spelled from. */
    Path rootOf(Path located) {
        return real.stream().filter(located::startsWith).findFirst().orElseThrow(() -> outside("path", located));
    }

    /** A path as the code tools print it: relative in the first root, absolute in any other, and on one line. */
    String show(Path located) {
        Path root = rootOf(located);
        Path relative = root.relativize(located);
        String text = Names.text(
                root.equals(real.getFirst())
                        ? relative
                        : given.get(real.indexOf(root)).resolve(relative));
        return text.isEmpty() ? "." : Printable.escape(text.matches("(?s)~(/.*)?") ? "./" + text : text, false);
    }

    /** A glob that spells out a real root by either name, or starts with {@code ./}, as one that starts with a slash. */
    String fromRoot(Path root, String glob) {
        for (String way : List.of(Names.text(root), Names.text(given.get(real.indexOf(root))), ".")) {
            if (glob.startsWith(way + "/")) {
                return glob.substring(way.length());
            }
        }
        return glob;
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
