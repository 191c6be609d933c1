package dev.trawl.agent.internal.run;

import dev.trawl.Query;
import dev.trawl.agent.TruncatedReason;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.walk.EntryError;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;

/** A run that parses the files which its operands name, as they would for grep. Its limit counts definitions. */
public final class SourceRun {
    private final Runner runner;
    private final List<Place> places;
    private final long start = System.nanoTime();
    private long left;

    public SourceRun(Runner runner) {
        this.runner = runner;
        left = Objects.requireNonNullElse(runner.request().find(WalkFlags.LIMIT), Long.MAX_VALUE);
        Operands all = runner.operands(Operands.Rule.GREP);
        places = all.places;
        if (places.stream().anyMatch(place -> place.form == Place.Form.STANDARD_INPUT)) {
            throw new IllegalArgumentException("standard input has no name to tell its language by; give a file");
        }
        for (EntryError operand : all.refused) {
            if (places.isEmpty() && !runner.listener().isText()) {
                throw new Failures.Refusal(Failures.of(operand, runner.absolute(operand.path())));
            }
            runner.report(operand);
        }
    }

    /** Whether every operand was refused. */
    public boolean isEmpty() {
        return places.isEmpty();
    }

    public boolean isOneFile() {
        return places.size() == 1 && isFile(places.getFirst());
    }

    /** An archive that is to be entered counts as a directory. */
    public boolean isFile(Place place) {
        return place.form == Place.Form.FILE
                && !(runner.request().get(WalkFlags.ARCHIVES) && ArchiveNames.isArchive(place.typed.path()));
    }

    /** Gives each place and its query in turn, within bounds that hold for them all together. */
    public void forEachPlace(BiConsumer<Place, Query> work) {
        for (int i = 0; i < places.size() && !isCut(); i++) {
            Query files = runner.toSearch(places.get(i)).limit(Long.MAX_VALUE);
            work.accept(
                    places.get(i),
                    Engine.afterSpending(
                            files, System.nanoTime() - start, runner.log().bytesRead()));
        }
    }

    /** Whether a bound has ended the run. */
    public boolean isCut() {
        return runner.log().isTruncated();
    }

    /** Counts a result, unless it is past the limit. */
    public boolean takeOne() {
        if (left == 0) {
            runner.log().cut(TruncatedReason.LIMIT);
            return false;
        }
        left--;
        return true;
    }
}
