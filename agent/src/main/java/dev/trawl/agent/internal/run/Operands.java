package dev.trawl.agent.internal.run;

import static dev.trawl.walk.EntryError.Reason.OUTSIDE;
import static dev.trawl.walk.EntryError.Reason.UNREADABLE;

import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.Place.Form;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.internal.name.Names;
import dev.trawl.walk.EntryError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Sorts a request's operands into the places to look, and the globs that filter what those hold. */
final class Operands {
    /** Which operands are places. Any path is taken from the base. */
    enum Rule {
        /** None is. */
        GLOBS,
        /** One that no glob could match, such as {@code ..} or an absolute path. */
        FIND,
        /** Any directory too. Beside another place so is a file, since that is what a shell makes of a star. */
        REPORT,
        /** Whatever exists, and {@code -} for standard input. */
        GREP
    }

    final Rule rule;
    final List<Place> places = new ArrayList<>();
    /** The operands that were taken as globs. */
    final List<String> globs = new ArrayList<>();
    /** The operands that name a place which is not looked at. */
    final List<EntryError> refused = new ArrayList<>();
    /** What the walk matches: the globs, and any that stand for paths. */
    final List<String> patterns = new ArrayList<>();

    private final Map<Path, Place> byPath = new HashMap<>();
    private final Request request;
    private final Invocation invocation;
    private final PathValue base;
    private boolean namesPlaces;

    private Operands(Rule rule, Request request, Invocation invocation) {
        this.rule = rule;
        this.request = request;
        this.invocation = invocation;
        base = request.get(WalkFlags.BASE);
    }

    /** For a request that came as fields. One sorted walk covers all its paths, so that a cursor is a place in it. */
    static Operands ofFields(Rule rule, Request request, Invocation invocation) {
        Operands operands = new Operands(rule, request, invocation);
        request.get(WalkFlags.PATTERNS).forEach(operands::addGlob);
        request.get(GrepFlags.PATHS).forEach(operands::addField);
        operands.addBase();
        return operands;
    }

    /** For words that were typed in a shell. */
    static Operands ofWords(Rule rule, Request request, Invocation invocation) {
        Operands operands = new Operands(rule, request, invocation);
        List<String> words = request.get(rule == Rule.GREP ? GrepFlags.PATHS : WalkFlags.PATTERNS);
        for (String word : words) {
            operands.namesPlaces = operands.namesPlaces || operands.isPlace(word);
        }
        for (String word : words) {
            operands.addWord(word);
        }
        boolean fallsBack = operands.refused.isEmpty() || (rule == Rule.GREP && !operands.globs.isEmpty());
        if (!operands.namesPlaces && fallsBack) {
            operands.addBase();
        }
        return operands;
    }

    /** Whether any operand is a place, so that the base is not walked for want of one. */
    boolean namesPlaces() {
        return namesPlaces;
    }

    /** The place that a path of the walk came from, which is the nearest that it starts with. */
    Place placeOf(Path path) {
        Place file = byPath.get(path);
        if (file != null && file.form == Form.FILE) {
            return file;
        }
        for (Path above = path; above != null; above = above.getParent()) {
            Path archive = ArchiveNames.archiveOf(above);
            Place directory = above.equals(path) ? null : byPath.get(above);
            directory = directory == null && archive != null ? byPath.get(archive) : directory;
            if (directory != null) {
                return directory;
            }
        }
        return places.getFirst();
    }

    Place placeAt(Path path) {
        return Objects.requireNonNull(byPath.get(path));
    }

    private void addField(String path) {
        boolean plain = Globs.isPlain(path);
        if (plain || Globs.exists(invocation, base.path(), path)) {
            // As on the command line, a directory stands for the files in it.
            String literal = Globs.literal(path);
            patterns.addAll(List.of(plain ? path : literal, literal + (path.endsWith("/") ? "**" : "/**")));
        } else {
            Failures.blaming(GrepFlags.PATHS, () -> Engine.find(invocation, base.path(), path));
            addGlob(path);
        }
    }

    private void addWord(String word) {
        String path = inBase(word);
        if (rule == Rule.GREP && word.equals("-")) {
            add(Form.STANDARD_INPUT, PathValue.of("(standard input)"));
        } else if (namesPlaces && isPlace(word)) {
            addPlace(PathValue.of(path));
        } else if (rule == Rule.REPORT && namesPlaces && Globs.isEntry(invocation, path)) {
            // A broken link or a pipe adds nothing to a report, as when the walk meets one.
            if (Files.isRegularFile(AbsolutePaths.absolute(invocation, Names.path(path)))) {
                addPlace(PathValue.of(path));
            }
        } else if (!Globs.hasWildcard(word) && (rule == Rule.GREP || (rule != Rule.GLOBS && isBeyondGlobs(word)))) {
            refuse(
                    PathValue.of(path),
                    UNREADABLE,
                    "No such file or directory; give a path that exists, or a glob such as '*.c'");
        } else {
            addGlob(word);
        }
    }

    private boolean isPlace(String word) {
        String path = inBase(word);
        return switch (rule) {
            case GLOBS -> false;
            case GREP -> word.equals("-") || isDescriptor(path) || Globs.exists(invocation, path);
            case FIND, REPORT ->
                isBeyondGlobs(word)
                        ? Globs.exists(invocation, path)
                        : (rule == Rule.REPORT || word.startsWith("/"))
                                && Globs.isDirectory(invocation, Path.of(""), path);
        };
    }

    /** Whether it can only be a path. A leading slash may also tie a glob to the base, as in an ignore file. */
    private boolean isBeyondGlobs(String word) {
        if (word.startsWith("/")) {
            int second = word.indexOf('/', 1);
            return second < 0
                    ? rule == Rule.REPORT && !Globs.exists(invocation, base.path(), "." + word)
                    : !Globs.exists(invocation, base.path(), "." + word.substring(0, second))
                            || (Globs.exists(invocation, word) && !Globs.exists(invocation, base.path(), "." + word));
        }
        String names = "/" + word + "/";
        return names.contains("/../")
                || names.endsWith("/./")
                || names.endsWith("/.//")
                || !invocation.expandHome(word).equals(word)
                || Globs.isAbsolute(word);
    }

    private void addGlob(String glob) {
        globs.add(glob);
        patterns.add(glob);
    }

    private void addBase() {
        boolean archive = request.get(WalkFlags.ARCHIVES) && ArchiveNames.isArchive(base.path());
        add(
                rule == Rule.GREP || (archive && Globs.exists(invocation, base.text())) ? formOf(base) : Form.DIRECTORY,
                base);
    }

    private void addPlace(PathValue place) {
        Form form = formOf(place);
        if (isForbidden(form, place.path())) {
            refuse(place, OUTSIDE, "leads outside the base; to read it, add --no-strict-base");
        } else if (rule == Rule.GREP && form == Form.FILE && isOutput(place.path())) {
            refuse(place, UNREADABLE, "it is also the output; send that to another file");
        } else {
            add(form, place);
        }
    }

    private void add(Form form, PathValue typed) {
        Place place = new Place(form, typed, base.path(), invocation);
        places.add(place);
        byPath.putIfAbsent(typed.path(), place);
    }

    private void refuse(PathValue place, EntryError.Reason reason, String message) {
        refused.add(new EntryError(place.path(), reason, message));
    }

    /** These are the caller's, and this process may have none of that number. */
    private static boolean isDescriptor(String path) {
        return path.equals("/dev/stdin") || path.startsWith("/dev/fd/") || path.startsWith("/proc/self/fd/");
    }

    private Form formOf(PathValue place) {
        return !isDescriptor(place.text()) && Globs.isDirectory(AbsolutePaths.absolute(invocation, place.path()))
                ? Form.DIRECTORY
                : Form.FILE;
    }

    /**
     * Where nobody named a base or asked for a strict one, a directory or a path that is spelled as elsewhere is a base of
     * its own. A link that only looks like a file here, as the shell may put among the operands, is not.
     */
    private boolean isForbidden(Form form, Path operand) {
        if (!request.get(WalkFlags.STRICT_BASE)) {
            return false;
        }
        try {
            Path top = invocation.absolute(base.path());
            Path path = invocation.absolute(operand);
            boolean asked = request.has(WalkFlags.BASE) || request.has(WalkFlags.STRICT_BASE);
            return (asked || (form == Form.FILE && path.normalize().startsWith(top.normalize())))
                    && !Engine.fileOnDisk(path).toRealPath().startsWith(top.toRealPath());
        } catch (IOException cannotTell) {
            return true;
        }
    }

    /** A search that read its own output would feed on its matches until the disk was full. */
    private boolean isOutput(Path path) {
        return invocation.stream(1).isFile(invocation.absoluteOrFail(path));
    }

    private String inBase(String operand) {
        String path = invocation.expandHome(operand);
        String top = base.text();
        boolean absolute = path.startsWith("/") || path.indexOf(':') == 1;
        return absolute || path.isEmpty() || top.equals(".") ? path : top + (top.endsWith("/") ? "" : "/") + path;
    }
}
