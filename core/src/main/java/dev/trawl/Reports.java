package dev.trawl;

import dev.trawl.internal.report.DuplicateSearch;
import dev.trawl.internal.report.FuzzySearch;
import dev.trawl.internal.report.LineCount;
import dev.trawl.internal.report.Ranking;
import dev.trawl.internal.report.SizeReports;
import dev.trawl.internal.report.TreeDrawing;
import dev.trawl.internal.report.TreeFile;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.report.Breakdown;
import dev.trawl.report.CountOptions;
import dev.trawl.report.Counts;
import dev.trawl.report.Duplicates;
import dev.trawl.report.FuzzyMatches;
import dev.trawl.report.Largest;
import dev.trawl.report.SizeUnit;
import dev.trawl.report.TotalSize;
import dev.trawl.report.TreeDiagram;
import dev.trawl.report.TreeLine;
import dev.trawl.report.TreeOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The reports of a {@link Query}. Each call runs the query afresh, under its bounds, and calls its {@link #onFinish}
 * callbacks once. A result's summary says whether an unreadable entry or a bound left anything out.
 *
 * {@snippet :
 * long code = Trawl.find("~/src", "*.py").countLines(line -> !line.isBlank());
 * long wasted = Trawl.find("~/Pictures").duplicates().reclaimableBytes();
 * System.out.print(Trawl.find("src").tree().text());
 * }
 */
public abstract sealed class Reports extends Execution permits Query {
    Reports(QueryOptions options) {
        super(options);
    }

    /** The diagram of the base, with {@link TreeOptions#defaults}. */
    public TreeDiagram tree() {
        return tree(TreeOptions.defaults());
    }

    /** The diagram of the chosen entries and the directories that lead to them. The limit counts entries shown. */
    public TreeDiagram tree(TreeOptions how) {
        return TreeDrawing.diagram(options, how);
    }

    /**
     * The lines of {@link #tree(TreeOptions)}. They come as the walk goes, unless sizes must be added up, or patterns or
     * filters mean that a directory is shown only for what it holds. Close the stream unless it is read to its end.
     */
    public Stream<TreeLine> treeLines(TreeOptions how) {
        return TreeDrawing.lines(options, how);
    }

    /**
     * Saves the diagram as Markdown. An older file stays whole until the new one is complete, and neither is in the
     * diagram.
     */
    public TreeDiagram saveTree(Path file, TreeOptions how) throws IOException {
        return TreeFile.save(options, how, file);
    }

    /** The text files, all their lines and their bytes. */
    public Counts count() {
        return count(CountOptions.defaults());
    }

    /** The text files, those of their lines that count, and their bytes. The limit counts files. */
    public Counts count(CountOptions which) {
        return LineCount.run(options, which);
    }

    /** The number of lines in the text files. */
    public long countLines() {
        return count().lines();
    }

    /** The number of lines that pass a test. It gets each line without its ending, and is called from several threads. */
    public long countLines(Predicate<? super String> test) {
        return count(CountOptions.defaults().filter(test)).lines();
    }

    /** The number and the size of the regular files. The limit counts files. */
    public TotalSize totalSize() {
        return SizeReports.total(options);
    }

    /** The size of the regular files, in a unit. */
    public double totalSize(SizeUnit unit) {
        return totalSize().in(unit);
    }

    /** The number and the size of the regular files, in all and by extension. The limit counts files. */
    public Breakdown stats() {
        return SizeReports.byExtension(options);
    }

    /** The largest regular files. No more than so many are held in memory. */
    public Largest largestFiles(int count) {
        return new Ranking(options, count).files();
    }

    /**
     * The directories that hold the most bytes in chosen files, at any depth below them. One that a pattern matches
     * counts with all its contents. {@link #maxDepth} says which directories are ranked, and does not cut their sizes.
     */
    public Largest largestDirectories(int count) {
        return new Ranking(options, count).directories();
    }

    /**
     * The groups of files with equal bytes. Nothing is deleted. The limit counts groups. With a timeout or a budget of
     * bytes, the largest files are compared first.
     */
    public Duplicates duplicates() {
        return DuplicateSearch.run(options);
    }

    /**
     * The entries whose relative paths best match a half-remembered name, ranked as a file picker would. The text's
     * letters must come in order, in any case. A match in the name leads one in its directories, and word starts and runs
     * lead scattered letters. From four letters on, one wrong, extra or swapped letter is forgiven, and so are
     * missing accents. An exact path or name is not padded with loose matches. No more than so many
     * entries are held in memory.
     */
    public FuzzyMatches fuzzy(String text, int count) {
        return FuzzySearch.run(options, text, count);
    }
}
