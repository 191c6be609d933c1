package dev.trawl.internal.regex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.grep.RegexException;
import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.RegexSpec.Flag;
import dev.trawl.internal.search.RegexSpec.Syntax;
import dev.trawl.internal.text.Bytes;
import dev.trawl.testkit.Peer;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares the matching lines, the matches and their groups with those of the real ripgrep. */
class RealRipgrepTest {
    private static final Map<Flag, String> OPTIONS = Map.of(
            Flag.FIXED, "-F",
            Flag.IGNORE_CASE, "-i",
            Flag.SMART_CASE, "-S",
            Flag.WORD, "-w",
            Flag.WHOLE_LINE, "-x",
            Flag.MULTI_LINE, "-U",
            Flag.DOT_ALL, "--multiline-dotall",
            Flag.CRLF, "--crlf",
            Flag.NULL_DATA, "--null-data",
            Flag.NO_UNICODE, "--no-unicode");
    private static final String REFUSED = "refused";

    @TempDir
    Path directory;

    @BeforeAll
    static void needsRipgrep() {
        Peer.RIPGREP.require();
        Shell.require("rg --pcre2-version");
    }

    @Test
    void linesMatchesAndGroupsAreRipgreps() {
        Seeds.check(250, random -> {
            RegexSpec spec = RandomSearch.spec(
                    random,
                    Syntax.RIPGREP,
                    Flag.FIXED,
                    random.nextBoolean() ? Flag.IGNORE_CASE : Flag.SMART_CASE,
                    random.nextBoolean() ? Flag.WORD : Flag.WHOLE_LINE,
                    random.nextBoolean() ? Flag.CRLF : Flag.NULL_DATA,
                    Flag.NO_UNICODE);
            compareLines(spec, RandomSearch.text(random, 60, spec.terminator(), true));
        });
    }

    @Test
    void anyMixOfSyntaxIsReadOrRefusedAsByRipgrep() {
        String[] pieces = """
                a a a b A é 1 2 , - - ( ( ) ) ) (?: (?i) (?x) (?x) (?-u) (?R) (?U) (?s-m: (?P<n> (?<é> [ [ [ [^ ] ] ] ] ^ $ && -- ~~
                [:alpha:] [:^word:] [: :] { } {2} {1,} {,2} \\ \\b \\B \\w \\D \\pL \\p{ Greek} \\p{L} start} \\< \\> \\x 61
                \\xE9 \\u00e9 \\u{ \\- \\t . * + ? | < _ \\A""".split("\\s+");
        Seeds.check(200, random -> {
            String pattern = Seeds.join(random, 1, 7, pieces).replace("_", " ");
            compareLines(
                    new RegexSpec(List.of(pattern), Syntax.RIPGREP, Set.of()),
                    RandomSearch.text(random, 30, '\n', true));
        });
    }

    @Test
    void lookAroundAndBackReferencesArePcres() {
        Seeds.check(120, random -> {
            RegexSpec spec = RandomSearch.spec(
                    random,
                    Syntax.PCRE,
                    Flag.FIXED,
                    random.nextBoolean() ? Flag.IGNORE_CASE : Flag.SMART_CASE,
                    random.nextBoolean() ? Flag.WORD : Flag.WHOLE_LINE,
                    Flag.NO_UNICODE);
            // Java takes the dotless i for a case of i.
            if (!spec.patterns().toString().contains("\u0131")) {
                String text = new String(RandomSearch.text(random, 60, '\n', false), UTF_8);
                compareLines(spec, text.replace("\u0131", "").getBytes(UTF_8));
            }
        });
    }

    @Test
    void matchesAcrossLinesAreRipgreps() {
        Seeds.check(80, random -> {
            RegexSpec drawn = RandomSearch.spec(random, Syntax.RIPGREP, Flag.IGNORE_CASE, Flag.DOT_ALL, Flag.CRLF);
            String across = Seeds.pick(random, "\\n", "\\s+", "[^b]", "(?s:.{1,9}?)");
            String regex = "(?:" + drawn.patterns().getFirst() + ")" + across + Seeds.pick(random, "", "a", "^\\w+$");
            Set<Flag> flags = EnumSet.of(Flag.MULTI_LINE);
            flags.addAll(drawn.flags());
            RegexSpec spec = new RegexSpec(List.of(regex), Syntax.RIPGREP, flags);
            byte[] text = RandomSearch.text(random, 60, '\n', true);
            String json = ripgrep(spec, text, "--json");
            assertThat(answer(spec, matcher -> spans(matcher, text)))
                    .as("%s", spec)
                    .isEqualTo(json.equals(REFUSED) ? json : spans(json));
        });
    }

    @Test
    void everyPropertyHasRipgrepsMembers() throws IOException {
        String all = IntStream.range(0, 0x20000)
                .filter(c -> c > '\r' && (c < 0x400 || c % 7 == 0) && Character.getType(c) != Character.SURROGATE)
                .mapToObj(c -> Character.toString(c) + "\n")
                .collect(Collectors.joining());
        String names =
                "L|Lowercase Letter|gc=LC|Cn|punct|Any|ASCII|Assigned|isGreek|Script:Han|sc!=Latn|scx=Hira|age=6.0"
                        + "|Age:V15_1|White_Space|Emoji|Math|XID_Start|Dash|gcb=Extend|wb=ALetter|sb=Upper|Elvish|sc=L|=L";
        for (String name : names.split("\\|", -1)) {
            compareLines(new RegexSpec(List.of("\\p{" + name + "}"), Syntax.RIPGREP, Set.of()), all.getBytes(UTF_8));
        }
    }

    private void compareLines(RegexSpec spec, byte[] text) throws IOException {
        String template = spec.syntax() == Syntax.PCRE ? "<$0>" : "<$0|$1|$2>";
        String expected = ripgrep(spec, text, "-b -r '" + template + "'");
        String actual = answer(spec, matcher -> replaced(matcher, spec, text));
        // With -P, ripgrep puts empty matches inside some characters, and Trawl inside none.
        String[] theirs = expected.replace("<>", "").split("[\n\0]", -1);
        String[] ours = actual.replace("<>", "").split("[\n\0]", -1);
        for (int i = 0; i < Math.min(ours.length, theirs.length); i++) {
            assertThat(ours[i]).as("%s", spec).isEqualTo(theirs[i]);
        }
        assertThat(ours).as("%s", spec).hasSameSizeAs(theirs);
    }

    private static String answer(RegexSpec spec, Function<RegexMatcher, String> search) {
        try (RegexMatcher matcher = CompiledRegex.of(spec).matcher(new Cancellation())) {
            return search.apply(matcher);
        } catch (RegexException refused) {
            return REFUSED;
        }
    }

    private String ripgrep(RegexSpec spec, byte[] text, String printing) throws IOException {
        Files.write(directory.resolve("text"), text);
        Files.write(directory.resolve("patterns"), spec.patterns());
        String options = spec.flags().stream().map(OPTIONS::get).collect(Collectors.joining(" "))
                + (spec.syntax() == Syntax.PCRE ? " -P " : " ");
        Shell.Ran ran =
                Shell.run(directory, "rg --no-config -a -E none -f patterns " + options + printing + " text > out");
        return ran.status() == 2
                ? REFUSED
                : Files.readString(directory.resolve("out"), ISO_8859_1).replace("\r\n", "\n");
    }

    private static String replaced(RegexMatcher matcher, RegexSpec spec, byte[] text) {
        String bytes = new String(text, ISO_8859_1);
        StringBuilder out = new StringBuilder();
        int count = matcher.findLines(Arrays.copyOf(text, text.length + Bytes.PADDING), 0, text.length, text.length);
        for (int line = 0; line < count; line++) {
            int at = matcher.lineStart(line);
            int end = matcher.lineEnd(line) - 1;
            end -= spec.has(Flag.CRLF) && end > at && text[end - 1] == '\r' ? 1 : 0;
            out.append(at).append(':');
            for (boolean found = matcher.find(text, 0, end, at); found; found = matcher.findNext()) {
                out.append(bytes, at, matcher.start());
                for (int group = 0; group < (spec.syntax() == Syntax.PCRE ? 1 : 3); group++) {
                    out.append(group == 0 ? '<' : '|');
                    out.append(
                            matcher.start(group) < 0 ? "" : bytes.substring(matcher.start(group), matcher.end(group)));
                }
                out.append('>');
                at = matcher.end();
            }
            out.append(bytes, at, end).append(spec.has(Flag.CRLF) ? "\r\n" : spec.terminator());
        }
        return out.toString().replace("\r\n", "\n");
    }

    private static String spans(RegexMatcher matcher, byte[] text) {
        StringBuilder out = new StringBuilder();
        for (boolean found = matcher.find(text, 0, text.length, 0); found; found = matcher.findNext()) {
            out.append(matcher.start()).append('-').append(matcher.end()).append(' ');
        }
        return out.toString();
    }

    private static String spans(String json) {
        StringBuilder out = new StringBuilder();
        Matcher field = Pattern.compile("\"absolute_offset\":(\\d+)|\"start\":(\\d+),\"end\":(\\d+)")
                .matcher(json);
        for (int offset = 0; field.find(); ) {
            if (field.group(1) != null) {
                offset = Integer.parseInt(field.group(1));
            } else {
                out.append(offset + Integer.parseInt(field.group(2))).append('-');
                out.append(offset + Integer.parseInt(field.group(3))).append(' ');
            }
        }
        return out.toString();
    }
}
