package example;

import dev.trawl.agent.CodeTool;
import dev.trawl.agent.Toolbox;
import java.util.List;
import org.springframework.ai.tool.ToolCallback;
import org.springframework.ai.tool.definition.ToolDefinition;

/** Trawl's tools for Spring AI. */
record SpringAiTools(CodeTool tool) implements ToolCallback {
    static List<ToolCallback> of(Toolbox tools) {
        return tools.all().stream().<ToolCallback>map(SpringAiTools::new).toList();
    }

    @Override
    public ToolDefinition getToolDefinition() {
        return ToolDefinition.builder()
                .name(tool.name())
                .description(tool.description())
                .inputSchema(tool.inputSchema())
                .build();
    }

    @Override
    public String call(String arguments) {
        return tool.call(arguments);
    }
}
