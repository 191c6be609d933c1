package dev.trawl.agent.internal.run;

import static dev.trawl.walk.EntryError.Reason.OUTSIDE;
import static dev.trawl.walk.EntryError.Reason.UNREADABLE;

import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.GrepTarget.Form;
import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.StreamInfo;
import dev.trawl.walk.EntryError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Works out from a request's paths what a search covers. */
final class GrepTargets {
    final List<GrepTarget> targets = new ArrayList<>();
    /** The operands that filter what the directories hold. */
    final List<String> globs = new ArrayList<>();
    /** The operands that are not searched. */
    final List<EntryError> refused = new ArrayList<>();

    private final Runner runner;
    private final Request request;
    private final Invocation invocation;
    private final PathValue base;

    GrepTargets(Runner runner) {
        this.runner = runner;
        request = runner.request();
        invocation = runner.invocation();
        base = request.get(WalkFlags.BASE);
        if (runner.isCommandLine()) {
            fromOperands();
        } else {
            fromFields();
        }
    }

    /** One sorted walk covers them all, so that a cursor is a place in it. */
    private void fromFields() {
        List<String> all = new ArrayList<>(request.get(WalkFlags.PATTERNS));
        globs.addAll(all);
        for (String path : request.get(GrepFlags.PATHS)) {
            boolean plain = Globs.isPlain(path);
            if (plain || Globs.exists(invocation, base.path(), path)) {
                // As on the command line, a directory stands for the files in it.
                String literal = Globs.literal(path);
                all.addAll(List.of(plain ? path : literal, literal + (path.endsWith("/") ? "**" : "/**")));
            } else {
                Failures.blaming(GrepFlags.PATHS, () -> Runner.QUERIES.find(invocation, base.path(), path));
                all.add(path);
                globs.add(path);
            }
        }
        targets.add(new GrepTarget(typeOf(base), base, all, runner));
    }

    /** Paths are taken from {@code --base}. With no path, a pipe on standard input is not read: write {@code -}. */
    private void fromOperands() {
        List<PathValue> places = new ArrayList<>();
        for (String operand : request.get(GrepFlags.PATHS)) {
            String text = operand.equals("-") || operand.isEmpty() ? operand : inBase(operand);
            if (text.equals("-") || Globs.exists(invocation, text) || isDescriptor(text)) {
                places.add(PathValue.of(text));
            } else if (Globs.hasWildcard(operand)) {
                globs.add(operand);
            } else {
                refuse(
                        PathValue.of(text),
                        UNREADABLE,
                        "No such file or directory; give a path that exists, or a glob such as '*.c'");
            }
        }
        if (places.isEmpty() && (refused.isEmpty() || !globs.isEmpty())) {
            targets.add(new GrepTarget(typeOf(base), base, globs, runner));
        }
        for (PathValue place : places) {
            Form type = place.text().equals("-") ? Form.STANDARD_INPUT : typeOf(place);
            if (type == Form.STANDARD_INPUT) {
                targets.add(new GrepTarget(type, PathValue.of("(standard input)"), globs, runner));
            } else if (isForbidden(type, place.path())) {
                refuse(place, OUTSIDE, "leads outside the base; to read it, add --no-strict-base");
            } else if (type == Form.FILE && isOutput(place.path())) {
                refuse(place, UNREADABLE, "it is also the output; send that to another file");
            } else {
                targets.add(new GrepTarget(type, place, globs, runner));
            }
        }
    }

    private void refuse(PathValue place, EntryError.Reason reason, String message) {
        refused.add(new EntryError(place.path(), reason, message));
    }

    /** These are the caller's, and this process may have none of that number. */
    private static boolean isDescriptor(String path) {
        return path.equals("/dev/stdin") || path.startsWith("/dev/fd/") || path.startsWith("/proc/self/fd/");
    }

    private Form typeOf(PathValue place) {
        return !isDescriptor(place.text()) && Files.isDirectory(runner.absolute(place.path()))
                ? Form.DIRECTORY
                : Form.FILE;
    }

    /**
     * Where nobody named a base or asked for a strict one, a directory or a path that is spelled as elsewhere is a base of
     * its own. A link that only looks like a file here, as the shell may put among the operands, is not.
     */
    private boolean isForbidden(Form type, Path operand) {
        if (!request.get(WalkFlags.STRICT_BASE)) {
            return false;
        }
        try {
            Path top = invocation.absolute(base.path());
            Path path = invocation.absolute(operand);
            boolean asked = request.has(WalkFlags.BASE) || request.has(WalkFlags.STRICT_BASE);
            return (asked || (type == Form.FILE && path.normalize().startsWith(top.normalize())))
                    && !path.toRealPath().startsWith(top.toRealPath());
        } catch (IOException cannotTell) {
            return true;
        }
    }

    /** A search that read its own output would feed on its matches until the disk was full. */
    private boolean isOutput(Path path) {
        StreamInfo out = invocation.stream(1);
        try {
            return out.type() == StreamInfo.Type.FILE
                    && Files.readAttributes(invocation.absolute(path), "unix:dev,ino")
                            .equals(Map.of("dev", out.device(), "ino", out.inode()));
        } catch (IOException | UnsupportedOperationException cannotTell) {
            return false;
        }
    }

    private String inBase(String operand) {
        String path = invocation.expandHome(operand);
        String top = base.text();
        boolean absolute = path.startsWith("/") || path.indexOf(':') == 1;
        return absolute || top.equals(".") ? path : top + (top.endsWith("/") ? "" : "/") + path;
    }
}
