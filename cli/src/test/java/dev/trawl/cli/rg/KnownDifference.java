package dev.trawl.cli.rg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The differences from ripgrep's results that {@code docs/ripgrep.md} lists.
 *
 * <p>Each is judged on a command from which no part can be left out without losing the difference. So the flags that it
 * names must be among the causes, and the outputs must differ in the way that it names.
 */
enum KnownDifference {
    /** With -v, ripgrep goes on to the next matching line before it asks whether to stop. */
    INVERTED_SEARCH_READS_ON {
        @Override
        boolean explains(Runs runs) {
            boolean stopsEarly = runs.has("--stop-on-nonmatch") || (runs.hasLimit() && runs.hasContext());
            return runs.has("-v") && stopsEarly && (runs.ripgrepPrintsMore() || runs.showsOtherContext());
        }
    },
    INVERTED_SEARCH_COUNTS_MORE_BYTES {
        @Override
        boolean explains(Runs runs) throws IOException {
            boolean stopsEarly = runs.hasLimit() || runs.has("--stop-on-nonmatch") || runs.hasBinaryFile();
            return runs.has("-v") && stopsEarly && runs.agreeAfter(KnownDifference::withoutBytesSearched);
        }
    },
    INVERTED_SEARCH_MEETS_BINARY_DATA {
        @Override
        boolean explains(Runs runs) throws IOException {
            return runs.has("-v")
                    && (runs.hasLimit() || runs.has("-l", "-q", "--stop-on-nonmatch"))
                    && runs.agreeWithoutBinaryFiles();
        }
    },
    MATCH_IN_CONTEXT_AFTER_THE_LIMIT {
        @Override
        boolean explains(Runs runs) {
            return runs.hasLimit()
                    && runs.hasContext()
                    && (runs.agreeAfter(KnownDifference::withoutBytesSearched)
                            || runs.trawlSelectsMore()
                            || (runs.has("-U") && runs.agreeAfter(KnownDifference::withoutMarks)));
        }
    },
    EMPTY_MATCH_TOWARDS_THE_LIMIT {
        @Override
        boolean explains(Runs runs) {
            return runs.has("-U") && runs.hasLimit() && runs.has("^", "$", "^$");
        }
    },
    LINES_JUST_BEFORE_BINARY_DATA {
        @Override
        boolean explains(Runs runs) throws IOException {
            return (runs.hasContext() || runs.has("-E", "-U") || runs.call().input() != null)
                    && runs.hasLateBinaryData()
                    && runs.agreeWithoutBinaryFiles();
        }
    },
    /** Ripgrep looks for the next match in the rest of the text alone. */
    TEXT_BEFORE_A_MULTI_LINE_MATCH {
        @Override
        boolean explains(Runs runs) {
            return runs.has("-U")
                    && runs.has("-w", "-x")
                    && (runs.has("-v") ? runs.trawlSelectsMore() : runs.ripgrepPrintsMore());
        }
    },
    REPLACED_MATCH_PAST_THE_LIMIT {
        @Override
        boolean explains(Runs runs) {
            return runs.has("-U")
                    && runs.hasLimit()
                    && runs.has("-r", "--replace=")
                    && runs.ripgrep().out().length() > runs.trawl().out().length();
        }
    },
    CONTEXT_OF_AN_EMPTY_MATCH_AT_THE_END {
        @Override
        boolean explains(Runs runs) throws IOException {
            return runs.has("-U")
                    && runs.has("-B1", "-B3", "-C2")
                    && (runs.hasEmptyPattern() || runs.has("^", "$", "^$"))
                    && runs.ripgrepPrintsMore();
        }
    },
    ANCHOR_BESIDE_NUL {
        @Override
        boolean explains(Runs runs) throws IOException {
            return runs.has("-U") && runs.has("--null-data") && runs.has("-x") && runs.agreeWithoutBinaryFiles();
        }
    },
    HALF_A_CHARACTER_AT_THE_END {
        @Override
        boolean explains(Runs runs) throws IOException {
            return runs.has("utf-16le") && runs.agreeOnceFilesAre(text -> text.length() % 2 == 0 ? text : text + " ");
        }
    },
    EMPTY_MATCH_INSIDE_A_CHARACTER {
        @Override
        boolean explains(Runs runs) throws IOException {
            return runs.has("-P", "--engine=auto", "auto")
                    && runs.hasEmptyPattern()
                    && runs.ripgrep().out().length() >= runs.trawl().out().length()
                    && runs.agreeOnceFilesAre(text -> text.replaceAll("[^\\x00-\\x7F]", "~"));
        }
    },
    DOLLAR_AFTER_LF_WITH_CRLF {
        @Override
        boolean explains(Runs runs) throws IOException {
            return runs.has("--crlf")
                    && runs.has("--passthru", "--stop-on-nonmatch")
                    && runs.agreeOnceFilesAre(text -> Runs.isUtf16(text)
                            ? text.replaceAll("(?<!\r\0)\n\0", "\r\0\n\0")
                            : text.replaceAll("(?<!\r)\n", "\r\n"));
        }
    };

    abstract boolean explains(Runs runs) throws IOException;

    static boolean isKnown(Runs runs) throws IOException {
        for (KnownDifference known : values()) {
            if (known.explains(runs)) {
                return true;
            }
        }
        return false;
    }

    private static String withoutBytesSearched(String out) {
        return out.replaceAll("\"bytes_searched\":\\d+|\\d+ bytes searched", "");
    }

    /** Leaves out what tells a match from context, and the counts that follow from that. */
    private static String withoutMarks(String out) {
        return out.replaceAll("\"type\":\"(match|context)\"|\"submatches\":.*|[-:]|\\d+", "");
    }

    /** One command, and what each program gave. */
    record Runs(RgCall call, Shell.Ran ripgrep, Shell.Ran trawl) {
        /** The status with which ripgrep crashes, as it does on a few multi-line searches with a count. */
        private static final int PANIC = 101;

        static Runs of(RgCall call) throws IOException {
            try {
                return new Runs(call, call.ripgrep(), call.trawl());
            } catch (InterruptedException stopped) {
                throw new IOException(stopped);
            }
        }

        boolean agree() {
            return ripgrep.status() == PANIC || agreeAfter(out -> out);
        }

        private boolean agreeAfter(UnaryOperator<String> change) {
            return ripgrep.status() == trawl.status()
                    && change.apply(ripgrep.out()).equals(change.apply(trawl.out()));
        }

        private boolean has(String... anyOf) {
            return Arrays.stream(anyOf).anyMatch(call.words()::contains);
        }

        private boolean hasLimit() {
            return has("-m1", "-m2");
        }

        private boolean hasContext() {
            return has("-A1", "-B1", "-B3", "-C2", "--passthru");
        }

        private boolean hasEmptyPattern() throws IOException {
            Path patterns = call.directory().resolveSibling("patterns");
            return has("")
                    || has("x*")
                    || (has("-f") && Files.readAllLines(patterns).contains(""));
        }

        private boolean ripgrepPrintsMore() {
            return ripgrep.status() == trawl.status() && isAmong(trawl, ripgrep);
        }

        /** Having stopped at a later line, ripgrep shows the context of that one. */
        private boolean showsOtherContext() {
            return has("--stop-on-nonmatch")
                    && hasContext()
                    && ripgrep.status() == trawl.status()
                    && linesOf(ripgrep).size() >= linesOf(trawl).size();
        }

        private boolean trawlSelectsMore() {
            return ripgrep.status() == trawl.status() && isAmong(ripgrep, trawl);
        }

        /** Whether all the lines that one printed are, in order, among the other's. */
        private static boolean isAmong(Shell.Ran fewer, Shell.Ran more) {
            Iterator<String> rest = linesOf(more).iterator();
            for (String line : linesOf(fewer)) {
                boolean found = false;
                while (!found && rest.hasNext()) {
                    found = rest.next().equals(line);
                }
                if (!found) {
                    return false;
                }
            }
            return true;
        }

        private static List<String> linesOf(Shell.Ran ran) {
            return Stream.of(ran.out().split("[\n\0]", -1))
                    .map(KnownDifference::withoutMarks)
                    .filter(line -> !line.isEmpty())
                    .toList();
        }

        private boolean hasBinaryFile() throws IOException {
            return hasNulFrom(0);
        }

        private boolean hasLateBinaryData() throws IOException {
            return hasNulFrom(has("-E") ? 0 : 8192);
        }

        private boolean hasNulFrom(int offset) throws IOException {
            for (Path file : files()) {
                if (Files.readString(file, ISO_8859_1).indexOf(0) >= offset) {
                    return true;
                }
            }
            return false;
        }

        private boolean agreeWithoutBinaryFiles() throws IOException {
            return hasBinaryFile() && agreeOnceFilesAre(text -> isUtf16(text) ? text : text.replace('\0', '~'));
        }

        private static boolean isUtf16(String text) {
            return text.startsWith("\u00FF\u00FE");
        }

        /** Whether the difference goes when its supposed cause is taken out of the files. They are then put back. */
        private boolean agreeOnceFilesAre(UnaryOperator<String> change) throws IOException {
            List<Path> files = files();
            List<String> texts = new ArrayList<>();
            for (Path file : files) {
                texts.add(Files.readString(file, ISO_8859_1));
                rewrite(file, change.apply(texts.getLast()));
            }
            boolean agree = of(call).agree();
            for (int i = 0; i < files.size(); i++) {
                rewrite(files.get(i), texts.get(i));
            }
            return agree;
        }

        private static void rewrite(Path file, String text) throws IOException {
            var modified = Files.getLastModifiedTime(file);
            Files.setLastModifiedTime(Files.writeString(file, text, ISO_8859_1), modified);
        }

        private List<Path> files() throws IOException {
            try (Stream<Path> all = Files.walk(call.directory())) {
                return all.filter(path -> Files.isRegularFile(path) && !Files.isSymbolicLink(path))
                        .toList();
            }
        }
    }
}
