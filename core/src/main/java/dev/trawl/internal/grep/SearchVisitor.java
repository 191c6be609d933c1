package dev.trawl.internal.grep;

import dev.trawl.internal.regex.Requirement;
import dev.trawl.internal.scan.FileScan;
import dev.trawl.internal.search.ReadSpec;
import dev.trawl.internal.search.ReadSpec.Binary;
import dev.trawl.internal.search.SearchSpec;
import dev.trawl.internal.search.SearchSpec.Flag;
import dev.trawl.internal.search.Sink;
import dev.trawl.internal.walk.Visitor;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Searches each file of a walk, unless an index rules it out. */
final class SearchVisitor<R> implements Visitor<R>, Prefiltered {
    private final CompiledSearch search;
    private final Sink.Factory<R> sinks;
    private final ReadSpec walked;
    private final ReadSpec named;

    /** Null where an index could change the answer. */
    private final @Nullable Requirement requirement;

    /** ripgrep searches a line that ends within a file's first three bytes before it sees a NUL after it. */
    private final boolean needsLongLine;

    SearchVisitor(CompiledSearch search, Sink.Factory<R> sinks) {
        this.search = search;
        this.sinks = sinks;
        SearchSpec spec = search.spec;
        walked = spec.regex().terminator() == '\0' ? spec.reading().withBinary(Binary.AS_TEXT) : spec.reading();
        named = walked.binary() == Binary.STOP_AT_FIRST_NUL ? walked.withBinary(Binary.NUL_ENDS_LINE) : walked;
        // An index knows files as they are on disk, and not whether a NUL comes late in one.
        if (walked.encoding() != null
                || walked.preprocessor() != null
                || search.hasByteBudget()
                || (search.everyFile && walked.binary() == Binary.STOP_AT_FIRST_NUL)) {
            requirement = null;
        } else if (spec.has(Flag.INVERT) || spec.has(Flag.PASSTHRU)) {
            requirement = Requirement.NONE;
        } else {
            requirement =
                    search.regex.spansLines() ? withinLines(search.regex.requirement()) : search.regex.requirement();
        }
        needsLongLine = requirement != null && minLength(requirement) >= 3;
    }

    private static int minLength(Requirement needed) {
        if (needed instanceof Requirement.Text text) {
            return text.text().length();
        }
        boolean all = needed instanceof Requirement.All;
        int length = all ? 0 : Integer.MAX_VALUE;
        for (Requirement part : all ? ((Requirement.All) needed).parts() : ((Requirement.Either) needed).options()) {
            length = all ? Math.max(length, minLength(part)) : Math.min(length, minLength(part));
        }
        return length;
    }

    /** On disk, a line break of the text may be CRLF or CR. */
    private static Requirement withinLines(Requirement whole) {
        return switch (whole) {
            case Requirement.Text text ->
                new Requirement.All(Arrays.stream(text.text().split("\n", -1))
                        .filter(line -> !line.isEmpty())
                        .<Requirement>map(line -> new Requirement.Text(line, text.anyCase()))
                        .toList());
            case Requirement.All all ->
                new Requirement.All(
                        all.parts().stream().map(SearchVisitor::withinLines).toList());
            case Requirement.Either either ->
                new Requirement.Either(either.options().stream()
                        .map(SearchVisitor::withinLines)
                        .toList());
        };
    }

    @Override
    public Requirement requirement() {
        return requirement == null || search.everyFile ? Requirement.NONE : requirement;
    }

    @Override
    public boolean mayGiveResultsIn(WalkEntry archive, Worker<R> worker) {
        return requirement == null
                || search.everyFile
                || walked.decompress()
                || !passesOverBinary(walked)
                || archive.liesInArchive()
                || !(worker.cursor().outsideArchives() instanceof ContentFilter filter
                        && filter.rulesOutMembers(archive, requirement));
    }

    /** An archive's members are searched in place of its own bytes. */
    private ReadSpec readingOf(WalkEntry entry) {
        return entry.wasEnteredAsArchive() ? walked.withBinary(Binary.SKIP) : entry.wasNamed() ? named : walked;
    }

    private boolean passesOverBinary(ReadSpec reading) {
        return reading.binary() == Binary.SKIP || (reading.binary() == Binary.STOP_AT_FIRST_NUL && needsLongLine);
    }

    private ContentFilter.Verdict judge(WalkEntry entry, ReadSpec reading, Worker<R> worker) throws IOException {
        if (requirement == null || expands(entry)) {
            return ContentFilter.Verdict.READ;
        } else if (entry.liesInArchive()) {
            return passesOverBinary(reading) && entry.isCompiledMember(worker.cursor())
                    ? ContentFilter.Verdict.BINARY
                    : ContentFilter.Verdict.READ;
        }
        return worker.cursor().outsideArchives() instanceof ContentFilter filter
                ? filter.judge(entry, requirement)
                : ContentFilter.Verdict.READ;
    }

    @Override
    public void visit(WalkEntry entry, Worker<R> worker) throws IOException {
        ReadSpec reading = readingOf(entry);
        ContentFilter.Verdict verdict = judge(entry, reading, worker);
        boolean hiddenByNul = verdict == ContentFilter.Verdict.BINARY
                && reading.binary() == Binary.STOP_AT_FIRST_NUL
                && needsLongLine;
        if (verdict == ContentFilter.Verdict.NO_MATCH || hiddenByNul || search.spec.maxCountPerFile() == 0) {
            worker.countFile();
            if (search.everyFile) {
                new SinkDriver<>(search, sinks, entry, reading.binary(), worker).end(0, 0, true);
            }
        } else if (verdict == ContentFilter.Verdict.BINARY && reading.binary() == Binary.SKIP) {
            FileScan.skipAsBinary(entry, worker);
        } else {
            read(entry, worker, false);
        }
    }

    /** Searches a file, whatever an index knows. One that is read again is not counted again. */
    void read(WalkEntry entry, Worker<R> worker, boolean again) throws IOException {
        ReadSpec reading = readingOf(entry);
        FileSearch<R> file = search.regex.spansLines()
                ? new MultiLineSearch<>(search, sinks, entry, reading, worker)
                : new LineSearch<>(search, sinks, entry, reading, worker);
        if (again) {
            file.wasCounted();
        }
        file.start(
                worker,
                search.scratch(worker).buffer(),
                reading,
                search.spec.regex().terminator());
    }

    @Override
    public boolean decompresses() {
        return walked.decompress();
    }

    @Override
    public boolean readsFiles() {
        return true;
    }
}
