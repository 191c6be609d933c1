package dev.trawl.agent.internal.mcp;

import dev.trawl.agent.internal.json.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A JSON document that a client can read, in terms that hold for every revision of the protocol. */
record Resource(String uri, String name, String description, Function<List<Path>, Record> document) {
    static final String TYPE = "application/json";

    /** Its entry in {@code resources/list}. */
    Map<String, Object> definition() {
        return Map.of("uri", uri, "name", name, "description", description, "mimeType", TYPE);
    }

    /** The document for a request that has these real roots. */
    String read(List<Path> roots) {
        return Json.text(document.apply(roots));
    }
}
