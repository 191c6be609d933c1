package dev.trawl.agent.internal.mcp;

import dev.trawl.agent.internal.command.CommandDescription.Limits;
import dev.trawl.internal.name.IoFailures;
import io.modelcontextprotocol.modern.JsonRpc;
import io.modelcontextprotocol.modern.JsonRpc.JSONRPCNotification;
import io.modelcontextprotocol.modern.JsonRpc.JSONRPCRequest;
import io.modelcontextprotocol.modern.JsonRpc.JSONRPCResponse;
import io.modelcontextprotocol.modern.McpSchema;
import io.modelcontextprotocol.modern.McpSchema.ErrorCodes;
import io.modelcontextprotocol.modern.McpStdio;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Carries JSON-RPC over a pair of streams, a message a line. The SDK's own stdio transports each serve one generation of
 * the protocol and drop the replies that are pending when input ends, and the older one has no cancellation.
 */
final class Transport {
    static final int MAX_REQUEST_BYTES = Limits.DEFAULT.mcpRequestBytes();
    static final int MAX_RUNNING_CALLS = Limits.DEFAULT.mcpConcurrentCalls();
    /** With more than this waiting, input is left unread until one is done. */
    private static final int MAX_PENDING_CALLS = 256;

    private static final List<String> ASK_FOR_ROOTS =
            List.of("notifications/initialized", "notifications/roots/list_changed");

    private final Protocols protocols;
    private final MessageReader lines;
    private final OutputStream out;
    private final Map<Object, Call> pending = new ConcurrentHashMap<>();
    private final Semaphore room = new Semaphore(MAX_PENDING_CALLS);
    private volatile boolean clientIsGone;
    private volatile @Nullable IOException writeFailure;

    Transport(Protocols protocols, InputStream in, OutputStream out) {
        this.protocols = protocols;
        lines = new MessageReader(in, MAX_REQUEST_BYTES);
        this.out = out;
    }

    /** Returns when input has ended and every call has been answered, or when the client has stopped reading. */
    void serve() throws IOException {
        try (ExecutorService workers = Executors.newFixedThreadPool(
                MAX_RUNNING_CALLS, Thread.ofPlatform().name("trawl-call-", 1).factory())) {
            for (MessageReader.Line line = lines.next(); line != null && !clientIsGone; line = lines.next()) {
                if (line instanceof MessageReader.Text(String text)) {
                    receiveLine(text, workers);
                } else if (line instanceof MessageReader.TooLong(Object id)) {
                    send(error(
                            id,
                            ErrorCodes.INVALID_REQUEST,
                            "A message may have at most " + MAX_REQUEST_BYTES + " bytes"));
                }
            }
            protocols.roots().stopWaiting();
        }
        IOException failure = writeFailure;
        if (failure != null) {
            throw new IOException("cannot write the output: " + IoFailures.reason(failure), failure);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Sending throws nothing.
    private void receiveLine(String text, ExecutorService workers) {
        if (!text.stripLeading().startsWith("[")) {
            if (!text.isBlank()) {
                receive(text, workers).thenAccept(response -> response.ifPresent(this::send));
            }
            return;
        }
        JsonNode batch;
        try {
            batch = MessageReader.JSON.readTree(text);
        } catch (JacksonException malformed) {
            send(error(null, ErrorCodes.PARSE_ERROR, "Parse error: each line must be one JSON value"));
            return;
        }
        if (batch.isEmpty() || !protocols.takesBatches()) {
            send(error(
                    null,
                    ErrorCodes.INVALID_REQUEST,
                    batch.isEmpty()
                            ? "A batch may not be empty"
                            : "Only revision 2025-03-26 has batches; send one message a line"));
            return;
        }
        List<CompletableFuture<Optional<Object>>> replies = batch.valueStream()
                .map(message -> receive(message.toString(), workers))
                .toList();
        CompletableFuture.allOf(replies.toArray(CompletableFuture<?>[]::new)).thenRun(() -> {
            List<Object> responses =
                    replies.stream().flatMap(reply -> reply.join().stream()).toList();
            if (!responses.isEmpty()) {
                send(responses);
            }
        });
    }

    /** The response, once there is one. A notification or a cancelled call has none. */
    private CompletableFuture<Optional<Object>> receive(String text, ExecutorService workers) {
        Object response = null;
        try {
            JsonRpc.JSONRPCMessage message = JsonRpc.deserializeMessage(Protocols.MAPPER, text);
            if (message instanceof JSONRPCRequest request && request.method().equals(McpSchema.METHOD_TOOLS_CALL)) {
                room.acquireUninterruptibly();
                Call call = new Call(request);
                pending.put(McpStdio.idKey(request.id()), call);
                workers.execute(call);
                return call.response;
            } else if (message instanceof JSONRPCRequest request) {
                // These are quick, and a ping must not wait behind searches.
                response = answer(request);
            } else if (message instanceof JSONRPCNotification notification) {
                hear(notification);
            } else if (message instanceof JSONRPCResponse answer) {
                protocols.roots().hear(answer.id(), answer.result());
            }
        } catch (IOException malformed) {
            response = error(null, ErrorCodes.PARSE_ERROR, "Parse error: each line must be one JSON object");
        } catch (JsonRpc.InvalidMessageException invalid) {
            response = error(invalid.id(), ErrorCodes.INVALID_REQUEST, "Invalid JSON-RPC message");
        }
        return CompletableFuture.completedFuture(Optional.ofNullable(response));
    }

    private void hear(JSONRPCNotification notification) {
        if (notification.method().equals(McpSchema.METHOD_NOTIFICATION_CANCELLED)
                && notification.params() instanceof Map<?, ?> params) {
            Object id = params.get("requestId");
            Call call = id == null ? null : pending.get(McpStdio.idKey(id));
            if (call != null) {
                call.cancel(true);
            }
        } else if (ASK_FOR_ROOTS.contains(notification.method())) {
            String id = protocols.roots().ask();
            if (id != null) {
                send(new JSONRPCRequest(ClientRoots.LIST, id, Map.of()));
            }
        }
    }

    private Object answer(JSONRPCRequest request) {
        try {
            return protocols.answer(request);
        } catch (IllegalArgumentException malformed) {
            return error(request.id(), ErrorCodes.INVALID_PARAMS, "Invalid params");
        } catch (RuntimeException | VirtualMachineError failure) {
            return error(request.id(), ErrorCodes.INTERNAL_ERROR, "Internal error: " + failure);
        }
    }

    private static JSONRPCResponse error(@Nullable Object id, int code, String message) {
        return JSONRPCResponse.error(id, new JSONRPCResponse.JSONRPCError(code, message));
    }

    private void send(Object message) {
        try {
            byte[] json = Protocols.MAPPER.writeValueAsBytes(message);
            synchronized (this) {
                out.write(json);
                out.write('\n');
                out.flush();
            }
        } catch (IOException | RuntimeException closed) {
            if (closed instanceof IOException failure && !IoFailures.isClosedPipe(failure)) {
                writeFailure = failure;
            }
            clientIsGone = true;
            pending.values().forEach(call -> call.cancel(true));
        }
    }

    /** A tool call. Cancelling it interrupts its thread, which ends the walk, and it then gets no reply. */
    private final class Call extends FutureTask<Object> {
        final CompletableFuture<Optional<Object>> response = new CompletableFuture<>();
        private final Object key;

        Call(JSONRPCRequest request) {
            super(() -> answer(request));
            key = McpStdio.idKey(request.id());
        }

        @Override
        protected void done() {
            // The client may use the id again as soon as it has the reply.
            pending.remove(key, this);
            try {
                response.complete(isCancelled() ? Optional.empty() : Optional.of(resultNow()));
            } finally {
                room.release();
            }
        }
    }
}
