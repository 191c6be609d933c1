package dev.trawl.agent.internal.mcp;

import dev.trawl.Query;
import dev.trawl.agent.internal.outline.CodeModule;
import dev.trawl.agent.internal.run.Globs;
import dev.trawl.internal.name.Names;
import dev.trawl.walk.Entry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One reply of results in the walk's order. It begins at the call's cursor, takes results until it is full, and counts
 * the rest. The pages of a search, joined, hold each of its lines once.
 */
final class TextPage {
    /** A line of a file, as it is shown. */
    record Line(long number, boolean matches, String text, boolean notUtf8) {}

    /** A relative path, as {@link Names#decode} spells it, in one of the call's places. */
    private record Position(int place, String path) {
        static Position of(int place, Entry entry) {
            return new Position(place, Names.decode(entry.relativeBytes()));
        }
    }

    private final CallScope scope;
    private final PageCursors cursors;
    private final PageStart cursor;
    private final Position start;
    private final long limit;
    private final TextReply text = new TextReply();
    private final List<String> advice = new ArrayList<>();
    private final @Nullable EnclosingHeadings headings;
    private @Nullable Path firstNotUtf8;

    // These four count from the first page.
    private long shownLines;
    private long shownFiles;
    private long totalLines;
    private long totalFiles;

    private int place;
    /** Whether the place is one file, whose name is then left out. */
    private boolean alone;

    private @Nullable Position current;
    /** The last line that was shown of the current file, or 0. */
    private long lastLine;

    private long lastMatch;
    private volatile @Nullable Position next;
    private long nextLine;

    TextPage(CallScope scope, PageCursors cursors) {
        this.scope = scope;
        this.cursors = cursors;
        limit = scope.call.get(CodeFlags.LIMIT);
        cursor = cursors.read(scope.call, scope.roots);
        start = new Position(cursor.place(), cursor.path());
        shownLines = cursor.matches();
        totalLines = cursor.matches();
        shownFiles = cursor.files();
        totalFiles = cursor.files();
        boolean enclosing = scope.call.get(CodeFlags.ENCLOSING);
        headings = enclosing && CodeModule.PRESENT ? new EnclosingHeadings(scope) : null;
        if (enclosing && headings == null) {
            advice.add(CodeModule.MISSING);
        }
    }

    /** Hands each place and its query to something that runs the query and adds the results. */
    void fill(BiConsumer<Path, Query> search) {
        for (place = start.place(); place < scope.places.size(); place++) {
            Path path = scope.places.get(place);
            alone = !Globs.isDirectory(path);
            Query query = scope.files(path);
            boolean resumes = place == start.place() && !start.path().isEmpty() && !alone;
            search.accept(path, resumes ? query.startAt(Names.encode(start.path())) : query);
            if (scope.timedOut()) {
                resumeAt(scope.log().resumeAt());
                return;
            }
        }
    }

    private void resumeAt(byte @Nullable [] path) {
        Position cut = new Position(place, path == null ? "" : Names.decode(path));
        Position last = current != null && current.place() == place ? current : null;
        if (last != null && (alone || cut.equals(last))) {
            stop(lastLine > 0 ? last : new Position(place, last.path() + "/"));
        } else {
            lastLine = 0;
            stop(alone && place == start.place() ? start : cut);
        }
    }

    private void stop(Position at) {
        if (next == null) {
            nextLine = lastLine > 0 ? lastLine + 1 : at.equals(start) ? cursor.number() : 0;
            next = at;
        }
    }

    /** Whether results are now only counted. Any thread may ask. */
    boolean isFull() {
        return next != null;
    }

    boolean isOneFile() {
        return alone;
    }

    /** The first line of a file that no earlier page has covered. Any thread may ask. */
    long firstLineIn(Entry file) {
        return cursor.number() > 0 && Position.of(place, file).equals(start) ? cursor.number() : 0;
    }

    /** Adds a result that is one line for a whole entry, which holds so many matches. */
    void addPath(Entry entry, long matches, Supplier<String> line) {
        totalFiles++;
        totalLines += matches;
        if (isFull()) {
            return;
        }
        Position at = Position.of(place, entry);
        if (shownFiles - cursor.files() < limit && text.add(line.get())) {
            current = at;
            shownFiles++;
            shownLines += matches;
        } else {
            stop(at);
        }
    }

    /** Adds the next lines of a file, and the number of matching ones that they stand for. */
    void addLines(Entry file, List<Line> lines, long matches, int context) {
        Position at = Position.of(place, file);
        if (!at.equals(current)) {
            current = at;
            lastLine = 0;
            totalFiles += firstLineIn(file) > 0 ? 0 : 1;
        }
        totalLines += matches;
        for (int i = 0; i < lines.size() && !isFull(); i++) {
            Line line = lines.get(i);
            boolean followsMatch = !line.matches() && lastLine > 0 && line.number() <= lastMatch + context;
            if ((shownLines - cursor.matches() >= limit && !followsMatch)
                    || !text.add(before(line, file, context)
                            + heading(file, lines.subList(i, lines.size()), context)
                            + line.number()
                            + (line.matches() ? ":" : "-")
                            + line.text())) {
                stop(at);
            } else {
                shownFiles += lastLine == 0 && firstLineIn(file) == 0 ? 1 : 0;
                shownLines += line.matches() ? 1 : 0;
                lastMatch = line.matches() ? line.number() : lastMatch;
                lastLine = line.number();
                firstNotUtf8 = firstNotUtf8 == null && line.notUtf8() ? file.path() : firstNotUtf8;
            }
        }
    }

    private String before(Line line, Entry file, int context) {
        if (lastLine == 0) {
            return alone ? "" : (text.isEmpty() ? "" : "\n") + scope.roots.show(file.path()) + "\n";
        }
        return context > 0 && line.number() > lastLine + 1 ? "--\n" : "";
    }

    private String heading(Entry file, List<Line> lines, int context) {
        return headings == null ? "" : headings.before(file.path(), lines, context);
    }

    /** Whether the whole call, on every page, has no result. */
    boolean foundNothing() {
        return totalFiles == 0 && cursor.isFirst() && !scope.timedOut();
    }

    boolean isFirst() {
        return cursor.isFirst();
    }

    long totalLines() {
        return totalLines;
    }

    long totalFiles() {
        return totalFiles;
    }

    void addNotes(List<String> notes) {
        advice.addAll(notes);
    }

    /** The reply to a search for lines. */
    String ofLines() {
        return reply(
                shownLines - cursor.matches(),
                TextReply.count(totalLines, "line") + " in " + TextReply.count(totalFiles, "file"),
                cursor.matches());
    }

    /** The reply that has a line for each entry. The second noun is for what they hold, if that was counted. */
    String ofPaths(String noun, @Nullable String held) {
        return reply(
                shownFiles - cursor.files(),
                TextReply.count(totalFiles, noun) + (held == null ? "" : " with " + TextReply.count(totalLines, held)),
                cursor.files());
    }

    private String reply(long shown, String total, long earlier) {
        List<String> notes = new ArrayList<>();
        Position at = next;
        if (at != null) {
            notes.add(tally(shown, total, earlier, scope.timedOut()));
        }
        notes.addAll(advice);
        notes.addAll(headings == null ? List.of() : headings.notes());
        if (firstNotUtf8 != null) {
            notes.add(scope.name(firstNotUtf8) + " is " + ContentSearch.NOT_UTF_8);
        }
        notes.addAll(scope.unreadable());
        if (at != null && limit > 0) {
            // A call that got no further gives no cursor, since a model would follow it for ever.
            notes.add(
                    text.isEmpty() && at.equals(start)
                            ? "narrow the call with path"
                            : "cursor="
                                    + cursors.write(
                                            new PageStart(at.place(), at.path(), nextLine, shownLines, shownFiles),
                                            scope.call,
                                            scope.roots));
        }
        return text.isEmpty() && notes.isEmpty() ? "No more results." : text.endingWith(notes);
    }

    /** As in "100 of 1149 lines in 290 files". */
    static String tally(long shown, String total, long earlier, boolean timedOut) {
        return shown + " of " + (timedOut ? "at least " : "") + total
                + (earlier > 0 ? ", after the first " + earlier : "")
                + (timedOut ? "; time ran out" : "");
    }
}
