package dev.trawl.cli.rg;

import static dev.trawl.testkit.Seeds.join;
import static dev.trawl.testkit.Seeds.pick;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Draws trees, and command lines to run in them. */
final class RandomSearches {
    private static final String[] FOLDERS = {"", "", "", "src/", "src/deep/", "docs/", ".cache/", "src.d/", "Build/"};
    private static final String[] NAMES = {"a.c", "b.py", "B.PY", "c.txt", "notes", ".env", "x y.md", "out.log", "a+"};
    private static final String[] GLOBS = {
        "*.c",
        "*.py",
        "!*.py",
        "src",
        "src/",
        "!src/",
        "/a.c",
        "src/**",
        "**/deep/*",
        "!.env",
        ".cache",
        "!.cache/",
        "*.{c,md}",
        "[a-b].*",
        "build",
        "notes",
        "!notes",
        "*",
        "!*/",
        "docs/*.txt",
        "?.txt",
        "*.log",
        "!out.log"
    };
    private static final String[] TEXT = {
        "foo", "foo", "Foo", "bar", "baz", "foobar", "x", "42", "a_b", " ", " ", " ", "  ", "\t", "(", ".", "-", "\"",
        "\\", "é", "É", "e\u0301", "内存", "😀"
    };
    private static final String[] PATTERNS = {
        "foo",
        "foo",
        "foo",
        "bar",
        "Foo",
        "ba[rz]",
        "foo|bar",
        "fo+",
        "\\w+",
        "\\d+",
        "^foo",
        "bar$",
        "^",
        "$",
        "^$",
        "",
        ".",
        "x*",
        "\\s+",
        "\\bfoo\\b",
        "\\<ba",
        "foo\\>",
        "(f)(o+)",
        "(?P<word>ba.)",
        "(foo)|(bar)",
        "foo.*bar",
        "[^a-z ]+",
        "\\p{Han}",
        "\\x{e9}",
        "(?i)FOO",
        "(?-u:\\xFF)",
        "[\\w&&[^o]]+",
        "(?x) f o o",
        "o{2}",
        "\\W",
        "absent",
        "("
    };
    private static final String[] MULTI_LINE_PATTERNS = {
        "foo\\n",
        "\\n",
        "\\w+\\n\\w+",
        "foo\\s+bar",
        "(?s)foo.*?bar",
        "o\\n+",
        "\\n\\n",
        "(ba.)\\s*(\\w)",
        "[^x]{9}",
        "r\\r?\\n"
    };
    private static final String[] PCRE_PATTERNS = {
        "(?<=foo)bar", "foo(?!bar)", "(o)\\1", "\\w+(?= )", "ba[rz]", "^foo", "bar$"
    };

    /** Each is one flag, with a space before its value. */
    private static final String[] CHOOSING = {
        "--hidden",
        "-.",
        "--no-hidden",
        "-u",
        "-uu",
        "-uuu",
        "-L",
        "--no-ignore",
        "--ignore",
        "--no-ignore-dot",
        "--no-ignore-vcs",
        "--ignore-vcs",
        "--no-ignore-exclude",
        "--no-ignore-global",
        "--no-ignore-parent",
        "--no-require-git",
        "--ignore-file ../rules",
        "--no-ignore-files",
        "--ignore-file-case-insensitive",
        "--glob-case-insensitive",
        "-tc",
        "-t py",
        "-Tpy",
        "-Tall",
        "--type=all",
        "--type-add c:notes",
        "--type-add py:include:md,txt",
        "--type-clear c",
        "-d0",
        "-d1",
        "--max-depth 2",
        "--max-filesize 60",
        "--max-filesize 1K",
        "--one-file-system",
        "--sortr path",
        "--sort modified",
        "--sortr modified",
        "--sort-files",
        "-j1",
        "--no-messages"
    };

    private static final String[] MATCHING = {
        "-i",
        "-s",
        "-S",
        "-w",
        "-x",
        "-v",
        "-v",
        "-F",
        "-U",
        "--multiline-dotall",
        "--crlf",
        "--null-data",
        "-a",
        "--binary",
        "-m1",
        "-m2",
        "-m0",
        "--stop-on-nonmatch",
        "--no-unicode",
        "--no-mmap",
        "--mmap",
        "-E none",
        "-E latin1",
        "-E utf-16le",
        "-E utf-8",
        "--engine auto",
        "-e baz",
        "-f ../patterns"
    };
    private static final String[] PRINTING = {
        "-n",
        "-n",
        "-N",
        "-b",
        "--column",
        "-H",
        "-I",
        "--heading",
        "--no-heading",
        "--vimgrep",
        "-p",
        "-0",
        "-o",
        "-o",
        "-r X",
        "-r <$1|$0>",
        "-r ${word}$$",
        "--replace=",
        "-A1",
        "-B1",
        "-B3",
        "-C2",
        "--passthru",
        "--trim",
        "-M8",
        "-M20",
        "--max-columns-preview",
        "--color always",
        "--color always",
        "--colors match:none",
        "--colors highlight:bg:0x11,2,3",
        "--colors line:style:intense",
        "--colors path:bg:7",
        "--colors column:style:underline",
        "--hyperlink-format vscode",
        "--hyperlink-format default",
        "--context-separator \\t==",
        "--no-context-separator",
        "--field-match-separator |",
        "--field-context-separator \\x00",
        "--path-separator :",
        "--stats",
        "--include-zero",
        "--line-buffered"
    };
    private static final String[] MODES = {
        "--json", "--json", "--json", "-c", "-c", "--count-matches", "-l", "--files-without-match", "-q", "--no-json"
    };

    private final Random random;
    private final Path root;
    private final List<String> files = new ArrayList<>();

    /** Writes a tree in {@code folder/tree}, and beside it a home and the files that flags name. */
    RandomSearches(Random random, Path folder) throws IOException {
        this.random = random;
        root = Files.createDirectories(folder.resolve("tree"));
        for (int left = random.nextInt(3, 12); left > 0; left--) {
            String name = pick(random, FOLDERS) + pick(random, NAMES);
            write(root.resolve(name), contents());

            files.add(name);
        }
        for (int left = random.nextInt(4); left > 0; left--) {
            rules(root.resolve(
                    pick(random, FOLDERS) + pick(random, ".gitignore", ".gitignore", ".ignore", ".rgignore")));
        }
        if (random.nextInt(3) > 0) {
            rules(root.resolve(pick(random, "", "", "", "src/") + ".git/info/exclude"));
        }
        if (random.nextInt(3) == 0) {
            rules(folder.resolve(pick(random, "home/.config/git/ignore", ".ignore", ".gitignore")));
        }
        if (random.nextInt(3) == 0) {
            Files.createSymbolicLink(
                    root.resolve("link"), Path.of(pick(random, "src", "missing", ".", files.getFirst())));
        }
        rules(folder.resolve("rules"));
        write(
                folder.resolve("patterns"),
                join(random, 0, 2, "foo\n", "x\r\n", "\\d\n", "\n").getBytes(UTF_8));
    }

    private void rules(Path file) throws IOException {
        StringBuilder rules = new StringBuilder();
        for (int left = random.nextInt(1, 4); left > 0; left--) {
            rules.append(pick(random, GLOBS)).append('\n');
        }
        write(file, rules.toString().getBytes(UTF_8));
    }

    private void write(Path file, byte[] bytes) throws IOException {
        Files.createDirectories(file.getParent());
        Files.write(file, bytes);
        Files.setLastModifiedTime(file, FileTime.fromMillis(random.nextInt(1 << 30) * 1000L));
    }

    private byte[] contents() {
        int kind = random.nextInt(16);
        String ending = kind < 2 ? "\r\n" : "\n";
        StringBuilder text = new StringBuilder();
        for (int left = random.nextInt(12); left > 0; left--) {
            text.append(join(random, 0, 7, TEXT));
            text.append(left > 1 || random.nextInt(4) > 0 ? ending : "");
        }
        int place = text.toString().offsetByCodePoints(0, random.nextInt(text.codePointCount(0, text.length()) + 1));
        return switch (kind) {
            case 2, 3 -> Names.encode(text.insert(place, '\0').toString());
            case 4 -> Names.encode(text.insert(place, '\uDCFF').toString());
            case 5 -> ("\uFEFF" + text).getBytes(random.nextBoolean() ? UTF_8 : StandardCharsets.UTF_16LE);
            // Binary data that is found only after some lines have been printed.
            case 6 ->
                Names.encode(random.nextInt(4) > 0 ? "" : text + ("=".repeat(999) + "\n").repeat(70) + "\0" + text);
            default -> Names.encode(text.toString());
        };
    }

    /** Flags with their values, and then operands. Any of the parts may be left out to make a simpler command. */
    List<List<String>> parts() {
        List<List<String>> parts = new ArrayList<>();
        boolean lists = random.nextInt(6) == 0;
        add(parts, lists ? 4 : random.nextInt(2) * 2, CHOOSING);
        for (int left = random.nextInt(lists ? 3 : 8); left == 1 || left == 2; left--) {
            parts.add(List.of(pick(random, "-g", "-g", "--iglob"), pick(random, GLOBS)));
        }
        add(parts, lists ? 0 : 3, MATCHING);
        add(parts, lists ? 1 : 5, PRINTING);
        add(parts, lists ? 0 : 1, MODES);
        Collections.shuffle(parts, random);
        if (parts.stream().anyMatch(part -> part.contains("modified"))) {
            // A link has its target's time, and ripgrep leaves files with equal times in the file system's order.
            parts.removeIf(List.of("-L")::equals);
        }
        parts.add(lists ? List.of("--files") : pattern());
        for (int left = random.nextInt(-1, 3); left > 0; left--) {
            String file = files.get(random.nextInt(files.size()));
            parts.add(List.of(
                    pick(random, file, file, file, file, ".", "./", "src", "./src/", "docs", "link", root.toString())));
        }
        return parts;
    }

    private List<String> pattern() {
        return switch (random.nextInt(10)) {
            case 0, 1 -> List.of("-U", "-e", pick(random, MULTI_LINE_PATTERNS));
            case 2 -> List.of(pick(random, "-P", "--engine=auto"), "-e", pick(random, PCRE_PATTERNS));
            default -> List.of("-e", pick(random, PATTERNS));
        };
    }

    private void add(List<List<String>> parts, int most, String[] flags) {
        for (int left = random.nextInt(most + 1); left > 0; left--) {
            parts.add(List.of(pick(random, flags).split(" ", 2)));
        }
    }

    /** A caller in the tree, who now and then has one of its files on standard input. */
    RgCall caller() {
        RgCall call = RgCall.in(root);
        return random.nextInt(10) == 0 ? call.reading(root.resolve(files.get(random.nextInt(files.size())))) : call;
    }
}
