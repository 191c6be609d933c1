package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.mcp.CodeFlags.ARCHIVES;
import static dev.trawl.agent.internal.mcp.CodeFlags.CONTEXT;
import static dev.trawl.agent.internal.mcp.CodeFlags.CURSOR;
import static dev.trawl.agent.internal.mcp.CodeFlags.DEPTH;
import static dev.trawl.agent.internal.mcp.CodeFlags.DIRECTORY;
import static dev.trawl.agent.internal.mcp.CodeFlags.ENCLOSING;
import static dev.trawl.agent.internal.mcp.CodeFlags.ENCODING;
import static dev.trawl.agent.internal.mcp.CodeFlags.FILE;
import static dev.trawl.agent.internal.mcp.CodeFlags.GLOBS;
import static dev.trawl.agent.internal.mcp.CodeFlags.IGNORED;
import static dev.trawl.agent.internal.mcp.CodeFlags.IGNORE_CASE;
import static dev.trawl.agent.internal.mcp.CodeFlags.LIMIT;
import static dev.trawl.agent.internal.mcp.CodeFlags.LITERAL;
import static dev.trawl.agent.internal.mcp.CodeFlags.MULTILINE;
import static dev.trawl.agent.internal.mcp.CodeFlags.NAMES;
import static dev.trawl.agent.internal.mcp.CodeFlags.OFFSET;
import static dev.trawl.agent.internal.mcp.CodeFlags.OUTPUT;
import static dev.trawl.agent.internal.mcp.CodeFlags.PATH;
import static dev.trawl.agent.internal.mcp.CodeFlags.PATTERN;
import static dev.trawl.agent.internal.mcp.CodeFlags.QUERY;
import static dev.trawl.agent.internal.mcp.CodeFlags.WORD;

import dev.trawl.agent.internal.outline.CodeModule;
import dev.trawl.agent.internal.request.Request;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The six tools that answer in plain text, for a model that reads the reply. */
final class CodeTools {
    private CodeTools() {}

    /** Takes null where the roots are the client's, and so not yet known. */
    static String instructions(@Nullable Roots roots) {
        return "Fast, read-only tools for the files in " + (roots == null ? "the project" : roots)
                + ". Use search for contents, find for file names, list for layout, read for a file's lines, symbol"
                + " for a definition by its name and outline for what a file defines; prefer"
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
                        Search file contents, like rg -n --heading. For file names use find, and for a definition \
                        symbol. Set literal for code such as foo(a[0]. A pattern with \\n spans lines. For a common word, \
                        start with output=files.
                        """,
                        List.of(
                                PATTERN,
                                PATH,
                                GLOBS,
                                LITERAL,
                                IGNORE_CASE,
                                WORD,
                                CONTEXT,
                                ENCLOSING,
                                MULTILINE,
                                OUTPUT,
                                IGNORED,
                                ARCHIVES,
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
                        List.of(QUERY, DIRECTORY, IGNORED, ARCHIVES, LIMIT, CURSOR),
                        Request.EMPTY.withDefault(LIMIT, 50L),
                        scope.andThen(call -> FindTool.reply(call, cursors))),
                Tool.ofText(
                        "read",
                        """
                        Read numbered lines of a text file of any size. To locate something, use outline or search first.
                        """,
                        List.of(FILE, OFFSET, LIMIT, ENCODING),
                        Request.EMPTY.withDefault(LIMIT, 200L),
                        scope.andThen(ReadTool::reply)),
                Tool.ofText(
                        "list", """
                        Show a directory as an indented tree, for an overview. What does not fit is folded to \
                        name/ (50 files). To locate a file use find.
                        """, List.of(DIRECTORY, DEPTH, IGNORED), Request.EMPTY, scope.andThen(ListTool::reply)),
                Tool.ofText(
                        "outline",
                        """
                        List a source file's classes, functions or headings, with line ranges and signatures. Use it \
                        before reading a long file.
                        """,
                        List.of(FILE, OFFSET),
                        Request.EMPTY,
                        scope.andThen(CodeTools::parsing).andThen(call -> OutlineTool.reply(call))),
                Tool.ofText(
                        "symbol",
                        """
                        Get the comment and whole body of a function, class or constant by name, in any file. \
                        For its uses, search with enclosing.
                        """,
                        List.of(NAMES, PATH, IGNORED, ARCHIVES),
                        Request.EMPTY,
                        scope.andThen(CodeTools::parsing).andThen(call -> SymbolTool.reply(call, cursors))));
    }

    /** Comes before any use of a class that needs the optional module. */
    private static CallScope parsing(CallScope scope) {
        if (!CodeModule.PRESENT) {
            throw new UnsupportedOperationException(CodeModule.MISSING + "; use search and read");
        }
        return scope;
    }
}
