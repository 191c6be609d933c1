package dev.trawl.agent;

import dev.trawl.LiveIndex;
import dev.trawl.Trawl;
import dev.trawl.agent.internal.command.Catalog;
import dev.trawl.agent.internal.command.Installation;
import dev.trawl.agent.internal.json.Binder;
import dev.trawl.agent.internal.json.Json;
import dev.trawl.agent.internal.json.Schemas;
import dev.trawl.agent.internal.mcp.OpenToolbox;
import dev.trawl.agent.internal.request.CountFlags;
import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.LazySearch;
import dev.trawl.agent.internal.run.Records;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.internal.host.Invocation;
import dev.trawl.report.Counts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The calls that {@code --json} and the MCP server answer, with the same records.
 *
 * {@snippet :
 * FileSearchResult found = Agent.searchAll(WalkOptions.builder().base("~/src").patterns("*.java").limit(100).build());
 * System.out.println(Agent.toJson(found));
 * }
 *
 * <p>Operational errors come back as values. A missing base, a bad option or a bad regex gives a result that holds
 * nothing but that error.
 */
public final class Agent {
    /** Adding a field or an error code is a minor step, and removing or renaming one is a major step. */
    // Not a compile-time constant, which would be copied into callers and outlive an upgrade.
    public static final String AGENT_API_VERSION = String.valueOf(Schemas.VERSION);

    /** The version that every schema carries. */
    public static final String SCHEMA_VERSION = AGENT_API_VERSION;

    private Agent() {}

    /** The entries, as they are found. */
    public static Search<FileMatch> search(WalkOptions options) {
        return files(options);
    }

    /** The entries, all at once. */
    public static FileSearchResult searchAll(WalkOptions options) {
        LazySearch<FileMatch> search = files(options);
        List<FileMatch> all = search.toList();
        return search.ending().files(all, null);
    }

    /** The matching lines, as they are found. */
    public static Search<LineMatch> grep(GrepOptions options) {
        return lines(options);
    }

    /** The matching lines, all at once. */
    public static LineSearchResult grepAll(GrepOptions options) {
        LazySearch<LineMatch> search = lines(options);
        List<LineMatch> all = search.toList();
        return search.ending().lines(all, null);
    }

    /** The text files, their lines and their bytes. The limit counts files. */
    public static Stats count(CountOptions options) {
        LazySearch<Counts> search = start(CountFlags.FIELDS, options, runner -> Stream.of(runner.count()));
        List<Counts> counts = search.toList();
        return counts.isEmpty() ? search.ending().stats(0, 0, 0) : Records.stats(counts.getFirst(), search.ending());
    }

    /** The groups of non-empty files with equal bytes, the largest waste first. The limit counts groups. */
    public static DuplicateSearchResult findDuplicates(WalkOptions options) {
        LazySearch<Duplicate> search = start(
                WalkFlags.FIELDS,
                options,
                runner -> runner.query().duplicates().groups().stream().map(group -> Records.duplicate(group, runner)));
        List<Duplicate> all = search.toList();
        return search.ending().duplicates(all, null);
    }

    /**
     * Opens the code tools on some directories. On Linux they keep a live index, within {@link
     * LiveIndex#defaultMemoryBudget}. A relative path in a call starts at the first root.
     *
     * @throws UncheckedIOException if a root is no directory
     */
    public static Toolbox openTools(Path... roots) {
        return openTools(List.of(roots), LiveIndex.defaultMemoryBudget());
    }

    /** As {@link #openTools(Path...)}, with so many bytes for the index of all the roots together; 0 for no index. */
    public static Toolbox openTools(List<Path> roots, long indexMemory) {
        if (roots.isEmpty() || indexMemory < 0) {
            throw new IllegalArgumentException(
                    roots.isEmpty() ? "give at least one root" : "the index's memory must not be negative");
        }
        try {
            return new OpenToolbox(
                            roots.stream().map(Agent::onDisk).toList(),
                            Invocation.ofProcess(),
                            indexMemory == 0 ? OptionalLong.empty() : OptionalLong.of(indexMemory),
                            notice -> System.getLogger("dev.trawl").log(Level.WARNING, "{0}", notice))
                    .indexed();
        } catch (IOException noDirectory) {
            throw new UncheckedIOException(noDirectory);
        }
    }

    private static Path onDisk(Path root) {
        Path plain = Trawl.find(root).base();
        if (!plain.getFileSystem().equals(FileSystems.getDefault())) {
            throw new IllegalArgumentException("a root must be on the default file system: " + root);
        }
        return plain;
    }

    /** The versions of this installation, and what it can do on this system. */
    public static CapabilityReport capabilities() {
        return Installation.capabilities();
    }

    /**
     * The JSON Schema, of Draft 2020-12, for a record's name in snake case, such as {@code file_search_result}.
     *
     * @throws IllegalArgumentException if there is no such record
     */
    public static Map<String, Object> schemaFor(String name) {
        return Catalog.schema(name);
    }

    /** Every schema by its name, as {@code trawl schema --all} prints them. */
    public static Map<String, Map<String, Object>> allSchemas() {
        return Catalog.all();
    }

    /**
     * A record of this package, a schema, a result or report of a {@code Query}, or a list or map of them, as one line of
     * JSON.
     *
     * @throws IllegalArgumentException for a value of another type
     */
    public static String toJson(Object value) {
        return Json.text(value);
    }

    private static LazySearch<FileMatch> files(WalkOptions options) {
        return start(WalkFlags.FIELDS, options, runner -> runner.find(true).map(entry -> Records.file(entry, runner)));
    }

    private static LazySearch<LineMatch> lines(GrepOptions options) {
        return start(GrepFlags.FIELDS, options, runner -> runner.grep().map(Records::line));
    }

    /** The components of the options are the fields of their JSON. */
    private static <T> LazySearch<T> start(List<Option<?>> fields, Record options, Function<Runner, Stream<T>> work) {
        return new LazySearch<>(() -> Binder.bind(fields, WalkFlags.STRUCTURED, Json.fields(options)), work);
    }
}
