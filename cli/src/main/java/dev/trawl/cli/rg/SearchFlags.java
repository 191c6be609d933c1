package dev.trawl.cli.rg;

import dev.trawl.cli.dialect.Flag;
import dev.trawl.cli.dialect.FlagUse;
import dev.trawl.cli.dialect.UsageException;
import dev.trawl.cli.search.PatternList;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import dev.trawl.internal.name.Utf8;
import dev.trawl.internal.search.ReadSpec;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.SearchSpec;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the flags that say what to look for and how to read a file. */
final class SearchFlags {
    /** ripgrep's limit before version 14. People give more than this to allow a large regex, not to forbid one. */
    private static final long MIN_REGEX_SIZE_LIMIT = 10 << 20;

    private SearchFlags() {}

    /** The patterns of {@code -e} and {@code -f}, in order and each once. */
    static List<String> patterns(RgWords words, Invocation invocation) {
        PatternList patterns = new PatternList();
        boolean inputIsRead = false;
        for (FlagUse use : words.all(RgFlag.REGEXP, RgFlag.FILE)) {
            boolean isInput = use.value().equals(SearchPaths.STANDARD_INPUT);
            if (use.flag() == RgFlag.REGEXP) {
                patterns.accept(use.value());
            } else if (isInput && inputIsRead) {
                throw new UsageException("standard input can be read only once; give '" + use.name() + " -' once");
            } else {
                inputIsRead |= isInput;
                readPatterns(use.value(), invocation, patterns);
            }
        }
        return patterns.toList();
    }

    private static void readPatterns(String file, Invocation invocation, PatternList patterns) {
        try {
            if (file.equals(SearchPaths.STANDARD_INPUT)) {
                WordFile.read(invocation.in(), patterns);
            } else {
                WordFile.read(file, invocation, patterns);
            }
        } catch (IOException failure) {
            throw new UsageException(file + ": " + IoFailures.reason(failure));
        } catch (UsageException pastLimit) {
            throw new UsageException(file + ": " + pastLimit.getMessage());
        }
    }

    static SearchSpec spec(RgWords words, List<String> patterns, SearchPaths paths, Invocation invocation) {
        Set<SearchSpec.Flag> flags = new HashSet<>();
        addIf(words.isOn(RgFlag.INVERT_MATCH), SearchSpec.Flag.INVERT, flags);
        addIf(
                words.unlessOverruled(RgFlag.STOP_ON_NONMATCH, RgFlag.MULTILINE) != null,
                SearchSpec.Flag.STOP_ON_NONMATCH,
                flags);
        int before = -1;
        int after = -1;
        int both = 0;
        for (FlagUse use : words.all(RgFlag.BEFORE_CONTEXT, RgFlag.AFTER_CONTEXT, RgFlag.CONTEXT, RgFlag.PASSTHRU)) {
            flags.remove(SearchSpec.Flag.PASSTHRU);
            if (use.flag() == RgFlag.PASSTHRU) {
                flags.add(SearchSpec.Flag.PASSTHRU);
                before = -1;
                after = -1;
                both = 0;
            } else {
                int lines = Math.clamp(use.number(), 0, Integer.MAX_VALUE);
                before = use.flag() == RgFlag.BEFORE_CONTEXT ? lines : before;
                after = use.flag() == RgFlag.AFTER_CONTEXT ? lines : after;
                both = use.flag() == RgFlag.CONTEXT ? lines : both;
            }
        }
        boolean nullData = words.unlessOverruled(RgFlag.NULL_DATA, RgFlag.CRLF) != null;
        ReadSpec reading = reading(words, nullData, paths, invocation);
        return new SearchSpec(
                regex(words, patterns, nullData, reading.binary()),
                reading,
                flags,
                before < 0 ? both : before,
                after < 0 ? both : after,
                words.number(RgFlag.MAX_COUNT, Long.MAX_VALUE));
    }

    /** {@code default}, {@code pcre2} or {@code auto}. */
    static String engine(RgWords words) {
        FlagUse use = words.last(RgFlag.ENGINE, RgFlag.PCRE2, RgFlag.AUTO_HYBRID_REGEX);
        if (use == null || !use.on()) {
            return "default";
        } else if (use.flag() == RgFlag.ENGINE) {
            return use.choice();
        }
        return use.flag() == RgFlag.PCRE2 ? "pcre2" : "auto";
    }

    private static RegexSpec regex(RgWords words, List<String> patterns, boolean nullData, ReadSpec.Binary binary) {
        for (String pattern : patterns) {
            byte[] bytes = Names.encode(pattern);
            if (!Utf8.isValid(bytes, 0, bytes.length)) {
                throw new UsageException(
                        "the pattern " + Printable.quoted(pattern) + " is not UTF-8; write a raw byte as (?-u:\\xFF)");
            }
        }
        checkSizeLimits(words);
        Flag letterCase = words.winner(RgFlag.CASE_SENSITIVE, RgFlag.IGNORE_CASE, RgFlag.SMART_CASE);
        Flag boundary = words.winner(RgFlag.WORD_REGEXP, RgFlag.LINE_REGEXP);
        boolean multiLine = words.unlessOverruled(RgFlag.MULTILINE, RgFlag.STOP_ON_NONMATCH) != null;
        Set<RegexSpec.Flag> flags = new HashSet<>();
        addIf(words.isOn(RgFlag.FIXED_STRINGS), RegexSpec.Flag.FIXED, flags);
        addIf(letterCase == RgFlag.IGNORE_CASE, RegexSpec.Flag.IGNORE_CASE, flags);
        addIf(letterCase == RgFlag.SMART_CASE, RegexSpec.Flag.SMART_CASE, flags);
        addIf(boundary == RgFlag.WORD_REGEXP, RegexSpec.Flag.WORD, flags);
        addIf(boundary == RgFlag.LINE_REGEXP, RegexSpec.Flag.WHOLE_LINE, flags);
        addIf(multiLine, RegexSpec.Flag.MULTI_LINE, flags);
        addIf(multiLine && words.isOn(RgFlag.MULTILINE_DOTALL), RegexSpec.Flag.DOT_ALL, flags);
        addIf(words.unlessOverruled(RgFlag.CRLF, RgFlag.NULL_DATA) != null, RegexSpec.Flag.CRLF, flags);
        addIf(nullData, RegexSpec.Flag.NULL_DATA, flags);
        addIf(words.isOn(RgFlag.NO_UNICODE, RgFlag.NO_PCRE2_UNICODE), RegexSpec.Flag.NO_UNICODE, flags);
        addIf(binary != ReadSpec.Binary.AS_TEXT, RegexSpec.Flag.REFUSE_NUL, flags);
        return new RegexSpec(
                patterns, engine(words).equals("pcre2") ? RegexSpec.Syntax.PCRE : RegexSpec.Syntax.RIPGREP, flags);
    }

    private static void checkSizeLimits(RgWords words) {
        words.size(RgFlag.DFA_SIZE_LIMIT, 0);
        if (words.size(RgFlag.REGEX_SIZE_LIMIT, Long.MAX_VALUE) < MIN_REGEX_SIZE_LIMIT
                && !engine(words).equals("pcre2")) {
            throw new UsageException("--regex-size-limit under 10M is not supported, since Trawl's regexes have other"
                    + " sizes than ripgrep's; leave it out");
        }
    }

    private static ReadSpec reading(RgWords words, boolean nullData, SearchPaths paths, Invocation invocation) {
        Flag binaryFlag = words.winner(RgFlag.TEXT, RgFlag.BINARY);
        ReadSpec.Binary binary =
                binaryFlag == RgFlag.BINARY ? ReadSpec.Binary.NUL_ENDS_LINE : ReadSpec.Binary.STOP_AT_FIRST_NUL;
        FlagUse encoding = words.last(RgFlag.ENCODING);
        String label = words.text(RgFlag.ENCODING, "auto");
        ReadSpec.Rules rules = label.equals("none") ? ReadSpec.Rules.RAW : ReadSpec.Rules.BYTES;
        String program = preprocessor(words);
        return new ReadSpec(
                rules,
                nullData || binaryFlag == RgFlag.TEXT ? ReadSpec.Binary.AS_TEXT : binary,
                words.isOnOr(RgFlag.MMAP, paths.areFewFiles())
                        ? ReadSpec.NulCheck.START_AND_GIVEN_LINES
                        : ReadSpec.NulCheck.EVERY_BUFFER,
                encoding == null || label.equals("auto") || label.equals("none")
                        ? null
                        : EncodingLabels.charset(encoding),
                decompresses(words),
                program.isEmpty()
                        ? null
                        : new ReadSpec.Preprocessor(
                                program,
                                Engine.globFilter(invocation, FileFlags.globs(words, RgFlag.PRE_GLOB, false))));
    }

    /** The program of {@code --pre}; empty for none. */
    static String preprocessor(RgWords words) {
        FlagUse use = words.unlessOverruled(RgFlag.PRE, RgFlag.SEARCH_ZIP);
        return use == null ? "" : use.value();
    }

    private static boolean decompresses(RgWords words) {
        return words.unlessOverruled(RgFlag.SEARCH_ZIP, RgFlag.PRE) != null;
    }

    static <F> void addIf(boolean wanted, F flag, Set<F> flags) {
        if (wanted) {
            flags.add(flag);
        }
    }
}
