package dev.trawl.internal.grep;

import static dev.trawl.testkit.Seeds.join;
import static dev.trawl.testkit.Seeds.pick;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Trawl;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.search.ReadSpec;
import dev.trawl.internal.search.ReadSpec.Binary;
import dev.trawl.internal.search.ReadSpec.Rules;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.SearchSpec;
import dev.trawl.internal.search.SearchSpec.Flag;
import dev.trawl.testkit.Peer;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** By ripgrep's rules a sink hears what ripgrep's does, which its JSON shows. */
class RipgrepRulesTest {
    private static final Pattern LINES = Pattern.compile(
            "\"type\":\"(match|context)\".*?\"lines\":\\{\"(text|bytes)\":\"(.*?)\"},"
                    + "\"line_number\":(\\d+),\"absolute_offset\":(\\d+)",
            Pattern.DOTALL);
    private static final Pattern END = Pattern.compile(
            "\"type\":\"end\".*\"binary_offset\":(\\w+).*\"bytes_searched\":(\\d+).*\"matched_lines\":(\\d+)");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(u....|.)");

    @TempDir
    Path base;

    @BeforeAll
    static void needsRipgrep15() {
        Peer.RIPGREP.require();
    }

    @Test
    void smallFiles() {
        Seeds.check(400, random -> compare(random, random.nextInt(30)));
    }

    @Test
    void aByteOrderMarkAloneIsAnEmptyFile() throws IOException {
        Files.write(base.resolve("file"), new byte[] {(byte) 0xFF, (byte) 0xFE});
        SearchSpec spec = new SearchSpec(
                new RegexSpec(List.of("$"), RegexSpec.Syntax.RIPGREP, Set.of()),
                new ReadSpec(Rules.BYTES, Binary.STOP_AT_FIRST_NUL, null, false, null),
                Set.of(Flag.EVERY_FILE),
                0,
                0,
                Long.MAX_VALUE);

        assertThat(Transcript.of(Trawl.find(base), spec, CompiledSearch.Sizes.DEFAULT))
                .containsExactly("end 0 0 -1");
    }

    @Test
    void filesOfSeveralBuffers() {
        Seeds.check(60, random -> compare(random, random.nextInt(500, 3000)));
    }

    private void compare(Random random, int lines) throws IOException {
        List<String> words = new ArrayList<>();
        Set<RegexSpec.Flag> regexFlags = new HashSet<>();
        Set<Flag> flags = new HashSet<>(Set.of(Flag.EVERY_FILE));
        boolean multiline = sometimes(random, 3, words, "-U", regexFlags, RegexSpec.Flag.MULTI_LINE);
        boolean nulls = sometimes(random, 10, words, "--null-data", regexFlags, RegexSpec.Flag.NULL_DATA);
        boolean invert = sometimes(random, 5, words, "-v", flags, Flag.INVERT);
        if (!nulls) {
            sometimes(random, 6, words, "--crlf", regexFlags, RegexSpec.Flag.CRLF);
        }
        // With -v, ripgrep passes over the first line at which it should stop.
        if (!multiline && !invert) {
            sometimes(random, 8, words, "--stop-on-nonmatch", flags, Flag.STOP_ON_NONMATCH);
        }
        boolean plain = sometimes(random, 8, words, "--passthru", flags, Flag.PASSTHRU) || random.nextBoolean();
        int before = plain ? 0 : random.nextInt(3);
        int after = plain ? 0 : random.nextInt(3);
        words.add(plain ? "" : "-B" + before + " -A" + after);
        // With -v, ripgrep may go on past the limit in the last match's context.
        long max = random.nextInt(4) == 0 && !(invert && after > 0) ? random.nextInt(1, lines / 4 + 2) : Long.MAX_VALUE;
        words.add(max == Long.MAX_VALUE ? "" : "-m" + max);
        String pattern = multiline && !nulls
                ? pick(random, "a\\nb", "a\\s+", "\\n\\n", "b$\\s*^a?", "(?s)c.*?a", "\\n?", "é\\r?\\n")
                : pick(random, "a", "ab", "é", "c.*a", "b|c");

        String encoding = lines > 100
                ? pick(random, "auto", "none")
                : pick(random, "auto", "auto", "auto", "none", "utf-8", "windows-1252", "utf-16le");
        boolean mapped = random.nextBoolean();
        Binary binary = List.of(
                        Binary.STOP_AT_FIRST_NUL, Binary.STOP_AT_FIRST_NUL, Binary.NUL_ENDS_LINE, Binary.AS_TEXT)
                .get(random.nextInt(4));
        words.addAll(List.of("-E", encoding, mapped ? "--mmap" : "--no-mmap"));
        words.add(binary == Binary.STOP_AT_FIRST_NUL ? "" : binary == Binary.NUL_ENDS_LINE ? "--binary" : "-a");
        Rules rules = encoding.equals("none") ? Rules.RAW : Rules.BYTES;
        ReadSpec.NulCheck nulCheck = mapped ? ReadSpec.NulCheck.START_AND_GIVEN_LINES : ReadSpec.NulCheck.EVERY_BUFFER;
        SearchSpec spec = new SearchSpec(
                new RegexSpec(List.of(pattern), RegexSpec.Syntax.RIPGREP, regexFlags),
                new ReadSpec(
                        rules,
                        binary,
                        nulCheck,
                        encoding.contains("-") ? Charset.forName(encoding) : null,
                        false,
                        null),
                flags,
                before,
                after,
                max);
        Files.write(base.resolve("file"), contents(random, lines, nulls));

        String command = "rg --no-config -j1 --json " + String.join(" ", words) + " -e '" + pattern + "' .";
        Shell.Ran ripgrep = Shell.run(base, command);
        if (ripgrep.err().contains("panicked")) {
            // Some mixes of -U, -v and -m crash it. With more than one thread it would then hang.
            return;
        }
        List<String> theirs = calls(ripgrep.out());
        List<String> ours = new ArrayList<>(Transcript.of(Trawl.find(base), spec, CompiledSearch.Sizes.DEFAULT));
        ours.removeIf("--"::equals);
        if (invert && max != Long.MAX_VALUE) {
            // ripgrep counts as searched the lines that it had looked ahead to.
            ours.removeLast();
            theirs.removeIf(call -> call.startsWith("end"));
        }
        Transcript.assertSame(withLines(ours), withLines(theirs), command);
    }

    /** The JSON leaves out a file with no lines to show. */
    private static List<String> withLines(List<String> calls) {
        return calls.isEmpty() || calls.getFirst().startsWith("end") ? List.of() : calls;
    }

    private static <F> boolean sometimes(
            Random random, int oneIn, List<String> words, String word, Set<F> flags, F flag) {
        return random.nextInt(oneIn) == 0 && words.add(word) && flags.add(flag);
    }

    private static byte[] contents(Random random, int lines, boolean nulls) {
        int form = random.nextInt(12);
        StringBuilder text = new StringBuilder(form < 2 ? "\uFEFF" : "");
        String[] endings = (nulls ? "\0,\0,\n" : pick(random, "\n", "\n", "\n,\r\n")).split(",", -1);
        int nul = random.nextInt(3) == 0 ? random.nextInt(lines + 1) : -1;
        for (int i = 0; i < lines; i++) {
            text.append(join(random, 0, 3, "a", "b", "c", "é", " ", "-", form == 0 ? "-" : "\uDCE9"));
            text.append(lines > 100 && random.nextInt(3) == 0 ? "#".repeat(random.nextInt(600)) : "");
            // Transcoded, ripgrep's buffers end wherever its decoder does.
            text.append(i == nul && (form > 0 || lines < 100) ? "\0a" : "");
            text.append(i == lines - 1 && random.nextInt(3) == 0 ? "" : pick(random, endings));
        }
        return form == 0 ? text.toString().getBytes(StandardCharsets.UTF_16LE) : Names.encode(text.toString());
    }

    private static List<String> calls(String json) {
        List<String> calls = new ArrayList<>();
        for (String message : json.split("\n", 0)) {
            Matcher lines = LINES.matcher(message);
            Matcher end = END.matcher(message);
            if (lines.find()) {
                byte[] text = lines.group(2).equals("bytes")
                        ? Base64.getDecoder().decode(lines.group(3))
                        : unescaped(lines.group(3)).getBytes(UTF_8);
                calls.add(
                        String.join(" ", lines.group(1), lines.group(4), lines.group(5), new String(text, ISO_8859_1)));
            } else if (end.find()) {
                calls.add("end " + end.group(3) + " " + end.group(2) + " "
                        + end.group(1).replace("null", "-1"));
            }
        }
        return calls;
    }

    private static String unescaped(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(escape -> Matcher.quoteReplacement(
                        escape.group(1).length() > 1
                                ? Character.toString(
                                        Integer.parseInt(escape.group(1).substring(1), 16))
                                : escape.group().translateEscapes()));
    }
}
