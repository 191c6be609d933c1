package dev.trawl.code;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.treesitter.TSInputEncoding;
import org.treesitter.TSLanguage;
import org.treesitter.TSNode;
import org.treesitter.TSParser;
import org.treesitter.TSQuery;
import org.treesitter.TSQueryCapture;
import org.treesitter.TSQueryCursor;
import org.treesitter.TSQueryMatch;
import org.treesitter.TSReader;
import org.treesitter.TSTree;

/** A language's parser and compiled query. They are loaded when first needed, and any thread may use them. */
final class Grammar {
    private static final Map<Language, Grammar> LOADED = new EnumMap<>(Language.class);
    private static final int STACK_PER_CHARACTER = 256;
    private static final int CHUNK = 16 << 10;

    /** The binding fails to start only once, and later attempts no longer say why. */
    private static @Nullable String cannotStart;

    /** What one pattern of the query captured. */
    record Captured(
            int pattern,
            DefinitionKind kind,
            TSNode node,
            TSNode name,
            @Nullable TSNode scope,
            @Nullable TSNode body) {}

    private final Language language;
    private final TSLanguage parserTables;
    private final TSQuery query;
    private final List<String> captureNames = new ArrayList<>();

    private Grammar(Language language) throws IOException {
        this.language = language;
        parserTables = NativeGrammars.load(language);
        query = new TSQuery(parserTables, QueryFile.of(language).patterns());
        for (int id = 0; id < query.getCaptureCount(); id++) {
            captureNames.add(query.getCaptureNameForId(id));
        }
    }

    static synchronized Grammar of(Language language) throws NotParsed {
        String cause = cannotStart;
        try {
            if (cause == null && !LOADED.containsKey(language)) {
                LOADED.put(language, new Grammar(language));
            }
        } catch (LinkageError failure) {
            cause = describe(Objects.requireNonNullElse(failure.getCause(), failure));
            cannotStart = cause;
        } catch (IOException | RuntimeException failure) {
            cause = describe(failure);
        }
        if (cause != null) {
            throw new NotParsed(Outline.Reason.NO_PARSER, "the parser's native library does not load: " + cause);
        }
        return Objects.requireNonNull(LOADED.get(language));
    }

    private static String describe(Throwable failure) {
        return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    }

    /**
     * Parses on a thread of its own. Tree-sitter can recurse once for each token, and running out of stack there would end
     * the process. Only the part of a stack that is used takes memory.
     */
    Outline outline(SourceText source, Deadline deadline) throws NotParsed {
        String text = ScannerLimits.checked(language, source);
        long stack = (2 << 20) + (long) STACK_PER_CHARACTER * text.length();
        FutureTask<Outline> work = new FutureTask<>(() -> parse(source, simplified(text), deadline));
        Thread.ofPlatform().name("trawl-parser").daemon().stackSize(stack).start(work);
        try {
            return work.get(deadline.patienceMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException stuck) {
            // A few steps of the parser cannot be cut short. This answer is kept, so that no second thread gets stuck.
            return new Outline(language, Outline.Reason.TOO_LARGE, deadline.tooSlow());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new UncheckedIOException(new InterruptedIOException("the parse was interrupted"));
        } catch (ExecutionException failure) {
            switch (failure.getCause()) {
                case NotParsed refusal -> throw refusal;
                case RuntimeException unchecked -> throw unchecked;
                case Error error -> throw error;
                case null, default -> throw new IllegalStateException(failure);
            }
        }
    }

    /** The text without what the grammar does not know, and with all else in its place. */
    private String simplified(String text) {
        return switch (language) {
            case C, CPP -> Preprocessor.simplify(text);
            case KOTLIN -> text.replace("fun interface ", "interface     ");
            default -> text;
        };
    }

    private Outline parse(SourceText source, String text, Deadline deadline) throws NotParsed {
        // In UTF-16, half of a node's offset is an index into the text.
        byte[] bytes = text.getBytes(UTF_16LE);
        TSReader reader = (buffer, offset, position) -> {
            int count = deadline.hasPassed() ? 0 : Math.clamp(bytes.length - offset, 0, buffer.length);
            System.arraycopy(bytes, Math.min(offset, bytes.length), buffer, 0, count);
            return count;
        };
        try (TSParser parser = new TSParser()) {
            parser.setLanguage(parserTables);
            try (TSTree tree = parser.parseWithOptions(
                    new byte[CHUNK],
                    null,
                    reader,
                    TSInputEncoding.TSInputEncodingUTF16LE,
                    state -> deadline.hasPassed())) {
                deadline.check();
                TSNode root = tree.getRootNode();
                List<Definition> definitions = new Outliner(language, source).read(capture(root, deadline), deadline);
                return new Outline(language, source, definitions, root.hasError());
            }
        }
    }

    /** The matches of the query, one for each name, in the order of the names. */
    private List<Captured> capture(TSNode root, Deadline deadline) throws NotParsed {
        Map<Integer, Captured> byName = new TreeMap<>();
        try (TSQueryCursor cursor = new TSQueryCursor()) {
            cursor.execWithOptions(query, root, state -> deadline.hasPassed());
            for (TSQueryMatch match = new TSQueryMatch(); cursor.nextMatch(match); ) {
                Captured found = captured(match);
                byName.merge(found.name().getStartByte(), found, (a, b) -> a.pattern() <= b.pattern() ? a : b);
            }
        }
        deadline.check();
        return List.copyOf(byName.values());
    }

    private Captured captured(TSQueryMatch match) {
        DefinitionKind kind = null;
        TSNode node = null;
        TSNode name = null;
        TSNode scope = null;
        TSNode body = null;
        for (TSQueryCapture capture : match.getCaptures()) {
            String label = captureNames.get(capture.getIndex());
            switch (label) {
                case "name" -> name = capture.getNode();
                case "scope" -> scope = capture.getNode();
                case "body" -> body = capture.getNode();
                default -> {
                    kind = DefinitionKind.valueOf(label.toUpperCase(Locale.ROOT));
                    node = capture.getNode();
                }
            }
        }
        return new Captured(
                match.getPatternIndex(),
                Objects.requireNonNull(kind),
                Objects.requireNonNull(node),
                Objects.requireNonNull(name),
                scope,
                body);
    }
}
