package dev.trawl.bench;

import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The characters that a model must read for everyday tasks: from the code tools, the classic tools and ripgrep. */
final class ReplySizes {
    private static final String RG = "rg --no-config --no-ignore --hidden --sort path ";
    private static final List<String> CODE_TOOLS = List.of("search", "find", "read", "list", "outline", "symbol");

    private record Call(String tool, Map<String, ?> arguments) {}

    /**
     * One question, as each is asked it.
     *
     * @param classic null where no classic tool can answer
     * @param sameAnswer whether the code tool's reply, less its bracketed line, must be the script's output
     */
    private record Task(String title, Call code, @Nullable Call classic, String script, boolean sameAnswer) {}

    private static final List<Task> TASKS = List.of(
            new Task(
                    "a definition",
                    new Call("search", Map.of("pattern", "^int ext4_map_blocks\\(")),
                    new Call("grep_content", Map.of("pattern", "^int ext4_map_blocks\\(")),
                    RG + "-n --heading '^int ext4_map_blocks\\('",
                    true),
            new Task(
                    "callers, with context",
                    new Call("search", Map.of("pattern", "ext4_map_blocks\\(", "path", "fs/ext4", "context", 2)),
                    new Call("grep_content", Map.of("pattern", "ext4_map_blocks\\(", "base", "fs/ext4", "context", 2)),
                    RG + "-n --heading -C2 'ext4_map_blocks\\(' fs/ext4",
                    true),
            new Task(
                    "a common word's first 100 lines",
                    new Call("search", Map.of("pattern", "mutex_lock", "path", "fs")),
                    new Call("grep_content", Map.of("pattern", "mutex_lock", "base", "fs", "limit", 100)),
                    RG + "-n --heading mutex_lock fs | awk 'n < 100 { print } /^[0-9]+:/ { n++ }'",
                    true),
            new Task(
                    "the files that use a name",
                    new Call("search", Map.of("pattern", "iomap_dio_rw", "output", "files")),
                    new Call("grep_content", Map.of("pattern", "iomap_dio_rw", "files_with_matches", true)),
                    RG + "-l iomap_dio_rw",
                    true),
            new Task(
                    "a count for each file",
                    new Call("search", Map.of("pattern", "TODO", "path", "net", "output", "count")),
                    new Call("grep_content", Map.of("pattern", "TODO", "base", "net", "count_only", true)),
                    RG + "-c TODO net",
                    true),
            new Task(
                    "files by a glob",
                    new Call("find", Map.of("query", "*suspend*.c")),
                    new Call("find_files", Map.of("pattern", "*suspend*.c")),
                    RG + "--files -g '*suspend*.c'",
                    true),
            new Task(
                    "a range of lines",
                    new Call("read", Map.of("path", "fs/ext4/inode.c", "offset", 500, "limit", 60)),
                    null,
                    RG + "-n '' fs/ext4/inode.c | sed -n 500,559p",
                    true),
            new Task(
                    "a directory's layout",
                    new Call("list", Map.of("path", "fs")),
                    new Call("directory_tree", Map.of("base", "fs")),
                    RG + "--files fs",
                    false));

    private ReplySizes() {}

    static void measure(Bench bench, McpProcess server) throws Exception {
        System.out.println("\ncharacters in a reply");
        if (!Files.isDirectory(bench.tree().resolve("fs/ext4"))) {
            System.out.println("skipped: the tasks are about the Linux tree");
        } else if (bench.has("rg", "ripgrep")) {
            for (Task task : TASKS) {
                measure(task, bench, server);
            }
        }
        for (boolean code : List.of(true, false)) {
            Bench.figure(
                    "definitions of the " + (code ? "code" : "classic") + " tools",
                    server.tools()
                            .valueStream()
                            .filter(tool ->
                                    CODE_TOOLS.contains(tool.required("name").asString()) == code)
                            .map(JsonNode::toString)
                            .mapToInt(String::length)
                            .sum());
        }
    }

    private static void measure(Task task, Bench bench, McpProcess server) throws Exception {
        Map<String, Object> arguments = new HashMap<>(task.code().arguments());
        if (!task.code().tool().equals("read")) {
            // Debian's copy of the tree has a .gitignore that ignores all of it.
            arguments.put("ignored", true);
        }
        String code = server.text(task.code().tool(), arguments);
        // Given no path, ripgrep would search a pipe.
        String peer = bench.run("exec </dev/null; " + task.script());
        if (task.sameAnswer() && !code.replaceFirst("\n\\[.*]$", "").strip().equals(peer)) {
            throw new IllegalStateException(task.title() + ": the answers differ:\n" + code + "\n" + peer);
        }
        Call classic = task.classic();
        Bench.figure(task.title() + ": code", code.length());
        Bench.figure(
                task.title() + ": classic",
                classic == null
                        ? Double.NaN
                        : server.text(classic.tool(), classic.arguments()).length());
        Bench.figure(task.title() + ": ripgrep", peer.length());
        if (task.sameAnswer()) {
            Bench.figure(task.title() + ": code / ripgrep", (double) code.length() / peer.length());
        }
    }
}
