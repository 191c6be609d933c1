package dev.trawl.agent.internal.run;

import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.Operands.Rule;
import dev.trawl.grep.GrepOptions;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.StreamInfo;
import dev.trawl.internal.name.Names;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Kind;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Notices the likely slips in a request, and says what to write instead. Every face's hints come from here. Some are
 * known before the run, and the others explain why it found nothing.
 */
final class Hints {
    private static final String UNREAD_INPUT =
            "standard input is not read unless an operand is -; to search the directory without this hint, add the operand .";

    private static final int LISTED_TO_CHECK = 100;

    final PatternHints patternHints;
    private final Request request;
    private final Invocation invocation;
    private final boolean typedInShell;
    private final SkippedFiles skipped = new SkippedFiles();
    private @Nullable GrepOptions search;
    private List<String> regexHints = List.of();
    private boolean listedDirectory;
    private @Nullable String aboutList;

    Hints(PatternHints patternHints) {
        this.patternHints = patternHints;
        request = patternHints.request();
        invocation = patternHints.invocation();
        typedInShell = patternHints.typedInShell();
    }

    /** Says that the run is a search of contents. */
    void searching(GrepOptions newSearch, List<String> ofRegex) {
        search = newSearch;
        regexHints = ofRegex;
    }

    /** Takes each error of the run. A file that was named has had a note of its own in text. */
    void skipped(EntryError error, boolean toldOf) {
        if (error.reason() == EntryError.Reason.BINARY && !toldOf) {
            skipped.add(error.path(), request.get(GrepFlags.SEARCH_ZIP));
        }
    }

    /** Takes each entry of a listing that has a size filter and no type. */
    void listedDespiteSize(Entry entry) {
        listedDirectory |= entry.kind() == Kind.DIRECTORY;
    }

    /** Takes the paths of {@code --files-from}. A list that holds what is in its directories shows no slip. */
    void listed(Path base, List<Path> paths) {
        for (Path path : typedInShell ? paths.subList(0, Math.min(paths.size(), LISTED_TO_CHECK)) : List.<Path>of()) {
            if (Files.isDirectory(base.resolve(path), LinkOption.NOFOLLOW_LINKS)) {
                if (paths.stream().noneMatch(other -> path.equals(other.getParent()))) {
                    aboutList = "a listed directory, such as '" + Names.text(path)
                            + "', stands for itself and not for what it holds; list its files too";
                }
                return;
            }
        }
    }

    /** Those that are known before the run. */
    List<String> before(Operands operands, List<String> patterns) {
        List<String> hints = new ArrayList<>(regexHints);
        if (leavesUnread(StreamInfo.Type.PIPE, operands)) {
            hints.add(UNREAD_INPUT);
        }
        add(patternHints.before(operands, patterns), hints);
        add(aboutList, hints);
        return hints;
    }

    /** Those that were known before the run, and then those that its outcome suggests. */
    List<String> all(Operands operands, List<String> patterns, boolean foundAny) {
        List<String> hints = before(operands, patterns);
        String ofRegex = search == null || foundAny ? null : aboutRegex(search);
        if (ofRegex != null) {
            hints.add(ofRegex);
        } else if (patternHints.before(operands, patterns) == null) {
            hints.addAll(patternHints.after(operands, patterns, foundAny));
        }
        if (listedDirectory) {
            hints.add("a size filter judges only files, so directories are listed too; for files alone, add --type f");
        }
        if (search != null && !foundAny) {
            hints.addAll(skipped.hints(typedInShell));
            if (request.get(WalkFlags.ARCHIVES) && !search.isBinaryAsText()) {
                hints.add("binary members, such as .class files, are skipped; add --text to search them");
            }
            // A script that is itself read from a file leaves that on standard input, so a file counts only now.
            add(leavesUnread(StreamInfo.Type.FILE, operands) ? UNREAD_INPUT : null, hints);
        }
        boolean unexplained =
                !foundAny && hints.isEmpty() && (operands.rule == Rule.FIND || operands.rule == Rule.GREP);
        if (unexplained && typedInShell && patternHints.passedOverArchive(operands)) {
            hints.add("archives were not entered; add --archives to look inside them");
        }
        if (!typedInShell) {
            hints.replaceAll(Hints::withFields);
        }
        return hints;
    }

    private static void add(@Nullable String hint, List<String> hints) {
        if (hint != null) {
            hints.add(hint);
        }
    }

    /** Names an option as a caller who has no flags knows it. */
    private static String withFields(String hint) {
        String named = hint;
        for (Option<?> option : GrepFlags.FIELDS) {
            if (option.isInJson() && !option.name().isEmpty()) {
                named = named.replaceAll(" --" + option.name() + "(?![\\w-])", " " + option.field());
            }
        }
        return named;
    }

    /** Whether standard input is of this type, and grep was told neither to read it nor where else to look. */
    private boolean leavesUnread(StreamInfo.Type type, Operands operands) {
        return typedInShell
                && search != null
                && !operands.namesPlaces()
                && !operands.places.isEmpty()
                && !request.has(WalkFlags.BASE)
                && !request.has(WalkFlags.FILES_FROM)
                && invocation.stream(0).type() == type
                && request.get(GrepFlags.PATTERN_FILES).stream()
                        .noneMatch(
                                file -> file.text().equals("-") || file.text().equals("/dev/stdin"));
    }

    private static @Nullable String aboutRegex(GrepOptions options) {
        for (String regex : options.isFixedString() ? List.<String>of() : options.patterns()) {
            for (int at = regex.indexOf('\\'); at >= 0 && at + 1 < regex.length(); at = regex.indexOf('\\', at + 2)) {
                if (regex.charAt(at + 1) == '|') {
                    return "\\| matches a bar; for a choice write a|b";
                } else if (regex.charAt(at + 1) == 'n' && !options.isMultiline()) {
                    return "\\n matches nothing within a line; add --multiline, or for the end of a line write $";
                }
            }
        }
        return null;
    }
}
