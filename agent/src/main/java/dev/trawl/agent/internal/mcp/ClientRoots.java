package dev.trawl.agent.internal.mcp;

import dev.trawl.internal.name.Names;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a call's roots: those that the client offers, if the server is to follow it, and otherwise its own. It keeps
 * the roots of a session. A request outside a session brings its own, and leaves nothing here.
 */
final class ClientRoots {
    static final String LIST = "roots/list";

    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final Pattern LOCAL_FILE = Pattern.compile("(?is)file:(?://(?:localhost)?)?(/(?!/).*)");
    private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

    private final Roots own;
    private final boolean follows;
    /** Null while the client offers roots of which none can be served. */
    private @Nullable Roots current;

    private boolean offered;
    private long questions;
    private @Nullable String awaited;
    private long deadline;

    ClientRoots(Roots own, boolean follows) {
        this.own = own;
        this.follows = follows;
        current = own;
    }

    boolean follows() {
        return follows;
    }

    Roots own() {
        return own;
    }

    /** Takes the capabilities from {@code initialize}. */
    synchronized void greet(@Nullable Object capabilities) {
        offered = follows && capabilities instanceof Map<?, ?> all && all.get("roots") instanceof Map;
    }

    /** The id for a request that calls will now wait for, or null if the client is not to be asked. */
    synchronized @Nullable String ask() {
        if (offered) {
            awaited = "roots-" + ++questions;
            deadline = System.nanoTime() + PATIENCE_NANOS;
        }
        return offered ? awaited : null;
    }

    /** Takes a response. Only that to the latest request counts, however late it comes. */
    synchronized void hear(@Nullable Object id, @Nullable Object result) {
        if (id != null && id.equals(awaited)) {
            if (result != null) {
                current = listedIn(result);
            }
            stopWaiting();
        }
    }

    synchronized void stopWaiting() {
        awaited = null;
        notifyAll();
    }

    /** The roots for a request outside a session, from the result of {@code roots/list} that came with it. */
    Roots forRequest(Object result) {
        return serve(listedIn(result));
    }

    /** An empty list stands for the server's own roots. Null if none of those listed can be served. */
    private @Nullable Roots listedIn(Object result) {
        List<?> listed =
                result instanceof Map<?, ?> fields && fields.get("roots") instanceof List<?> roots ? roots : List.of();
        List<Path> directories = new ArrayList<>();
        for (Object root : listed) {
            Path path =
                    root instanceof Map<?, ?> fields && fields.get("uri") instanceof String uri ? pathOf(uri) : null;
            if (path != null && Files.isDirectory(path)) {
                directories.add(path);
            }
        }
        try {
            return listed.isEmpty() ? own : directories.isEmpty() ? null : own.replacedBy(directories);
        } catch (IOException goneMeanwhile) {
            return null;
        }
    }

    /** Some clients leave spaces and other characters unescaped, which {@link java.net.URI} would refuse. */
    private static @Nullable Path pathOf(String uri) {
        Matcher file = LOCAL_FILE.matcher(uri);
        if (!file.matches()) {
            return null;
        }
        String path = file.group(1);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int from = 0;
        for (Matcher escape = ESCAPE.matcher(path); escape.find(); from = escape.end()) {
            bytes.writeBytes(Names.encode(path.substring(from, escape.start())));
            bytes.write(HexFormat.fromHexDigits(escape.group(1)));
        }
        bytes.writeBytes(Names.encode(path.substring(from)));
        try {
            // On Windows a slash comes before the drive.
            return Names.path(Names.decode(bytes.toByteArray()).replaceFirst("^/(?=[A-Za-z]:/)", ""));
        } catch (InvalidPathException impossibleHere) {
            return null;
        }
    }

    /** The roots for a call in the session. It waits a while for an answer that is due. */
    synchronized Roots await() {
        try {
            while (awaited != null && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
            throw new CancellationException("cancelled");
        }
        return serve(current);
    }

    private static Roots serve(@Nullable Roots roots) {
        if (roots == null) {
            throw new IllegalArgumentException(
                    "none of the client's roots is a directory on this machine; start trawl mcp with --root DIR");
        }
        roots.index();
        return roots;
    }

    /** The session's real roots as they stand, without waiting. */
    synchronized List<Path> real() {
        return current == null ? List.of() : current.real();
    }
}
