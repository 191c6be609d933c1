package dev.trawl.cli.rg;

import dev.trawl.Query;
import dev.trawl.cli.dialect.Flag;
import dev.trawl.cli.dialect.UsageException;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.search.ReadSpec;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.SearchSpec;
import dev.trawl.internal.select.SelectedFile;
import dev.trawl.walk.Entry;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a command line asks for.
 *
 * @param files the files to search or list
 * @param search how to search them, with no patterns if they are only listed
 * @param triesPcre whether patterns that ripgrep's syntax refuses are tried again in PCRE's
 * @param writesAtOnce whether each result is written as it comes
 */
record RgRequest(
        RgMode mode,
        SearchPaths paths,
        Query files,
        SearchSpec search,
        boolean triesPcre,
        PrintFormat format,
        boolean quiet,
        boolean stats,
        boolean includeZero,
        boolean writesAtOnce) {

    /** Reads any pattern files, and throws {@link UsageException} for words that cannot be run. */
    static RgRequest of(RgWords words, Invocation invocation, RgMessages messages) throws IOException {
        RgMode mode = RgMode.of(words);
        List<String> operands = words.operands();
        List<String> patterns = List.of();
        if (mode.searches() && words.isOn(RgFlag.REGEXP, RgFlag.FILE)) {
            patterns = SearchFlags.patterns(words, invocation);
        } else if (mode.searches()) {
            if (operands.isEmpty()) {
                throw new UsageException("a pattern is needed: rg PATTERN [PATH...], or rg --files to list files");
            }
            patterns = List.of(operands.getFirst());
            operands = operands.subList(1, operands.size());
        }
        boolean inputIsUsed = mode.searches() && words.values(RgFlag.FILE).contains(SearchPaths.STANDARD_INPUT);
        if (inputIsUsed && operands.contains(SearchPaths.STANDARD_INPUT)) {
            throw new UsageException("standard input cannot give both the patterns and the text; name a file for one");
        }
        SearchPaths paths = SearchPaths.of(operands, mode.searches() && !inputIsUsed, invocation);
        SearchSpec search = SearchFlags.spec(words, patterns, paths, invocation);
        Flag buffering = words.winner(RgFlag.LINE_BUFFERED, RgFlag.BLOCK_BUFFERED);
        return new RgRequest(
                mode,
                paths,
                FileFlags.query(words, mode, paths, invocation, messages),
                search,
                SearchFlags.engine(words).equals("auto"),
                PrintFormat.of(words, mode, paths, search.regex(), invocation),
                words.isOn(RgFlag.QUIET),
                mode == RgMode.JSON || (mode.searches() && words.isOn(RgFlag.STATS)),
                words.isOn(RgFlag.INCLUDE_ZERO),
                buffering == null ? invocation.stream(1).isTerminal() : buffering == RgFlag.LINE_BUFFERED);
    }

    boolean inverts() {
        return search.has(SearchSpec.Flag.INVERT);
    }

    /** False for a search that is sure to find nothing, and so opens no file. */
    boolean canMatch() {
        return search.maxCountPerFile() > 0
                && (inverts() || !search.regex().patterns().isEmpty());
    }

    /** A search that does no more work than this request's output needs. */
    SearchSpec narrowed(RegexSpec regex, boolean multiLine) {
        SearchSpec spec = new SearchSpec(
                regex, search.reading(), search.flags(), search.before(), search.after(), search.maxCountPerFile());
        boolean printsLines = mode.printsLines() && !quiet;
        boolean counts = !quiet && (mode == RgMode.COUNT || mode == RgMode.COUNT_MATCHES);
        SearchSpec narrow = printsLines && format.lineNumbers() ? spec : spec.with(SearchSpec.Flag.NO_LINE_NUMBERS);
        if (mode == RgMode.FILES_WITHOUT_MATCH || (counts && includeZero)) {
            narrow = narrow.with(SearchSpec.Flag.EVERY_FILE);
        }
        if (printsLines || stats || (counts && (multiLine || mode == RgMode.COUNT_MATCHES))) {
            return narrow;
        }
        narrow = narrow.with(SearchSpec.Flag.COUNT_ONLY);
        // Binary data after a match still bears on the exit status of --files-without-match.
        if (counts || (mode == RgMode.FILES_WITHOUT_MATCH && !quiet)) {
            return narrow;
        }
        // In a multi-line search the limit is on the regex's matches, which are not what an inverted one selects.
        return multiLine && inverts() ? narrow : narrow.withMaxCountPerFile(1);
    }

    /** Whether binary data ends the search of a file. One that was named is searched on. */
    boolean quitsAtBinary(Entry file) {
        return search.reading().binary() == ReadSpec.Binary.STOP_AT_FIRST_NUL && !((SelectedFile) file).wasNamed();
    }

    /** The line between the output of two files, less its ending; null for none. */
    byte @Nullable [] fileSeparator() {
        if (format.heading()) {
            return new byte[0];
        }
        return search.before() > 0 || search.after() > 0 ? format.contextSeparator() : null;
    }
}
