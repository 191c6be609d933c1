package example;

import dev.langchain4j.agent.tool.ToolExecutionRequest;
import dev.langchain4j.data.message.AiMessage;
import dev.langchain4j.data.message.ToolExecutionResultMessage;
import dev.langchain4j.model.chat.ChatModel;
import dev.langchain4j.model.chat.request.ChatRequest;
import dev.langchain4j.model.chat.response.ChatResponse;
import dev.langchain4j.service.AiServices;
import dev.trawl.agent.Agent;
import dev.trawl.agent.Toolbox;
import java.nio.file.Path;
import java.util.List;
import org.springframework.ai.chat.messages.AssistantMessage;
import org.springframework.ai.chat.messages.ToolResponseMessage;
import org.springframework.ai.chat.model.Generation;
import org.springframework.ai.chat.prompt.Prompt;
import org.springframework.ai.model.tool.ToolCallingChatOptions;
import org.springframework.ai.model.tool.ToolCallingManager;

/** Has each framework run one call in the directory that it is given. A script stands in for the model. */
public final class ScriptedChats {
    private static final String TOOL = "symbol";
    private static final String ARGUMENTS = "{\"name\": \"total\"}";

    /** What LangChain4j implements. */
    public interface Assistant {
        String ask(String question);
    }

    private ScriptedChats() {}

    public static void main(String[] args) {
        try (Toolbox tools = Agent.openTools(Path.of(args[0]))) {
            System.out.println("Spring AI: " + springAi(tools));
            System.out.println("LangChain4j: " + langChain4j(tools));
        }
    }

    private static String springAi(Toolbox tools) {
        var options = ToolCallingChatOptions.builder().toolCallbacks(SpringAiTools.of(tools)).build();
        var call = new AssistantMessage.ToolCall("1", "function", TOOL, ARGUMENTS);
        var turn = new Generation(AssistantMessage.builder().toolCalls(List.of(call)).build());
        var manager = ToolCallingManager.builder().build();
        var result = manager.executeToolCalls(
                new Prompt("What does total do?", options),
                new org.springframework.ai.chat.model.ChatResponse(List.of(turn)));
        var reply = (ToolResponseMessage) result.conversationHistory().getLast();
        return manager.resolveToolDefinitions(options).size() + " tools, "
                + reply.getResponses().getFirst().responseData();
    }

    private static String langChain4j(Toolbox tools) {
        ChatModel script = new ChatModel() {
            @Override
            public ChatResponse doChat(ChatRequest request) {
                long offered = request.toolSpecifications().stream()
                        .filter(tool -> tool.parameters().properties().containsKey("path"))
                        .count();
                AiMessage turn = request.messages().getLast() instanceof ToolExecutionResultMessage reply
                        ? AiMessage.from(offered + " tools, " + reply.text())
                        : AiMessage.from(ToolExecutionRequest.builder().id("1").name(TOOL).arguments(ARGUMENTS).build());
                return ChatResponse.builder().aiMessage(turn).build();
            }
        };
        return AiServices.builder(Assistant.class)
                .chatModel(script)
                .tools(LangChain4jTools.of(tools))
                .build()
                .ask("What does total do?");
    }
}
