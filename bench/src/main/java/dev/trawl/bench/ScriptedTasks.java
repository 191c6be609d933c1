package dev.trawl.bench;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The calls and characters of everyday questions about the Linux tree, with the code tools and with ripgrep plus
 * reading. No model takes part: both sides follow a script in which every call is right the first time. The reader
 * cannot know where a definition ends, so it takes 100 lines at a time, from 20 above the hit, until it has seen the end.
 */
final class ScriptedTasks {
    private static final String RG = "rg --no-config -u --sort path -n --heading ";
    /** What starts a function or a type in the kernel's style. */
    private static final String STARTS = "'^[a-zA-Z_].*[({]' ";

    private static final Pattern NUMBERED = Pattern.compile("(?m)^(\\d+):.*");
    private static final int WINDOW = 100;
    private static final int ABOVE = 20;

    private final Bench bench;
    private final McpProcess server;
    private final List<String> ours = new ArrayList<>();
    private final List<String> theirs = new ArrayList<>();
    private int oursCounted;
    private int theirsCounted;

    ScriptedTasks(Bench bench, McpProcess server) {
        this.bench = bench;
        this.server = server;
    }

    void measure() throws Exception {
        System.out.println("\neveryday tasks; the calls are scripted, and no model chose them");
        definitions("a long function", "^int ext4_map_blocks\\(", "ext4_map_blocks");
        definitions("a short function", "^void ihold\\(", "ihold");
        definitions("a struct", "^struct ext4_inode_info \\{", "ext4_inode_info");
        definitions("a macro", "^#define wait_event_freezable\\(", "wait_event_freezable");
        definitions(
                "three functions",
                "^\\w.*\\b(vfs_fsync_range|vfs_truncate|vfs_llseek)\\(.*\\)$",
                "vfs_fsync_range",
                "vfs_truncate",
                "vfs_llseek");
        callers("the callers in a folder", "ext4_map_blocks", "fs/ext4");
        callers("the callers in the tree", "iomap_dio_rw", ".");
        contents("what a file defines", "fs/ext4/inode.c");
        message("the function behind a message", "VFS: Busy inodes after unmount", "generic_shutdown_super");
        figures("all tasks", ours, theirs);
    }

    private void definitions(String title, String regex, String... names) throws Exception {
        String reply = tool("symbol", Map.of("name", List.of(names)));
        readAround(shell(RG + "'" + regex + "' ."), reply);
        done(title);
    }

    /** A second call prints the last start of a function before each hit, as a skilled user would have it do. */
    private void callers(String title, String name, String path) throws Exception {
        String regex = "\\b" + name + "\\(";
        String reply = tool("search", Map.of("pattern", regex, "path", path, "enclosing", true));
        String hits = shell(RG + "'" + regex + "' " + path);
        require(
                NUMBERED.matcher(reply).results().count()
                        == NUMBERED.matcher(hits).results().count(),
                reply);
        List<String> files =
                hits.lines().filter(line -> line.matches("[\\w./-]+")).toList();
        shell(RG + "-e " + STARTS + "-e '" + regex + "' " + String.join(" ", files)
                + " | grep --no-group-separator -B1 -E '" + regex + "'");
        done(title);
    }

    private void contents(String title, String file) throws Exception {
        require(tool("outline", Map.of("path", file)).contains("ext4_map_blocks"), file);
        shell(RG + STARTS + file);
        done(title);
    }

    private void message(String title, String text, String function) throws Exception {
        require(tool("search", Map.of("pattern", text, "enclosing", true)).contains(" " + function + "\n"), text);
        readAround(shell(RG + "'" + text + "' ."), tool("symbol", Map.of("name", function)));
        done(title);
    }

    /** Reads round each hit until it has the last line that {@code symbol} gave of that file. */
    private void readAround(String hits, String definitions) throws Exception {
        for (String group : hits.replace("./", "").split("\n\n", -1)) {
            List<String> hit = group.lines().toList();
            List<String> wanted = definitions
                    .lines()
                    .dropWhile(line -> !line.equals(hit.getFirst()))
                    .takeWhile(line -> !line.isEmpty())
                    .toList();
            require(!wanted.isEmpty(), group + "\nis missing from\n" + definitions);
            List<String> file = Files.readAllLines(bench.tree().resolve(hit.getFirst()));
            for (int from = Math.max(1, number(hit.get(1)) - ABOVE); from <= number(wanted.getLast()); from += WINDOW) {
                StringBuilder window = new StringBuilder();
                for (int line = from; line < from + WINDOW && line <= file.size(); line++) {
                    window.append(line + ":" + file.get(line - 1) + "\n");
                }
                theirs.add(window.toString());
            }
            require(theirs.getLast().contains(wanted.getLast() + "\n"), wanted.getLast());
        }
    }

    private static int number(String line) {
        return Integer.parseInt(line.substring(0, line.indexOf(':')));
    }

    private static void require(boolean agreed, String about) {
        if (!agreed) {
            throw new IllegalStateException("the answers differ: " + about);
        }
    }

    private String tool(String name, Map<String, ?> arguments) throws Exception {
        Map<String, Object> all = new HashMap<>(arguments);
        if (!name.equals("outline")) {
            // Debian's copy of the tree has a .gitignore that ignores all of it.
            all.put("ignored", true);
        }
        ours.add(server.text(name, all));
        return ours.getLast();
    }

    private String shell(String script) throws Exception {
        theirs.add(bench.run(script));
        return theirs.getLast();
    }

    private void done(String title) {
        figures(title, ours.subList(oursCounted, ours.size()), theirs.subList(theirsCounted, theirs.size()));
        oursCounted = ours.size();
        theirsCounted = theirs.size();
    }

    private static void figures(String title, List<String> code, List<String> ripgrep) {
        Bench.figure(title + ": calls, code", code.size());
        Bench.figure(title + ": calls, ripgrep", ripgrep.size());
        Bench.figure(title + ": characters, code", String.join("", code).length());
        Bench.figure(title + ": characters, ripgrep", String.join("", ripgrep).length());
    }
}
