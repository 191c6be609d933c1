package dev.trawl.agent.internal.command;

import dev.trawl.agent.CapabilityReport;
import dev.trawl.agent.CountOptions;
import dev.trawl.agent.Duplicate;
import dev.trawl.agent.DuplicateSearchResult;
import dev.trawl.agent.ErrorCode;
import dev.trawl.agent.ErrorInfo;
import dev.trawl.agent.FileMatch;
import dev.trawl.agent.FileSearchResult;
import dev.trawl.agent.GrepOptions;
import dev.trawl.agent.LineMatch;
import dev.trawl.agent.LineSearchResult;
import dev.trawl.agent.Stats;
import dev.trawl.agent.WalkOptions;
import dev.trawl.agent.internal.json.Schemas;
import dev.trawl.agent.internal.json.Shape;
import dev.trawl.agent.internal.request.CountFlags;
import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.path.PathInfo;
import dev.trawl.path.StandardDirectories;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The records that have a schema, by their names in snake case. */
public final class Catalog {
    private static final Map<Class<?>, List<Option<?>>> INPUTS = Map.of(
            WalkOptions.class,
            WalkFlags.FIELDS,
            GrepOptions.class,
            GrepFlags.FIELDS,
            CountOptions.class,
            CountFlags.FIELDS);

    private static final List<Class<?>> TYPES = List.of(
            WalkOptions.class,
            GrepOptions.class,
            CountOptions.class,
            ErrorCode.class,
            FileMatch.class,
            LineMatch.class,
            Duplicate.class,
            FileSearchResult.class,
            LineSearchResult.class,
            DuplicateSearchResult.class,
            Stats.class,
            ErrorInfo.class,
            ErrorEnvelope.class,
            CapabilityReport.class,
            CommandDescription.class,
            IndexStatus.class,
            Documents.TreeResult.class,
            Documents.SizeResult.class,
            Documents.BreakdownResult.class,
            Documents.LargestResult.class,
            Documents.InventoryResult.class,
            Documents.CleanResult.class,
            Documents.PackResult.class,
            Documents.UnpackResult.class,
            DefinitionResult.class,
            DefinitionResult.EnclosedMatch.class,
            StandardDirectories.class,
            PathInfo.class);

    private Catalog() {}

    public static Map<String, Map<String, Object>> all() {
        Map<String, Map<String, Object>> all = new TreeMap<>();
        TYPES.forEach(type -> all.put(nameOf(type), schema(type)));
        return Collections.unmodifiableMap(all);
    }

    public static Map<String, Object> schema(String name) {
        List<String> names = TYPES.stream().map(Catalog::nameOf).toList();
        if (!names.contains(name)) {
            throw new IllegalArgumentException(
                    "unknown schema '" + name + "'; write one of " + String.join(", ", names));
        }
        return schema(TYPES.get(names.indexOf(name)));
    }

    public static Map<String, Object> schema(Class<?> type) {
        List<Option<?>> options = INPUTS.get(type);
        return Schemas.document(
                nameOf(type),
                type.getSimpleName(),
                options == null ? Schemas.output(type) : Schemas.input(options, WalkFlags.STRUCTURED, false));
    }

    private static String nameOf(Class<?> type) {
        return Shape.snakeCase(type.getSimpleName());
    }
}
