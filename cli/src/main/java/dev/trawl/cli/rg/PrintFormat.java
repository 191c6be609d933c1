package dev.trawl.cli.rg;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.cli.dialect.Flag;
import dev.trawl.cli.dialect.FlagUse;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.search.RegexSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How paths and lines are printed.
 *
 * @param linePerMatch whether a line is printed once for each of its matches
 * @param maxColumns the most bytes that a printed line may have
 * @param contextSeparator the line between groups of context; null for none
 * @param linkBase what relative paths are resolved against, if there are links
 */
@SuppressWarnings("ArrayRecordComponent") // They are written out for every hit, and nothing compares formats.
record PrintFormat(
        boolean showsPath,
        boolean heading,
        boolean lineNumbers,
        boolean columns,
        boolean byteOffsets,
        boolean onlyMatching,
        boolean linePerMatch,
        boolean trims,
        int maxColumns,
        boolean previews,
        boolean nullAfterPath,
        byte pathSeparator,
        byte[] lineEnding,
        byte[] matchField,
        byte[] contextField,
        byte @Nullable [] contextSeparator,
        @Nullable ReplacementTemplate replacement,
        ColorScheme colors,
        HyperlinkFormat links,
        Path linkBase) {
    static final byte[] NUL = {0};

    static PrintFormat of(RgWords words, RgMode mode, SearchPaths paths, RegexSpec regex, Invocation invocation)
            throws IOException {
        boolean terminal = invocation.stream(1).isTerminal();
        boolean vimgrep = words.isOn(RgFlag.VIMGREP);
        boolean columns = words.isOnOr(RgFlag.COLUMN, vimgrep);
        Flag names = words.winner(RgFlag.WITH_FILENAME, RgFlag.NO_FILENAME);
        Flag numbers = words.winner(RgFlag.LINE_NUMBER, RgFlag.NO_LINE_NUMBER);
        boolean numbersByDefault = mode == RgMode.JSON || columns || vimgrep || (terminal && !paths.isStandardInput());
        long maxColumns = words.number(RgFlag.MAX_COLUMNS, 0);
        FlagUse replace = words.last(RgFlag.REPLACE);
        boolean colored = isColored(words, terminal, invocation);
        HyperlinkFormat links = links(words, colored, invocation);
        return new PrintFormat(
                names == null ? vimgrep || !paths.isOneFile() : names == RgFlag.WITH_FILENAME,
                !vimgrep && words.isOnOr(RgFlag.HEADING, terminal),
                numbers == null ? numbersByDefault : numbers == RgFlag.LINE_NUMBER,
                columns,
                words.isOn(RgFlag.BYTE_OFFSET),
                words.isOn(RgFlag.ONLY_MATCHING),
                vimgrep,
                words.isOn(RgFlag.TRIM),
                maxColumns == 0 ? Integer.MAX_VALUE : Math.clamp(maxColumns, 1, Integer.MAX_VALUE),
                words.isOn(RgFlag.MAX_COLUMNS_PREVIEW),
                words.isOn(RgFlag.NULL),
                pathSeparator(words),
                regex.has(RegexSpec.Flag.CRLF) ? new byte[] {'\r', '\n'} : new byte[] {(byte) regex.terminator()},
                separator(words, RgFlag.FIELD_MATCH_SEPARATOR, ":"),
                separator(words, RgFlag.FIELD_CONTEXT_SEPARATOR, "-"),
                words.isOnOr(RgFlag.CONTEXT_SEPARATOR, true) ? separator(words, RgFlag.CONTEXT_SEPARATOR, "--") : null,
                replace == null ? null : new ReplacementTemplate(replace.value()),
                colors(words, colored),
                links,
                links.isOn() ? invocation.workingDirectory() : Path.of(""));
    }

    private static boolean isColored(RgWords words, boolean terminal, Invocation invocation) {
        FlagUse use = words.last(RgFlag.COLOR);
        String when = use == null ? "auto" : use.choice();
        if (!when.equals("auto")) {
            return !when.equals("never");
        }
        return terminal
                && !invocation.environment().getOrDefault("TERM", "dumb").equals("dumb")
                && !invocation.environment().containsKey("NO_COLOR");
    }

    private static ColorScheme colors(RgWords words, boolean colored) {
        List<FlagUse> specs = words.all(RgFlag.COLORS);
        // A wrong spec is an error with or without colour.
        ColorScheme scheme = colored || !specs.isEmpty() ? ColorScheme.of(specs) : ColorScheme.NONE;
        return colored ? scheme : ColorScheme.NONE;
    }

    private static HyperlinkFormat links(RgWords words, boolean colored, Invocation invocation) {
        FlagUse use = words.last(RgFlag.HYPERLINK_FORMAT);
        HyperlinkFormat links = use == null ? HyperlinkFormat.NONE : HyperlinkFormat.of(use);
        if (!colored || !links.isOn()) {
            return HyperlinkFormat.NONE;
        }
        String distribution = invocation.environment().get("WSL_DISTRO_NAME");
        return links.with("wslprefix", distribution == null ? "" : "wsl$/" + distribution)
                .with("host", links.uses("host") ? HostName.of(words.text(RgFlag.HOSTNAME_BIN, ""), invocation) : "");
    }

    private static byte pathSeparator(RgWords words) {
        byte[] separator = separator(words, RgFlag.PATH_SEPARATOR, "");
        if (separator.length > 1) {
            throw Objects.requireNonNull(words.last(RgFlag.PATH_SEPARATOR)).invalid("exactly one byte");
        }
        return separator.length == 0 ? (byte) '/' : separator[0];
    }

    private static byte[] separator(RgWords words, RgFlag flag, String otherwise) {
        FlagUse use = words.last(flag);
        return use == null ? otherwise.getBytes(UTF_8) : use.unescaped();
    }

    /** The byte that ends a line. */
    byte terminator() {
        return lineEnding[lineEnding.length - 1];
    }

    /** Whether it matters where in a line the matches are. */
    boolean needsSpans() {
        return columns || onlyMatching || linePerMatch || replacement != null || colors.match().length > 0;
    }
}
