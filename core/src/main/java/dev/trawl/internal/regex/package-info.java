/**
 * The regex engine: it compiles the patterns of a search, and finds their matches in bytes.
 *
 * <h2>Why Trawl has its own</h2>
 *
 * <p>A search reads far more text than it reports, so the cost that counts is that of passing over a line that does not
 * match. This engine works on a file's bytes as they were read, takes a whole chunk of lines in one call, and makes no
 * object for a line that it rejects. Its time is linear in the text, so a careless pattern cannot stall a process that
 * serves others. {@code java.util.regex} has none of these properties, and core may depend on nothing else.
 *
 * <h2>From patterns to a compiled regex</h2>
 *
 * <p>{@code CompiledRegex.of} is the way in. Its result is immutable, and all threads share it.
 *
 * <pre>
 * patterns --&gt; Re2Parser or RipgrepParser --&gt; Regex --+--&gt; Nfa
 *                                                     +--&gt; Literals --&gt; Requirement --&gt; NeedleChooser
 * </pre>
 *
 * <ol>
 *   <li>A parser makes a {@code Regex}: a tree in which flags and named classes are already resolved. The two syntaxes
 *       share {@code RegexParser}. {@code ParsedPatterns} joins all the patterns into one choice, and checks the limits.
 *   <li>{@code Literals} works out a {@code Requirement}: text that every match must hold. The index rules out whole
 *       files by it. It may ask for too little, which costs only time. If it asked for too much, matches would be lost.
 *   <li>{@code NeedleChooser} picks the rarest of that text to scan for: a {@code Needle} for one string, or a {@code
 *       NeedleSet} for many.
 *   <li>{@code Nfa} holds the regex as a nondeterministic automaton. {@code CommonPrefixes} first merges a list of words
 *       into a trie, so that a thousand words do not mean a thousand live states.
 * </ol>
 *
 * <h2>Matching</h2>
 *
 * <p>Each thread has a {@code RegexMatcher} of its own, which holds all that changes. It answers three questions. Each
 * costs more than the one before, and is asked only if the output needs it.
 *
 * <ol>
 *   <li><b>Which lines match?</b> A {@code Prefilter} skips to the lines that hold a needle. {@code LineScanner} runs a
 *       {@code Dfa} over those, or over all lines if there is no needle. A count or a list of files stops here.
 *   <li><b>Where is the match?</b> {@code AutomatonMatcher} runs a second {@code Dfa} forwards to find its end, and a
 *       third backwards to find its start.
 *   <li><b>Where are its groups?</b> {@code Closure} follows every path of the {@code Nfa} at once, over the match alone.
 * </ol>
 *
 * <p>A {@code Dfa} makes each state when the text first reaches it, because making them all can take exponential room.
 * If its table fills, it starts again. It steps on the symbols of an {@code Alphabet}, each of which stands for all the
 * characters that the regex treats alike. So a Unicode class costs one column of the table.
 *
 * <p>{@code RegexCache} keeps recent regexes and their idle matchers, so a repeated search starts with full tables.
 *
 * <h2>PCRE's syntax</h2>
 *
 * <p>Look-around and back-references do not fit this automaton. For {@code trawl rg -P}, {@code PcreTranslator} respells
 * the pattern for {@code java.util.regex}, and refuses what Java would answer differently. It also makes an outline of
 * the pattern as a {@code Regex}, so the needles and the index still apply. {@code BacktrackingMatcher} shows Java the
 * text through a {@code CountedText}, which counts each look at a character and ends a match that runs away.
 *
 * <h2>Changing it</h2>
 *
 * <p>Every fast path must give the plain answer. {@code FastPathTest} compares them with a plain matcher on random
 * patterns, {@code SafeReAgreementTest} checks RE2's syntax against another engine, and {@code RealRipgrepTest} checks
 * the other two against ripgrep. {@code docs/regex.md} has the syntaxes and the limits.
 */
@NullMarked
package dev.trawl.internal.regex;

import org.jspecify.annotations.NullMarked;
