package dev.trawl.agent.internal.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.agent.ErrorCode;
import dev.trawl.agent.ErrorInfo;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.internal.host.Invocation;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The one tool here waits until a test lets it go, so that the order of events is known. */
@Timeout(120)
class TransportTest {
    private static final String MODERN = ",'_meta':{'io.modelcontextprotocol/protocolVersion':'2026-07-28',"
            + "'io.modelcontextprotocol/clientCapabilities':{}}";
    private static final ErrorInfo ANY = new ErrorInfo(ErrorCode.PERM, "", null);

    private final Semaphore started = new Semaphore(0);
    private final Semaphore interrupted = new Semaphore(0);
    private final CountDownLatch release = new CountDownLatch(1);
    private OutputStream requests;
    private BufferedReader replies;
    private FutureTask<Boolean> server;

    @BeforeEach
    void start() throws IOException {
        Pipe in = Pipe.open();
        Pipe out = Pipe.open();
        requests = Channels.newOutputStream(in.sink());
        replies = new BufferedReader(Channels.newReader(out.source(), UTF_8));
        Tool tool =
                new Tool("wait", "Wait", "Waits.", List.of(), Request.EMPTY, ErrorInfo.class, (call, roots) -> await());
        Protocols protocols = new Protocols(
                new ClientRoots(new Roots(List.of(Path.of(".")), Invocation.ofProcess(), null), false),
                "",
                List.of(tool),
                new Resource("a://b", "b", "B.", roots -> ANY));
        server = new FutureTask<>(() -> {
            try (var input = Channels.newInputStream(in.source());
                    var output = Channels.newOutputStream(out.sink())) {
                new Transport(protocols, input, output).serve();
                return true;
            }
        });
        Thread.ofPlatform().daemon().start(server);
    }

    private ErrorInfo await() {
        started.release();
        try {
            release.await();
        } catch (InterruptedException e) {
            interrupted.release();
        }
        return ANY;
    }

    @AfterEach
    void stop() throws Exception {
        release.countDown();
        requests.close();
        assertThat(server.get()).isTrue();
        replies.close();
    }

    @Test
    void eightCallsRunAtOnceAndAPingWaitsForNone() throws Exception {
        for (int id = 0; id < 12; id++) {
            call(id, id % 2 == 0 ? "" : MODERN);
        }
        started.acquire(8);
        assertPingIsNext();
        assertThat(started.availablePermits()).isZero();
        release.countDown();
        assertThat(idsUntilTheEnd())
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, 12).boxed().toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", MODERN})
    void aCancelledCallIsInterruptedAndGetsNoReply(String meta) throws Exception {
        call(1, meta);
        call(2, meta);
        started.acquire(2);
        cancel("1");
        cancel("'2'");
        cancel("99");
        interrupted.acquire();
        assertPingIsNext();
        release.countDown();
        assertThat(idsUntilTheEnd()).containsExactly(2);
    }

    @Test
    void callsThatArePendingWhenInputEndsAreAnswered() throws Exception {
        call(1, "");
        requests.close();
        started.acquire();
        assertThat(server.isDone()).isFalse();
        release.countDown();
        assertThat(idsUntilTheEnd()).containsExactly(1);
    }

    @Test
    void aClientThatStopsReadingEndsItsCalls() throws Exception {
        call(1, "");
        started.acquire();
        replies.close();
        send("{'jsonrpc':'2.0','id':2,'method':'ping'}");
        interrupted.acquire();
        requests.close();
        assertThat(server.get()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'jsonrpc':                                                       | -32700
            hello                                                             | -32700
            []                                                                | -32600
            null                                                              | -32600
            {'jsonrpc':'2.0','id':null,'method':'ping'}                       | -32600
            {'jsonrpc':'2.0','id':1,'method':'none'}                          | -32601
            {'jsonrpc':'2.0','id':1,'method':'tools/call'}                    | -32602
            {'jsonrpc':'2.0','id':1,'method':'tools/call','params':{'name':'none'}} | -32602
            {'jsonrpc':'2.0','id':1,'method':'tools/call','params':{'name':'wait','arguments':[]}} | -32602
            """)
    void aBadMessageGetsItsErrorAndTheServerLivesOn(String line, int code) throws IOException {
        send(line);
        assertThat(reply().requiredAt("/error/code").asInt()).isEqualTo(code);
        assertPingIsNext();
    }

    @Test
    void blankLinesAMarkAndCarriageReturnsAreTolerated() throws IOException {
        send("\uFEFF{'jsonrpc':'2.0','id':1,'method':'ping'}\r\n\r\n");
        assertThat(reply().has("result")).isTrue();
        assertPingIsNext();
    }

    @Test
    void aMessageOverTheLimitIsRefusedUnderItsId() throws IOException {
        String frame = "{'jsonrpc':'2.0','method':'ping','params':{'id':5,'pad':'%s'},'id':'last'}";
        int room = Transport.MAX_REQUEST_BYTES - frame.formatted("").length();
        send(frame.formatted("x".repeat(room)));
        assertThat(reply().has("result")).isTrue();
        for (int excess : new int[] {1, 3_000_000}) {
            send(frame.formatted("x".repeat(room + excess)));
            JsonNode refusal = reply();
            assertThat(refusal.required("id").asString()).isEqualTo("last");
            assertThat(refusal.requiredAt("/error/message").asString()).contains("at most 1048576 bytes");
        }
        send("x".repeat(2_000_000));
        assertThat(reply().has("error")).isTrue();
        assertPingIsNext();
    }

    @ParameterizedTest
    @CsvSource({
        "2024-11-05, 2024-11-05",
        "2025-03-26, 2025-03-26",
        "2025-06-18, 2025-06-18",
        "2025-11-25, 2025-11-25",
        "2099-01-01, 2025-11-25"
    })
    void aClientMayFallBackFromDiscoveryToAnyRevision(String asked, String agreed) throws IOException {
        send("{'jsonrpc':'2.0','id':1,'method':'server/discover','params':{" + MODERN.substring(1) + "}}");
        assertThat(reply().requiredAt("/result/supportedVersions/0").asString()).isEqualTo("2026-07-28");
        send("{'jsonrpc':'2.0','id':2,'method':'initialize','params':{'protocolVersion':'" + asked
                + "','capabilities':{},'clientInfo':{'name':'test','version':'1'}}}");
        assertThat(reply().requiredAt("/result/protocolVersion").asString()).isEqualTo(agreed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", MODERN})
    void aBadListCursorAndAnUnknownToolAreInvalidParams(String meta) throws IOException {
        for (String list : List.of("tools", "resources")) {
            send("{'jsonrpc':'2.0','id':1,'method':'" + list + "/list','params':{'cursor':'x'" + meta + "}}");
            assertThat(reply().requiredAt("/error/code").asInt()).isEqualTo(-32602);
        }
        send("{'jsonrpc':'2.0','id':1,'method':'tools/call','params':{'name':'wiat'" + meta + "}}");
        JsonNode error = reply().required("error");
        assertThat(error.required("code").asInt()).isEqualTo(-32602);
        assertThat(error.required("message").asString()).contains("did you mean 'wait'?");
    }

    @Test
    void aBatchGetsOneReplyInTheRevisionThatHasThem() throws Exception {
        String ping = "{'jsonrpc':'2.0','id':3,'method':'ping'}";
        String notice = "{'jsonrpc':'2.0','method':'notifications/initialized'}";
        String wait = "{'jsonrpc':'2.0','id':%d,'method':'tools/call','params':{'name':'wait'}}";
        aClientMayFallBackFromDiscoveryToAnyRevision("2025-03-26", "2025-03-26");
        send("[" + notice + "]");
        send("[" + wait.formatted(1) + "," + wait.formatted(2) + "," + notice + "," + ping + ",7]");
        started.acquire(2);
        cancel("2");
        assertPingIsNext();
        release.countDown();
        assertThat(reply().valueStream().map(each -> each.path("id").asInt(0) + " " + each.has("error")))
                .containsExactly("1 false", "3 false", "0 true");
        send("[]");
        assertThat(reply().requiredAt("/error/code").asInt()).isEqualTo(-32600);

        aClientMayFallBackFromDiscoveryToAnyRevision("2025-06-18", "2025-06-18");
        send("[" + ping + "]");
        assertThat(reply().requiredAt("/error/code").asInt()).isEqualTo(-32600);
    }

    private void call(int id, String meta) throws IOException {
        send("{'jsonrpc':'2.0','id':" + id + ",'method':'tools/call','params':{'name':'wait','arguments':{}" + meta
                + "}}");
    }

    private void cancel(String id) throws IOException {
        send("{'jsonrpc':'2.0','method':'notifications/cancelled','params':{'requestId':" + id + "}}");
    }

    private void assertPingIsNext() throws IOException {
        send("{'jsonrpc':'2.0','id':'ping','method':'ping'}");
        assertThat(reply().required("id").asString()).isEqualTo("ping");
    }

    private void send(String line) throws IOException {
        requests.write((line.replace('\'', '"') + "\n").getBytes(UTF_8));
    }

    private JsonNode reply() throws IOException {
        return JsonMapper.shared().readTree(replies.readLine());
    }

    private List<Integer> idsUntilTheEnd() throws IOException {
        requests.close();
        return replies.lines()
                .map(JsonMapper.shared()::readTree)
                .filter(reply -> !reply.requiredAt("/result/isError").asBoolean())
                .map(reply -> reply.required("id").asInt())
                .toList();
    }
}
