package dev.trawl.cli.agent;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The code tools with several roots, and with the client's. */
class McpRootsTest {
    private static final List<String> FOLLOWING = List.of("--tools=code");

    @TempDir
    Path top;

    @BeforeEach
    void plant() {
        tree(
                top,
                "own/mine.c: hit",
                "one/src/a.c: hit",
                "two é/src/a.c: hit\nhit",
                "two é/src/parser.c",
                "alias -> two é");
    }

    @Test
    void aPathThatOneToolPrintsIsAcceptedByTheOthers() throws IOException {
        String second = top + "/alias/src/";
        try (Session session = new Session(
                top.resolve("one"), "--tools=code", "--root=" + top + "/alias", "--root=" + top + "/one/src")) {
            assertThat(session.textPages("search", "'pattern': 'hit', 'glob': 'src/*.c', 'limit': 1"))
                    .map(page -> page.replaceFirst("; cursor=\\w+", ""))
                    .containsExactly(
                            "src/a.c\n1:hit\n[1 of 3 lines in 2 files]",
                            second + "a.c\n1:hit\n[1 of 3 lines in 2 files, after the first 1]",
                            second + "a.c\n2:hit");
            assertThat(session.text("find", "'query': 'a.*'")).isEqualTo("src/a.c\n" + second + "a.c");
            assertThat(session.text("find", "'query': 'a.c'").lines()).containsExactly("src/a.c", second + "a.c");
            assertThat(session.text("read", "'path': '" + second + "a.c'")).isEqualTo("1:hit\n2:hit");
            assertThat(session.text("search", "'pattern': 'hit', 'output': 'count', 'glob': '" + second + "a.c'"))
                    .isEqualTo(second + "a.c:2");
            assertThat(session.text("list", "'depth': 1"))
                    .isEqualTo("./\n  src/ (1 file)\n" + top + "/alias/\n  src/ (2 files)");
            assertThat(session.text("list", "'path': './', 'depth': 1")).isEqualTo("src/ (1 file)");
            assertThat(session.textRefusal("read", "'path': 'src/parser.c'"))
                    .endsWith("nearest: " + second + "parser.c");
        }
    }

    private static void greet(Session session, Map<String, ?> capabilities) throws IOException {
        session.request(
                "initialize",
                Map.of(
                        "protocolVersion",
                        "2025-11-25",
                        "capabilities",
                        capabilities,
                        "clientInfo",
                        Map.of("name", "test", "version", "1")));
        session.send(Map.of("method", "notifications/initialized"));
    }

    private static Map<String, ?> roots(String... uris) {
        return Map.of("roots", Stream.of(uris).map(uri -> Map.of("uri", uri)).toList());
    }

    /** Makes a call while the server's question is open, and only then answers that. */
    private static JsonNode findWhileAsked(Session session, String field, Object answer) throws IOException {
        JsonNode question = session.receive();
        assertThat(question.required("method").asString()).isEqualTo("roots/list");
        session.send(Map.of(
                "id",
                7,
                "method",
                "tools/call",
                "params",
                Map.of("name", "find", "arguments", Map.of("query", "*.c"))));
        assertThat(session.request("ping", Map.of())).isEmpty();
        session.send(Map.of("id", question.required("id"), field, answer));
        return session.receive().required("result");
    }

    private static JsonNode findAfterChange(Session session, String... uris) throws IOException {
        session.send(Map.of("method", "notifications/roots/list_changed"));
        return findWhileAsked(session, "result", roots(uris));
    }

    @Test
    void theClientsRootsAreUsedAndFollowedAsTheyChange() throws IOException {
        try (Session session = new Session(top.resolve("own"), FOLLOWING)) {
            greet(session, Map.of("roots", Map.of("listChanged", true)));
            assertThat(Session.text(findWhileAsked(session, "result", roots("file://" + top + "/one")), false))
                    .isEqualTo("src/a.c");
            assertThat(session.textRefusal("read", "'path': '" + top + "/own/mine.c'"))
                    .contains("outside the allowed roots");
            for (String two : List.of("file://" + top + "/two%20%C3%A9/", "file://localhost" + top + "/two é")) {
                assertThat(Session.text(findAfterChange(session, "untitled:x", two), false))
                        .isEqualTo("src/a.c\nsrc/parser.c");
            }
            assertThat(session.textRefusal("list", "'path': '" + top + "/one'")).contains("outside the allowed roots");
            assertThat(session.request("resources/read", Map.of("uri", "trawl://index"))
                            .toString())
                    .contains(top + "/two")
                    .doesNotContain(top + "/one", top + "/own");
            assertThat(Session.text(findAfterChange(session, "file://" + top + "/none"), true))
                    .startsWith("none of the client's roots");
            assertThat(Session.text(findAfterChange(session), false)).isEqualTo("mine.c");
        }
    }

    @Test
    void aClientThatFailsToListItsRootsGetsTheWorkingDirectory() throws IOException {
        try (Session session = new Session(top.resolve("own"), FOLLOWING)) {
            greet(session, Map.of("roots", Map.of()));
            assertThat(Session.text(findWhileAsked(session, "error", Map.of("code", -32601, "message", "no")), false))
                    .isEqualTo("mine.c");
        }
    }

    @Test
    void theClientIsNotAskedUnlessItOffersAndTheFlagsLeaveTheChoiceToIt() throws IOException {
        for (List<String> flags : List.of(FOLLOWING, List.of("--tools=code", "--root=."), List.of("--tools=all"))) {
            try (Session session = new Session(top.resolve("own"), flags)) {
                greet(session, flags.equals(FOLLOWING) ? Map.of() : Map.of("roots", Map.of()));
                session.send(Map.of("id", "roots-1", "result", roots("file://" + top)));
                assertThat(session.text("find", "'query': '*.c'")).isEqualTo("mine.c");
            }
        }
    }

    /** The parameters of a request of revision 2026-07-28, with one root. An empty name offers no roots. */
    private Map<String, Object> stateless(String root, Map<String, ?> params) {
        Map<String, Object> all = new HashMap<>(params);
        all.put(
                "_meta",
                Map.of(
                        "io.modelcontextprotocol/protocolVersion",
                        "2026-07-28",
                        "io.modelcontextprotocol/clientCapabilities",
                        root.isEmpty() ? Map.of() : Map.of("roots", Map.of())));
        if (!root.isEmpty()) {
            all.put("inputResponses", Map.of("roots", roots("file://" + top + "/" + root)));
        }
        return all;
    }

    private Map<String, Object> search(String root, Map<String, ?> arguments) {
        return stateless(root, Map.of("name", "search", "arguments", arguments));
    }

    @Test
    void concurrentCallsEachGetTheirOwnRoots() throws IOException {
        List<String> roots = List.of("one", "two é", "", "none");
        List<String> replies = List.of("src/a.c:1", "src/a.c:2", "mine.c:1", "none of the client's roots");
        try (Session session = new Session(top.resolve("own"), FOLLOWING)) {
            for (int round = 0; round < 5; round++) {
                for (int id = 0; id < 40; id++) {
                    var params = search(roots.get(id % 4), Map.of("pattern", "hit", "output", "count"));
                    session.send(Map.of("id", id, "method", "tools/call", "params", params));
                }
                for (int i = 0; i < 40; i++) {
                    JsonNode reply = session.receive();
                    int root = reply.required("id").asInt() % 4;
                    assertThat(Session.text(reply.required("result"), root == 3))
                            .startsWith(replies.get(root));
                }
            }
            assertThat(session.text("find", "'query': '*.c'")).isEqualTo("mine.c");
        }
    }

    @Test
    void aRequestSeesNoCursorOrIndexOfAnotherRoot() throws IOException {
        try (Session session = new Session(top.resolve("own"), FOLLOWING)) {
            String first = Session.text(
                    session.request("tools/call", search("two é", Map.of("pattern", "hit", "limit", 1))), false);
            var next = Map.of("pattern", "hit", "cursor", first.replaceFirst("(?s).*cursor=(\\w+)]", "$1"));
            assertThat(Session.text(session.request("tools/call", search("one", next)), true))
                    .startsWith("cursor: ");
            assertThat(Session.text(session.request("tools/call", search("two é", next)), false))
                    .isEqualTo("src/a.c\n2:hit");
            for (String root : List.of("two é", "one", "")) {
                String index = session.request("resources/read", stateless(root, Map.of("uri", "trawl://index")))
                        .toString();
                assertThat(index.contains(top + "/two")).as(index).isEqualTo(root.equals("two é"));
            }
        }
    }

    @Test
    void aClientWithoutSessionsIsAskedInTheCall() throws IOException {
        Map<String, Object> call = new HashMap<>(Map.of(
                "name",
                "find",
                "arguments",
                Map.of("query", "*.c"),
                "_meta",
                Map.of(
                        "io.modelcontextprotocol/protocolVersion",
                        "2026-07-28",
                        "io.modelcontextprotocol/clientCapabilities",
                        Map.of("roots", Map.of()))));
        try (Session session = new Session(top.resolve("own"), FOLLOWING)) {
            assertThat(session.request("tools/call", call)
                            .requiredAt("/inputRequests/roots/method")
                            .asString())
                    .isEqualTo("roots/list");
            call.put("inputResponses", Map.of("roots", roots("file://" + top + "/one")));
            assertThat(Session.text(session.request("tools/call", call), false)).isEqualTo("src/a.c");
        }
    }
}
