package dev.trawl.internal.report;

import dev.trawl.internal.file.OutputFilter;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.report.TreeDiagram;
import dev.trawl.report.TreeLine;
import dev.trawl.report.TreeOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Turns a tree's nodes into lines: it works out their branches, and puts spacers between them. Running it closes it. */
public final class TreeDrawing extends Spliterators.AbstractSpliterator<TreeLine> implements Runnable {
    /** What starts the lines of one directory's entries. */
    private static final class Margin {
        final String guides;
        final String tee;
        final String elbow;

        Margin(String guides) {
            this.guides = guides;
            tee = guides + "├── ";
            elbow = guides + "└── ";
        }
    }

    private static final int CHARACTERS_IN_PIECE = 64 * 1024;

    private final Path base;
    private final TreeOptions options;
    private final ReportRun phases;
    private final TreeNode.Sequence nodes;
    /** By depth, down to that of the latest line. */
    private final List<Margin> margins = new ArrayList<>(List.of(new Margin("")));

    private boolean previousWasLast;
    /** The line after the one that was just given, where one node made two. */
    private @Nullable TreeLine due;

    private volatile boolean closed;

    private TreeDrawing(QueryOptions query, TreeOptions options, boolean streams) {
        super(Long.MAX_VALUE, Spliterator.ORDERED | Spliterator.NONNULL);
        this.options = options;
        base = query.base();
        phases = new ReportRun(query);
        nodes = streams ? new StreamedTree(phases.next(), options) : new GatheredTree(phases, options);
    }

    public static Stream<TreeLine> lines(QueryOptions query, TreeOptions options) {
        TreeDrawing drawing = new TreeDrawing(query, options, StreamedTree.suits(query, options));
        return StreamSupport.stream(drawing, false).onClose(drawing);
    }

    public static TreeDiagram diagram(QueryOptions query, TreeOptions options) {
        return new TreeDrawing(query, options, StreamedTree.suits(query, options)).whole();
    }

    /** The diagram without the files that it is being written to. */
    static TreeDiagram diagram(QueryOptions query, TreeOptions options, OutputFilter output) {
        QueryOptions others = query.with(query.selection().plusTest(output));
        // That filter needs no metadata, which would treble the memory that a huge directory takes.
        if (query.selection().tests().isEmpty()) {
            others = others.with(others.access().withLazyMetadata(true));
        }
        // It keeps every directory, so it is no reason to stop streaming.
        return new TreeDrawing(others, options, StreamedTree.suits(query, options)).whole();
    }

    private TreeDiagram whole() {
        // One builder for it all would need three times the text's size when it doubles.
        List<String> pieces = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (TreeLine line = nextOrClose(); line != null; line = nextOrClose()) {
            if (text.append(line.text()).append('\n').length() > CHARACTERS_IN_PIECE) {
                pieces.add(text.toString());
                text.setLength(0);
            }
        }
        pieces.add(text.toString());
        return new TreeDiagram(String.join("", pieces), phases.finish());
    }

    @Override
    public boolean tryAdvance(Consumer<? super TreeLine> action) {
        TreeLine line = nextOrClose();
        if (line != null) {
            action.accept(line);
        }
        return line != null;
    }

    private @Nullable TreeLine nextOrClose() {
        TreeLine line = null;
        try {
            line = closed ? null : next();
            return line;
        } finally {
            if (line == null) {
                run();
            }
        }
    }

    private @Nullable TreeLine next() {
        TreeLine line = due;
        if (line != null) {
            due = null;
            return line;
        }
        TreeNode node = nodes.next();
        if (node == null) {
            phases.finish();
            return null;
        } else if (node.entry == null) {
            due = options.isCompact() ? null : spacer(margins.getFirst());
            return line("", node);
        }
        int depth = node.entry.depth();
        if (depth == margins.size()) {
            margins.add(new Margin(margins.getLast().guides + (previousWasLast ? "    " : "│   ")));
        }
        boolean afterContents = depth < margins.size() - 1;
        while (depth < margins.size() - 1) {
            margins.removeLast();
        }
        previousWasLast = node.last;
        Margin margin = margins.getLast();
        line = line(node.last ? margin.elbow : margin.tee, node);
        if (afterContents && !options.isCompact()) {
            due = line;
            return spacer(margin);
        }
        return line;
    }

    private TreeLine line(String branches, TreeNode node) {
        String prefix = options.showsIcons() ? branches + Icons.of(node) + " " : branches;
        return new DrawnLine(prefix, node, base, options.showsSizes());
    }

    private TreeLine spacer(Margin margin) {
        return new DrawnLine(margin.guides + "│", null, base, false);
    }

    @Override
    public void run() {
        closed = true;
        try {
            nodes.close();
        } finally {
            phases.close();
        }
    }
}
