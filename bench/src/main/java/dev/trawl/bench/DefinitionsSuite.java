package dev.trawl.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** What the tools that know definitions save a model, and how long {@code symbol} takes with the index. */
final class DefinitionsSuite implements Suite {
    /** Each has more than 20,000 uses: a function, a macro and a type. */
    private static final List<String> COMMON = List.of("kfree", "mutex_lock", "ARRAY_SIZE", "sk_buff");

    @Override
    public void run(Bench bench) throws Exception {
        if (!Files.isDirectory(bench.tree().resolve("fs/ext4"))) {
            System.out.println("skipped: the tasks are about the Linux tree");
        } else if (bench.has("rg", "ripgrep")) {
            try (McpProcess server = new McpProcess(bench, "--tools=code")) {
                server.text("search", Map.of("pattern", "no_such_word_anywhere", "ignored", true));
                new ScriptedTasks(bench, server).measure();
                while (!server.indexStatus().required("complete").asBoolean()) {
                    Thread.sleep(50);
                }
                rare(bench, server);
                System.out.println("\nsymbol for a common name, asked once");
                for (String name : COMMON) {
                    Bench.figure(name + ": seconds", symbol(server, name).millis() / 1000);
                }
            }
        }
    }

    /** Every lap has a new name, so that it must parse. */
    private static void rare(Bench bench, McpProcess server) throws Exception {
        String exported = "rg -u --no-config --sort path -oIN -r '$1' '^EXPORT_SYMBOL_GPL\\((\\w{24,})\\)' drivers";
        List<String> all = new ArrayList<>(bench.run(exported).lines().toList());
        Collections.shuffle(all, new Random(1));
        Iterator<String> names = all.iterator();
        Race race = bench.race("symbol for a rare name, indexed")
                .custom("MCP", () -> symbol(server, names.next()))
                .process("ripgrep", "rg -u -n -w " + all.getLast() + " .", output -> "")
                .run();
        Bench.figure("rare name: symbol / ripgrep", race.millis("MCP") / race.millis("ripgrep"));
    }

    private static Race.Lap symbol(McpProcess server, String name) throws IOException {
        long start = System.nanoTime();
        String reply = server.text("symbol", Map.of("name", name, "ignored", true));
        double millis = (System.nanoTime() - start) / 1e6;
        if (reply.contains("time ran out") || (COMMON.contains(name) && reply.startsWith("No definition"))) {
            throw new IllegalStateException(name + " got: " + reply);
        }
        return new Race.Lap(millis, "");
    }
}
