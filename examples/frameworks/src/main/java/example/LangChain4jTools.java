package example;

import dev.langchain4j.agent.tool.ToolSpecification;
import dev.langchain4j.service.tool.ToolExecutor;
import dev.trawl.agent.CodeTool;
import dev.trawl.agent.Toolbox;
import java.util.LinkedHashMap;
import java.util.Map;

/** Trawl's tools for LangChain4j. */
final class LangChain4jTools {
    private LangChain4jTools() {}

    static Map<ToolSpecification, ToolExecutor> of(Toolbox tools) {
        Map<ToolSpecification, ToolExecutor> all = new LinkedHashMap<>();
        for (CodeTool tool : tools.all()) {
            String json = "{\"name\": \"" + tool.name() + "\", \"parameters\": " + tool.inputSchema() + "}";
            all.put(
                    ToolSpecification.fromJson(json).toBuilder().description(tool.description()).build(),
                    (request, memory) -> tool.call(request.arguments()));
        }
        return all;
    }
}
