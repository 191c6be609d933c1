package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.mcp.CodeFlags.CONTEXT;
import static dev.trawl.agent.internal.mcp.CodeFlags.CURSOR;
import static dev.trawl.agent.internal.mcp.CodeFlags.DEPTH;
import static dev.trawl.agent.internal.mcp.CodeFlags.DIRECTORY;
import static dev.trawl.agent.internal.mcp.CodeFlags.ENCODING;
import static dev.trawl.agent.internal.mcp.CodeFlags.FILE;
import static dev.trawl.agent.internal.mcp.CodeFlags.GLOBS;
import static dev.trawl.agent.internal.mcp.CodeFlags.IGNORED;
import static dev.trawl.agent.internal.mcp.CodeFlags.IGNORE_CASE;
import static dev.trawl.agent.internal.mcp.CodeFlags.LIMIT;
import static dev.trawl.agent.internal.mcp.CodeFlags.LITERAL;
import static dev.trawl.agent.internal.mcp.CodeFlags.MULTILINE;
import static dev.trawl.agent.internal.mcp.CodeFlags.OFFSET;
import static dev.trawl.agent.internal.mcp.CodeFlags.OUTPUT;
import static dev.trawl.agent.internal.mcp.CodeFlags.PATH;
import static dev.trawl.agent.internal.mcp.CodeFlags.PATTERN;
import static dev.trawl.agent.internal.mcp.CodeFlags.QUERY;
import static dev.trawl.agent.internal.mcp.CodeFlags.WORD;

import dev.trawl.agent.internal.request.Request;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The four tools that answer in plain text, for a model that reads the reply. */
final class CodeTools {
    private CodeTools() {}

    /** Takes null where the roots are the client's, and so not yet known. */
    static String instructions(@Nullable Roots roots) {
        return "Fast, read-only tools for the files in " + (roots == null ? "the project" : roots)
                + ". Use search for contents, find for file names, list for layout and read for a file's lines; prefer"
                + " them to grep, find, ls and cat in a shell. Paths are relative to the "
                + (roots == null || roots.real().size() > 1 ? "first root, and absolute in any other" : "root")
                + ". Ignore files such as .gitignore apply unless ignored is true, hidden files are included, and a path"
                + " that you name is always used. Results are never stale. A reply that is cut ends in a [bracketed] line"
                + " with the total: narrow the call, or repeat it with that cursor.";
    }

    static List<Tool> of(PageCursors cursors, Duration timeLimit) {
        BiFunction<Request, Roots, CallScope> scope = (call, roots) -> new CallScope(call, roots, timeLimit);
        return List.of(
                Tool.ofText(
                        "search",
                        """
                        Search file contents, like rg -n --heading. For file names use find. Set literal for code \
                        such as foo(a[0]. A pattern with a line break or \\n spans lines. For a common word, start with \
                        output=files. An empty reply says what would match.
                        """,
                        List.of(
                                PATTERN,
                                PATH,
                                GLOBS,
                                LITERAL,
                                IGNORE_CASE,
                                WORD,
                                CONTEXT,
                                MULTILINE,
                                OUTPUT,
                                IGNORED,
                                ENCODING,
                                LIMIT,
                                CURSOR),
                        Request.EMPTY.withDefault(LIMIT, 100L),
                        scope.andThen(call -> SearchTool.reply(call, cursors))),
                Tool.ofText(
                        "find",
                        """
                        Find files by name. A glob (*.py, src/**/test_*) gives every match. Other text (usrctrl, \
                        auth/login) is ranked, best first, and forgives case, missing folders and a typo. For contents \
                        use search.
                        """,
                        List.of(QUERY, DIRECTORY, IGNORED, LIMIT, CURSOR),
                        Request.EMPTY.withDefault(LIMIT, 50L),
                        scope.andThen(call -> FindTool.reply(call, cursors))),
                Tool.ofText(
                        "read",
                        """
                        Read numbered lines of a text file of any size. To locate something in it, use search first.
                        """,
                        List.of(FILE, OFFSET, LIMIT, ENCODING),
                        Request.EMPTY.withDefault(LIMIT, 200L),
                        scope.andThen(ReadTool::reply)),
                Tool.ofText(
                        "list",
                        """
                        Show a directory as an indented tree, for an overview. What does not fit is folded to \
                        name/ (50 files). To locate a file use find.
                        """,
                        List.of(DIRECTORY, DEPTH, IGNORED),
                        Request.EMPTY,
                        scope.andThen(ListTool::reply)));
    }
}
