package dev.trawl.cli;

import dev.trawl.agent.internal.run.FixedInvocation;
import dev.trawl.cli.command.Command;
import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.StreamInfo;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs commands on a scratch tree, so that the JVM can record what they load in an AOT cache. */
public final class Training {
    private static final List<String> TEXT = List.of(
            "find *.c",
            "find -t f --gitignore --min-size 1K --newer-than 1d --color always",
            "grep value_77",
            "grep -i -C 1 Value_77|nothing --color always --gitignore",
            "grep -w [A-Z]+_3 -l",
            "grep -c \\w{5}\\s+[a-z]{3}\\s",
            "rg value_77",
            "rg -n -i -w -t c [a-z]+_77 --color=always",
            "fd file_7",
            "fd -e c -t f --color always",
            "tree",
            "tree --size --sort=size --icons --pattern=*.c --color=always",
            "count --no-empty --no-comments --gitignore",
            "lcount *.c",
            "tsize",
            "stats",
            "top",
            "top --dirs",
            "dupes",
            "find --json *.c",
            "grep --json value_77",
            "info .",
            "clean *.h",
            "clean ./directory3 --yes",
            "dirs trawl-training");
    private static final List<String> REST = List.of(
            "describe grep",
            "tree -o tree.md",
            "inventory",
            "inventory -o files.xlsx",
            "pack files.tar.gz *.c",
            "pack files.zip *.c",
            "unpack files.tar.gz --to copy",
            "unpack files.zip --to copy --overwrite",
            "clean ./copy --yes",
            "mcp");
    private static final String SESSION = """
            {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{},\
            "clientInfo":{"name":"training","version":"1"}}}
            {"jsonrpc":"2.0","method":"notifications/initialized"}
            {"jsonrpc":"2.0","id":2,"method":"tools/list"}
            {"jsonrpc":"2.0","id":3,"method":"tools/call","params":{"name":"find_files","arguments":{}}}
            {"jsonrpc":"2.0","id":4,"method":"tools/call","params":{"name":"grep_content","arguments":{"pattern":"e_\\\\d+ "}}}
            {"jsonrpc":"2.0","id":5,"method":"resources/read","params":{"uri":"trawl://index"}}
            {"jsonrpc":"2.0","id":6,"method":"server/discover","params":{META}}
            {"jsonrpc":"2.0","id":7,"method":"tools/call","params":{"name":"count_lines","arguments":{},META}}
            """.replace("META", """
            "_meta":{"io.modelcontextprotocol/protocolVersion":"2026-07-28",\
            "io.modelcontextprotocol/clientCapabilities":{}}""");

    private Training() {}

    /** Takes {@code text}, for the commands that only read and print, or {@code full}. */
    public static void main(String[] args) throws IOException, IllegalAccessException {
        File tree = Invocation.ofProcess()
                .absolute(Files.createTempDirectory("trawl-training"))
                .toFile();
        try {
            plant(tree, 3);
            Files.createDirectory(tree.toPath().resolve(".git"));
            Files.writeString(tree.toPath().resolve(".gitignore"), "*.o\n/build/\n");
            // Loading a single class from the jar costs as much as a short command, since that reads its whole index.
            MethodHandles.lookup().ensureInitialized(Main.class);
            HeapTrimmer.start();
            RawArguments.recover(args);
            // The process's own invocation has classes of its own to load.
            CommandLine.run(List.of("find", "--limit=0", "--base=" + tree), Invocation.ofProcess());
            run(TEXT, tree.toPath());
            searchStored(tree.toPath());
            run(args[0].equals("text") ? List.of() : REST, tree.toPath());
        } finally {
            fell(tree);
        }
    }

    /** Runs commands that must not fail in a directory, and drops their output. */
    private static void run(List<String> lines, Path directory) {
        for (String line : lines) {
            if (status(List.of(line.split(" ", -1)), directory) == Command.FAILED) {
                throw new IllegalStateException("training failed: " + line);
            }
        }
    }

    /** The planted files are too new to be stored, and the JDK's may be where none can be, so this is free to fail. */
    private static void searchStored(Path directory) {
        String older = Path.of(System.getProperty("java.home"), "conf").toString();
        status(List.of("index", "build", older, "--json"), directory);
        status(List.of("grep", "value_77|nothing", older), directory);
        status(List.of("rg", "security", older), directory);
    }

    private static int status(List<String> words, Path directory) {
        Invocation process = Invocation.ofProcess();
        Map<String, String> environment = new HashMap<>(process.environment());
        environment.put("TRAWL_INDEX_DIR", directory.resolve(".index").toString());
        return CommandLine.run(
                words,
                new FixedInvocation(
                        directory,
                        environment,
                        new ByteArrayInputStream(SESSION.getBytes(StandardCharsets.UTF_8)),
                        OutputStream.nullOutputStream(),
                        process.err(),
                        StreamInfo.of(StreamInfo.Type.OTHER),
                        new Cancellation(),
                        null));
    }

    private static void plant(File directory, int depth) throws IOException {
        StringBuilder text = new StringBuilder();
        // A long listing is sorted by other code than a short one.
        for (int i = 0; i < (depth == 3 ? 80 : 12); i++) {
            for (int line = 0; line < 40; line++) {
                text.append("\tstatic int value_")
                        .append(line * i)
                        .append(" = call(STATE_")
                        .append(depth)
                        .append(");\n");
            }
            try (OutputStream file =
                    new FileOutputStream(new File(directory, "file" + i + (i % 2 == 0 ? ".c" : ".h")))) {
                file.write(text.toString().getBytes(StandardCharsets.UTF_8));
            }
        }
        for (int i = 0; i < 4 && depth > 0; i++) {
            File child = new File(directory, "directory" + i);
            Files.createDirectory(child.toPath());
            plant(child, depth - 1);
        }
    }

    private static void fell(File entry) throws IOException {
        File[] children = entry.listFiles();
        for (File child : children == null ? new File[0] : children) {
            fell(child);
        }
        Files.delete(entry.toPath());
    }
}
